package noun

import (
	"slices"
	"strconv"
	"strings"
)

// The small words of a phrase.
var (
	articles   = []string{"the", "a", "an", "some"}
	allWords   = []string{"all", "everything", "every", "both"}
	butWords   = []string{"but", "except"}
	separators = []string{", and ", ",", " and ", " & "}
	ordinals   = []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	pronouns   = []struct {
		word    string
		meaning Pronoun
	}{{"me", Me}, {"myself", Me}, {"self", Me}, {"here", Here}, {"it", It}, {"them", Them}, {"him", Person}, {"her", Person}}
)

// OneOf reports whether text is one of the words, in any case.
func OneOf(text string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(text) && strings.EqualFold(w, text) {
			return true
		}
	}
	return false
}

// IsArticle reports whether a word is one that may come before any name.
func IsArticle(word string) bool { return OneOf(word, articles...) }

// Ordinal reads "2", "2nd", "second" or "last", which is [Last].
func Ordinal(word string) (int, bool) {
	if OneOf(word, "last") {
		return Last, true
	}
	if i := slices.IndexFunc(ordinals, func(w string) bool { return OneOf(word, w) }); i >= 0 {
		return i + 1, true
	}
	if word == "" || word[0] > '9' {
		return 0, false
	}
	if cut := len(word) - 2; cut > 0 && OneOf(word[cut:], "st", "nd", "rd", "th") {
		word = word[:cut]
	}
	n, err := strconv.Atoi(word)
	return n, err == nil && n > 0
}

// cutWord takes one of the words, and the spaces after it, from the front of a text that has more.
func cutWord(text string, words ...string) (rest string, ok bool) {
	if first, rest, _ := strings.Cut(text, " "); rest != "" && OneOf(first, words...) {
		return strings.TrimLeft(rest, " "), true
	}
	return text, false
}
