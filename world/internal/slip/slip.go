// Package slip finds the word that someone meant to type.
package slip

import (
	"iter"
	"slices"
	"strings"
)

// Nearest returns the first choice that word could be a slip for, or "".
func Nearest(word string, choices iter.Seq[string]) string {
	word = strings.ToLower(word)
	for choice := range choices {
		lower := strings.ToLower(choice)
		lengthened := len(lower) > 3 && strings.HasPrefix(word, lower) && !strings.Contains(word, " ")
		if lower == word || lengthened || len(word) > 2 && oneSlip(word, lower) {
			return choice
		}
	}
	return ""
}

// Likely is [Nearest] for a word that may well be meant as it is. It passes over one with another first
// letter, such as "height" for "weight", and a short one with a letter changed, such as "ship" for "shop".
func Likely(word string, choices iter.Seq[string]) string {
	const shortest, short = 4, 5
	word = strings.ToLower(word)
	letters := func(s string) string { return string(slices.Sorted(slices.Values([]byte(s)))) }
	for choice := range choices {
		lower := strings.ToLower(choice)
		if lower == word {
			return choice
		}
		if len(word) >= shortest && len(lower) >= shortest && word[0] == lower[0] && oneSlip(word, lower) &&
			(len(word) > short || len(word) != len(lower) || letters(word) == letters(lower)) {
			return choice
		}
	}
	return ""
}

// oneSlip reports whether one letter added, dropped, changed or swapped turns a into b.
func oneSlip(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a)+len(b) == 1
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:]
	return swapped || a[1:] == b || a == b[1:] || a[1:] == b[1:]
}
