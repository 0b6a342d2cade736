package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
)

// privacy says whether a typed command goes on to something that no builder's verb may
// be given. It is worked out only when such a verb asks.
type privacy struct {
	text           string
	known, private bool
}

func (c *Call) goesOnPrivately() bool {
	if p := &c.privacy; !p.known {
		p.known, p.private = true, c.lookAhead(p.text, true)
	}
	return c.privacy.private
}

// hasSecret reports whether a login or a password begins at any word of a text.
func (c *Call) hasSecret(text string) bool { return c.lookAhead(text, false) }

// lookAhead is [Call.hasSecret], and may also count a protected verb after a break between commands.
func (c *Call) lookAhead(text string, protectedToo bool) bool {
	const enough = 400 // bytes to judge by
	for at := 0; at < len(text) && c.spend(2); at++ {
		tail := text[at:min(len(text), at+enough)]
		if text[at] != ' ' && (at == 0 || text[at-1] == ' ' || text[at-1] == ';') && c.looksSecret(tail) {
			return true
		}
		if !protectedToo || strings.IndexByte(";., ", text[at]) < 0 {
			continue
		}
		size := c.d.breakAt(tail)
		mark, next := tail[:size], strings.TrimLeft(tail[size:], " ")
		if size == 0 || mark == ", " || !strings.Contains(next, " ") || !c.d.syntaxesFor(next).protected {
			continue
		}
		if !c.d.isAnd(mark) || c.wouldBePrivate(next) { // "and" is common in prose
			return true
		}
	}
	return c.d.steps.Overdrawn()
}

// takesPrivateText reports whether the syntax is for something like a private message.
func (f *syntax) takesPrivateText() bool {
	return f.verb.protected && !f.verb.attached() && f.takesText()
}

// findPrivateWords lists the words that begin a private message, by a verb or by a rule.
func (d *Dispatcher) findPrivateWords() {
	var words []string
	for _, f := range d.syntaxes {
		for _, w := range f.parts[0].Words {
			if f.takesPrivateText() {
				words = append(words, w.Text)
			}
		}
	}
	for _, r := range d.rules {
		_, result, _ := strings.Cut(r.String(), " = ")
		if r.first != "" && slices.ContainsFunc(d.syntaxesFor(result).game, (*syntax).takesPrivateText) {
			words = append(words, r.first)
		}
	}
	d.privateWords = slices.Compact(slices.Sorted(slices.Values(words)))
}

// mistypedPrivate returns the refusal of a line that would be a private message but
// for a slip in its first word, as "tel bo hello" is. Otherwise it returns nil.
func (c *Call) mistypedPrivate(line string) error {
	typed, rest, several := strings.Cut(line, " ")
	if typed = match.Fold(typed); !several || c.d.byWord[typed] != nil || c.d.isCommon(typed) {
		return nil
	}
	for _, word := range c.d.privateWords {
		if len(word) > 2 && c.spend(4) && isSlip(typed, word) && c.wouldBePrivate(word+" "+rest) {
			return c.Refuse(`There is no command "{0}". Did you mean {1}?`, c.d.prefixed(typed), c.Hint(word))
		}
	}
	return nil
}

func (c *Call) wouldBePrivate(line string) bool {
	probe := c.session.begin(c.Tx)
	defer probe.end()
	line, _, _ = probe.rewrite(line, true, nil) // one that fails is empty, and fits nothing
	return slices.ContainsFunc(c.d.syntaxesFor(line).game, func(s *syntax) bool {
		if probe.syntax = s; !s.takesPrivateText() {
			return false
		}
		a := probe.fit(candidate{syntax: s}, line)
		return a.settled()
	})
}
