package engine

import (
	"cmp"
	"fmt"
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

// lookAlikes are the letters of "server" in other alphabets.
var lookAlikes = map[rune]string{'s': "ѕｓ", 'e': "еｅ", 'r': "гｒ", 'v': "ѵνｖ", 'i': "іｉ", 'o': "оοｏ", 'd': "ԁｄ"}

// marks is the system mark in the game's language.
type marks struct {
	wire.Notices
	// imitation matches that and the English one, in any case, and with look-alike characters.
	imitation *regexp.Regexp
}

func newMarks(wording *world.Wording) marks {
	notices := wire.NoticesOf(wording)
	pattern := func(word string) (letters string) {
		for _, r := range strings.ToLower(word) {
			letters += fmt.Sprintf(`[\x{%x}%s]`, r, lookAlikes[r]) + unseen
		}
		return letters
	}
	either := pattern(notices.Word(wire.MarkWord)) + "|" + pattern(string(wire.MarkWord))
	return marks{notices, regexp.MustCompile(`(?i)([\` + opening + `])` + unseen + `(?:` + either + `)([\` + closing + `])`)}
}

// notice returns words of the server's own, for when there is no transaction to word them.
func (e *Engine) notice(english styled.Markup) *wire.Output {
	return e.marks.Notice(styled.Markup(e.wording.Text(string(english))))
}

// Mark returns what begins the server's own lines in this game.
func (e *Engine) Mark() string { return e.marks.Mark() }

// mark puts the system mark before the server's own words, and changes its brackets wherever else it appears.
func (m marks) mark(text styled.Text, note *world.Note) styled.Text {
	text = m.defuse(text)
	if note == nil || !note.System {
		return text
	}
	return slices.Concat(styled.Text{{Text: m.Mark(), Style: styled.Dim}}, text)
}

func (m marks) defuse(text styled.Text) styled.Text {
	if !slices.ContainsFunc(text, mayOpen) {
		return text
	}
	replacements := map[int]rune{} // the brackets to replace, by their offset in the whole text
	for _, at := range m.imitation.FindAllStringSubmatchIndex(text.String(), -1) {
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
