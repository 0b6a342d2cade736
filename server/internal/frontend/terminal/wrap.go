package terminal

import (
	"bytes"
	"slices"

	"github.com/verbena-mud/verbena/world/styled"
)

// wrapPoint is where a line is folded: one row ends at the byte offset end, and
// the next starts at next. Between them are only spaces.
type wrapPoint struct{ end, next int }

// While a line is measured, these stand for bytes that must not be folded at.
// Clean text has neither.
const (
	glue     = 1 // one column wide
	thinGlue = 2 // of no width
)

// closers are the marks that may not start a row of Chinese or Japanese.
var closers = []byte("，。、．！？：；）」』】》ー…")

// fold returns the rows that a line breaks into to fit the width, and how far
// to indent those after the first. It returns none for a line to be left
// whole. A width of 0 has room for anything.
func fold(line styled.Text, width int) (rows []wrapPoint, indent int) {
	if width == 0 || byteLength(line) <= width || !slices.ContainsFunc(line, isProse) {
		return nil, 0
	}
	text := bytesOf(line)
	indent = hang(text, width)
	return wrapPoints(text, line, width, indent), indent
}

func isProse(span styled.Span) bool { return span.Style&styled.Pre == 0 }

// unbreakable reports whether the span is kept whole even if it is wider than the
// window. The terminal then wraps it, and so still copies it as one piece.
func unbreakable(span styled.Span) bool { return !isProse(span) || span.URL() != "" }

func bytesOf(line styled.Text) []byte {
	text := make([]byte, 0, byteLength(line))
	for _, span := range line {
		text = append(text, span.Text...)
	}
	return text
}

// wrapPoints folds a line, whose bytes are in text, and overwrites those.
func wrapPoints(text []byte, line styled.Text, width, indent int) (rows []wrapPoint) {
	at := 0
	for _, span := range line {
		if end := at + len(span.Text); unbreakable(span) {
			glueTogether(text[at:end])
		}
		at += len(span.Text)
	}
	for from, room := 0, width; from < len(text); room = width - indent {
		row := fitRow(text, from, room)
		rows, from = append(rows, row), row.next
	}
	return rows
}

// glueTogether turns text into glue of the same size and width, but for a last
// space, at which the line may still be folded.
func glueTogether(text []byte) {
	for text = bytes.TrimSuffix(text, []byte(" ")); len(text) > 0; {
		size, width := firstCluster(text)
		for i := range size {
			if text[i] = thinGlue; i < width {
				text[i] = glue
			}
		}
		text = text[size:]
	}
}

// hang returns the column that later rows line up under: the last column of a
// table's row, the text after a label such as "Exits:", or the line's own indent.
func hang(text []byte, width int) (indent int) {
	second := bytes.IndexByte(text, ' ') + 1 // where the second word starts
	for at, column := 0, 0; at < len(text) && column <= width/2 && column <= width-2; {
		gap := at >= 2 && text[at-1] == ' ' && text[at-2] == ' '
		sentence := at >= 3 && bytes.IndexByte([]byte(".!?"), text[at-3]) >= 0
		labelled := at == second && (at == 1 || at > 1 && text[at-2] == ':')
		if text[at] != ' ' && (gap && !sentence || labelled) {
			indent = column
		}
		size, w := firstCluster(text[at:])
		at, column = at+size, column+w
	}
	return indent
}

// fitRow finds the end of the row that starts at from: after the last word
// that fits or, if no word does, after the last character. A first word with glue
// in it is taken whole.
func fitRow(text []byte, from, room int) wrapPoint {
	end, afterWide, glued := from, false, false
	for at := from; at < len(text); {
		size, width := firstCluster(text[at:])
		glued = glued || text[at] == glue
		if text[at] == thinGlue {
			width = 0
		}
		wordEnds := text[at] == ' ' && at > from && text[at-1] != ' '
		// Scripts of wide characters have no spaces, and break almost anywhere.
		if wordEnds || afterWide && width == 2 && !bytes.Contains(closers, text[at:at+size]) {
			end = at
		}
		if room -= width; room < 0 && at > from && (end > from || !glued) {
			if end == from {
				end = at
			}
			return wrapPoint{end, len(text) - len(bytes.TrimLeft(text[end:], " "))}
		}
		at, afterWide = at+size, width == 2
	}
	return wrapPoint{len(text), len(text)}
}
