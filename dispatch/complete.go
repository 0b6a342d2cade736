package dispatch

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

var errOnlyLooking = errors.New("only looking")

// Complete returns the ways in which a half-typed line could go on: each option
// would replace the line from byte offset from to its end. It changes nothing.
func (s *Session) Complete(tx *world.Tx, line string) (from int, options []string) {
	const most = 100
	if s.question != nil && s.question.secretPrompt != "" {
		return len(line), nil
	}
	from = strings.LastIndexByte(line, ' ') + 1
	_ = tx.Try(func() error { // always fails, to take back whatever an author's code did
		return tx.As(s.conn.Player(), func() error {
			options = s.begin(tx).completions(line[:from], line[from:])
			return errOnlyLooking
		})
	})
	slices.Sort(options)
	options = slices.Compact(options)
	return from, options[:min(len(options), most)]
}

func (c *Call) completions(done, partial string) []string {
	prefix := c.d.game.prefix
	if strings.TrimSpace(done) == "" && strings.HasPrefix(partial, prefix) {
		options := c.completeWords(nil, partial[len(prefix):])
		if prefix != "" {
			options = append(options, c.completeWords(nil, "@"+partial[len(prefix):])...)
		}
		for i := range options {
			options[i] = c.Command(options[i])
		}
		return options
	}
	// The placeholder keeps rules that end in $ from taking the line as finished.
	const placeholder = "\x00"
	line, err := c.understand(done+placeholder, nil)
	if err != nil {
		return nil
	}
	return c.completeWords(strings.Fields(strings.TrimSuffix(line, placeholder)), partial)
}

func (c *Call) completeWords(words []string, partial string) []string {
	w := walker{c: c, words: words, partial: partial}
	for _, at := range c.available() {
		c.syntax, c.this = at.syntax, at.this
		w.seen = map[[2]int]bool{}
		w.walk(0, 0, 0)
	}
	return w.options
}

// walker follows a template over the finished words, in every way that it can,
// and gathers what could come next.
type walker struct {
	c       *Call
	words   []string
	partial string
	options []string
	seen    map[[2]int]bool
}

func (w *walker) walk(part, field, word int) {
	parts := w.c.syntax.parts
	if part == len(parts) || w.seen[[2]int{part, word}] {
		return
	}
	w.seen[[2]int{part, word}] = true
	p, rest := parts[part], w.words[word:]
	switch {
	case p.Kind != match.Words:
		w.offerArgs(p, field, rest)
		for end := word + 1; end <= len(w.words); end++ {
			w.walk(part+1, field+fieldCount(p), end)
			if end < len(w.words) && part+1 < len(parts) && accepts(parts[part+1], match.Fold(w.words[end])) {
				break // the next word has been typed, so do not offer it again
			}
		}
	case len(rest) > 0:
		if accepts(p, match.Fold(rest[0])) {
			w.walk(part+1, field+1, word+1)
		}
	default:
		for i, choice := range p.Words {
			if strings.HasPrefix(choice.Text, match.Fold(w.partial)) && (i == 0 || w.partial != "" && len(choice.Text) > 2) {
				w.options = append(w.options, choice.Text)
			}
		}
	}
}

func (w *walker) offerArgs(p match.Part, field int, typed []string) {
	if i := slices.IndexFunc(typed, func(s string) bool { return strings.Contains(s, "=") }); p.Kind == match.Coupled && i >= 0 {
		field, typed = field+1, typed[i+1:]
	}
	syntax := w.c.syntax
	for i, a := range syntax.verb.args {
		if syntax.fieldOf[i] != field {
			continue
		}
		if a.complete != nil {
			for _, name := range a.complete(w.c) {
				w.offerName(name, typed, a.verbatim)
			}
		}
		if !a.leading || len(typed) == 0 {
			return
		}
		typed = typed[1:]
	}
}

// offerName offers the rest of a name, from the word that is being typed.
func (w *walker) offerName(name string, typed []string, inFreeText bool) {
	if inFreeText {
		typed = nil
	} else if len(typed) > 0 && isArticle(match.Fold(typed[0])) {
		typed = typed[1:]
	}
	words, sofar := strings.Fields(name), string(fold(nil, w.partial))
	same := func(a, b string) bool { return string(fold(nil, a)) == string(fold(nil, b)) }
	for i := len(typed); i < len(words); i++ {
		fits := slices.EqualFunc(words[i-len(typed):i], typed, same) && strings.HasPrefix(string(fold(nil, words[i])), sofar)
		if fits && (sofar != "" || w.partial == "" && !inFreeText && (i == 0 || len(typed) > 0)) {
			w.options = append(w.options, strings.Join(words[i:], " "))
			return
		}
	}
}
