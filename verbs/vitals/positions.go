package vitals

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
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
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error { // for the verbs that do no deed, and a game's own
		switch {
		case IsStanding(c.Actor()):
		case v.Tagged(basics.Movement):
			return checkStanding(c.Tx, c.Actor())
		case v.Tagged(basics.Sight, basics.Handling, basics.Body):
			return CheckAwake(c.Tx, c.Actor(), false)
		}
		return nil
	})
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		if s.Forced || s.Aboard != nil && s.Aboard != s.Who {
			return nil
		}
		return checkStanding(tx, s.Who)
	})
	for _, deed := range []*world.Deed[basics.Transfer]{basics.Taking, basics.Dropping, basics.Putting, basics.Giving} {
		deed.Before(game, func(tx *world.Tx, t *basics.Transfer) error { return CheckAwake(tx, t.Who, t.Forced) })
	}
	for _, deed := range []*world.Deed[basics.Access]{basics.Opening, basics.Closing} {
		deed.Before(game, func(tx *world.Tx, a *basics.Access) error { return CheckAwake(tx, a.Who, a.Forced) })
	}
}

// SleepSoundly keeps sleepers from seeing or hearing anything of their room. What
// is told to them alone, or on a channel, still reaches them.
func SleepSoundly(game *dispatch.Game) {
	game.Awareness(func(who *world.Object) bool { return !IsAsleep(who) })
	game.Sight(func(viewer, o *world.Object) bool {
		room := viewer.Location() // players keep their names, for who and for tells
		return room == nil || o != room && o.Location() != room || o.Kind() == world.Player || !IsAsleep(viewer)
	})
	invariant.Each(game, "a sleeper notices nothing of their room", noticesNothing)
}

// CheckAwake returns the refusal of a deed that a sleeper would do, unless it is forced.
func CheckAwake(tx *world.Tx, who *world.Object, forced bool) error {
	if forced || !IsAsleep(who) || !installed.In(tx) {
		return nil
	}
	return tx.Refuse("You are asleep. You must {0} first.", kit.Hint(tx, "wake"))
}

func checkStanding(tx *world.Tx, who *world.Object) error {
	if Position.Get(who) == resting {
		return tx.Refuse("You are resting. You must {0} first.", kit.Hint(tx, "stand"))
	}
	return CheckAwake(tx, who, false)
}

// Repose is someone's sitting down to rest, or lying down to sleep.
type Repose struct {
	Who    *world.Object
	Asleep bool
}

// Doer implements [world.Doer].
func (r Repose) Doer() *world.Object { return r.Who }

// Resting is the deed of the verbs rest and sleep.
var Resting = world.NewDeed("resting", func(tx *world.Tx, r *Repose) error {
	switch now := Position.Get(r.Who); {
	case r.Asleep && now == sleeping, !r.Asleep && now == resting:
		return tx.Refuse("You are doing that already.")
	case r.Asleep:
		Position.Set(r.Who, sleeping)
		tx.Act("{actor} {lie} down and {fall} asleep.")
	default:
		Position.Set(r.Who, resting)
		tx.Act("{actor} {sit} down to rest.")
	}
	return nil
})

func rest(c *dispatch.Call) error { return Resting.Do(c.Tx, Repose{Who: c.Actor()}) }

func sleep(c *dispatch.Call) error { return Resting.Do(c.Tx, Repose{Who: c.Actor(), Asleep: true}) }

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
