package interact

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

const (
	// Seat marks a thing that players can sit on.
	Seat world.Prop[bool] = "seat"

	seated world.Prop[bool] = "_verbena.seated"
)

func installBody(game *dispatch.Game) {
	Seat.Declare(game, world.About[bool]{For: kit.ForThings, Help: "Players can sit on it."})
	game.Add(
		dispatch.Verb1("sit|lie *", arg.Near.Optional(), sit).Also("sit|lie on|in|at|by|under|down *", "sit|lie down on|in *").
			Yields().Tag(basics.Body).Group(group).Help("Sit down, on the ground or on something."),
		dispatch.Verb0("stand", stand).Also("stand up").Yields().Tag(basics.Body).Group(group).Help("Get to your feet."),
		dispatch.Verb1("climb|scale *", climbable(), climb).Also("climb|scale on|onto|into|over *").
			Yields().Tag(basics.Movement).Group(group).Help("Climb up, down, or on something."),
		dispatch.Verb1("leave *", wayOut, func(c *dispatch.Call, exit *world.Object) error {
			return basics.Going.Do(c.Tx, basics.Step{Who: c.Actor(), Exit: exit})
		}).
			Yields().Unlisted().Tag(basics.Movement).Help("Leave the place that you are in."),
	)
	game.Rewrite("^ exit $ = leave here", "^ exit = leave", "^ get out of = leave", "^ get up $ = stand", "^ get out $ = go out", "^ get in $ = go in", "^ go inside $ = go in", "^ go outside $ = go out",
		"^ go upstairs $ = go up", "^ go downstairs $ = go down")
	game.On(world.Arrive, func(_ *world.Tx, t world.Trigger) error {
		seated.Unset(t.Object)
		return nil
	})
}

func sit(c *dispatch.Call, on *world.Object) error {
	switch {
	case on != nil && answered(c, on):
		return nil
	case on == nil && seated.Get(c.Actor()):
		return c.Refuse("You are sitting already.")
	case on == nil || on.Kind() == world.Room:
		c.Act("{actor} {sit} down.")
	case Seat.Get(on):
		c.Act("{actor} {sit} on {0}.", on)
	default:
		c.Act("{actor} {sit} down beside {0}.", on)
	}
	seated.Set(c.Actor(), true)
	return nil
}

func stand(c *dispatch.Call) error {
	if !seated.Get(c.Actor()) {
		c.Reply("You are on your feet already.")
		return nil
	}
	seated.Unset(c.Actor())
	c.Act("{actor} {stand} up.")
	return nil
}

// climbable is a thing, or an exit by its direction. It reads "up the tree" as the tree.
func climbable() dispatch.Arg[*world.Object] {
	return dispatch.Derive(arg.Near, func(c *dispatch.Call, text string) (*world.Object, error) {
		first, rest, _ := strings.Cut(text, " ")
		if _, isDirection := c.Direction(first); isDirection && rest == "" {
			return basics.Way.Parse(c, text)
		} else if isDirection {
			text = rest
		}
		return arg.Near.Parse(c, text)
	}).Optional()
}

func climb(c *dispatch.Call, o *world.Object) error {
	if o == nil {
		var err error
		if o, err = basics.Way.Parse(c, "up"); err != nil {
			return c.Refuse("There is no way up from here. Name what you would climb.")
		}
	}
	switch {
	case answered(c, o):
		return nil
	case o.Kind() == world.Exit:
		return basics.Going.Do(c.Tx, basics.Step{Who: c.Actor(), Exit: o})
	}
	return c.Refuse("You can't climb {0}.", o)
}

// wayOut is the exit for "leave inn": the one called out, or the only one.
var wayOut = dispatch.Arg[*world.Object]{Name: "place", Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
	if exit, err := basics.Way.Parse(c, strings.TrimPrefix(text, "by ")); err == nil && !c.Names(text, c.Room()) {
		return exit, nil
	}
	exit, err := basics.Way.Parse(c, "out")
	if exits := basics.Visible(c.Actor(), c.Room().Exits()); err != nil && len(exits) == 1 {
		exit, err = exits[0], nil
	}
	if c.Room() == nil || !strings.EqualFold(text, "room") && !strings.EqualFold(text, "here") && !c.Names(text, c.Room()) {
		return nil, c.Refuse("You are not in any place called that. {0} lists the ways on from here.", c.Hint("exits"))
	}
	if _, refused := errors.AsType[*world.Refusal](err); refused {
		return nil, c.Refuse("Choose a way to go. {0} lists them.", c.Hint("exits"))
	}
	return exit, err
}}
