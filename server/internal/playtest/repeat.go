package playtest

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// perhapsRepeat goes round the last few steps that mattered, until the game puts a stop to it. Made says that the last made objects.
func (e *episode) perhapsRepeat(p *player, made bool) {
	s := e.stage
	name := s.last().Verb
	record, own := e.verb(name), name != "" && !s.verbs[name].stock
	if !s.mattered() || record.slow || (s.changes == 0 || !p.online()) && record.repeats > 1 {
		return
	}
	round, odds := e.lately[len(e.lately)-1:], 0.5
	if own {
		odds = 1 + 30/float64(1+record.repeats*record.repeats)
	}
	if own && made && !record.heaped {
		record.heaped = true
		e.repeat(p, slices.Clone(round), true)
		return
	} else if e.repeated > 200+e.lines/5 || !e.chance(odds) {
		return
	}
	if e.chance(35) {
		round = e.lately[max(0, len(e.lately)-2-e.rand.IntN(3)):]
	}
	if round = slices.Clone(round); e.chance(10) {
		round = append(round, step{Kind: waitStep, Wait: pick(e.search, []time.Duration{time.Second, 10 * time.Second, time.Minute})})
	}
	if !slices.ContainsFunc(round, step.restarts) {
		record.repeats++
		e.repeat(p, round, own && record.repeats < 3 || e.chance(15))
	}
}

// repeat goes on for longest while the rounds make objects. What has piled up may trouble another verb, so it tries those too.
func (e *episode) repeat(p *player, round []step, far bool) {
	const smallHeap, heap = 350, 1400
	rounds := 25
	if far {
		rounds = pick(e.search, []int{110, 110, 270})
	}
	left, made, lines, faults := e.left, e.made, e.lines, len(e.faults)
	e.left = e.job.Lines - e.report.Lines
	for n, failures, pause := 0, 0, smallHeap; failures < 3 && e.left > 0 && e.made-made < heap && len(e.faults) == faults; n++ {
		if n >= rounds && (!far || e.made-made < n/2) {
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
	e.sweep(p)
	if e.repeated += e.lines - lines; e.made-made >= smallHeap { // every line is slow beside a heap
		left = 40
	}
	e.left, e.foundAt = min(e.left, left), e.foundAt+e.lines-lines
}

// sweep types a few lines where the player stands, most of them the game's own verbs.
func (e *episode) sweep(p *player) {
	for range 15 + 3*min(len(e.menu.own), 30) {
		if e.focus = 1; p.online() && e.left > 0 {
			var d draft
			e.version++
			e.stage.look(func(tx *world.Tx) { d = e.compose(tx, p) })
			e.do(step{Who: p.Name, Line: d.line})
		}
	}
}
