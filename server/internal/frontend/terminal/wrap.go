package terminal

import (
	"bytes"

	"github.com/verbena-mud/verbena/world/styled"
)

// crease is where a line is folded: one row ends at the byte offset end, and
// the next starts at next. Between them are only spaces.
type crease struct{ end, next int }

// glue stands, while a line is measured, for a space that must not be folded at.
const glue = '_'

// closers are the marks that may not start a row of Chinese or Japanese.
var closers = []byte("，。、．！？：；）」』】》ー…")

// fold returns the rows that a line breaks into to fit the width, and how far
// to indent those after the first. It returns none for a line to be left
// whole. A width of 0 has room for anything.
func fold(line styled.Text, width int) (rows []crease, indent int) {
	size := byteLength(line)
	if width == 0 || size <= width {
		return nil, 0
	}
	text, prose := make([]byte, 0, size), false
	for _, span := range line {
		text = append(text, span.Text...)
		prose = prose || span.Style&styled.Pre == 0
	}
	if !prose {
		return nil, 0
	}
	indent = hang(text, width)
	glueSpaces(text, line)
	for from, room := 0, width; from < len(text); room = width - indent {
		row := fitRow(text, from, room)
		rows, from = append(rows, row), row.next
	}
	return rows, indent
}

// glueSpaces protects the spaces inside Pre spans.
func glueSpaces(text []byte, line styled.Text) {
	for _, span := range line {
		if span.Style&styled.Pre != 0 {
			for i := range len(span.Text) - 1 {
				if text[i] == ' ' {
					text[i] = glue
				}
			}
		}
		text = text[len(span.Text):]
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
// that fits or, if no word does, after the last character.
func fitRow(text []byte, from, room int) crease {
	end, afterWide := from, false
	for at := from; at < len(text); {
		size, width := firstCluster(text[at:])
		wordEnds := text[at] == ' ' && at > from && text[at-1] != ' '
		// Scripts of wide characters have no spaces, and break almost anywhere.
		if wordEnds || afterWide && width == 2 && !bytes.Contains(closers, text[at:at+size]) {
			end = at
		}
		if room -= width; room < 0 && at > from {
			if end == from {
				end = at
			}
			return crease{end, len(text) - len(bytes.TrimLeft(text[end:], " "))}
		}
		at, afterWide = at+size, width == 2
	}
	return crease{len(text), len(text)}
}
