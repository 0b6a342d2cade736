package dispatch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/world"
)

var numberWords = []string{"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"}

// ParseNumber reads a whole number in digits, or in words up to twelve.
func ParseNumber(word string) (int, bool) {
	if word == "" {
		return 0, false
	}
	if word[0] <= '9' {
		n, err := strconv.Atoi(word)
		return n, err == nil
	}
	n := slices.IndexFunc(numberWords, func(w string) bool { return strings.EqualFold(w, word) })
	return n, n >= 0
}

func stockMatchers() map[string]Matcher {
	return map[string]Matcher{
		"word": func(word string) (string, bool) { return word, true },
		"number": func(word string) (string, bool) {
			n, ok := ParseNumber(word)
			return strconv.Itoa(n), ok
		},
		"direction": func(word string) (string, bool) {
			d, ok := world.ParseDirection(word)
			return d.Name, ok
		},
	}
}

func stockModifiers() map[string]func(string) string {
	return map[string]func(string) string{
		"upper":  strings.ToUpper,
		"lower":  strings.ToLower,
		"plural": plural,
		"opposite": func(word string) string {
			if d, ok := world.ParseDirection(word); ok {
				return d.Opposite
			}
			return word
		},
	}
}

func plural(noun string) string {
	for _, ending := range []string{"s", "sh", "ch", "x", "z"} {
		if strings.HasSuffix(noun, ending) {
			return noun + "es"
		}
	}
	return noun + "s"
}

// meta presents the game's matchers and modifiers to listparse.
func (g *Game) meta() listparse.Meta {
	meta := listparse.Meta{Matchers: map[string]listparse.Matcher{}, Modifiers: g.modifiers}
	for name, m := range g.matchers {
		meta.Matchers[name] = listparse.Matcher{
			Find: func(element any) bool {
				if w, ok := element.(*word); ok && w.frozen {
					return false
				}
				_, ok := m(textOf(element))
				return ok
			},
			Replace: func(element any) string {
				text, _ := m(textOf(element))
				return text
			},
		}
	}
	return meta
}
