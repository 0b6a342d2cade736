package dispatch

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// outcome is what has come of trying a line against a verb: its handler, with the arguments bound, or else an error.
type outcome struct {
	handler Handler
	err     error
	guarded bool // a guard has refused it
}

// attempt is an outcome, and the verb that was tried.
type attempt struct {
	target
	outcome
}

// settled reports whether no other verb is to be tried.
func (o outcome) settled() bool {
	return o.handler != nil || o.guarded || severity(o.err) == ambiguous || severity(o.err) == exhausted
}

// The severities of an error, of which the player hears the highest: there is no
// point in asking "which lamp?" for a box that is not there.
const (
	understood = iota
	misused
	ambiguous
	refused
	notMine
	exhausted
)

func severity(err error) int {
	if err == nil {
		return understood
	}
	switch _, asks := errors.AsType[*ambiguity](err); {
	case asks:
		return ambiguous
	case errors.Is(err, errExhausted):
		return exhausted
	case errors.Is(err, ErrNotMine):
		return notMine
	case errors.Is(err, ErrUsage):
		return misused
	}
	return refused
}

// choose returns the best candidate that takes a line, or else why none does.
func (p *parser) choose(line rewritten, candidates []candidate) attempt {
	best := p.tryInTurn(line.text, candidates)
	if best.err != nil && errors.Is(best.err, ErrUsage) {
		best = p.fillIn(line.text, best.target)
	}
	// A visiting verb shadows nothing by taking a line that the game has refused.
	if f := line.fallback; f != nil && severity(best.err) == refused && !p.d.syntaxesFor(line.text).protected {
		if a := p.try(&f.candidate, f.line); a.handler != nil {
			p.trace.note(&f.candidate, "fits the line as typed")
			return attempt{p.target, a}
		}
	}
	return best
}

// tryInTurn returns the first attempt that settles a line, or else the first refusal, or else ErrUsage.
func (p *parser) tryInTurn(line string, candidates []candidate) attempt {
	var first attempt
	var lastResort error
	set, wordFits := p.d.syntaxesFor(line), false
	p.thisLookup = thisLookup{}
	for i := range candidates {
		at := &candidates[i]
		if at.rank == visitingRank && !at.namesObjects && set.firm {
			continue
		}
		a := p.try(at, line)
		p.trace.tried(at, a)
		if a.handler != nil && at.rank == gameRank && candidates[len(candidates)-1].rank == visitingRank {
			a = p.offerToVisitors(at, a, candidates[i+1:], line)
		}
		if a.settled() {
			return attempt{p.target, a}
		}
		wordFits = wordFits || at.rank == gameRank && at.beginsWithWord()
		if other, ok := errors.AsType[*anotherObject](a.err); first.err == nil && severity(a.err) != notMine {
			first = attempt{p.target, a}
		} else if ok && lastResort == nil {
			lastResort = p.Refuse("{actor} can't {0} {1}.", strings.ToLower(firstWord(line)), other.named)
		}
	}
	if wordFits && first.err == nil { // the verb that has the word has answered ErrNotMine
		for _, s := range set.yielded {
			if a := p.try(&candidate{syntax: s, rank: gameRank}, line); a.settled() || severity(a.err) == refused {
				return attempt{p.target, a}
			}
		}
	}
	if p.d.steps.Overdrawn() {
		return attempt{outcome: outcome{err: errExhausted}}
	}
	return attempt{first.target, outcome{err: cmp.Or(first.err, lastResort, ErrUsage)}}
}

// offerToVisitors lets a visiting object have a line that the game's verb has understood,
// if the line names that very object. So a toy can answer "open toy" anywhere, and never "go north".
func (p *parser) offerToVisitors(game *candidate, won outcome, others []candidate, line string) outcome {
	if !game.verb.yields && (game.verb.firm || p.Actor().Role() == world.RoleAdmin) {
		return won
	}
	named, tried := slices.Clone(p.named[:min(len(p.named), maxArgs)]), false
	for i := range others {
		if at := &others[i]; at.rank == visitingRank && slices.Contains(named, at.this) {
			if a := p.try(at, line); a.handler != nil {
				return a
			}
			tried = true
		}
	}
	if tried { // which has overwritten the game's arguments
		return p.try(game, line)
	}
	return won
}

// try checks the actor's role, asks the guards, and names the objects, in that order:
// a sleeper should hear "You are asleep", not what there is to take.
func (p *parser) try(at *candidate, line string) (a outcome) {
	p.target = target{syntax: at.syntax, this: at.this}
	err := p.permitted(at.syntax)
	if err == nil && at.untrusted && at.takesText {
		err = p.mistypedPrivate(line)
	}
	if err != nil {
		return outcome{err: err}
	}
	if !at.beginsWithWord() { // only its argument can say whether the line is for it at all
		if a = p.bind(at, line); severity(a.err) >= notMine {
			return a
		}
	}
	if err := p.guarded(at.syntax); err != nil {
		return outcome{err: err, guarded: true}
	}
	if at.beginsWithWord() {
		return p.bind(at, line)
	}
	return a
}

// probe binds a candidate's arguments only to see whether they make sense, whoever may use it.
func (p *parser) probe(at *candidate, line string) outcome {
	before, misread := p.target, p.misread
	p.target = target{syntax: at.syntax, this: at.this}
	a := p.bind(at, line)
	p.target, p.misread = before, misread
	return a
}
