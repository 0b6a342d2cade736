package telnet

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// tell appends the GMCP that goes with an output. All of it comes from what the game
// has sent this player, so it gives away nothing that they cannot see.
func (c *console) tell(dst []byte, out *wire.Output) []byte {
	switch g := c.gmcp; {
	case out.Kind == wire.Text && isSpeech(out.Note) && !g.unwanted[moduleChannels]:
		return append(dst, out.Rendered(wire.Rendition{Medium: "GMCP"}, channelText)...)
	case out.Kind == wire.Status:
		return g.appendVitals(dst, c.screen.status)
	case out.Kind == wire.Login:
		return g.appendName(dst, out.Profile)
	case out.Kind == wire.Close:
		return appendGMCP(dst, "Core.Goodbye", marshal(c.screen.lastWords()))
	case out.Kind != wire.Event:
		return dst
	case out.Name == "room":
		return g.appendRoom(dst, out.Data, c.about.title())
	case out.Name == "panel" && g.takePanel(out.Data):
		return dst
	case out.Name == contents:
		container, list := readPanel(out.Data)
		return appendList(dst, "rep"+container, list)
	}
	if name := strings.ReplaceAll(styled.CleanLine(out.Name), " ", "_"); name != "" {
		dst = appendGMCP(dst, name, out.Data)
	}
	return dst
}

// isSpeech reports whether a text is being said on a channel just now.
func isSpeech(note *world.Note) bool {
	return note != nil && note.Channel != "" && !note.Past && !note.Quoted
}

func channelText(out *wire.Output) []byte {
	return appendGMCP(nil, "Comm.Channel.Text", marshal(map[string]string{
		"channel": out.Note.Channel, "talker": out.Note.Speaker, "text": out.Text.String(),
	}))
}

func (g *gmcp) appendName(dst []byte, profile *wire.Profile) []byte {
	if profile == nil || profile.Name == g.name {
		return dst
	}
	g.name = profile.Name
	return appendGMCP(dst, "Char.Name", marshal(map[string]string{"name": g.name, "fullname": g.name}))
}

func (g *gmcp) appendVitals(dst []byte, status world.Status) []byte {
	if g.unwanted[moduleVitals] || len(status.Gauges) == 0 && g.vitals == nil {
		return dst
	}
	vitals := map[string]int{}
	for _, gauge := range status.Gauges {
		vitals[gauge.Name], vitals["max"+gauge.Name] = gauge.Value, gauge.Max
	}
	return appendIfNew(dst, "Char.Vitals", marshal(vitals), &g.vitals)
}

func appendIfNew(dst []byte, name string, data []byte, last *[]byte) []byte {
	if bytes.Equal(data, *last) {
		return dst
	}
	*last = data
	return appendGMCP(dst, name, data)
}

// roomInfo has every field that Mudlet's mapper reads, even those that no game fills in.
type roomInfo struct {
	Num         int64            `json:"num"`
	Name        string           `json:"name"`
	Area        string           `json:"area"`
	Environment string           `json:"environment"`
	Exits       map[string]int64 `json:"exits"`
	Coords      string           `json:"coords"`
	Details     []string         `json:"details"`
}

var shortDirections = map[string]string{
	"north": "n", "south": "s", "east": "e", "west": "w", "up": "u", "down": "d",
	"northeast": "ne", "northwest": "nw", "southeast": "se", "southwest": "sw",
}

// appendRoom gives a room with no area the game's name, since a mapper takes none for wilderness.
func (g *gmcp) appendRoom(dst, event []byte, game string) []byte {
	var room struct {
		ID         int64
		Name, Area string
		Exits      []struct {
			Name string
			To   int64
		}
	}
	if json.Unmarshal(event, &room) != nil {
		return appendGMCP(dst, "room", event) // a game's own, of another shape
	}
	if room.ID != g.roomID {
		g.roomID, g.here.sent, g.here.known, g.here.changed = room.ID, nil, false, true
	}
	if g.unwanted[moduleRoom] {
		return dst
	}
	info := roomInfo{Num: room.ID, Name: room.Name, Area: cmp.Or(room.Area, game), Exits: map[string]int64{}, Details: []string{}}
	for _, exit := range room.Exits {
		if name := strings.ToLower(exit.Name); exit.To != 0 {
			info.Exits[cmp.Or(shortDirections[name], name)] = exit.To
		}
	}
	return appendIfNew(dst, "Room.Info", marshal(info), &g.room)
}
