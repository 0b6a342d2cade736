package basics

import (
	"errors"
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func installOpening(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("op?en *", openable, func(c *dispatch.Call, o *world.Object) error { return swing(c, o, Open) }).
			Group("Things").Help("Open a container or a door."),
		dispatch.Verb1("close|shut *", openable, func(c *dispatch.Call, o *world.Object) error { return swing(c, o, Close) }).
			Group("Things").Help("Close a container or a door."),
	)
}

var openable = dispatch.Arg[*world.Object]{
	Name: "thing", Complete: arg.Near.Complete,
	Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
		if _, isDirection := world.ParseDirection(text); isDirection {
			return way.Parse(c, text)
		}
		// Scenery that describes a door must not stand in the way of opening it.
		if _, err := scenery.Parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
			if door, err := doors.Parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
				return door, err
			}
		}
		return arg.Near.Parse(c, text)
	},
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

// swing opens or closes a container, or a door from both of its sides. A
// container's lid is its property "closed"; one that is fixed open has
// lock.close set to false.
func swing(c *dispatch.Call, o *world.Object, event world.Event) error {
	closing, verb := event == Close, string(event)
	isDoor := o.Kind() == world.Exit && (world.Door.Has(o) || world.Closed.Has(o))
	switch {
	case o.Kind() != world.Container && !isDoor:
		return c.Refuse("{actor} can't {0} {1}.", verb, o)
	case closing && world.Closed.Get(o):
		return c.Refuse("{0} {are} already closed.", o)
	case !closing && !world.Closed.Get(o):
		return c.Refuse("{0} {are} already open.", o)
	}
	if err := o.Unlocked(verb); err != nil {
		return err
	}
	world.Closed.Set(o, closing)
	if closing {
		c.Act("{actor} {close} {0}.", o)
	} else {
		c.Act("{actor} {open} {0}.", o)
	}
	if inside := listThings(c.Tx, visible(nil, o.Contents())); inside != nil && !closing && o.Unlocked("enter") == nil {
		c.Reply("Inside you see {0}.", inside)
	}
	if back := farSide(o); back != nil && world.Closed.Get(back) != closing {
		world.Closed.Set(back, closing)
		c.Announce(back.Location(), "Someone {0}s {1} from the other side.", verb, back)
	}
	return c.Fire(o, event)
}

// farSide returns the exit that is the same door seen from the next room, or nil.
func farSide(door *world.Object) *world.Object {
	d, _ := world.ParseDirection(door.Name())
	var found *world.Object
	for back := range door.Destination().Exits() {
		isDoor := world.Door.Has(back) || world.Closed.Has(back)
		if back != door && isDoor && back.Destination() == door.Location() && (found == nil || back.Called(d.Opposite)) {
			found = back
		}
	}
	return found
}
