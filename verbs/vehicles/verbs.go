package vehicles

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

func installVerbs(game *dispatch.Game) {
	const group, rideHelp, offHelp = "Moving",
		"Get in or on a boat, a wagon or a mount.\nWhoever got on first steers it, by the usual directions.", "Get off what you are riding."
	mount := dispatch.Derive(nearby, func(c *dispatch.Call, text string) (*world.Object, error) {
		if _, isDirection := c.Direction(text); isDirection {
			return basics.Way.Parse(c, text)
		}
		return nearby.Parse(c, text)
	})
	game.Add(
		dispatch.Verb1("ride|mount|embark *", mount.Optional(), ride).Also("ride|mount|embark in|on *").Yields().Tag(basics.Movement).Group(group).Help(rideHelp),
		dispatch.Verb1("drive|steer|row|sail *", mount, ride).Yields().Unlisted().Tag(basics.Movement).Help(rideHelp),
		dispatch.Verb1("dismount|disembark|alight *", arg.Near.Optional(), alight).Yields().Protected().Tag(basics.Body).Group(group).Help(offHelp),

		// These words have other uses, so they take only the lines that are about a vehicle.
		dispatch.Verb1("board *", dispatch.Derive(vehicleHere, toBoard), ride).OnEvery(world.Room).Unlisted().Tag(basics.Body).Help(rideHelp),
		dispatch.Verb1("climb *", vehicleHere, ride).Also("board|climb|get in|into|on|onto|aboard *").
			OnEvery(world.Room).Unlisted().Tag(basics.Body).Help(rideHelp),
		dispatch.Verb1("go *", dispatch.Arg[dispatch.Handler]{Name: "direction", Parse: inOrOut}, func(c *dispatch.Call, do dispatch.Handler) error { return do(c) }).
			OnEvery(world.Room).FormOf("go").Unlisted().Tag(basics.Movement).Help(rideHelp),
		dispatch.Verb1("leave *", ownVehicle, alight).OnEvery(world.Room).Unlisted().Tag(basics.Body).Help(offHelp),
	)
	game.Rewrite("^ get off of = dismount", "^ get off = dismount", "^ climb off = dismount", "^ get on $ = ride", "^ get aboard $ = ride")
}

var nearby = dispatch.Preferring(arg.Near, func(_ *dispatch.Call, o *world.Object) bool { return Is(o) })

var vehicleHere = dispatch.Scope{
	Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
		return slices.DeleteFunc(kit.AtHand(c, list), func(o *world.Object) bool { return !Is(o) })
	},
	Missing: func(*dispatch.Call, string) error { return dispatch.ErrNotMine },
}.One("vehicle")

// toBoard leaves to package mail the lines that are about a notice board.
func toBoard(c *dispatch.Call, text string) (*world.Object, error) {
	if first, _, _ := strings.Cut(text, " "); grammar.OneOf(first, "read", "post", "write", "pin", "remove", "delete") {
		return nil, dispatch.ErrNotMine
	}
	o, err := nearby.Parse(c, text)
	if err == nil && !Is(o) { // refused here, so that a verb of its own can still have the line
		return nil, c.Refuse("{actor} can't ride {0}.", o)
	}
	return o, err
}

// ownVehicle reads "leave boat", and "leave here", which is what a bare "exit" becomes.
var ownVehicle = dispatch.Arg[*world.Object]{Name: "vehicle", Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
	if v := Of(c.Actor()); v != nil && (text == "here" || c.Names(text, v)) {
		return v, nil
	}
	return nil, dispatch.ErrNotMine
}}

// inOrOut reads "enter boat", "get in" and "get out", which become forms of go, unless they name an exit.
func inOrOut(c *dispatch.Call, text string) (dispatch.Handler, error) {
	d, isDirection := c.Direction(text)
	if isDirection && d.Name != "in" && d.Name != "out" {
		return nil, dispatch.ErrNotMine
	}
	for exit := range c.Room().Exits() {
		if exit.Called(d.Name) || c.Names(text, exit) {
			return nil, dispatch.ErrNotMine
		}
	}
	switch v := Of(c.Actor()); {
	case d.Name == "out" && v != nil:
		return func(c *dispatch.Call) error { return alight(c, v) }, nil
	case d.Name == "in" && v == nil && onlyVehicle(c) != nil:
		return func(c *dispatch.Call) error { return ride(c, nil) }, nil
	case isDirection:
		return nil, dispatch.ErrNotMine
	}
	v, err := vehicleHere.Parse(c, text)
	return func(c *dispatch.Call) error { return ride(c, v) }, err
}

func onlyVehicle(c *dispatch.Call) *world.Object {
	if all := slices.DeleteFunc(basics.Visible(c.Actor(), c.Room().Contents()), func(o *world.Object) bool { return !Is(o) }); len(all) == 1 {
		return all[0]
	}
	return nil
}

// ride takes a vehicle, the only one if it is nil, or an exit to steer through.
func ride(c *dispatch.Call, o *world.Object) error {
	if o == nil {
		if o = onlyVehicle(c); o == nil {
			return c.Refuse("Name what you would ride.")
		}
	}
	switch {
	case o.Kind() != world.Exit:
		return Boarding.Do(c.Tx, Seat{c.Actor(), o})
	case Of(c.Actor()) == nil:
		return c.Refuse("You are not riding anything.")
	}
	return basics.Going.Do(c.Tx, basics.Step{Who: c.Actor(), Exit: o})
}

func alight(c *dispatch.Call, named *world.Object) error {
	v := Of(c.Actor())
	if named != nil && v != nil && named != v {
		return c.Refuse("You are not aboard {0}.", named)
	}
	return Alighting.Do(c.Tx, Seat{c.Actor(), v})
}
