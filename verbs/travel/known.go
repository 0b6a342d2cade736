package travel

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// knownName is the message by which a client asks for the visited rooms nearby, and the event that answers.
const knownName = "verbena.map"

// knownRoom has the shape of the event "room".
type knownRoom struct {
	ID    world.ID    `json:"id"`
	Name  string      `json:"name"`
	Exits []knownExit `json:"exits"`
}

type knownExit struct {
	Name string   `json:"name"`
	To   world.ID `json:"to"`
}

// sendKnown tells a client's map what the verb map would: the nearest rooms that the actor has been to, and could see.
func sendKnown(c *dispatch.Call, _ struct{}) error {
	const mostRooms, mostExits = 40, 16
	me, number, known := c.Actor(), basics.RoomNumber.In(c.Tx), []knownRoom{}
	var rooms []*world.Object
	add := func(room *world.Object) {
		if room != nil && len(rooms) < mostRooms && !slices.Contains(rooms, room) && HasVisited(me, room) && me.Sees(room) {
			rooms = append(rooms, room)
		}
	}
	add(c.Room())
	for i := 0; i < len(rooms); i++ {
		room := knownRoom{number(rooms[i]), rooms[i].NameFor(me), []knownExit{}}
		exits := basics.Visible(me, rooms[i].Exits())
		for _, exit := range exits[:min(len(exits), mostExits)] {
			name := exit.NameFor(me)
			if d, ok := c.Direction(name); ok {
				name = d.Name
			}
			way := knownExit{Name: name}
			if lead := basics.LeadOf(exit); lead != nil {
				way.To = lead.Number
			} else if to := exit.Destination(); to != nil {
				way.To = number(to)
			}
			room.Exits = append(room.Exits, way)
			add(exit.Destination())
		}
		known = append(known, room)
	}
	c.EmitTo(c.Conn(), knownName, known)
	return nil
}
