package food

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func installEating(game *dispatch.Game) {
	game.Add(dispatch.Verb1("eat *", edible, eat).Tag(basics.Handling).Group(group).Help("Eat something that you carry."))
}

var edible = dispatch.Scope{
	Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
		return slices.AppendSeq(list, c.Actor().Contents())
	},
	Prefer:  func(_ *dispatch.Call, o *world.Object) bool { return Food.Has(o) },
	Missing: func(c *dispatch.Call, text string) error { return c.Refuse(`You don't have "{0}".`, text) },
}.One("food")

func eat(c *dispatch.Call, thing *world.Object) error {
	if !Food.Has(thing) || !rule.IsThing(thing) {
		return c.Refuse("You can't eat {0}.", thing)
	}
	c.Split(thing, 1)
	c.Act("{actor} {eat} {0}.", thing)
	if satisfy(c.Tx, Fed, c.Actor(), rule.Int(Food, thing)) {
		c.Reply("You are no longer hungry.")
	}
	return swallow(c, thing, Eat, true)
}

// swallow lets a bite or a sip do its work.
func swallow(c *dispatch.Call, thing *world.Object, event world.Event, whole bool) error {
	me := c.Actor()
	until := func(hours int) time.Time { return c.Now().Add(time.Duration(hours) * clock.HourLength.In(c.Tx)) }
	if name := Effect.Get(thing); name != "" {
		const longest = 40
		name = fmt.Sprintf("%.*s", longest, strings.Join(strings.Fields(name), " "))
		vitals.Affect(c.Tx, me, vitals.Effect{Name: name, Bonuses: rule.Bonuses(thing), Until: until(rule.Clamp(rule.Int(EffectHours, thing), 1, 48))})
		c.Reply("You feel the effect of {0}.", name)
	}
	if Poisoned.Get(thing) {
		vitals.Affect(c.Tx, me, vitals.Effect{Name: c.Format("poison").String(), Bonuses: Poison.In(c.Tx), Until: until(PoisonHours.In(c.Tx))})
		c.Reply("<red>That tasted wrong. You feel sick.</>")
	}
	if vitals.Heal(c.Tx, me, rule.Int(Heals, thing)) > 0 {
		c.Reply("You feel better. [{0}]", rule.Health(vitals.HealthOf(c.Tx, me), vitals.MaxHealthOf(c.Tx, me)))
	}
	if err := c.Fire(thing, event); err != nil || !whole || !thing.Exists() {
		return err
	}
	return rule.Consume(c.Tx, thing)
}
