package prose

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

// line is one line of a description.
type line struct {
	text          styled.Text
	words         string // without style or indent
	indent, width int
	drawn         bool // part of a map, a sign or a table
	continues     bool // the line above was only broken here for want of room
}

var (
	// drawing is a rule, a frame's side, or a gap that makes columns.
	drawing = regexp.MustCompile(`[-|_=*+/\\#~^<>]{4}|^[|].*[|]$|^[*#] .* [*#]$|\S {5,}\S|^\S+ {2,}[-:] `)
	// gap is a narrow one, which may be a typist's slip. After a sentence it always is.
	gap = regexp.MustCompile(`[^.!?"') ] {3,}\S`)
	// item begins a line of a list or a glossary.
	item        = regexp.MustCompile(`^([-*o] |\d+([.):]| -) |[A-Z]\w*( \w+)? *(:| -) )`)
	sentenceEnd = regexp.MustCompile(`[.!?:]["')]*$`)
)

const (
	deepestIndent = 5  // of a paragraph; a line that is further in was placed there
	narrowest     = 45 // that anyone wraps prose at
	widest        = 80
)

// Reflow returns a description with its colours. Paragraphs that were wrapped by
// hand become single lines, for the reader's screen to wrap; maps, signs and
// tables keep their shape.
func (p *Palette) Reflow(text string) styled.Markup {
	lines := p.split(text)
	findPlaced(lines)
	findColumns(lines)
	margin := narrowest
	for _, l := range lines {
		if !l.drawn {
			margin = min(max(margin, l.width), widest)
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i].continues = lines[i].follows(&lines[i-1], margin)
	}
	spreadDrawings(lines)
	var out styled.Text
	for i, l := range lines {
		separator := styled.Span{Text: "\n"}
		if l.continues {
			separator.Text = joint(lines[i-1].words, l.words)
		}
		if l.drawn {
			l.text = l.text.In(styled.Pre)
		} else {
			l.text = squeeze(l.text)
		}
		if len(out) > 0 && len(l.text) > 0 && out[len(out)-1].Style == l.text[0].Style {
			separator.Style = l.text[0].Style // so that one pair of tags serves for both
		}
		if i > 0 && separator.Text != "" {
			out = append(out, separator)
		}
		out = append(out, l.text...)
	}
	return out.Markup()
}

var hyphenated, suspended = regexp.MustCompile(`\pL-$`), regexp.MustCompile(`^(\PL|(and|or|nor|to)\b)`)

// joint is what goes between two lines of a paragraph: nothing in "strange-looking", but a space in "north- and southbound".
func joint(above, below string) string {
	if strings.HasSuffix(above, "-") && hyphenated.MatchString(above) && !suspended.MatchString(below) {
		return ""
	}
	return " "
}

// split returns the lines, without blank ones at the ends or two in a row.
func (p *Palette) split(text string) (lines []line) {
	b := brush{Palette: p}
	for raw := range strings.SplitSeq(text, "\n") {
		l := line{text: b.paint(expandTabs(raw))}
		plain := strings.TrimRight(l.text.String(), " ")
		l.words = strings.TrimLeft(plain, " ")
		l.indent, l.width = len(plain)-len(l.words), utf8.RuneCountInString(plain)
		if l.words != "" && strings.TrimSpace(raw) != "@" { // half a code, left by an editor
			l.drawn = isDrawing(l.words)
			lines = append(lines, l)
		} else if len(lines) > 0 && lines[len(lines)-1].words != "" {
			lines = append(lines, line{})
		}
	}
	if n := len(lines); n > 0 && lines[n-1].words == "" {
		return lines[:n-1]
	}
	return lines
}

// isDrawing reports whether a line is a drawing wherever it stands.
func isDrawing(words string) bool {
	return mostlyMarks(words) || oneLetter(words) || (strings.ContainsAny(words, `-|_=*+/\#~^<>`) || strings.Contains(words, "  ")) && drawing.MatchString(words)
}

// oneLetter reports whether a line is mostly long runs of a letter, as walls and water are drawn.
func oneLetter(words string) bool {
	const shortest, run = 10, 4
	inRuns, length := 0, 1
	for i := 1; i <= len(words); i++ {
		if i < len(words) && words[i] == words[i-1] {
			length++
			continue
		}
		if length >= run {
			inRuns += length
		}
		length = 1
	}
	return len(words) >= shortest && inRuns*4 >= len(words)*3
}

