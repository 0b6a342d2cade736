package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// longestName is how many words of a name Tab goes on from.
const longestName = 8

// Complete returns the ways in which a half-typed line could go on: each option
// would replace the line from byte offset from to its end. It changes nothing.
func (s *Session) Complete(tx *world.Tx, line string) (from int, options []string) {
	const most = 100
	if s.question != nil && s.question.secretPrompt != "" {
		return len(line), nil
	}
	from = strings.LastIndexByte(line, ' ') + 1
	_ = tx.Preview(func() error { // a fault in an author's code only leaves nothing to offer
		return tx.As(s.conn.Player(), func() error {
			p := s.begin(tx)
			defer p.end()
			if p.secret = p.looksSecret(line); !p.secret && p.mode() == nil {
				_ = p.asPuppet(line, func() error { options = p.completions(line[:from], line[from:]); return nil })
			}
			if s.d.steps.Overdrawn() {
				options = nil
			}
			return nil
		})
	})
	slices.Sort(options)
	options = slices.Compact(options)
	return from, options[:min(len(options), most)]
}

func (p *parser) completions(done, partial string) []string {
	prefix := p.d.game.prefix
	for { // only the last command counts
		_, rest := p.split(command{line: done + "x"})
		if rest == nil || !p.spend(len(done)/8) {
			break
		}
		done = strings.TrimSuffix(rest[0].line, "x")
	}
	if strings.TrimSpace(done) == "" && strings.HasPrefix(partial, prefix) {
		options := p.completeWords(nil, partial[len(prefix):])
		if prefix != "" {
			options = append(options, p.completeWords(nil, "@"+partial[len(prefix):])...)
		}
		for i := range options {
			options[i] = p.d.prefixed(options[i])
		}
		return options
	}
	// The placeholder keeps rules that end in $ from taking the line as finished.
	const placeholder = "\x00"
	line, err := p.rewriteText(done+placeholder, false)
	if err != nil {
		return nil
	}
	last := line.text[strings.LastIndex(line.text, aliasBreak)+1:]
	return p.completeWords(strings.Fields(strings.TrimSuffix(last, placeholder)), partial)
}

func (p *parser) completeWords(words []string, partial string) []string {
	w := walker{parser: p, done: words, partial: partial, folded: match.Fold(partial), sofar: folded(partial), seen: map[[2]int]bool{}}
	for i, word := range words {
		words[i] = match.Fold(word)
	}
	p.spend(4 * (len(words) + len(partial)))
	for at := range p.available() {
		if len(words) > 0 && at.beginsWithWord() && !accepts(at.parts[0], words[0]) || !p.spend(5) {
			continue
		}
		p.target = target{syntax: at.syntax, this: at.this}
		clear(w.seen)
		w.walk(0, 0, 0)
	}
	return w.options
}

// walker follows a template over the finished words, in every way that it can,
// and gathers what could come next.
type walker struct {
	*parser
	done          []string // the finished words
	partial       string
	folded, sofar string // the partial word, as verbs and as names are compared
	options       []string
	seen          map[[2]int]bool
}

func (w *walker) walk(part, field, word int) {
	parts := w.syntax.parts
	if part == len(parts) || w.seen[[2]int{part, word}] || !w.spend(10) {
		return
	}
	w.seen[[2]int{part, word}] = true
	next, rest := parts[part], w.done[word:]
	switch {
	case next.Kind != match.Words:
		w.offerArgs(next, field, rest)
		for end := word + 1; end <= len(w.done) && w.spend(4); end++ {
			w.walk(part+1, field+fieldCount(next), end)
			if end < len(w.done) && part+1 < len(parts) && accepts(parts[part+1], w.done[end]) {
				break // the next word has been typed, so do not offer it again
			}
		}
	case len(rest) > 0:
		if accepts(next, rest[0]) {
			w.walk(part+1, field+1, word+1)
		}
	default:
		for i, choice := range next.Words {
			if strings.HasPrefix(choice.Text, w.folded) && !w.syntax.yielded[choice.Text] && (i == 0 || w.partial != "" && len(choice.Text) > 2) {
				w.options = append(w.options, choice.Text)
			}
		}
	}
}

