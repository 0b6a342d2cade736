package worldfile

import (
	"iter"
	"strings"
)

// nearest returns the first choice that word could be a slip for, or "".
func nearest(word string, choices iter.Seq[string]) string {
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
