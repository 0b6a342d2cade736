package abilities

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The values of [trade.Type] that say how a thing's spells are set off. Those of a potion or of food are swallowed.
const scroll, wand, staff = "scroll", "wand", "staff"

const mostSpells = 8

// spellNames returns the first of an object's [Spells], as they are written.
func spellNames(o *world.Object) []string {
	if v, _ := o.Stored(string(Spells)); len(v.String()) > longestDefinition {
		return nil
	}
	names := Spells.Read(o)
	return names[:min(len(names), mostSpells)]
}

// SpellsOf returns the abilities that an object has as its [Spells], without any that the game lacks.
func SpellsOf(tx *world.Tx, o *world.Object) []Ability { return allNamed(tx, spellNames(o)) }

func checkSpells(o *world.Object, names []string) error {
	if len(names) > mostSpells {
		return fmt.Errorf("only the first %d of these count", mostSpells)
	}
	var mistakes []error
	for _, name := range names {
		if _, ok := Named(o.Tx(), name); !ok {
			mistakes = append(mistakes, fmt.Errorf("%.60q is not an ability; join the words of one name with hyphens", name))
		}
	}
	return errors.Join(mistakes...)
}

// device is a scroll, a wand or a staff, and what was typed for its target.
type device struct {
	thing *world.Object
	order
}

func installItems(game *dispatch.Game) {
	operate := func(c *dispatch.Call, d device) error { return d.operate(c) }
	game.Add(
		dispatch.Verb1("recite *", deviceArg(scroll), operate).Tag(basics.Handling).Group(helpGroup).
			Help("Read a scroll aloud, as in \"recite scroll\" or \"recite scroll rat\". It is then gone."),
		dispatch.Verb1("zap *", deviceArg(wand).Optional(), func(c *dispatch.Call, d device) error { return d.or(c, wand) }).Tag(basics.Handling).Group(helpGroup).
			Help("Point a wand, as in \"zap rat\" or \"zap oak wand at rat\"."),
		dispatch.Verb1("brandish *", deviceArg(staff).Optional(), func(c *dispatch.Call, d device) error { return d.or(c, staff) }).Tag(basics.Handling).Group(helpGroup).
			Help("Raise a staff, whose magic works on the whole room."),
		dispatch.Verb1("*", dispatch.Arg[device]{Name: "use", Parse: parseUse}, operate).Yields().Unlisted().Tag(basics.Handling).
			Help("Use a wand on a target, as in \"use wand rat\"."),
	)
	game.Use(func(next dispatch.Handler) dispatch.Handler { // "use wand" and "use wand on rat", whoever's verb that is
		return func(c *dispatch.Call) error {
			if c.Verb().Name != "use" {
				return next(c)
			}
			named := c.Named()
			if len(named) == 0 || !isDevice(named[len(named)-1]) || named[len(named)-1].Location() != c.Actor() {
				return next(c)
			}
			d := device{thing: named[len(named)-1]}
			if len(named) > 1 {
				d.target = named[0]
			}
			return d.operate(c)
		}
	})
	for _, event := range []world.Event{food.Drink, food.Eat} {
		game.On(event, swallow)
	}
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if sort := trade.Type.Read(t.Object); isDevice(t.Object) && sort != scroll {
			tx.Tell(tx.Actor(), "{0} {have} {1} {1 charge|charges} left.", t.Object, max(0, Charges.Read(t.Object)))
		}
		return nil
	})
	basics.AddNote(game, func(o *world.Object) styled.Markup {
		switch sort := trade.Type.Read(o); {
		case sort != scroll && sort != wand && sort != staff:
		case !Spells.Has(o):
			return "no magic"
		case sort != scroll && Charges.Read(o) <= 0:
			return "spent"
		}
		return ""
	})
}

func isDevice(o *world.Object) bool {
	return Spells.Has(o) && kit.IsThing(o) && slices.Contains([]string{scroll, wand, staff}, trade.Type.Read(o))
}

// deviceArg reads "scroll", "scroll rat" or "scroll at rat", and for a wand also "rat".
func deviceArg(sort string) dispatch.Arg[device] {
	held := dispatch.Preferring(arg.Held, func(_ *dispatch.Call, o *world.Object) bool { return trade.Type.Read(o) == sort })
	named := held.Named(sort)
	if named.CompleteAfter = arg.Near.Complete; sort == wand {
		named.Complete = func(c *dispatch.Call) []string { return append(held.Complete(c), arg.Person.Complete(c)...) }
	}
	return dispatch.Derive(named, func(c *dispatch.Call, text string) (d device, err error) {
		var first error
		for _, way := range divisions(text) {
			d.thing, err = held.Parse(c, way[0])
			if _, unnamed := errors.AsType[*world.Refusal](err); unnamed {
				first = err
			} else if err != nil {
				return d, err
			} else if sort != wand || trade.Type.Read(d.thing) == wand {
				return d.aimed(c, way[1])
			}
		}
		if d.thing = carried(c.Actor(), sort); sort == wand && d.thing != nil {
			return d.aimed(c, text)
		}
		return d, cmp.Or(first, c.Refuse("You have no wand."))
	})
}