func (w *walker) offerArgs(next match.Part, field int, typed []string) {
	w.spend(len(typed))
	if i := slices.IndexFunc(typed, func(s string) bool { return strings.Contains(s, "=") }); next.Kind == match.Coupled && i >= 0 {
		field, typed = field+1, typed[i+1:]
	}
	syntax := w.syntax
	for i, a := range syntax.verb.args {
		if syntax.fieldOf[i] != field {
			continue
		}
		taken, whole, offered := 1, false, len(w.options) // how many of the typed words are this argument's, if it leads
		if a.complete != nil && (len(typed) <= longestName || a.verbatim) && !w.d.steps.Overdrawn() {
			names := a.complete(&w.Call)
			w.d.steps.Grant(stepsEach * len(names))
			for _, name := range names {
				w.offerName(name, typed, a.verbatim)
				if a.leading && len(typed) > 0 {
					n, all := w.wordsNaming(name, typed)
					taken, whole = max(taken, n), whole || all && n == len(typed)
				}
			}
		}
		if a.completeAfter != nil && 0 < len(typed) && len(typed) <= longestName && len(w.options) == offered && !w.d.steps.Overdrawn() {
			w.offerAfter(a.completeAfter(&w.Call), typed[len(typed)-1])
		}
		if !a.leading || len(typed) == 0 || len(w.options) > offered && !whole { // a name that has been begun is finished first
			return
		}
		typed = typed[taken:]
	}
}

// offerAfter offers names that may follow any words, unless the last of those has ended one and no other is begun.
func (w *walker) offerAfter(names []string, last string) {
	w.d.steps.Grant(stepsEach * len(names))
	if w.partial == "" && slices.ContainsFunc(names, func(name string) bool { return sameWord(name[strings.LastIndexByte(name, ' ')+1:], last) }) {
		return
	}
	for _, name := range names {
		w.offerName(name, nil, false)
	}
}

// wordsNaming returns how many of the typed words, from the first, stand together in a name, and whether they end it.
func (w *walker) wordsNaming(name string, typed []string) (most int, ends bool) {
	if !w.spend(8 + len(name)*len(typed)) {
		return 0, false
	}
	words, rest := strings.Fields(name), w.withoutArticle(typed)
	for from := range words {
		n := 0
		for n < len(rest) && from+n < len(words) && sameWord(words[from+n], rest[n]) {
			n++
		}
		if taken := n + len(typed) - len(rest); n > 0 && taken >= most {
			most, ends = taken, from+n == len(words)
		}
	}
	return most, ends
}

func (w *walker) withoutArticle(typed []string) []string {
	if len(typed) > 0 && grammar.OneOf(typed[0], w.d.words.Articles...) {
		return typed[1:]
	}
	return typed
}

// offerName offers the rest of a name, from the word that is being typed.
func (w *walker) offerName(name string, typed []string, inFreeText bool) {
	if typed = w.withoutArticle(typed); inFreeText {
		typed = nil
	}
	if !w.spend(8 + len(name)*(1+len(typed))) {
		return
	}
	words, sofar := strings.Fields(name), w.sofar
	for i := len(typed); i < len(words); i++ {
		fits := slices.EqualFunc(words[i-len(typed):i], typed, sameWord) && strings.HasPrefix(folded(words[i]), sofar)
		if fits && (sofar != "" || w.partial == "" && !inFreeText && (i == 0 || len(typed) > 0)) {
			w.options = append(w.options, strings.Join(words[i:], " "))
			return
		}
	}
}

func sameWord(own, typed string) bool {
	return len(typed) <= 4*len(own) && folded(own) == folded(typed)
}

func folded(word string) string { return string(noun.Fold(nil, nil, word)) }
