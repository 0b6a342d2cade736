package triggers

import (
	"slices"

	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// variables are those that a trigger begins with.
type variables map[string]string

// cause is something that has happened, which may set off triggers of one type.
type cause struct {
	kind  string
	actor *world.Object
	with  variables
	// fits reports whether a trigger answers it. If it is nil, the trigger's number is its chance.
	fits func(host, trigger *world.Object) bool
	// every lets all of a host's triggers answer, and not only the first.
	every bool
	// oneCreature lets only the first creature that has a say answer, so that two guards do not both speak.
	oneCreature bool
	// decides says that the result allows or forbids something.
	decides bool
	// safeguard names the [world.Safeguard] that bounds a builder's trigger. At first it is the one for a whole room.
	safeguard string
}

// The safeguards that triggers come under, which are those of Parseable's nearest triggers.
const (
	roomWide  = "on.leave"
	listening = "on.hear"
	releasing = "on.drop"
	ownThing  = "on.take"
)

// answer is what came of a cause.
type answer struct {
	// ran says that a trigger ran, and acted that it changed or said something.
	ran, acted bool
	// result is that of the last trigger whose word counts, and forbids says that any gave 0.
	result  int
	decided bool
	forbids bool
	// refusal is set if a trigger that could have forbidden it had no budget left.
	refusal error
}

// verdict is what a rule before a deed returns.
func (a answer) verdict() error {
	if a.refusal == nil && a.forbids {
		return world.SkipDeed
	}
	return a.refusal
}

func always(_, _ *world.Object) bool { return true }

// fire runs the triggers of each host in turn, until one forbids what is happening.
func (c cause) fire(tx *world.Tx, hosts ...*world.Object) (a answer) {
	for _, host := range hosts {
		if c.oneCreature && a.decided && host.Kind() == world.Creature {
			continue
		}
		for trigger := range c.triggers(tx, host) {
			if c.start(tx, host, trigger, &a); !c.every {
				break
			}
		}
		if c.decides && a.verdict() != nil {
			break
		}
	}
	return a
}

// sets reports whether the cause sets off a trigger. One that is running or waiting is not set off again, and a charmed creature has none.
func (c cause) sets(tx *world.Tx, host, trigger *world.Object) bool {
	switch {
	case !host.Exists() || !hasType(trigger, c.kind) || !slices.Contains(typesOf[kindOf(host)], c.kind):
		return false
	case isRunning(tx, host, trigger) || isWaiting(host, trigger) || host.Kind() == world.Creature && creatures.MasterOf(host) != nil:
		return false
	case c.fits != nil:
		return c.fits(host, trigger)
	}
	return rolls(trigger)
}

func rolls(trigger *world.Object) bool { return trigger.Tx().Rand().IntN(100) < Number.Read(trigger) }

func (c cause) start(tx *world.Tx, host, trigger *world.Object, a *answer) {
	r := &run{tx: tx, host: host, trigger: trigger, cause: c, progress: progress{Locals: variables{}}}
	for name, value := range c.with {
		r.Locals[name] = value
	}
	if c.actor != nil {
		r.Locals["actor"] = uid(c.actor)
	}
	if *exhausted.In(tx) && !c.decides && c.kind != "death" && host.AuthorityFrom(trigger).Trusted() {
		postpone(tx, host, trigger, c.actor, r.Locals)
		return
	}
	finished, refusal := r.proceed()
	if c.decides && refusal != nil {
		a.refusal = refusal
	}
	if !finished {
		return
	}
	a.ran, a.acted = true, a.acted || r.acted
	if r.binds {
		a.decided, a.result, a.forbids = true, r.result, a.forbids || r.result == 0
	}
}

// creaturesIn returns the creatures of a room that have triggers, but for one, the last to come first.
func creaturesIn(place, but *world.Object) []*world.Object {
	return slices.DeleteFunc(hostsIn(place), func(o *world.Object) bool { return o == but || o.Kind() != world.Creature })
}

// awake leaves out those who sleep.
func awake(list []*world.Object) []*world.Object { return slices.DeleteFunc(list, vitals.IsAsleep) }

// thingsIn returns the things directly in a place that have triggers.
func thingsIn(place *world.Object) []*world.Object {
	return slices.DeleteFunc(hostsIn(place), func(o *world.Object) bool { return o.Kind() == world.Creature })
}

func hostsIn(place *world.Object) (hosts []*world.Object) {
	if place == nil || !inUse(place.Tx()) {
		return nil
	}
	for o := range place.Contents() {
		if Attached.Has(o) {
			hosts = append(hosts, o)
		}
	}
	slices.Reverse(hosts)
	return hosts
}
