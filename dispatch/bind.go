package dispatch

import (
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
)

// maxSplits bounds the ways in which one line is tried against one template.
const maxSplits = 32

// binder tries the ways of dividing a line among a verb's arguments, and keeps the best.
type binder struct {
	*parser
	best   outcome
	parsed int // arguments that made sense in the best
	left   int // ways that may still be tried
}

// bind gives each argument of the call's verb its text and parses it, which names the objects.
func (p *parser) bind(at *candidate, line string) outcome {
	if !p.spend(at.cost(line)) {
		return outcome{err: errExhausted}
	}
	b := binder{parser: p, best: outcome{err: ErrUsage}, parsed: -1, left: maxSplits}
	if at.only {
		b.left--
		for i := range at.fieldOf {
			p.texts[i] = at.last
		}
		b.divide(0)
		return b.best
	}
	at.template.Splits(line, p.fields, func(fields []match.Field) bool {
		b.left--
		p.spend(at.cost(line))
		for i, field := range at.fieldOf {
			p.texts[i] = fields[field].Text
		}
		b.divide(0)
		return b.best.settled() || b.left <= 0
	})
	return b.best
}

// divide tries each way for Leading arguments, from the i-th on, to share their wildcard with the next.
func (b *binder) divide(i int) {
	args := b.syntax.verb.args
	for i < len(args) && !args[i].leading {
		i++
	}
	if i == len(args) {
		b.parse(args)
		return
	}
	whole := b.texts[i]
	for end := 0; !b.best.settled(); b.left-- {
		end = wordEnd(whole, end)
		b.texts[i], b.texts[i+1] = whole[:end], strings.TrimLeft(whole[end:], " ")
		for j := i + 1; args[j].leading; j++ {
			b.texts[j+1] = b.texts[j]
		}
		if b.divide(i + 1); end == len(whole) || b.left <= 0 {
			return
		}
	}
}

// parse parses the texts as they are now divided.
func (b *binder) parse(args []argSpec) {
	for i := range args {
		if b.errs[i] = nil; b.texts[i] == "" && !args[i].optional {
			return
		}
	}
	s := b.syntax
	for len(s.bindings) <= b.depth {
		s.bindings = append(s.bindings, s.verb.bind())
	}
	bound := s.bindings[b.depth]
	b.named, b.portions = b.named[:0], b.portions[:0]
	bound.parse(b.parser)
	var worst error
	parsed := 0
	for _, err := range b.errs[:len(args)] {
		if err == nil {
			parsed++
		} else if severity(err) > severity(worst) {
			worst = err
		}
	}
	switch {
	case b.d.steps.Overdrawn():
		b.best.err = errExhausted
	case worst == nil:
		b.best.handler, b.best.err = bound.run, nil
	case severity(worst) == ambiguous || parsed > b.parsed:
		b.best.err, b.parsed = worst, parsed
	}
}
