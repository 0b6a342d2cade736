package dispatch

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// notUnderstood words the refusal of a line that fits no verb: the usage of the
// verb that it names, or else the verbs that it nearly names.
func (p *parser) notUnderstood(line string, nearest *syntax) error {
	word, set := match.Fold(firstWord(line)), p.d.syntaxesFor(line)
	if p.secret && !set.secret {
		return p.refuseSecret()
	}
	if err := p.usage(word, nearest); err != nil {
		return err
	}
	if len(set.game) > 0 {
		if err := p.permitted(set.game[0]); err != nil {
			return err
		}
	}
	for _, f := range set.attached {
		if !f.verb.unlisted && p.permitted(f) == nil && accepts(f.parts[0], word) {
			return p.Refuse("You can't do that here.")
		}
	}
	if alone, _ := p.rewriteText(p.d.game.prefix+word, true); alone.text != word && strings.Contains(line, " ") && len(p.d.syntaxesFor(alone.text).game) > 0 {
		p.result.Misused = true
		return p.Refuse("Usage: <cyan>{0}</>", p.d.prefixed(word)) // a rule takes the word, but only by itself, as it does "n"
	}
	p.misread, p.result.Misread = firstWord(line), firstWord(line)
	if word == match.Fold(line) && len(word) > 2 && len(word) < longestAsked && p.d.examine != "" && p.d.game.prefix == "" {
		for _, o := range p.nearCalled(word) {
			if !world.Hidden.Get(o) {
				return p.Refuse("Say what to do with {0}, as in {1}.", o, p.Hint(p.Reworded(p.d.examine)+" "+line))
			}
		}
	}
	var hints []styled.Text
	for _, near := range p.nearSpellings(word, word == match.Fold(line)) {
		p.hideIf(p.d.syntaxesFor(near).secret) // a typo in the verb must not put a password in a history
		hints = append(hints, p.Hint(near))
	}
	typed := p.d.prefixed(shorten(firstWord(line)))
	switch {
	case len(hints) > 0:
		return p.Refuse(`There is no command "{0}". Did you mean {1}?`, typed, styled.List(hints, p.d.words.Or[0]))
	case p.d.help != "":
		return p.Refuse(`There is no command "{0}". Type {1} for a list.`, typed, p.Hint(p.d.help))
	}
	return p.Refuse(`There is no command "{0}".`, typed)
}

// usage returns a refusal that lists how the verbs with this first word are
// used, or nil if the actor has none such.
func (p *parser) usage(word string, also *syntax) error {
	const most = 20
	var lines []string
	for at := range p.available() {
		if !accepts(at.parts[0], word) || at.yielded[word] || len(lines) == most || !p.spend(40) {
			continue
		}
		if line := p.d.prefixed(at.usage); !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 && also != nil {
		lines = also.info.Usage
	}
	if len(lines) == 0 {
		return nil
	}
	p.result.Misused = true
	return p.Refuse("Usage: <cyan>{0}</>", strings.Join(lines, "\n       "))
}

// nearSpellings returns those of the [parser.firstWords] that are closest to word.
func (p *parser) nearSpellings(word string, alone bool) []string {
	const most = 3
	typed := []rune(word)
	allowed := 1
	if len(typed) > 4 {
		allowed = 2
	}
	everyday := p.d.isCommon(word) // which is no typo for another word
	distances := map[string]int{}
	for w := range p.firstWords(alone) {
		if _, seen := distances[w]; seen || len(typed) > len(w)+allowed || !p.spend(10+len(typed)*len(w)/4) {
			continue
		}
		switch known := []rune(w); {
		case len(typed) > 1 && strings.HasPrefix(w, word) && !everyday:
			distances[w] = 1
		case w == "@"+word:
			distances[w] = 0
		case len(known) > 2 && len(known) <= len(typed)+allowed && !everyday:
			distances[w] = typos(typed, known)
		}
	}
	near := slices.SortedFunc(maps.Keys(distances), func(a, b string) int {
		return cmp.Or(cmp.Compare(distances[a], distances[b]), strings.Compare(a, b))
	})
	if len(near) > 0 {
		allowed = min(allowed, distances[near[0]])
	}
	near = slices.DeleteFunc(near, func(w string) bool { return distances[w] > allowed })
	return near[:min(len(near), most)]
}

// firstWords yields what the actor's verbs begin with. For a word that is alone on its
// line, it adds the directions of the exits in sight, if the game has a rule that takes those.
func (p *parser) firstWords(alone bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := range p.available() {
			for _, w := range at.parts[0].Words {
				if !yield(w.Text) {
					return
				}
			}
		}
		if !alone || p.Room() == nil {
			return
		}
		for exit := range p.Room().Exits() {
			if !p.spend(10) {
				return
			}
			name := match.Fold(exit.NameFor(p.Actor()))
			if !p.isDirection(name) || world.Hidden.Get(exit) {
				continue
			}
			if line, _ := p.rewriteText(p.d.game.prefix+name, true); len(p.d.syntaxesFor(line.text).game) > 0 && !yield(name) {
				return
			}
		}
	}
}

// isTypoOf reports whether the typed word is the start of a known one, or one typo away from it.
func isTypoOf(typed, known string) bool {
	return len(typed) > 1 && strings.HasPrefix(known, typed) || len(typed) <= len(known)+2 && distance([]rune(typed), []rune(known)) == 1
}

// typos is [distance], but two that include the first letter make another word.
func typos(typed, known []rune) int {
	d := distance(typed, known)
	if d > 1 && typed[0] != known[0] {
		d++
	}
	return d
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b []rune) int {
	var room [3 * 32]int
	rows := slices.Grow(room[:0], 3*(len(b)+1))[:3*(len(b)+1)]
	before, last, row := rows[:len(b)+1], rows[len(b)+1:2*len(b)+2], rows[2*len(b)+2:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		before, last, row = last, row, before
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := last[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, last[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], before[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// shorten cuts text that a refusal quotes back to the player.
func shorten(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}
