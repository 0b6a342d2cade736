package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// carrier returns the player who is, or who carries, a place. It is nil if there is none.
func carrier(place *world.Object) *world.Object {
	for place != nil && place.Kind() != world.Player {
		place = place.Location()
	}
	return place
}

// spareBelongings follows a command that may have taken things out of other players'
// hands. It tells those players, and gives them back all that is not the builder's.
func spareBelongings(c *dispatch.Call) error {
	me := c.Actor()
	if me.Role() == world.RoleAdmin {
		return nil
	}
	var taken []*world.Object
	from := map[*world.Object]*world.Object{}
	for o, wasIn := range c.Touched() {
		if player := carrier(wasIn); player != nil && player != me && o.Exists() && !o.Within(player) && from[o] == nil {
			taken, from[o] = append(taken, o), player
		}
	}
	for _, o := range taken {
		if o.Owner() == me {
			c.Tell(from[o], "{actor} {take} back {0}.", o)
		}
		left, err := leaveBehind(c, o, me, from[o])
		if err != nil {
			return err
		}
		if left > 0 {
			c.Reply("{0} {keep} {1} {1 thing that is|things that are} not yours.", from[o], left)
		}
	}
	return nil
}

// leaveBehind puts an object in a place if it is not the builder's, and otherwise does
// the same with what is in it. It returns how many it has put there.
func leaveBehind(c *dispatch.Call, o, builder, place *world.Object) (left int, err error) {
	if o.Owner() != builder {
		return 1, c.Place(o, place)
	}
	for inside := range o.Contents() {
		n, err := leaveBehind(c, inside, builder, place)
		if err != nil {
			return 0, err
		}
		left += n
	}
	return left, nil
}
