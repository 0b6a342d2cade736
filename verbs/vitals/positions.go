package vitals

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

const resting, sleeping = "resting", "sleeping"

// IsAsleep reports whether someone is sleeping.
func IsAsleep(who *world.Object) bool { return Position.Get(who) == sleeping }

// IsStanding reports whether someone is neither resting nor sleeping.
func IsStanding(who *world.Object) bool {
	position := Position.Get(who)
	return position != resting && position != sleeping
}

// Rouse puts someone on their feet, without a word.
func Rouse(who *world.Object) {
	if !IsStanding(who) {
		Position.Set(who, "standing")
	}
}

func installPositions(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("rest|sit", rest).Also("sit down").Group(group).Help("Sit down, so that your wounds mend faster."),
		dispatch.Verb1("rest|sit on|in|at|by *", arg.Near, func(c *dispatch.Call, _ *world.Object) error { return rest(c) }).
			Unlisted().Help("Sit down, so that your wounds mend faster."),
		dispatch.Verb0("sl?eep", sleep).Group(group).Help("Go to sleep. Wounds mend fastest so, but you can do nothing else."),
		dispatch.Verb0("st?and|wake", stand).Also("stand|wake|get up").Group(group).Help("Get back on your feet."),
	)
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error {
		switch me := c.Actor(); {
		case IsStanding(me):
		case IsAsleep(me) && v.Tagged(basics.Sight, basics.Handling, basics.Movement, basics.Body):
			return c.Refuse("You are asleep. You must {0} first.", c.Hint("wake"))
		case v.Tagged(basics.Movement):
			return c.Refuse("You are resting. You must {0} first.", c.Hint("stand"))
		}
		return nil
	})
}

func rest(c *dispatch.Call) error {
	return settle(c, resting, func() { c.Act("{actor} {sit} down to rest.") })
}

func sleep(c *dispatch.Call) error {
	return settle(c, sleeping, func() { c.Act("{actor} {lie} down and {fall} asleep.") })
}

func settle(c *dispatch.Call, position string, show func()) error {
	switch me := c.Actor(); {
	case rule.OpponentOf(me) != nil:
		return c.Refuse("Not in the middle of a fight!")
	case Position.Get(me) == position:
		return c.Refuse("You are doing that already.")
	default:
		Position.Set(me, position)
		show()
		return nil
	}
}

func stand(c *dispatch.Call) error {
	switch me := c.Actor(); {
	case IsStanding(me):
		return c.Refuse("You are already on your feet.")
	case IsAsleep(me):
		c.Act("{actor} {wake} and {stand} up.")
	default:
		c.Act("{actor} {stand} up.")
	}
	Rouse(c.Actor())
	return nil
}
