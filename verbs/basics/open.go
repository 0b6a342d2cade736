package basics

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

func installOpening(game *dispatch.Game) {
	do := func(deed *world.Deed[Access]) func(*dispatch.Call, *world.Object) error {
		return func(c *dispatch.Call, o *world.Object) error { return deed.Do(c.Tx, Access{Who: c.Actor(), Object: o}) }
	}
	game.Add(
		dispatch.Verb1("op?en *", Openable(world.Closed.Get), do(Opening)).
			Tag(Handling).Group("Things").Help("Open a container or a door."),
		dispatch.Verb1("close|shut *", Openable(func(o *world.Object) bool { return !world.Closed.Get(o) }), do(Closing)).
			Tag(Handling).Group("Things").Help("Close a container or a door."),
	)
}

// Openable returns an argument for a door, by its name or direction, or for anything
// else that is near. Of several, it means a door or a container that passes the test.
func Openable(likely func(*world.Object) bool) dispatch.Arg[*world.Object] {
	prefer := func(_ *dispatch.Call, o *world.Object) bool { return opens(o) && likely(o) }
	a, door := dispatch.Preferring(arg.Near, prefer), dispatch.Preferring(doors, prefer)
	near := a.Parse
	a.Parse = func(c *dispatch.Call, text string) (*world.Object, error) {
		if _, isDirection := c.Direction(text); isDirection {
			return named(c, text)
		}
		// Scenery that describes a door must not stand in the way of opening it.
		if _, err := scenery.Parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
			if found, err := door.Parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
				return found, err
			}
		}
		found, err := near(c, text)
		if _, unnamed := errors.AsType[*world.Refusal](err); !unnamed && (found == nil || opens(found)) {
			return found, err
		}
		if found == c.Room() { // "gate east" in "Outside the East Gate"
			if exit, missed := door.Parse(c, text); missed == nil {
				return exit, nil
			}
		}
		if exit, missed := anyDoor(c, text, likely); !errors.Is(missed, dispatch.ErrNotMine) {
			return exit, missed
		}
		return found, err
	}
	return a
}

// anyDoor reads "door", with a direction or without, as a door of any name, such as a gate.
func anyDoor(c *dispatch.Call, text string, likely func(*world.Object) bool) (*world.Object, error) {
	words := slices.DeleteFunc(strings.Fields(text), func(word string) bool { return grammar.OneOf(word, c.Language().Words().The...) })
	at := slices.IndexFunc(words, func(word string) bool { return grammar.OneOf(word, "door", c.Format("door").String()) })
	if at < 0 {
		return nil, dispatch.ErrNotMine
	}
	rest := strings.Join(slices.Delete(words, at, at+1), " ")
	if _, isDirection := c.Direction(rest); isDirection {
		return named(c, rest)
	}
	all := slices.DeleteFunc(Visible(c.Actor(), c.Room().Exits()), func(exit *world.Object) bool { return !isDoor(exit) })
	if slices.ContainsFunc(all, likely) {
		all = slices.DeleteFunc(all, func(exit *world.Object) bool { return !likely(exit) })
	}
	switch {
	case rest != "" || len(all) == 0:
		return nil, dispatch.ErrNotMine
	case len(all) > 1:
		return nil, c.Refuse("There are several doors here. Name one, or its direction: {0}.", listExits(c.Tx, c.Actor(), all))
	}
	return only(c, all[0])
}

// named is [Way] for a door.
func named(c *dispatch.Call, direction string) (*world.Object, error) {
	exit, err := Way.Parse(c, direction)
	if err != nil || !c.Actor().Sees(exit) {
		return exit, err
	}
	return only(c, exit)
}

// only names an exit through lookup, so that "it" then stands for it.
func only(c *dispatch.Call, exit *world.Object) (*world.Object, error) {
	scope := dispatch.Scope{Objects: func(_ *dispatch.Call, list []*world.Object) []*world.Object { return append(list, exit) }}
	return scope.One("door").Parse(c, exit.NameFor(c.Actor()))
}

