package engine

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The brackets that could pass for the mark's, and what may stand unseen between its letters.
const (
	opening = "[［【⟦〔〚⁅"
	closing = "]］】⟧〕〛⁆"
	unseen  = `[\s\p{C}\p{M}\p{Z}]*`
)

// imitation matches the system mark in any case, and with look-alike characters.
var imitation = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`([\` + opening + `])`, "[sѕｓ]", "[eеｅ]", "[rгｒ]", "[vѵνｖ]", "[eеｅ]", "[rгｒ]", `([\` + closing + `])`}, unseen))

// mark puts the system mark before the server's own words, and changes its brackets wherever else it appears.
func mark(text styled.Text, note *world.Note) styled.Text {
	text = defuseMarks(text)
	if note == nil || !note.System {
		return text
	}
	return slices.Concat(styled.Text{{Text: wire.SystemMark + " ", Style: styled.Dim}}, text)
}

func defuseMarks(text styled.Text) styled.Text {
	if !slices.ContainsFunc(text, mayOpen) {
		return text
	}
	replacements := map[int]rune{} // the brackets to replace, by their offset in the whole text
	for _, at := range imitation.FindAllStringSubmatchIndex(text.String(), -1) {
		replacements[at[2]], replacements[at[4]] = '(', ')'
	}
	if len(replacements) == 0 {
		return text
	}
	defused, from := slices.Clone(text), 0
	for i, span := range text {
		var b strings.Builder
		for at, r := range span.Text {
			b.WriteRune(cmp.Or(replacements[from+at], r))
		}
		defused[i].Text, from = b.String(), from+len(span.Text)
	}
	return defused
}

// mayOpen is a quick test for an opening bracket, by the bytes with which they begin.
func mayOpen(s styled.Span) bool {
	return strings.IndexByte(s.Text, '[') >= 0 || strings.IndexByte(s.Text, 0xE2) >= 0 || strings.IndexByte(s.Text, 0xE3) >= 0 || strings.IndexByte(s.Text, 0xEF) >= 0
}
