package arg

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	// Text is free text, exactly as typed. Tab completes the names of players in it.
	Text = dispatch.Arg[string]{Name: "text", Parse: asTyped, Complete: Player.Complete, Verbatim: true}
	// Password is free text that is kept out of histories.
	Password = dispatch.Arg[string]{Name: "password", Parse: asTyped, Secret: true}
	// Word is one word.
	Word = dispatch.Arg[string]{Name: "word", Parse: func(_ *dispatch.Call, text string) (string, error) {
		if strings.Contains(text, " ") {
			return "", dispatch.ErrUsage
		}
		return text, nil
	}}
	// Number is a whole number, in digits or in words up to ninety-nine.
	Number = dispatch.Arg[int]{Name: "number", Parse: func(c *dispatch.Call, text string) (int, error) {
		n, ok := c.Language().Words().ParseNumber(text)
		if !ok {
			return 0, c.Refuse(`"{0}" is not a whole number.`, text)
		}
		return n, nil
	}}
)

func asTyped(_ *dispatch.Call, text string) (string, error) { return text, nil }

// OneOf is one of the given words, in any case, or the start of just one of them.
// The handler gets the word as it is spelled here.
func OneOf(words ...string) dispatch.Arg[string] {
	return dispatch.Arg[string]{
		Name: strings.Join(words, "|"),
		Complete: func(c *dispatch.Call) (own []string) {
			for _, w := range words {
				own = append(own, c.Reworded(w))
			}
			return own
		},
		Parse: func(c *dispatch.Call, text string) (string, error) {
			if i := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, text) || strings.EqualFold(c.Reworded(w), text) }); i >= 0 {
				return words[i], nil
			}
			var begun []string
			var all []styled.Text
			for _, w := range words {
				if all = append(all, styled.Plain(c.Reworded(w))); strings.HasPrefix(strings.ToLower(c.Reworded(w)), strings.ToLower(text)) {
					begun = append(begun, w)
				}
			}
			if len(begun) != 1 {
				return "", c.Refuse(`Use {0}, not "{1}".`, styled.List(all, c.Language().Words().Or[0]), text)
			}
			return begun[0], nil
		},
	}
}
