package triggers

import (
	"cmp"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

func installHandling(game *dispatch.Game) {
	ask(game, basics.Taking, func(tx *world.Tx, t *basics.Transfer) error {
		if world.Fixed.Get(t.Thing) {
			return nil
		}
		return about(tx, t.Thing, cause{kind: "get", actor: t.Who, safeguard: ownThing}, t.Thing)
	})
	ask(game, basics.Dropping, func(tx *world.Tx, t *basics.Transfer) error {
		if err := about(tx, t.Thing, cause{kind: "drop", actor: t.Who, safeguard: releasing}, t.Thing); err != nil {
			return err
		}
		return about(tx, t.Thing, cause{kind: "drop", actor: t.Who, with: variables{"object": uid(t.Thing)}}, t.Who.Room())
	})
	ask(game, basics.Putting, func(tx *world.Tx, t *basics.Transfer) error {
		return about(tx, t.Thing, cause{kind: "drop", actor: t.Who, safeguard: releasing}, t.Thing)
	})
	ask(game, basics.Giving, give)
	ask(game, gear.Wearing, func(tx *world.Tx, u *gear.Use) error { return use(tx, u, "wear", ownThing) })
	ask(game, gear.Removing, func(tx *world.Tx, u *gear.Use) error { return use(tx, u, "remove", releasing) })
	ask(game, food.Consuming, consume)
	game.On(trade.Paid, func(tx *world.Tx, t world.Trigger) error {
		if len(t.Args) > 0 {
			enough := func(_, trigger *world.Object) bool { return dg.Number(t.Args[0]) >= Number.Read(trigger) }
			cause{kind: "bribe", actor: tx.Actor(), with: variables{"amount": t.Args[0]}, fits: enough}.fire(tx, t.Object)
		}
		return nil
	})
	installDoors(game)
}

// carriedOff is the last one whom a trigger of the game's has teleported.
var carriedOff world.Local[*world.Object]

// ask adds a rule that asks triggers about a deed. A rule that moves the doer ends the deed, but in tbaMUD a
// ring that teleports its wearer is still put on. So if the game's triggers allow it, it is done where the doer has come to.
func ask[T any](game *dispatch.Game, deed *world.Deed[T], rule func(*world.Tx, *T) error) {
	var repeating world.Local[bool]
	deed.Before(game, func(tx *world.Tx, data *T) error {
		again, who := repeating.In(tx), tx.Actor()
		if *again || !inUse(tx) {
			*again = false
			return nil
		}
		*carriedOff.In(tx) = nil
		if err := rule(tx, data); err != nil || !who.Exists() || *carriedOff.In(tx) != who {
			return err
		}
		*again = true
		defer func() { *again = false }()
		if err := deed.Do(tx, *data); err != nil && !tx.Refused(err) {
			return err
		}
		return world.SkipDeed
	})
}

// about asks a host's triggers about something that is done with a thing. It is off if they forbid it, or take the thing away.
func about(tx *world.Tx, thing *world.Object, c cause, host *world.Object) error {
	place := thing.Location()
	c.decides = true
	err := c.fire(tx, host).verdict()
	if err == nil && (!thing.Exists() || thing.Location() != place) {
		return world.SkipDeed
	}
	return err
}

func give(tx *world.Tx, t *basics.Transfer) error {
	if t.To == t.Who {
		return nil
	}
	if err := about(tx, t.Thing, cause{kind: "give", actor: t.Who, with: variables{"victim": uid(t.To)}, safeguard: releasing}, t.Thing); err != nil {
		return err
	}
	if slices.ContainsFunc(triggersOf(t.To), func(trigger *world.Object) bool { return hasType(trigger, "receive") }) {
		t.Unwanted = nil
	}
	err := about(tx, t.Thing, cause{kind: "receive", actor: t.Who, with: variables{"object": uid(t.Thing)}, safeguard: ownThing}, t.To)
	if err == nil && !t.To.Exists() {
		return world.SkipDeed
	}
	return err
}

func use(tx *world.Tx, u *gear.Use, kind, safeguard string) error {
	if u.Forced {
		return nil
	}
	return about(tx, u.Thing, cause{kind: kind, actor: u.Who, fits: always, safeguard: safeguard}, u.Thing)
}

func consume(tx *world.Tx, m *food.Meal) error {
	how := "eat"
	if food.Potion.Read(m.Thing) {
		how = "quaff"
	} else if m.Drunk {
		how = "drink"
	}
	return about(tx, m.Thing, cause{kind: "consume", actor: m.Who, with: variables{"command": how}, fits: always, safeguard: ownThing}, m.Thing)
}

func installDoors(game *dispatch.Game) {
	for name, deed := range map[string]*world.Deed[basics.Access]{"open": basics.Opening, "close": basics.Closing} {
		deed.Before(game, func(tx *world.Tx, a *basics.Access) error {
			if world.Closed.Get(a.Object) != (name == "open") || locks.Locked.Read(a.Object) {
				return nil
			}
			return askDoor(tx, a.Who, a.Object, name)
		})
		deed.After(game, func(tx *world.Tx, a *basics.Access) error {
			if far := basics.FarSide(a.Object); far != nil && inUse(tx) {
				done := map[string]string{"open": "opened", "close": "closed"}[name]
				for _, host := range awake(creaturesIn(far.Room(), nil)) {
					notice(tx, host, nil, "The "+cmp.Or(world.Door.Get(far), "door")+" is "+done+" from the other side.", variables{})
				}
			}
			return nil
		})
	}
	// A lock has turned before anything is asked, so it is turned back.
	for _, event := range []world.Event{locks.Lock, locks.Unlock} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if tx.Actor() == nil || askDoor(tx, tx.Actor(), t.Object, string(event)) == nil {
				return nil
			}
			for _, side := range []*world.Object{t.Object, basics.FarSide(t.Object)} {
				if side.Exists() {
					locks.Locked.Set(side, event == locks.Unlock)
				}
			}
			return nil
		})
	}
}

func askDoor(tx *world.Tx, who, door *world.Object, command string) error {
	direction, _ := directionsOf(door)
	c := cause{kind: "door", actor: who, with: variables{"cmd": command, "direction": direction}, fits: ifSeen(who), decides: true, oneCreature: true}
	if err := c.fire(tx, append(watchers(who), who.Room())...).verdict(); err != nil || door.Exists() {
		return err
	}
	return world.SkipDeed
}
