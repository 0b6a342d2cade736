package dispatch

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// longestName is how many words of a name Tab goes on from.
const longestName = 8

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
			c := s.begin(tx)
			defer c.end()
			if c.secret = c.looksSecret(line); !c.secret && c.mode() == nil {
				options = c.completions(line[:from], line[from:])
			}
			if s.d.steps.Overdrawn() {
				options = nil
			}
			return errOnlyLooking
		})
	})
	slices.Sort(options)
	options = slices.Compact(options)
	return from, options[:min(len(options), most)]
}

func (c *Call) completions(done, partial string) []string {
	prefix := c.d.game.prefix
	for c.cutCommand(command{line: done + "x"}); c.rest != nil && c.spend(len(done)/8); c.cutCommand(command{line: done + "x"}) {
		done, c.rest = strings.TrimSuffix(c.rest[0].line, "x"), nil // only the last command counts
	}
	if strings.TrimSpace(done) == "" && strings.HasPrefix(partial, prefix) {
		options := c.completeWords(nil, partial[len(prefix):])
		if prefix != "" {
			options = append(options, c.completeWords(nil, "@"+partial[len(prefix):])...)
		}
		for i := range options {
			options[i] = c.d.prefixed(options[i])
		}
		return options
	}
	// The placeholder keeps rules that end in $ from taking the line as finished.
	const placeholder = "\x00"
	line, _, err := c.rewrite(done+placeholder, false, nil)
	if err != nil {
		return nil
	}
	line = line[strings.LastIndex(line, aliasBreak)+1:]
	return c.completeWords(strings.Fields(strings.TrimSuffix(line, placeholder)), partial)
}

func (c *Call) completeWords(words []string, partial string) []string {
	w := walker{c: c, words: words, partial: partial, folded: match.Fold(partial), sofar: folded(partial), seen: map[[2]int]bool{}}
	for i, word := range words {
		words[i] = match.Fold(word)
	}
	c.spend(4 * (len(words) + len(partial)))
	for _, at := range c.available() {
		if len(words) > 0 && at.parts[0].Kind == match.Words && !accepts(at.parts[0], words[0]) || !c.spend(5) {
			continue
		}
		c.syntax, c.this = at.syntax, at.this
		clear(w.seen)
		w.walk(0, 0, 0)
	}
	return w.options
}

// walker follows a template over the finished words, in every way that it can,
// and gathers what could come next.
type walker struct {
	c             *Call
	words         []string
	partial       string
	folded, sofar string // the partial word, as verbs and as names are compared
	options       []string
	seen          map[[2]int]bool
}

func (w *walker) walk(part, field, word int) {
	parts := w.c.syntax.parts
	if part == len(parts) || w.seen[[2]int{part, word}] || !w.c.spend(10) {
		return
	}
	w.seen[[2]int{part, word}] = true
	p, rest := parts[part], w.words[word:]
	switch {
	case p.Kind != match.Words:
		w.offerArgs(p, field, rest)
		for end := word + 1; end <= len(w.words) && w.c.spend(4); end++ {
			w.walk(part+1, field+fieldCount(p), end)
			if end < len(w.words) && part+1 < len(parts) && accepts(parts[part+1], w.words[end]) {
				break // the next word has been typed, so do not offer it again
			}
		}
	case len(rest) > 0:
		if accepts(p, rest[0]) {
			w.walk(part+1, field+1, word+1)
		}
	default:
		for i, choice := range p.Words {
			if strings.HasPrefix(choice.Text, w.folded) && !w.c.syntax.yielded[choice.Text] && (i == 0 || w.partial != "" && len(choice.Text) > 2) {
				w.options = append(w.options, choice.Text)
			}
		}
	}
}

func (w *walker) offerArgs(p match.Part, field int, typed []string) {
	w.c.spend(len(typed))
	if i := slices.IndexFunc(typed, func(s string) bool { return strings.Contains(s, "=") }); p.Kind == match.Coupled && i >= 0 {
		field, typed = field+1, typed[i+1:]
	}
	syntax := w.c.syntax
	for i, a := range syntax.verb.args {
		if syntax.fieldOf[i] != field {
			continue
		}
		if a.complete != nil && (len(typed) <= longestName || a.verbatim) && !w.c.d.steps.Overdrawn() {
			names := a.complete(w.c)
			w.c.d.steps.Grant(stepsEach * len(names))
			for _, name := range names {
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
	} else if len(typed) > 0 && grammar.OneOf(typed[0], w.c.d.words.Articles...) {
		typed = typed[1:]
	}
	if !w.c.spend(8 + len(name)*(1+len(typed))) {
		return
	}
	words, sofar := strings.Fields(name), w.sofar
	same := func(a, b string) bool { return len(b) <= 4*len(a) && folded(a) == folded(b) }
	for i := len(typed); i < len(words); i++ {
		fits := slices.EqualFunc(words[i-len(typed):i], typed, same) && strings.HasPrefix(folded(words[i]), sofar)
		if fits && (sofar != "" || w.partial == "" && !inFreeText && (i == 0 || len(typed) > 0)) {
			w.options = append(w.options, strings.Join(words[i:], " "))
			return
		}
	}
}

func folded(word string) string { return string(noun.Fold(nil, nil, word)) }
