package food

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func installEating(game *dispatch.Game) {
	game.Add(dispatch.Verb1("eat *", edible, func(c *dispatch.Call, thing *world.Object) error {
		return Consuming.Do(c.Tx, Meal{Who: c.Actor(), Thing: thing})
	}).Tag(basics.Handling).Group(group).Help("Eat something that you carry."))
}

var edible = dispatch.Scope{
	Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
		return slices.AppendSeq(list, c.Actor().Contents())
	},
	Prefer:  func(_ *dispatch.Call, o *world.Object) bool { return Food.Has(o) },
	Missing: func(c *dispatch.Call, text string) error { return c.Refuse(`You don't have "{0}".`, text) },
}.One("food")

// Meal is one bite, sip or potion.
type Meal struct {
	Who, Thing *world.Object
	// Drunk says that it is drunk, and not eaten.
	Drunk bool
}

// Doer implements [world.Doer].
func (m Meal) Doer() *world.Object { return m.Who }

// Consuming is eating or drinking.
var Consuming = world.NewDeed("consuming", func(tx *world.Tx, m *Meal) error {
	if tx.Split(m.Thing, 1); m.Drunk {
		return drink(tx, m.Thing)
	}
	return eat(tx, m.Thing)
})

func eat(tx *world.Tx, thing *world.Object) error {
	if !Food.Has(thing) || !kit.IsThing(thing) {
		return tx.Refuse("You can't eat {0}.", thing)
	}
	tx.Act("{actor} {eat} {0}.", thing)
	if satisfy(tx, Fed, tx.Actor(), Food.Read(thing)) {
		tx.Tell(tx.Actor(), "You are no longer hungry.")
	}
	return swallow(tx, thing, Eat, true)
}

// swallow lets a bite or a sip do its work.
func swallow(tx *world.Tx, thing *world.Object, event world.Event, whole bool) error {
	me := tx.Actor()
	affect := func(e vitals.Effect, hours int) bool {
		e.Until = tx.Now().Add(time.Duration(hours) * clock.HourLength.In(tx))
		vitals.Affect(tx, me, e)
		return vitals.IsAffected(me, e.Name)
	}
	const longest = 40
	if name := fmt.Sprintf("%.*s", longest, strings.Join(strings.Fields(Effect.Get(thing)), " ")); name != "" &&
		affect(vitals.Effect{Name: name, Bonuses: vitals.BonusesOf(thing)}, kit.Clamp(EffectHours.Read(thing), 1, 48)) {
		tx.Tell(me, "You feel the effect of {0}.", name)
	}
	if Poisoned.Get(thing) && affect(vitals.Effect{Name: tx.Format("poison").String(), Kind: poison, Bonuses: Poison.In(tx)}, PoisonHours.In(tx)) {
		tx.Tell(me, "<red>That tasted wrong. You feel sick.</>")
	}
	if (vitals.Relief{Who: me, Amount: Heals.Read(thing), Kind: string(Food)}).Give(tx) > 0 {
		tx.Tell(me, "You feel better. [{0}]", vitals.HealthText(tx, me))
	}
	if err := tx.Fire(thing, event); err != nil || !whole || !thing.Exists() {
		return err
	}
	return kit.Consume(tx, thing)
}

// poison is the kind of the effect that [Poisoned] gives, in any language.
const poison = "poison"
