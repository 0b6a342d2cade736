package build

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// MayChange refuses unless the actor may change the object.
func MayChange(c *dispatch.Call, o *world.Object) error {
	switch {
	case c.Actor().MayChange(o):
		return nil
	case o.Kind() == world.Player:
		return c.Refuse("Only an admin can change a player.")
	case o.Owner() == c.Actor(): // under a policy of the game's own
		return c.Refuse("The game does not let you change {0}.", o)
	case o.Owner() == nil:
		return c.Refuse("{0} {belong} to the game, and you can change only what you own.", o)
	}
	return c.Refuse("{0} {belong} to {1}, and you can change only what you own.", o, o.Owner())
}

// MayCopy refuses unless the actor may clone or inherit from the object.
func MayCopy(c *dispatch.Call, o *world.Object) error {
	switch {
	case o.Kind() == world.Player:
		return c.Refuse("A player cannot be copied or inherited from.")
	case c.Actor().MayChange(o):
		return nil
	}
	return o.Unlocked("copy")
}

// MayPutIn refuses unless the actor may put things in the place.
func MayPutIn(c *dispatch.Call, place *world.Object) error {
	if place == c.Actor() || place == c.Room() {
		return nil
	}
	return MayChange(c, place)
}

// CheckImitation refuses a builder's creature that would speak and act under a player's name.
func CheckImitation(c *dispatch.Call, o *world.Object) error {
	if p := c.Player(o.Name()); o.Kind() == world.Creature && p != nil && p != c.Actor() && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("{name 0} is a player's name. Give the creature another.", p)
	}
	return nil
}

// SharedKeys are those whose object speaks to the whole game, each with the verb that adds to it.
var SharedKeys = map[string]string{basics.HelpKey: "@topic", "socials": "@social"}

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
