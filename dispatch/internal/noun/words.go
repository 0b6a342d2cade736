package noun

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/grammar"
)

// Ordinal reads "2", "2nd", "second" or "last", which is [Last].
func Ordinal(w *grammar.Words, word string) (int, bool) {
	if n, ok := w.Ordinals[strings.ToLower(word)]; ok {
		return n, true
	}
	if word == "" || word[0] > '9' {
		return 0, false
	}
	if cut := len(word) - 2; cut > 0 && grammar.OneOf(word[cut:], "st", "nd", "rd", "th", "º", "ª") {
		word = word[:cut]
	}
	n, err := strconv.Atoi(word)
	return n, err == nil && n > 0
}

// cutWord takes one of the words, and the spaces after it, from the front of a text that has more.
func cutWord(text string, words ...string) (rest string, ok bool) {
	if first, rest, _ := strings.Cut(text, " "); rest != "" && grammar.OneOf(first, words...) {
		return strings.TrimLeft(rest, " "), true
	}
	return text, false
}
