package dispatch

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// translations returns the templates or rules that a wording adds to an English one.
func translations(w *world.Wording, key string) (lines []string) {
	for _, form := range w.Texts[key] {
		for line := range strings.Lines(form) {
			if line = strings.TrimSpace(line); line != "" {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// withoutAccents lets every word of a template be typed without its accents too.
func withoutAccents(template string) string {
	parts := strings.Fields(template)
	for i, part := range parts {
		for word := range strings.SplitSeq(part, "|") {
			if bare := unaccented(word); bare != word {
				parts[i] += "|" + bare
			}
		}
	}
	return strings.Join(parts, " ")
}

func unaccented(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if 0x300 <= r && r <= 0x36f {
			return -1
		}
		return r
	}, norm.NFD.String(s)))
}

// lead returns the words that a syntax begins with, if nothing but one wildcard follows them.
func (f *syntax) lead() (string, bool) {
	var words []string
	for i, part := range f.parts {
		if part.Kind == match.Words {
			words = append(words, part.Words[0].Text)
		} else if i < len(f.parts)-1 {
			return "", false
		}
	}
	return strings.Join(words, " "), len(words) > 0
}

// learnCommands notes how the game's own language begins each English command.
func (d *Dispatcher) learnCommands() {
	d.commands = map[string]string{}
	heads := map[string]string{}
	sure := map[string]bool{} // both templates are only words and a last wildcard
	for _, f := range d.syntaxes {
		if f.translation == nil || f.verb.attached() {
			continue
		}
		english, ok := f.lead()
		own, same := f.translation.lead()
		if !ok || !same {
			english, own = f.parts[0].Words[0].Text, f.translation.parts[0].Words[0].Text
		}
		if _, known := d.commands[english]; !known || ok && same && !strings.Contains(english, " ") && len(f.verb.args) < 2 && !sure[english] {
			d.commands[english], sure[english] = own, ok && same
		}
		if first := firstWord(english); first != english {
			heads[first] = cmp.Or(heads[first], firstWord(own))
		}
	}
	for english, own := range heads { // such as "key", which begins only commands of two words
		d.commands[english] = cmp.Or(d.commands[english], own)
	}
}

// inOwnWords returns an English command as it is typed in the game's language.
func (d *Dispatcher) inOwnWords(command string) string {
	if len(d.commands) == 0 {
		return command
	}
	words := strings.SplitN(command, " ", 3)
	for n := min(2, len(words)); n > 0; n-- {
		if own, ok := d.commands[strings.Join(words[:n], " ")]; ok {
			return strings.Join(append([]string{own}, words[n:]...), " ")
		}
	}
	return command
}

// splitPronoun parts a verb from a pronoun that is joined to it, in a language that has those.
func (d *Dispatcher) splitPronoun(line string) string {
	if d.words.Unpack == nil || d.isVerb(line) {
		return line
	}
	first := firstWord(line)
	leads := func(word string) bool {
		return slices.ContainsFunc(d.rules, func(r rule) bool { return r.first == word })
	}
	if verb, pronoun := d.words.Unpack(first, line[len(first):]); verb != "" && !leads(match.Fold(first)) && (d.byWord[verb] != nil || leads(verb)) {
		return strings.TrimSpace(verb+" "+pronoun) + line[len(first):]
	}
	return line
}
