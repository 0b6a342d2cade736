package telnet

import (
	"encoding/json"
	"slices"
)

// items turns the side panels into Char.Items and Room.Players.
type items struct {
	inventory, things, people []item
	carried, here             place
	players                   []byte // as last sent
}

type item struct {
	ID     int64  `json:"id"`
	Name   string `json:"name"`
	Icon   string `json:"icon"`
	Attrib string `json:"attrib,omitempty"`
}

// place is one list of items, as the client has it.
type place struct {
	sent []item
	// known says that the client has a list, changed that a panel has come since, and wanted that it has asked again.
	known, changed, wanted bool
}

// attributes are the letters for an item's kind and its note.
var attributes = map[string]string{"container": "c", "creature": "m", "worn": "w", "wielded": "l"}

// contents names the message that asks what a container holds, and the event that answers it.
const contents = "verbena.contents"

// readPanel returns a panel's id and its objects, or "" for an event of another shape.
func readPanel(event []byte) (id string, list []item) {
	var panel struct {
		ID    string
		Items []struct {
			ID                        int64
			Text, Command, Note, Kind string
		}
	}
	if json.Unmarshal(event, &panel) != nil {
		return "", nil
	}
	for _, row := range panel.Items {
		switch {
		case row.ID != 0:
			list = append(list, item{row.ID, row.Text, row.Kind, attributes[row.Kind] + attributes[row.Note]})
		case panel.ID == "people" && row.Command != "": // in disguise, and so with no number
			list = append(list, item{Name: row.Text, Icon: "player"})
		}
	}
	return panel.ID, list
}

// takePanel reports whether the panel is a stock one, which other messages stand for.
func (s *items) takePanel(event []byte) bool {
	id, list := readPanel(event)
	switch id {
	case "inventory":
		s.inventory, s.carried.changed = list, true
	case "things":
		s.things, s.here.changed = list, true
	case "people":
		s.people, s.here.changed = list, true
	default:
		return id == "exits"
	}
	return true
}

// appendItems ends a write, by when all the panels of a change have usually come.
func (g *gmcp) appendItems(dst []byte) []byte {
	if g.here.changed || g.here.wanted {
		here, players := slices.Clone(g.things), []map[string]string{}
		for _, someone := range g.people {
			if someone.Icon == "player" {
				players = append(players, map[string]string{"name": someone.Name, "fullname": someone.Name})
			} else {
				here = append(here, someone)
			}
		}
		if !g.unwanted[moduleRoom] {
			dst = appendIfNew(dst, "Room.Players", marshal(players), &g.players)
		}
		if !g.unwanted[moduleItems] {
			dst = g.here.update(dst, "room", here)
		}
	}
	if (g.carried.changed || g.carried.wanted) && !g.unwanted[moduleItems] {
		dst = g.carried.update(dst, "inv", g.inventory)
	}
	return dst
}

// update appends each change and then the whole list, since some scripts follow only the one or the other.
func (p *place) update(dst []byte, location string, now []item) []byte {
	before := *p
	if *p = (place{sent: now, known: true}); before.known && !before.wanted && slices.Equal(before.sent, now) {
		return dst
	}
	if before.known {
		dst = appendChanges(dst, location, before.sent, now)
	}
	return appendList(dst, location, now)
}

func appendList(dst []byte, location string, list []item) []byte {
	return appendGMCP(dst, "Char.Items.List", marshal(struct {
		Location string `json:"location"`
		Items    []item `json:"items"`
	}{location, append([]item{}, list...)}))
}

func appendChanges(dst []byte, location string, before, now []item) []byte {
	note := func(name string, it item) {
		dst = appendGMCP(dst, name, marshal(struct {
			Location string `json:"location"`
			Item     item   `json:"item"`
		}{location, it}))
	}
	left := make(map[int64]item, len(before))
	for _, it := range before {
		left[it.ID] = it
	}
	for _, it := range now {
		if was, ok := left[it.ID]; !ok {
			note("Char.Items.Add", it)
		} else if was != it {
			note("Char.Items.Update", it)
		}
		delete(left, it.ID)
	}
	for _, it := range before {
		if _, gone := left[it.ID]; gone {
			note("Char.Items.Remove", it)
		}
	}
	return dst
}