// findPlaced takes lines that are far in for a drawing, unless they are a paragraph:
// long lines of words at one depth, whose sentences run on.
func findPlaced(lines []line) {
	const fewestWords = 6
	long := func(l line) bool {
		return !l.drawn && l.width >= narrowest && strings.Count(l.words, " ") >= fewestWords
	}
	runsOn := func(l line) bool { return !l.drawn && strings.IndexFunc(l.words, unicode.IsLower) == 0 }
	for from, to := 0, 0; from < len(lines); from = to {
		for to = from + 1; to < len(lines) && lines[to].indent == lines[from].indent && lines[to].words != ""; {
			to++
		}
		block := lines[from:to]
		if block[0].indent <= deepestIndent {
			continue
		}
		body, last := block[:len(block)-1], block[len(block)-1]
		paragraph := !last.drawn && !slices.ContainsFunc(body, func(l line) bool { return !long(l) }) && slices.ContainsFunc(block[1:], runsOn)
		if len(body) == 0 {
			apart := (from == 0 || lines[from-1].indent <= deepestIndent) && (to == len(lines) || lines[to].indent <= deepestIndent)
			paragraph = apart && long(last) && (sentenceEnd.MatchString(last.words) || to < len(lines) && lines[to].words != "" && !lines[to].drawn)
		}
		paragraph = paragraph && (from == 0 || !lines[from-1].drawn) // or it hangs from a table's row
		for i := range block {
			if block[i].drawn = block[i].drawn || !paragraph; paragraph && i > 0 {
				block[i].indent = 0
			}
		}
	}
}

// findColumns takes narrow gaps for columns, except for one alone in a long line
// that has prose on both sides.
func findColumns(lines []line) {
	shaped := func(i int) bool {
		return i >= 0 && i < len(lines) && (lines[i].drawn || gap.MatchString(lines[i].words))
	}
	for i := range lines {
		l := &lines[i]
		if !strings.Contains(l.words, "   ") {
			continue
		}
		if gaps := len(gap.FindAllStringIndex(l.words, 2)); gaps > 0 {
			l.drawn = l.drawn || gaps > 1 || l.width < narrowest || shaped(i-1) || shaped(i+1)
		}
	}
}

func expandTabs(s string) string {
	const stop = 8
	var b strings.Builder
	for {
		before, after, found := strings.Cut(s, "\t")
		if b.WriteString(before); !found {
			return b.String()
		}
		b.WriteString(strings.Repeat(" ", stop-utf8.RuneCountInString(before)%stop))
		s = after
	}
}

func mostlyMarks(words string) bool {
	balance := 0
	for _, r := range words {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			balance--
		case !strings.ContainsRune(` .,!?'"`, r):
			balance++
		}
	}
	return balance > 0
}

// follows reports whether l goes on with the paragraph of the line above.
func (l *line) follows(above *line, margin int) bool {
	if l.drawn || above.drawn || l.words == "" || above.words == "" {
		return false
	}
	first, _, _ := strings.Cut(l.words, " ")
	initial, _ := utf8.DecodeRuneInString(first)
	ended := sentenceEnd.MatchString(above.words)
	reach := above.width + 1 + utf8.RuneCountInString(first)
	switch {
	case item.MatchString(l.words) && (ended || !above.continues && item.MatchString(above.words) || !unicode.IsLetter(initial) && l.indent > 0):
		return false
	case unicode.IsLower(initial):
		return reach >= narrowest*2/3 || above.continues
	case l.indent > 1 && (ended || l.indent != above.indent):
		return false
	}
	return reach >= max(narrowest, margin*4/5)
}

// spreadDrawings takes in the short lines that touch a drawing, such as a caption,
// and any line between two drawn ones.
func spreadDrawings(lines []line) {
	alone := func(i int) bool {
		l := lines[i]
		return l.words != "" && !l.continues && (i+1 == len(lines) || !lines[i+1].continues)
	}
	joins := func(i, neighbour int) {
		if neighbour >= 0 && neighbour < len(lines) && lines[neighbour].drawn && alone(i) &&
			(lines[i].width < narrowest || lines[i].indent > 0 && !sentenceEnd.MatchString(lines[i].words)) {
			lines[i].drawn = true
		}
	}
	for i := range lines {
		if joins(i, i-1); i > 0 && i+1 < len(lines) && alone(i) && lines[i-1].drawn && lines[i+1].drawn {
			lines[i].drawn = true
		}
	}
	for i := range slices.Backward(lines) {
		joins(i, i+1)
	}
}

// squeeze leaves one space between words, and none at the ends.
func squeeze(text styled.Text) (out styled.Text) {
	owed := false
	for _, span := range text {
		words := strings.Join(strings.Fields(span.Text), " ")
		if owed = owed || strings.HasPrefix(span.Text, " "); words == "" {
			continue
		}
		if owed && len(out) > 0 {
			out = append(out, styled.Span{Text: " "})
		}
		owed = strings.HasSuffix(span.Text, " ")
		out = append(out, styled.Span{Text: words, Style: span.Style})
	}
	return out
}
