package dispatch

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// ParseNumber reads a whole number in digits, or in English words up to ninety-nine.
func ParseNumber(word string) (int, bool) { return grammar.English.Words().ParseNumber(word) }

func stockMatchers(w *world.Wording) map[string]Matcher {
	return map[string]Matcher{
		"word": func(word string) (string, bool) { return word, true },
		"number": func(word string) (string, bool) {
			n, ok := w.Language().Words().ParseNumber(word)
			return strconv.Itoa(n), ok
		},
		"direction": func(word string) (string, bool) {
			d, ok := w.Direction(word)
			return d.Name, ok
		},
	}
}

func stockModifiers(w *world.Wording) map[string]func(string) string {
	return map[string]func(string) string{
		"upper":  strings.ToUpper,
		"lower":  strings.ToLower,
		"plural": func(word string) string { return w.Language().Plural(word) },
		"opposite": func(word string) string {
			if d, ok := w.Direction(word); ok {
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

// Rule compiles a rewrite rule with the game's matchers and modifiers, for trying
// it alone. The function returned gives a line's elements after the rule has run.
func (g *Game) Rule(rule string) (func(line string) ([]string, error), error) {
	const most = 1 << 20
	parser, err := listparse.Compile(rule, g.meta())
	if err != nil {
		return nil, err
	}
	return func(line string) ([]string, error) {
		replaced, _, ok := parser.SubWithin(new(wordList).cut(line, len(line)), most+len(line), nil)
		if !ok {
			return nil, fmt.Errorf("the rule grows the line by more than %d bytes", most)
		}
		elements := make([]string, len(replaced))
		for i, e := range replaced {
			elements[i] = textOf(e)
		}
		return elements, nil
	}, nil
}
