package triggers

import (
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// prey is whom a creature walks towards, a step at each pulse, and attacks.
const prey world.Prop[*world.Object] = "_dg.prey"

func (r *run) hunt(text string) {
	name, _ := next(text)
	if victim := r.target(name); victim != nil && r.mayTouch(victim) && r.mayChange(r.host) {
		prey.Set(r.host, victim)
	}
}

func hunt(tx *world.Tx, hunter *world.Object) error {
	if !hunter.Exists() || !prey.Has(hunter) || combat.OpponentOf(hunter) != nil {
		return nil
	}
	victim := prey.Get(hunter)
	var legs []travel.Leg
	found := victim.Exists() && (victim.Kind() != world.Player || victim.Online()) && zoneOf(victim.Room()) == zoneOf(hunter.Room())
	if found && victim.Room() != hunter.Room() {
		legs, found = travel.Path(hunter, victim.Room(), func(exit *world.Object) bool {
			return !world.Closed.Get(exit) && hunter.Authority().ActsIn(exit.Destination())
		})
	}
	_ = kit.Attempt(tx, "a hunt", func() error {
		if len(legs) > 0 && legs[0].Exit != nil {
			return basics.Going.Do(tx, basics.Step{Who: hunter, Exit: legs[0].Exit})
		}
		return nil
	})
	if hunter.Exists() && (!found || victim.Room() == hunter.Room()) {
		if prey.Unset(hunter); found && hunter.Sees(victim) {
			_ = kit.Attempt(tx, "a hunt", func() error { return combat.Attack(tx, hunter, victim) })
		}
	}
	return nil
}

// memories has, by their ids, those whom a creature is to know again, and what it then types in place of running its memory trigger.
const memories world.Prop[variables] = "_dg.memories"

func (r *run) remember(text string) {
	const most = 50
	name, line := next(text)
	word, _ := dg.Cut(line)
	if who := r.target(name); who != nil && !dg.HasQuoted(word) && r.mayChange(r.host) && r.outcome(r.script.MayWrite()) {
		all := variables{}
		if maps.Copy(all, memories.Get(r.host)); len(all) >= most {
			delete(all, slices.Min(slices.Collect(maps.Keys(all))))
		}
		all[idOf(who)] = withoutColour(line)
		memories.Set(r.host, all)
	}
}

func (r *run) forget(text string) {
	name, _ := next(text)
	if who := r.target(name); who != nil && r.mayChange(r.host) {
		forget(r.host, who)
	}
}

func forget(creature, who *world.Object) (line string, known bool) {
	all := memories.Get(creature)
	if line, known = all[idOf(who)]; known {
		if delete(all, idOf(who)); len(all) == 0 {
			memories.Unset(creature)
		} else {
			memories.Set(creature, all)
		}
	}
	return line, known
}

func recall(tx *world.Tx, creature, who *world.Object) {
	if !creature.Exists() || !who.Exists() || !memories.Has(creature) || creature.Authority().Stopped() {
		return
	}
	switch line, known := forget(creature, who); {
	case known && strings.TrimSpace(line) == "":
		cause{kind: "memory", actor: who, fits: ifSeen(who)}.fire(tx, creature)
	case known:
		cause{}.meter(tx, creature, func() { _ = dispatch.Perform(tx, creature, line) }) // a creature is told of no refusal
	}
}
