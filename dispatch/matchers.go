package dispatch

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// ParseNumber reads a whole number in digits, or in words up to twelve.
func ParseNumber(word string) (int, bool) { return grammar.ParseNumber(word) }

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
		"plural": grammar.Plural,
		"opposite": func(word string) string {
			if d, ok := world.ParseDirection(word); ok {
				return d.Opposite
			}
			return word
		},
	}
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
