package playtest

import (
	"cmp"
	"iter"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// What one transaction may do, in the world's steps. An ordinary line takes a few hundred.
// Going through all that there is, or changing it, is allowed; doing so for each member is not.
const (
	freeSteps = 100_000
	// stockSteps is for the stock verbs, which pace themselves by the limit work-steps.
	stockSteps                         = 400_000
	stepsEachRow, stepsEachChanged     = 200, 400
	stepsEachMessage, stepsEachEarlier = 50, 30 // an earlier line may have added to a table
	// Time is only for work that the world cannot count. It allows ten times what a step takes.
	freeTime, timeEachStep, timeEachRow = 100 * time.Millisecond, 400 * time.Nanosecond, 10 * time.Microsecond
	// shortLine is the length up to which the parser's steps count too. It has a bound of its own for longer ones.
	shortLine = 100
	// freeTimers is how many timers may fire in a second, beyond one for each object.
	freeTimers = 200
)

func (s *stage) checkWork(tx *world.Tx, r dispatch.Result, outbox iter.Seq2[world.Sink, *world.Message]) {
	steps, took, verb := tx.Steps(), time.Since(s.sealedAt), s.verbs[r.Verb]
	if len(s.step.Line) <= shortLine && !s.Tampered {
		steps += r.Steps
	}
	stopped := s.log.stoppedWork()
	if steps <= freeSteps && took <= freeTime && !stopped || s.Tampered && !verb.stock {
		return
	}
	rows, touched := len(tx.Objects())+s.tableRows, map[*world.Object]bool{}
	what, key := cmp.Or(r.Verb, "A line"), r.Verb
	for o := range tx.Touched() {
		if len(touched) == 0 && s.step.Kind == waitStep {
			what, key = "A timer of "+o.Name(), "timer "+modelOf(o)
		}
		touched[o] = true
	}
	if r.Verb != "" {
		what = "The verb " + what
	} else if s.step.Kind != typeStep && s.step.Kind != waitStep {
		what = "That"
	}
	allowed := freeSteps + stepsEachRow*rows + stepsEachChanged*len(touched) + stepsEachEarlier*s.taken
	if verb.stock && s.Tampered {
		allowed += stockSteps - freeSteps
	}
	for range outbox {
		allowed += stepsEachMessage
	}
	if steps > allowed || stopped {
		s.fail(overworked, key, "%s does far more work than the rest: %d steps, in a world of %d objects and entries.", what, steps, rows)
	} else if !s.awaited && !s.Tampered && took > freeTime+time.Duration(steps)*timeEachStep+time.Duration(rows)*timeEachRow {
		s.fail(tooSlow, key, "%s holds the whole world up for more than %v. Slow work belongs in a dispatch.Job.", what, freeTime)
		s.faults[len(s.faults)-1].Transaction = s.sealed
	}
}

// checkTimers is given how many timers have fired in a span of time.
func (s *stage) checkTimers(fired int, span time.Duration) {
	seconds := max(1, int(span/time.Second))
	if fired <= freeTimers*seconds || s.Tampered {
		return
	}
	s.look(func(tx *world.Tx) {
		if fired > (freeTimers+len(tx.Objects()))*seconds {
			s.fail(overworked, "timers", "Timers never rest: %d fired in %v.", fired, span)
		}
	})
}

// modelOf names what an object is a copy of, in the same way in every world of a run.
func modelOf(o *world.Object) string {
	if o == nil {
		return ""
	} else if o.Kind() == world.Player {
		return "player"
	}
	for o.Key() == "" && o.Parent() != nil {
		o = o.Parent()
	}
	return cmp.Or(o.Key(), o.Name())
}