// parseUse takes "use wand rat", of which another set's verb use makes nothing.
func parseUse(c *dispatch.Call, line string) (device, error) {
	if first, rest, _ := strings.Cut(line, " "); strings.EqualFold(first, "use") {
		if d, err := deviceArg("").Parse(c, rest); d.thing != nil && isDevice(d.thing) {
			return d, err
		}
	}
	return device{}, dispatch.ErrNotMine
}

// carried returns someone's thing of a sort: rather one that they hold, and rather one with a charge.
func carried(who *world.Object, sort string) (best *world.Object) {
	worth := func(o *world.Object) (n int) {
		if gear.SlotOf(o) != "" {
			n = 2
		}
		return n + min(1, Charges.Read(o))
	}
	for o := range who.Contents() {
		if trade.Type.Read(o) == sort && (best == nil || worth(o) > worth(best)) {
			best = o
		}
	}
	return best
}

// aimed reads the target as the first of the thing's spells that can make sense of it.
func (d device) aimed(c *dispatch.Call, text string) (device, error) {
	var first error
	for _, a := range SpellsOf(c.Tx, d.thing) {
		if a.Target == Self {
			a.Target = Friend
		}
		o, err := aimed(c, a, text)
		if err == nil {
			return device{d.thing, o}, nil
		}
		first = cmp.Or(first, err)
	}
	return d, first
}

func (d device) or(c *dispatch.Call, sort string) error {
	if d.thing = cmp.Or(d.thing, carried(c.Actor(), sort)); d.thing != nil {
		return d.operate(c)
	} else if sort == wand {
		return c.Refuse("You have no wand.")
	}
	return c.Refuse("You have no staff.")
}

func (d device) operate(c *dispatch.Call) error {
	me, thing, sort := c.Actor(), d.thing, trade.Type.Read(d.thing)
	spells := SpellsOf(c.Tx, thing)
	lags := combat.OpponentOf(me) != nil || slices.ContainsFunc(spells, Ability.Hostile)
	switch {
	case !isDevice(thing) || len(spells) == 0:
		return c.Refuse("{0} {have} no magic that you could call on.", thing)
	case sort != scroll && Charges.Read(thing) <= 0:
		return c.Refuse("{0} {have} no charges left.", thing)
	case waitFor(c.Tx, me, anyAbility) > 0:
		return c.Refuse("You are still off balance.")
	}
	if err := thing.Unlocked("use"); err != nil {
		return err
	}
	c.Split(thing, 1)
	switch {
	case sort == scroll:
		c.Act("{actor} {read} {0} aloud, and the words burn away.", thing)
	case sort == wand && d.target != nil && d.target != me && d.target.Room() == c.Room():
		c.Act("{actor} {point} {0} at {1}.", thing, d.target)
	default:
		c.Act("{actor} {raise} {0}.", thing)
	}
	if sort != scroll {
		Charges.Set(thing, Charges.Read(thing)-1)
	}
	if lags {
		holdBack(c.Tx, me, anyAbility, LagTime.In(c.Tx))
	}
	if err := release(c.Tx, Use{By: me, With: thing, Target: d.target, Text: d.text, spread: sort == staff}, spells); err != nil {
		return err
	}
	if sort != scroll || !thing.Exists() {
		return nil
	}
	return kit.Consume(c.Tx, thing)
}

// release casts a thing's spells. It refuses, with the first one's reason, only if none works.
func release(tx *world.Tx, u Use, spells []Ability) (refusal error) {
	worked, room := false, u.By.Room()
	u.Level = Level.ReadOr(u.With, vitals.LevelOf(u.By))
	for _, u.Ability = range spells {
		if !u.By.Exists() || u.By.Room() != room && u.Ability.Hostile() { // an earlier one has killed them, or taken them away
			continue
		}
		err := tx.Try(func() error { return Using.Do(tx, u) })
		if err != nil && !tx.Refused(err) {
			return err
		}
		worked, refusal = worked || err == nil, cmp.Or(refusal, err)
	}
	if worked {
		return nil
	}
	return refusal
}

// swallow passes over a flask, which could be filled again.
func swallow(tx *world.Tx, t world.Trigger) error {
	thing, who := t.Object, tx.Actor()
	if !Spells.Has(thing) || !kit.IsBeing(who) || t.Event == food.Drink && !food.Potion.Get(thing) && food.MaxSips.Read(thing) > 0 {
		return nil
	}
	spells := SpellsOf(tx, thing)
	err := release(tx, Use{By: who, With: thing, swallowed: true}, spells)
	if len(spells) > 0 && !tx.Refused(err) {
		return err
	}
	tx.Tell(who, "Nothing happens.")
	return nil
}
