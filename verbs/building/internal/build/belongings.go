package build

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// SpareBelongings follows a command that may have taken things out of other players'
// hands. It tells those players, and gives them back all that is not the builder's.
func SpareBelongings(c *dispatch.Call) error {
	me := c.Actor()
	if me.Role() == world.RoleAdmin {
		return nil
	}
	var taken []*world.Object
	from := map[*world.Object]*world.Object{}
	for o, wasIn := range c.Touched() {
		if player := wasIn.Carrier(); player != nil && player != me && o.Exists() && !o.Within(player) && from[o] == nil {
			taken, from[o] = append(taken, o), player
		}
	}
	for _, o := range taken {
		if o.Owner() == me {
			c.Tell(from[o], "{actor} {take} back {0}.", o)
		}
		left, err := LeaveBehind(c, o, me, from[o])
		if err != nil {
			return err
		}
		if left > 0 {
			c.Reply("{0} {keep} {1} {1 thing that is|things that are} not yours.", from[o], left)
		}
	}
	return nil
}

// LeaveBehind puts an object in a place if it is not the builder's, and otherwise does
// the same with what is in it. It returns how many it has put there.
func LeaveBehind(c *dispatch.Call, o, builder, place *world.Object) (left int, err error) {
	if o.Owner() != builder {
		return 1, c.Place(o, place)
	}
	for inside := range o.Contents() {
		n, err := LeaveBehind(c, inside, builder, place)
		if err != nil {
			return 0, err
		}
		left += n
	}
	return left, nil
}
