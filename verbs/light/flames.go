package light

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

const burn world.Event = "light.burn"

func installFlames(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("light|kindle *", lamp(false), kindle).Tag(basics.Handling).Group("Things").Help("Light a torch or a lamp."),
		dispatch.Verb1("ext?inguish|douse|snuff *", lamp(true), douse).Also("put * out", "put out *").Tag(basics.Handling).Group("Things").
			Help("Put a light out, to save its fuel."),
	)
	gear.Wearing.Before(game, func(_ *world.Tx, u *gear.Use) error {
		if u.WithAll && u.Slot == gear.LightSlot && Fuel.ReadOr(u.Thing, -1) == 0 {
			return world.SkipDeed
		}
		return nil
	})
	game.On(gear.Wear, func(tx *world.Tx, t world.Trigger) error {
		switch thing := t.Object; {
		case !Fuel.Has(thing) || Lit.Get(thing):
		case Fuel.Read(thing) == 0:
			tx.Tell(tx.Actor(), "{0} {have} burnt out.", thing)
		case tx.Actor().Kind() == world.Creature: // as an area dresses it
			setLit(thing, true)
		default:
			ignite(tx, thing)
		}
		return nil
	})
	game.On(gear.Remove, func(tx *world.Tx, t world.Trigger) error {
		if burns(t.Object) {
			putOut(tx, t.Object)
		}
		return nil
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		switch hours := Fuel.Read(t.Object); {
		case !Fuel.Has(t.Object) || hours < 0:
		case hours == 0:
			tx.Tell(tx.Actor(), "{0} {have} burnt out.", t.Object)
		case Lit.Get(t.Object):
			tx.Tell(tx.Actor(), "{0} {are} lit, and will burn for {1} more {1 hour|hours}.", t.Object, hours)
		default:
			tx.Tell(tx.Actor(), "{0} {have} fuel for {1} {1 hour|hours}.", t.Object, hours)
		}
		return nil
	})
	kit.Repeat(game, burn, clock.HourLength.In, burnDown)
}

// lamp is something carried or in the room, and rather a light that is lit, or one that is not.
func lamp(lit bool) dispatch.Arg[*world.Object] {
	return dispatch.Scope{
		Objects: kit.AtHand,
		Prefer:  func(_ *dispatch.Call, o *world.Object) bool { return Fuel.Read(o) != 0 && Lit.Get(o) == lit },
	}.One("light")
}

func kindle(c *dispatch.Call, thing *world.Object) error {
	switch {
	case !Fuel.Has(thing):
		return c.Refuse("You can't light {0}.", thing)
	case Fuel.Read(thing) == 0:
		return c.Refuse("{0} {have} burnt out.", thing)
	case Lit.Get(thing):
		return c.Refuse("{0} {are} already lit.", thing)
	}
	if err := thing.Unlocked("light"); err != nil {
		return err
	}
	c.Split(thing, 1)
	ignite(c.Tx, thing)
	return nil
}

func douse(c *dispatch.Call, thing *world.Object) error {
	if !burns(thing) {
		return c.Refuse("{0} {are} not lit.", thing)
	}
	if err := thing.Unlocked("light"); err != nil {
		return err
	}
	putOut(c.Tx, thing)
	return nil
}

func setLit(thing *world.Object, lit bool) {
	Lit.Set(thing, lit)
	findBeacon(thing.Location())
}

// ignite lights something, and shows the room to those who could not see it.
func ignite(tx *world.Tx, thing *world.Object) {
	room := thing.Room()
	wasDark := IsDark(tx, room)
	setLit(thing, true)
	tx.Act("{actor} {light} {0}.", thing)
	if wasDark {
		basics.ShowRoom(tx, tx.Actor())
	}
}

func putOut(tx *world.Tx, thing *world.Object) {
	tx.Act("{actor} {put} {0} out.", thing)
	setLit(thing, false)
}

// burnDown takes an hour from a player's lights, and from those that lie where they are.
func burnDown(tx *world.Tx, player *world.Object) error {
	room := player.Room()
	lights := slices.Collect(player.Contents())
	if kit.FirstPlayer(room) == player {
		lights = slices.AppendSeq(lights, room.Contents())
	}
	for _, thing := range lights {
		hours := Fuel.Read(thing)
		if hours <= 0 || !Lit.Get(thing) || !thing.Exists() {
			continue
		}
		tx.Attempt("burning a light", func() error {
			switch hours {
			case 2:
				tx.Tell(thing.Location(), "<yellow>{0} {flicker}, and will not last much longer.</>", thing)
			case 1:
				tx.Announce(room, "<yellow>{0} {go} out.</>", thing)
				setLit(thing, false)
			}
			if Fuel.Set(thing, hours-1); hours == 1 {
				tx.Notify(thing, BurnOut)
			}
			return nil
		})
	}
	return nil
}
