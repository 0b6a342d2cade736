package triggers

import (
	"iter"

	"github.com/verbena-mud/verbena/world"
)

// A trigger that runs has a script's budget, but finding the ones to run is the work of whoever acts.
// These bound that for what builders own, or a heap of their things would make every command in a room fail.
const (
	mostAttached = 20
	mostArgument = 200    // bytes
	mostSought   = 20_000 // steps of work in a transaction, for each builder
)

// sought has the steps that each builder's hosts have taken.
var sought world.Local[map[*world.Object]int]

// meter does work for a host, unless its builder's have had their share. A zone's pulse gives them a larger one.
func (c cause) meter(tx *world.Tx, host *world.Object, work func()) {
	builder, steps, most := host.Authority().Builder(), sought.In(tx), mostSought
	if c.kind == "random" || c.kind == "time" {
		most *= 10
	}
	switch {
	case builder == nil:
		work()
	case (*steps)[builder] < most:
		if *steps == nil {
			*steps = map[*world.Object]int{}
		}
		before := tx.Steps()
		work()
		(*steps)[builder] += tx.Steps() - before
	}
}

// triggers yields those of a host's that the cause sets off. Each is asked about when the one before has run.
func (c cause) triggers(tx *world.Tx, host *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		var attached []*world.Object
		if host.Exists() && Attached.Has(host) {
			c.meter(tx, host, func() { attached = triggersOf(host) })
		}
		for _, trigger := range attached {
			sets := false
			if c.meter(tx, host, func() { sets = c.sets(tx, host, trigger) }); sets && !yield(trigger) {
				return
			}
		}
	}
}

func argumentOf(trigger *world.Object) string {
	text := Argument.Read(trigger)
	if len(text) > mostArgument && !trigger.Authority().Trusted() {
		return text[:mostArgument]
	}
	return text
}
