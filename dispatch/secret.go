package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
)

// loginWords begin the lines of the login screen, which are WORD NAME PASSWORD.
var loginWords = []string{"connect", "create", "login", "register"}

// holdsSecret reports whether a line begins as a verb with a secret argument does.
func (d *Dispatcher) holdsSecret(line string) bool { return d.syntaxesFor(line).secret }

// looksSecret reports whether a line, whatever it would do here, looks like a login
// or like a use of a verb that has a secret argument. Prose that merely begins
// with the same word, such as "connect the printer", does not.
func (c *Call) looksSecret(typed string) bool {
	line := strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(typed), c.d.game.prefix), "/ ")
	first, rest, several := strings.Cut(line, " ")
	if !several || len(first) < 2 || len(first) > 40 || !c.d.secretInitials[first[0]|0x20] {
		return false
	}
	first = match.Fold(first)
	for _, word := range loginWords {
		exact := first == word || first == "@"+word && c.d.byWord[first] == nil || c.d.misspells(first, word)
		if (exact || strings.HasPrefix(word, first)) && c.looksLikeLogin(firstWords(rest), exact) {
			return true
		}
	}
	for _, s := range c.d.secrets {
		for _, w := range s.parts[0].Words {
			word := first
			if "@"+first == w.Text || first == "@"+w.Text || c.d.misspells(first, w.Text) {
				word = w.Text
			}
			if accepts(s.parts[0], word) && c.spend(s.cost(line)) && c.fillsSecret(s, word+" "+rest) {
				return true
			}
		}
	}
	return false
}

// misspells reports whether a word that is no verb is one slip away from a long one.
func (d *Dispatcher) misspells(typed, word string) bool {
	return len(word) >= 6 && max(len(typed)-len(word), len(word)-len(typed)) <= 1 && typed[0] == word[0] &&
		d.byWord[typed] == nil && !d.isCommon(typed) && distance([]rune(typed), []rune(word)) == 1
}

// firstWords returns enough of a text's words to tell prose by.
func firstWords(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		if words = append(words, word); len(words) == 8 {
			break
		}
	}
	return words
}

// looksLikeLogin judges the words after "connect". Unless sure, that was only an abbreviation of it.
func (c *Call) looksLikeLogin(words []string, sure bool) bool {
	if len(words) < 2 || len(words[0]) > 200 {
		return false
	}
	if player := c.Player(words[0]); player != nil {
		return len(words) == 2 && sure || player == c.Actor() || !c.d.words.IsSmall(words[1])
	}
	return sure && !c.d.isProse(words) && (len(words) == 2 || slices.ContainsFunc(words[1:], isOdd))
}

// fillsSecret reports whether the line fits the syntax, with something other than prose where the secret goes.
func (c *Call) fillsSecret(s *syntax, line string) (secret bool) {
	s.template.Splits(line, nil, func(fields []match.Field) bool {
		for i, a := range s.verb.args {
			words := firstWords(fields[s.fieldOf[i]].Text)
			for j := i - 1; j >= 0 && s.verb.args[j].leading && !s.verb.args[j].secret && len(words) < 2; j-- {
				words = nil // only the argument before it is there
			}
			secret = secret || a.secret && len(words) > 0 && !c.d.isProse(words)
		}
		return true
	})
	return secret
}

// isProse reports whether words read as part of a sentence.
func (d *Dispatcher) isProse(words []string) bool {
	if !slices.ContainsFunc(words, func(w string) bool { return !d.isCommon(strings.TrimRight(w, ".,!?")) }) {
		return true
	}
	small := slices.IndexFunc(words[:len(words)-1], d.words.IsSmall)
	return small == 0 || small > 0 && !slices.ContainsFunc(words, isOdd)
}

// isCommon reports whether a word is an everyday one of the game's language.
func (d *Dispatcher) isCommon(word string) bool {
	return d.words.IsSmall(word) || d.words.Common[strings.ToLower(word)]
}

// isOdd reports whether a word mixes letters with digits or marks, as passwords do.
func isOdd(word string) bool {
	word = strings.TrimRight(word, ".,!?")
	return strings.ContainsAny(word, "0123456789!#$%&*+=?@^_~") && strings.ToLower(word) != strings.ToUpper(word)
}

// heldBack is the refusal of a secret line that no verb takes.
func (c *Call) heldBack() error {
	return c.Refuse("That looked like a password, so nobody was shown it and it was not kept. You are already logged in as {name actor}. If it was no password, put it in quotes.")
}
