package building

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/world"
)

// doorProps are the same on both sides of a door.
var doorProps = []string{string(world.Door), string(world.Closed), string(locks.Locked), string(locks.Key)}

func hangDoor(c *dispatch.Call, exit *world.Object, typed string) error {
	sides := []*world.Object{exit}
	if back := wayBack(exit); back != nil {
		if err := build.MayChange(c, back); err != nil {
			return c.Refuse("A door has two sides. {0}", err)
		}
		sides = append(sides, back)
	}
	name, keyName, locked := strings.Cut(" "+typed, " locked with ")
	name = strings.Trim(name, " ,")
	var key *world.Object
	if locked {
		var err error
		if key, err = findKey(c, keyName); err != nil {
			return err
		}
		if name == "" {
			name = "door"
		}
	}
	for _, side := range sides {
		for _, prop := range doorProps {
			side.SetValue(prop, world.Value{})
		}
		if name != "" {
			world.Door.Set(side, name)
			world.Closed.Set(side, true)
		}
		if key != nil {
			locks.Locked.Set(side, true)
			locks.Key.Set(side, key.Key())
		}
	}
	reportDoor(c, exit, key, len(sides))
	return nil
}

// findKey finds the thing that is to open a lock. A lock names it by its @key, so one that has none is given one.
func findKey(c *dispatch.Call, typed string) (*world.Object, error) {
	key, err := build.FindThing(c, strings.TrimSpace(typed))
	switch {
	case err != nil:
		return nil, err
	case key.Kind() != world.Thing && key.Kind() != world.Container:
		return nil, c.Refuse("{0} cannot be carried, and so cannot be a key.", key)
	case key.Key() != "":
		return key, nil
	}
	if err := build.MayChange(c, key); err != nil {
		return nil, err
	}
	key.SetKey("key." + strconv.FormatInt(int64(key.ID()), 10))
	return key, nil
}

func reportDoor(c *dispatch.Call, exit, key *world.Object, sides int) {
	door := world.Door.Get(exit)
	switch {
	case door == "":
		c.Reply("The exit {0} now has no door.", exit.Name())
		return
	case key == nil:
		c.Reply("You hang the {0} in the exit {1}, and close it.", door, exit.Name())
	default:
		c.Reply("You hang the {0} in the exit {1}, and lock it with {2}.", door, exit.Name(), build.Label(c, key))
	}
	if sides == 1 {
		warn(c, "No one exit leads back, so the door has only this side.")
	}
	if key != nil && !slices.ContainsFunc(c.Verbs(), func(v dispatch.Info) bool { return v.Name == "unlock" }) {
		warn(c, "This game has no unlock command, so the lock means nothing. Use: @lock {0}.open = (has {1})", exit.ID(), key.Key())
	}
}

// matchFarSide gives the other side of a door a property that this side is given.
func matchFarSide(c *dispatch.Call, p build.Property, value world.Value) {
	exit := p.Object
	if exit.Kind() != world.Exit || !slices.Contains(doorProps, p.Name) || !world.Door.Has(exit) && !world.Closed.Has(exit) {
		return
	}
	back := wayBack(exit)
	if back == nil {
		return
	}
	theirs, _ := back.Stored(p.Name)
	switch {
	case theirs == value || theirs.Kind() == world.ScriptValue:
	case p.Name == string(world.Door) && theirs.Kind() != world.NoValue && value.Kind() != world.NoValue:
		c.Reply("Its other side, {0}, is still called {1}. To rename both, use @door.", build.Label(c, back), theirs)
	case !c.Actor().MayChange(back):
		warn(c, "Its other side, {0}, is not yours, and stays as it is.", build.Label(c, back))
	default:
		back.SetValue(p.Name, value)
		c.Reply("The same goes for its other side, {0}.", build.Label(c, back))
	}
}
