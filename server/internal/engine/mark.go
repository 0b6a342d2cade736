package engine

import (
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// imitation matches the system mark in any case, with look-alike letters or with
// characters between them that show nothing.
var imitation = regexp.MustCompile(`(?i)\[[\s\p{C}\p{M}\p{Z}]*` +
	strings.Join([]string{"[sѕ]", "[eе]", "[rг]", "[vѵν]", "[eе]", "[rг]", `\]`}, `[\s\p{C}\p{M}\p{Z}]*`))

// mark puts the system mark before the server's own words, and spoils it wherever else it stands.
func mark(text styled.Text, note *world.Note) styled.Text {
	text = spoilMarks(text)
	if note == nil || !note.System {
		return text
	}
	return slices.Concat(styled.Text{{Text: wire.SystemMark + " ", Style: styled.Dim}}, text)
}

func spoilMarks(text styled.Text) styled.Text {
	if !slices.ContainsFunc(text, func(s styled.Span) bool { return strings.IndexByte(s.Text, '[') >= 0 }) {
		return text
	}
	whole := []byte(text.String())
	found := imitation.FindAllIndex(whole, -1)
	if found == nil {
		return text
	}
	for _, at := range found {
		whole[at[0]], whole[at[1]-1] = '(', ')'
	}
	text = slices.Clone(text)
	for i := range text {
		size := len(text[i].Text)
		text[i].Text, whole = string(whole[:size]), whole[size:]
	}
	return text
}
