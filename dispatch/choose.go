package dispatch

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// maxSplits bounds the ways in which one line is tried against one template.
const maxSplits = 32

// attempt is the best that has come of trying a line against a syntax.
type attempt struct {
	handler Handler
	err     error
	parsed  int  // arguments that made sense
	left    int  // splits that may still be tried
	guarded bool // a guard has refused it
}

func (a *attempt) settled() bool {
	return a.handler != nil || a.guarded || gravity(a.err) == asking || gravity(a.err) == exhausted
}

// choose finds the verb for a line and binds its arguments. If no candidate's
// arguments make sense, the error is the best candidate's, or else ErrUsage.
func (c *Call) choose(line string, trace *tracer) (Handler, error) {
	var first candidate
	var refusal, lastResort error
	all := c.gather(line)
	c.reach = reachMemo{}
	for i, at := range all {
		if at.rank == visitingRank && !at.namesObjects() && c.d.standsFirm(line) {
			continue
		}
		a := c.try(at, line)
		trace.candidate(at, &a)
		if a.handler != nil && at.rank == gameRank && all[len(all)-1].rank == visitingRank {
			a = c.handOver(at, all[i+1:], line, a)
		}
		if a.settled() {
			return a.handler, a.err
		}
		if other, ok := errors.AsType[*anotherObject](a.err); refusal == nil && gravity(a.err) != elsewhere {
			first, refusal = at, a.err
		} else if ok && lastResort == nil {
			lastResort = c.Refuse("{actor} can't {0} {1}.", strings.ToLower(firstWord(line)), other.named)
		}
	}
	for _, s := range c.d.syntaxesFor(line).yielded {
		if refusal != nil || !disowned(all) {
			break
		}
		if a := c.try(candidate{syntax: s, rank: gameRank}, line); a.settled() || gravity(a.err) == refused {
			return a.handler, a.err
		}
	}
	if c.d.steps.Overdrawn() {
		return nil, errExhausted
	}
	c.syntax, c.this = first.syntax, first.this
	return nil, cmp.Or(refusal, lastResort, ErrUsage)
}

// disowned reports, of a line that no candidate has taken or refused, whether a verb of its first word was among them.
func disowned(all []candidate) bool {
	return slices.ContainsFunc(all, func(at candidate) bool { return at.rank == gameRank && at.parts[0].Words != nil })
}

// standsFirm reports whether a line begins as one of the game's own verbs does, and not a mere default.
func (d *Dispatcher) standsFirm(line string) bool {
	return slices.ContainsFunc(d.syntaxesFor(line).game, func(s *syntax) bool { return !s.verb.yields })
}

// handOver lets a visiting object have a line that the game's verb has understood,
// if the line names that very object. So a toy can answer "open toy" anywhere, and
// never "go north".
func (c *Call) handOver(game candidate, others []candidate, line string, won attempt) attempt {
	if !game.verb.yields && (game.verb.firm || c.Actor().Role() == world.RoleAdmin) {
		return won
	}
	named, tried := slices.Clone(c.named[:min(len(c.named), maxArgs)]), false
	for _, at := range others {
		if at.rank == visitingRank && slices.Contains(named, at.this) {
			if a := c.try(at, line); a.handler != nil {
				return a
			}
			tried = true
		}
	}
	if tried {
		return c.try(game, line)
	}
	return won
}

// passBack offers a rewritten line that the game has refused to a visiting verb that
// fitted it as typed. The visitor shadows nothing by taking it then.
func (c *Call) passBack(line string, refusal error) Handler {
	if c.passedOver.syntax == nil || gravity(refusal) != refused || c.d.syntaxesFor(line).protected {
		return nil
	}
	return c.try(c.passedOver, c.passedLine).handler
}

func (c *Call) try(at candidate, line string) attempt {
	c.syntax, c.this = at.syntax, at.this
	if err := c.permitted(at.syntax); err != nil {
		return attempt{err: err}
	}
	if at.builders && at.takesText() {
		if err := c.mistypedPrivate(line); err != nil {
			return attempt{err: err}
		}
	}
	var a attempt
	anyLine := at.parts[0].Words == nil
	if anyLine { // only its argument can say whether the line is for it at all
		if a = c.fit(at, line); gravity(a.err) >= elsewhere {
			return a
		}
	}
	if err := c.guarded(at.syntax); err != nil {
		return attempt{err: err, guarded: true}
	}
	if !anyLine {
		a = c.fit(at, line)
	}
	return a
}

// fit binds the arguments of the call's syntax, whoever may use it.
func (c *Call) fit(at candidate, line string) attempt {
	a := attempt{err: ErrUsage, parsed: -1, left: maxSplits}
	if !c.spend(at.cost(line)) {
		return attempt{err: errExhausted}
	}
	if at.split {
		a.left--
		for i := range at.fieldOf {
			c.texts[i] = at.last
		}
		c.share(&a, 0)
		return a
	}
	at.template.Splits(line, c.work.fields, func(fields []match.Field) bool {
		a.left--
		c.spend(at.cost(line))
		for i, field := range at.fieldOf {
			c.texts[i] = fields[field].Text
		}
		c.share(&a, 0)
		return a.settled() || a.left <= 0
	})
	return a
}

// share tries each way for Leading arguments, from the i-th on, to divide their
// wildcard with the next, and binds the arguments.
func (c *Call) share(a *attempt, i int) {
	args := c.syntax.verb.args
	for i < len(args) && !args[i].leading {
		i++
	}
	if i == len(args) {
		c.bind(a)
		return
	}
	whole := c.texts[i]
	for end := 0; !a.settled(); a.left-- {
		end = wordEnd(whole, end)
		c.texts[i], c.texts[i+1] = whole[:end], strings.TrimLeft(whole[end:], " ")
		for j := i + 1; args[j].leading; j++ {
			c.texts[j+1] = c.texts[j]
		}
		c.share(a, i+1)
		if end == len(whole) || a.left <= 0 {
			return
		}
	}
}

func (c *Call) bind(a *attempt) {
	args := c.syntax.verb.args
	for i, spec := range args {
		if c.errs[i] = nil; c.texts[i] == "" && !spec.optional {
			return
		}
	}
	c.named, c.portions = c.named[:0], c.portions[:0]
	bound := *c.binding()
	bound.parse(c)
	var worst error
	if c.d.steps.Overdrawn() {
		a.err = errExhausted
		return
	}
	parsed := 0
	for _, err := range c.errs[:len(args)] {
		if gravity(err) > gravity(worst) {
			worst = err
		}
		if err == nil {
			parsed++
		}
	}
	if worst == nil {
		a.handler, a.err = bound.run, nil
	} else if gravity(worst) == asking || parsed > a.parsed {
		a.err, a.parsed = worst, parsed
	}
}

// The ways in which an argument can end, by which the player should hear of:
// there is no point in asking "which lamp?" for a box that is not there.
const (
	understood = iota
	misused
	asking
	refused
	elsewhere
	exhausted
)

func gravity(err error) int {
	if err == nil {
		return understood
	}
	if _, ok := errors.AsType[*ambiguity](err); ok {
		return asking
	}
	if errors.Is(err, errExhausted) {
		return exhausted
	}
	if errors.Is(err, ErrNotMine) {
		return elsewhere
	}
	if errors.Is(err, ErrUsage) {
		return misused
	}
	return refused
}
