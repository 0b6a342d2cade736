package playtest

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// move takes an exit: the next on the way to a room where nobody has been, or else one to a room where the player has not been lately.
func (c *composer) move() (string, bool) {
	p, room := c.p, c.me.Room()
	if len(p.route) == 0 && c.chance(15) {
		p.route = c.routeToNew(room)
	}
	var exit *world.Object
	if len(p.route) > 0 {
		if exit, p.route = c.tx.Object(p.route[0]), p.route[1:]; exit == nil || exit.Location() != room {
			p.route = nil
			return "", false
		}
	} else if exits := c.me.Seen(slices.Collect(room.Exits())); len(exits) > 0 {
		exit = pick(c.search, exits)
		for range 2 {
			if other := pick(c.search, exits); p.seenAt[other.Destination().ID()] < p.seenAt[exit.Destination().ID()] {
				exit = other
			}
		}
	} else {
		return "", false
	}
	c.exit = exit
	if c.way == nil {
		return c.menu.prefix + pick(c.search, []string{"", "go "}) + exit.NameFor(c.me), true
	}
	return *c.way + exit.NameFor(c.me), true
}

func (c *composer) routeToNew(from *world.Object) (route []world.ID) {
	const mostRooms = 4000
	by := map[*world.Object]*world.Object{from: nil}
	for queue := []*world.Object{from}; len(queue) > 0 && len(by) < mostRooms; queue = queue[1:] {
		for exit := range queue[0].Exits() {
			to := exit.Destination()
			if _, seen := by[to]; seen || to == nil || c.blocked[exit.ID()] > 1 {
				continue
			}
			if by[to], queue = exit, append(queue, to); c.visits[to.ID()] > 0 || c.chance(30) {
				continue
			}
			for ; exit != nil; exit = by[exit.Location()] {
				route = append(route, exit.ID())
			}
			slices.Reverse(route)
			return route
		}
	}
	return nil
}

// noteWay follows a line that has named an exit. The game may have its own word for going, which this learns.
func (e *episode) noteWay(p *player, d *draft) {
	switch {
	case e.cameFrom == 0 && d.syntax == nil: // it was meant as a move
		e.blocked[d.exit.ID()]++
		p.route = nil
	case e.cameFrom != 0 && e.way == nil && strings.Count(d.line, " ") <= 1 && p.engaged == 0 && !e.stage.Tampered:
		e.way = new(d.line[:max(strings.IndexByte(d.line, ' ')+1, len(e.menu.prefix))])
	}
}
