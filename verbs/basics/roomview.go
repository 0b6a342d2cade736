package basics

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// roomView is a room as someone perceives it.
type roomView struct {
	room                  roomEvent
	exits, people, things world.Panel
}

// roomEvent is the data of the "room" event, from which a client draws its map.
type roomEvent struct {
	ID    world.ID    `json:"id"`
	Name  string      `json:"name"`
	Area  string      `json:"area,omitempty"`
	Exits []exitEvent `json:"exits"`
	// Unseen says that the player cannot see the room, so that Name is not its own.
	Unseen bool `json:"unseen,omitempty"`
}

type exitEvent struct {
	Name    string   `json:"name"`
	To      world.ID `json:"to"`
	Command string   `json:"command"`
	Label   string   `json:"label,omitempty"` // what the player reads, if that is not the name
}

// sendRoom shows the players their room. Unless it looks the same to everyone, it is worked
// out for each, and those who then perceive it alike still share their messages.
func sendRoom(tx *world.Tx, room *world.Object, same bool, players ...*world.Object) {
	if players = slices.DeleteFunc(players, func(p *world.Object) bool { return !p.Rich() }); len(players) == 0 {
		return
	}
	view := panelsOf(tx, players[0]).roomView
	if same {
		view.of(tx, nil, room).send(tx, players)
		return
	}
	from := 0
	for i, p := range players {
		next := view.of(tx, p, room)
		if i > 0 && !next.equal(&view) {
			view.send(tx, players[from:i])
			from = i
		}
		view = next
	}
	view.send(tx, players[from:])
}

// of returns a room as the viewer perceives it. It shares with v the lists that are the same.
func (v roomView) of(tx *world.Tx, viewer, room *world.Object) roomView {
	v.room = roomEvent{ID: RoomNumber.In(tx)(room), Name: room.NameFor(viewer), Exits: []exitEvent{}}
	if v.room.Unseen = !viewer.Sees(room); !v.room.Unseen {
		v.room.Area = areaOf(tx, room)
	}
	exits := Visible(viewer, room.Exits())
	v.exits = titled(tx, v.exits, "exits", "Exits")
	v.exits.Items, v.room.Exits = slices.Grow([]world.PanelItem(nil), len(exits)), slices.Grow(v.room.Exits, len(exits))
	for _, exit := range exits {
		name := exit.NameFor(viewer)
		item := world.PanelItem{Text: name, Command: dispatch.Command(tx, "go "+name)}
		way := exitEvent{Name: directionOr(exit, name), To: numberBeyond(exit), Command: item.Command}
		if way.Name != name {
			way.Label = name
		}
		if world.Closed.Get(exit) {
			item.Note, item.Command = tx.Format("closed").String(), dispatch.Command(tx, "open "+name)
		}
		v.room.Exits, v.exits.Items = append(v.room.Exits, way), append(v.exits.Items, item)
	}
	var few [2][mostListed]*world.Object
	things, people := sights(few[0][:0], few[1][:0], viewer, room)
	v.people = thingPanel(tx, viewer, titled(tx, v.people, "people", "People"), people)
	v.things = thingPanel(tx, viewer, titled(tx, v.things, "things", "Here"), things)
	return v
}

func (v roomView) equal(other *roomView) bool {
	return v.room.equal(&other.room) && slices.Equal(v.exits.Items, other.exits.Items) &&
		slices.Equal(v.people.Items, other.people.Items) && slices.Equal(v.things.Items, other.things.Items)
}

func (e *roomEvent) equal(other *roomEvent) bool {
	return e.ID == other.ID && e.Name == other.Name && e.Area == other.Area && slices.Equal(e.Exits, other.Exits) && e.Unseen == other.Unseen
}

// send shows each player the parts that differ from what they have.
func (v roomView) send(tx *world.Tx, players []*world.Object) {
	var behind []*world.Object
	for _, p := range players {
		if last := &panelsOf(tx, p).room; !last.equal(&v.room) {
			*last, behind = v.room, append(behind, p)
		}
	}
	if len(behind) > 0 {
		tx.Emit("room", v.room, behind...)
	}
	sendPanel(tx, v.exits, func(p *panels) *world.Panel { return &p.exits }, players...)
	sendPanel(tx, v.people, func(p *panels) *world.Panel { return &p.people }, players...)
	sendPanel(tx, v.things, func(p *panels) *world.Panel { return &p.things }, players...)
}

func areaOf(tx *world.Tx, room *world.Object) string {
	name := world.Area.Get(room)
	if o := tx.ByKey(name); o != nil {
		return o.Name()
	}
	return name
}

// directionOr keeps an exit's direction in English, since clients draw their maps by it.
func directionOr(exit *world.Object, name string) string {
	if _, ok := world.ParseDirection(exit.Name()); ok {
		return exit.Name()
	}
	return name
}
