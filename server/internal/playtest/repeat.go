package playtest

import (
	"slices"
	"time"
)

const fewRounds = 25

// perhapsRepeat goes round the last few steps that mattered, until the game puts a stop to it. Made says that the last made objects.
// The game's own verbs share a quarter of the run for this, and each goes further every time that it is not stopped.
func (e *episode) perhapsRepeat(p *player, made bool) {
	const farthest = 1200
	s := e.stage
	name := s.last().Verb
	record, own := e.verb(name), name != "" && !s.verbs[name].stock
	if !s.mattered() || record.slow || p.asking || (s.changes == 0 || !p.online()) && record.repeats > 1 {
		return
	}
	round, rounds := e.lately[len(e.lately)-1:], fewRounds
	switch {
	case own && record.repeats == 0:
		e.repeaters++
	case own && (record.repeated > e.lines/(4*e.repeaters) || !e.chance(30)):
		return
	case !own && (e.repeated > e.lines/10 || !e.chance(1)):
		return
	case (!own || record.farthest > 100) && e.chance(45):
		round = e.lately[max(0, len(e.lately)-2-e.rand.IntN(3)):]
	}
	if round = slices.Clone(round); record.repeats > 0 && e.chance(10) {
		round = append(round, step{Kind: waitStep, Wait: pick(e.search, []time.Duration{time.Second, 10 * time.Second, time.Minute})})
	}
	if slices.ContainsFunc(round, step.restarts) {
		return
	}
	if own && record.farthest < farthest {
		rounds = 3*record.farthest + 30
	} else if e.chance(15) {
		rounds = 270
	}
	heaps := made && (own && !record.heaped || rounds > 100)
	record.repeats, record.heaped = record.repeats+1, record.heaped || heaps
	before := e.lines
	if done := e.repeat(p, round, rounds, heaps); done >= rounds {
		record.farthest = max(record.farthest, rounds)
	}
	if record.repeated += e.lines - before; !own {
		e.repeated += e.lines - before
	}
}

// repeat returns how many rounds it has done. If it heaps, it goes on while they make objects.
// What has piled up may trouble a timer or another verb, so it tries those too.
func (e *episode) repeat(p *player, round []step, rounds int, heaps bool) (n int) {
	const smallHeap, heap = 350, 1400
	left, made, lines, faults := e.left, e.made, e.lines, len(e.faults)
	e.left = e.job.Lines - e.report.Lines
	for failures, pause := 0, smallHeap; failures < 3 && e.left > 0 && e.made-made < heap && len(e.faults) == faults; n++ {
		// A line that has opened an editor would go on as its text.
		if n >= rounds && (!heaps || e.made-made < n/2) || n >= fewRounds && e.stage.last().Verb == "" && e.stage.step.Kind == typeStep {
			break
		}
		failures++
		for _, st := range round {
			if succeeded := e.do(st); e.stage.awaited {
				failures = 3
			} else if succeeded {
				failures = 0
			}
		}
		if e.made-made >= pause {
			pause = heap + 1
			e.sweep(p)
		}
	}
	if n >= rounds {
		if e.timer != nil {
			e.awaitTimer()
		}
		e.sweep(p)
	}
	if e.made-made >= smallHeap { // every line is slow beside a heap
		left = 40
	}
	e.left, e.foundAt = min(e.left, left), e.foundAt+e.lines-lines
	return n
}

// sweep types a few lines where the player stands, most of them the game's own verbs.
func (e *episode) sweep(p *player) {
	e.sweeps++
	for range 10 + 2*min(len(e.menu.own), 30) {
		if e.focus = 1; p.online() && e.left > 0 {
			e.do(step{Who: p.Name, Line: e.compose(p).line})
		}
	}
}
