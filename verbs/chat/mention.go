package chat

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const mentioned = styled.Yellow | styled.Bold

// word is a run of the characters that a name may have, by its span and its bytes there.
type word struct{ span, from, to int }

// words yields the words of a body, outside its code and addresses.
func words(text styled.Text) iter.Seq2[word, string] {
	return func(yield func(word, string) bool) {
		for n, span := range text {
			if span.Style != 0 {
				continue
			}
			from := 0
			for i, r := range span.Text + " " {
				if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || r == '-' || r == '_' {
					continue
				}
				if from < i && !yield(word{n, from, i}, span.Text[from:i]) {
					return
				}
				_, size := utf8.DecodeRuneInString(span.Text[i:])
				from = i + size
			}
		}
	}
}

// mentions finds where a body names each player who is online.
func mentions(tx *world.Tx, text styled.Text) (found map[*world.Object][]word) {
	for at, name := range words(text) {
		if p := tx.Player(name); p != nil && p.Online() {
			if found == nil {
				found = map[*world.Object][]word{}
			}
			found[p] = append(found[p], at)
		}
	}
	return found
}

// namings finds where a body names one player.
func namings(text styled.Text, p *world.Object) (found []word) {
	for at, name := range words(text) {
		if strings.EqualFold(name, p.Name()) {
			found = append(found, at)
		}
	}
	return found
}

func highlight(text styled.Text, at []word) styled.Text {
	if len(at) == 0 {
		return text
	}
	out := slices.Grow(styled.Text(nil), len(text)+2*len(at))
	for n, span := range text {
		done := 0
		for ; len(at) > 0 && at[0].span == n; done, at = at[0].to, at[1:] {
			out = append(out, styled.Span{Text: span.Text[done:at[0].from]}, styled.Span{Text: span.Text[at[0].from:at[0].to], Style: mentioned})
		}
		span.Text = span.Text[done:]
		out = append(out, span)
	}
	return out
}