func opens(o *world.Object) bool { return o.Kind() == world.Container && !o.IsSurface() || isDoor(o) }

func isDoor(o *world.Object) bool {
	return o.Kind() == world.Exit && (world.Door.Has(o) || world.Closed.Has(o))
}

var (
	scenery = inRoom((*world.Object).Contents, func(o *world.Object) bool { return o.Kind() == world.Thing && world.Hidden.Get(o) })
	doors   = inRoom((*world.Object).Exits, world.Door.Has)
)

// inRoom is an argument for some of what a room has, which passes over other names.
func inRoom(all func(*world.Object) iter.Seq[*world.Object], keep func(*world.Object) bool) dispatch.Arg[*world.Object] {
	return dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			return slices.DeleteFunc(slices.AppendSeq(list, all(c.Room())), func(o *world.Object) bool { return !keep(o) })
		},
		Missing: func(*dispatch.Call, string) error { return dispatch.ErrNotMine },
	}.One("thing")
}

// Access is someone's opening or closing of a container, or of a door from both of its sides.
type Access struct {
	Who, Object *world.Object
	// Forced says that their own state does not count, as in [Step].
	Forced bool
}

// Doer implements [world.Doer].
func (a Access) Doer() *world.Object { return a.Who }

// The deeds of the verbs open and close. A container's lid is its property "closed";
// one that is fixed open has lock.close set to false.
var (
	Opening = world.NewDeed("opening", func(tx *world.Tx, a *Access) error { return swing(tx, a.Object, false) })
	Closing = world.NewDeed("closing", func(tx *world.Tx, a *Access) error { return swing(tx, a.Object, true) })
)

// SetClosed is a forced [Closing] or [Opening].
func SetClosed(tx *world.Tx, who, o *world.Object, closed bool) error {
	if closed {
		return Closing.Do(tx, Access{who, o, true})
	}
	return Opening.Do(tx, Access{who, o, true})
}

func swing(tx *world.Tx, o *world.Object, closed bool) error {
	event := Open
	if closed {
		event = Close
	}
	switch {
	case !opens(o) && closed:
		return tx.Refuse("{actor} can't close {0}.", o)
	case !opens(o):
		return tx.Refuse("{actor} can't open {0}.", o)
	case closed && world.Closed.Get(o):
		return tx.Refuse("{0} {are} already closed.", o)
	case !closed && !world.Closed.Get(o):
		return tx.Refuse("{0} {are} already open.", o)
	}
	if err := o.Unlocked(string(event)); err != nil {
		return err
	}
	swingBothSides(tx, o, closed)
	return tx.Fire(o, event)
}

func swingBothSides(tx *world.Tx, o *world.Object, closed bool) {
	world.Closed.Set(o, closed)
	if closed {
		tx.Act("{actor} {close} {0}.", o)
	} else {
		tx.Act("{actor} {open} {0}.", o)
	}
	if inside := List(tx, tx.Actor(), Visible(tx.Actor(), o.Contents())); inside != nil && !closed && o.Unlocked("enter") == nil {
		tx.Tell(tx.Actor(), "Inside you see {0}.", inside)
	}
	back := FarSide(o)
	if back == nil || world.Closed.Get(back) == closed {
		return
	}
	if world.Closed.Set(back, closed); closed {
		tx.Announce(back.Location(), "Someone closes {0} from the other side.", back)
	} else {
		tx.Announce(back.Location(), "Someone opens {0} from the other side.", back)
	}
}

// FarSide returns the exit that is the same door seen from the next room, or nil.
func FarSide(door *world.Object) *world.Object {
	d, _ := world.ParseDirection(door.Name())
	var found *world.Object
	for back := range door.Destination().Exits() {
		if back != door && isDoor(back) && back.Destination() == door.Location() && (found == nil || back.Called(d.Opposite)) {
			found = back
		}
	}
	return found
}
