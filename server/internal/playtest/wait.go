package playtest

import "time"

// awaitTimer lets time pass until a timer has fired, however long that takes.
func (e *episode) awaitTimer() {
	const longest, mostOthers = 40 * 24 * time.Hour, 2000
	s, o, event := e.stage, e.timer, e.event
	e.timer = nil
	if e.awaited[event]++; e.awaited[event] > 6 && (!e.chance(25) || e.timerCredit <= 0) || !o.Pending(event) {
		return
	}
	usual := s.patience
	s.patience = func(fired int) bool { return o.Exists() && o.Pending(event) && fired < mostOthers }
	e.whileAway(e.chance(30), step{Kind: waitStep, Wait: longest})
	s.patience = usual
}

func (e *episode) wait(p *player) {
	span := func(unit time.Duration, most int) step {
		return step{Kind: waitStep, Wait: unit * time.Duration(1+e.rand.IntN(most))}
	}
	switch {
	case e.chance(65):
		// It stays for as long as something is happening, as in a fight.
		for e.do(span(time.Second, 5)); len(p.shown) > 0 && e.err == nil && e.left > 0 && e.chance(90); {
			e.do(span(time.Second, 5))
		}
	case e.chance(66):
		e.do(span(10*time.Second, 12))
	case e.chance(75):
		e.do(span(5*time.Minute, 12))
	default: // an empty world has fewer timers, so the wait goes further
		e.whileAway(e.chance(50), span(pick(e.search, []time.Duration{time.Hour, 3 * time.Hour, 24 * time.Hour}), 10))
	}
}

// whileAway takes a step, if so asked with everyone dropped before it and back after it.
func (e *episode) whileAway(away bool, st step) {
	var left []*player
	for _, p := range e.players {
		if away && p.online() {
			left = append(left, p)
			e.do(step{Kind: dropStep, Who: p.Name})
		}
	}
	e.do(st)
	for _, p := range left {
		e.do(step{Kind: joinStep, Who: p.Name, Role: p.Role})
	}
}
