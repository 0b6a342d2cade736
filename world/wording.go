package world

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/internal/phrase"
	"github.com/verbena-mud/verbena/world/styled"
)

// Wording is how a game says things. Its zero value is the English of the code.
// Package dispatch/wording fills it in.
type Wording struct {
	// Grammar is English if it is nil.
	Grammar grammar.Language
	// Texts holds what replaces each English text: one, or one for each plural form. As in
	// gettext, a key that has a context is that, the byte 4, and the text.
	Texts map[string][]string
	// English reports whether a format is one of the framework's own. Left untranslated, it keeps English verbs.
	English func(format string) bool
	// Form says which plural form goes with a number. Without it, 1 takes the first and all else the second.
	Form func(n int) int
	// Header is that of the PO file that Form came from, to be written out with the texts.
	Header string
	// TranslateMark lets Texts replace the word in "[server]", by which a client may know the server's own lines.
	TranslateMark bool
}

// Language returns the grammar.
func (w *Wording) Language() grammar.Language {
	if w.Grammar == nil {
		return grammar.English
	}
	return w.Grammar
}

func (w *Wording) grammarOf(format string) grammar.Language {
	if w.English != nil && w.English(format) {
		return grammar.English
	}
	return w.Language()
}

// Text returns what replaces an English text, or that text.
func (w *Wording) Text(english string) string {
	if forms := w.Texts[english]; len(forms) > 0 {
		return forms[0]
	}
	return english
}

// Check returns why a format cannot stand in for an English one, or nil. It may leave
// arguments out, but cannot use any that the English does not.
func (w *Wording) Check(english, replacement string) error {
	given, err := phrase.Parse(styled.Markup(english), grammar.English)
	if err != nil { // it is no format, but a text such as a verb's help
		return nil //nolint:nilerr // as above
	}
	used, err := phrase.Parse(styled.Markup(replacement), w.Language())
	for _, p := range used {
		if p.TakesArg() && !slices.ContainsFunc(given, func(q phrase.Piece) bool { return q.TakesArg() && q.Arg == p.Arg }) {
			return fmt.Errorf("%q uses {%d}, which the original %q does not have", replacement, p.Arg, english)
		}
	}
	return err
}

func (w *World) language() grammar.Language { return w.rules.Wording.Language() }

// Language returns the game's grammar.
func (tx *Tx) Language() grammar.Language { return tx.w.language() }

// Reworded returns a text that is no format, such as a heading, in the game's own words.
func (tx *Tx) Reworded(english string) string { return tx.w.rules.Wording.Text(english) }

// Direction is [ParseDirection] for what a player types: it also reads the game's
// own language, and an article before the word.
func (tx *Tx) Direction(text string) (Direction, bool) { return tx.w.rules.Wording.Direction(text) }

// Direction is [Tx.Direction] outside a transaction.
func (w *Wording) Direction(text string) (Direction, bool) {
	if w.Grammar == nil && strings.IndexByte(text, ' ') < 0 {
		return ParseDirection(text)
	}
	words := w.Language().Words()
	if first, rest, several := strings.Cut(text, " "); several && grammar.OneOf(first, words.The...) {
		text = rest
	}
	for english, own := range words.Directions {
		if grammar.OneOf(text, own.Name, own.Short) {
			return ParseDirection(english)
		}
	}
	return ParseDirection(text)
}
