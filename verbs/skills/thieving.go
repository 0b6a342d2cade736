package skills

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

func sneak(tx *world.Tx, i *abilities.Impact) error {
	tx.Tell(i.Target, "You begin to move silently.")
	return nil
}

// theft is whom to steal from, and the name of the thing: none for coins.
type theft struct {
	victim *world.Object
	thing  string
}

// loot reads "guard", "from guard", "coins guard" and "key from guard".
var loot = dispatch.Derive(arg.Person.Named("someone"), func(c *dispatch.Call, text string) (t theft, err error) {
	words := strings.Fields(text)
	if at := slices.IndexFunc(words, func(word string) bool { return grammar.OneOf(word, "from", c.Format("from").String()) }); at >= 0 {
		t.thing, text = strings.Join(words[:at], " "), strings.Join(words[at+1:], " ")
	} else if _, err := arg.Person.Parse(c, text); c.Refused(err) && len(words) > 1 {
		t.thing, text = words[0], strings.Join(words[1:], " ")
	}
	if grammar.OneOf(t.thing, "coin", "coins", "gold", "money", c.Format("coins").String()) {
		t.thing = ""
	}
	t.victim, err = arg.Person.Parse(c, text)
	return t, err
})

func steal(c *dispatch.Call, t theft) error {
	a, _ := abilities.Named(c.Tx, "steal")
	return abilities.Begin(c.Tx, c.Actor(), a, t.victim, t.thing)
}

// booty returns the thing that a thief has named, if it is there to be taken.
func booty(u *abilities.Use, victim *world.Object) *world.Object {
	for thing := range victim.Contents() {
		if kit.IsThing(thing) && gear.SlotOf(thing) == "" && !world.Fixed.Get(thing) && u.By.Sees(thing) && dispatch.Names(u.Text, thing) {
			return thing
		}
	}
	return nil
}

func maySteal(tx *world.Tx, u *abilities.Use) error {
	if !kit.IsBeing(u.By) {
		return tx.Refuse("Nothing happens.")
	}
	return nil
}

func pilfer(tx *world.Tx, i *abilities.Impact) error {
	thief, victim := i.Use.By, i.Target
	thing, coins := booty(i.Use, victim), (trade.CoinsOf(victim)+9)/10
	switch {
	case i.Use.Text == "" && coins > 0:
		tx.Tell(thief, "You steal {0} {0 coin|coins} from {1}.", coins, victim)
		return trade.Paying.Do(tx, trade.Payment{From: victim, To: thief, Coins: coins})
	case i.Use.Text == "" || thing == nil:
		tx.Tell(thief, "You find nothing of the kind on {0}.", victim)
		return nil
	}
	return basics.Taking.Around(tx, basics.Transfer{Who: thief, Thing: thing}, func() error {
		if err := thing.Unlocked("take"); err != nil {
			return err
		}
		tx.Tell(thief, "You steal {a 0} from {1}.", thing, victim)
		if err := tx.Move(thing, thief); err != nil {
			return err
		}
		return tx.Fire(thing, basics.Take)
	})
}

func mayPick(tx *world.Tx, u *abilities.Use) error {
	switch {
	case !locks.Locked.Get(u.Target):
		return tx.Refuse("{0} {aren't} locked.", u.Target)
	case abilities.Resistance(tx, u.Target, "pick") == 100:
		return tx.Refuse("The lock of {0} is beyond any pick.", u.Target)
	}
	u.Risk += max(0, abilities.Resistance(tx, u.Target, "pick")) * (100 - u.Risk) / 100
	return nil
}

func pick(tx *world.Tx, i *abilities.Impact) error {
	if !locks.Locked.Get(i.Target) {
		return nil
	}
	locks.Locked.Set(i.Target, false)
	if back := basics.FarSide(i.Target); back != nil {
		locks.Locked.Set(back, false)
	}
	tx.Announce(i.Use.By.Room(), "{0} {pick} the lock of {1}.", i.Use.By, i.Target)
	return tx.Fire(i.Target, locks.Unlock)
}

func checkPicked(tx *world.Tx, i *abilities.Impact) error {
	if lock := i.Target; slices.Contains(i.Use.Ability.Does, "pick") && abilities.Resistance(tx, lock, "pick") == 100 && !locks.Locked.Get(lock) {
		return fmt.Errorf("%s has picked %s", i.Use.By, lock)
	}
	return nil
}

func track(tx *world.Tx, i *abilities.Impact) error {
	hunter := i.Use.By
	legs, found := travel.Path(hunter, i.Target.Room(), func(exit *world.Object) bool { return !world.Hidden.Get(exit) })
	switch {
	case !found || i.Target != hunter && (abilities.Resistance(tx, i.Target, "track") == 100 || !i.Target.Hears(hunter)):
		tx.Tell(hunter, "You find no trail.")
	case len(legs) == 0:
		tx.Tell(hunter, "The trail ends here.")
	default:
		way := legs[0].Name
		if d, ok := world.ParseDirection(way); ok {
			tx.Tell(hunter, "The trail leads {0}.", d)
		} else {
			tx.Tell(hunter, "The trail leads by {0}.", legs[0].Exit)
		}
	}
	return nil
}
