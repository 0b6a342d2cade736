package styled

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// How tables and columns are set for a reader whose width is not known.
const (
	gutter     = 2
	plainWidth = 78
	// widestPadded keeps one long cell from costing as much in every row.
	widestPadded = 40
)

// Table returns rows of cells under their headings, of which there may be none.
// A terminal wraps the cells to fit its window, a browser draws a table, and a
// screen reader hears each cell after its heading. Elsewhere, and in
// [Text.String], it is lines padded with spaces. A column of numbers is set to the right.
//
// Send it on lines of its own. A line break in a cell becomes a space.
func Table(headings []Text, rows ...[]Text) Text {
	b := Block{Headings: flatten(headings)}
	for _, row := range rows {
		b.Rows = append(b.Rows, flatten(row))
	}
	widths, numeric := b.Widths(), b.Numeric()
	var out Text
	line := func(row []Text, kind Style) {
		for len(row) > 0 && len(row[len(row)-1]) == 0 {
			row = row[:len(row)-1]
		}
		if len(out) > 0 {
			out = append(out, Span{Text: "\n", Style: Pre | cell})
		}
		for i, text := range row {
			before, after := 0, max(min(widths[i], widestPadded)-text.Width(), 0)
			if numeric[i] {
				before, after = after, 0
			}
			if after += gutter; i == len(row)-1 {
				after = 0
			}
			out = appendPadded(out, text, kind, i, before, after)
		}
	}
	for i, text := range b.Headings {
		b.Headings[i] = text.In(Bold)
	}
	line(b.Headings, cell|heading)
	for _, row := range b.Rows {
		line(row, cell)
	}
	return out
}

// Columns returns short items, such as names, set in as many columns as the
// reader has room for and running across. A screen reader hears them as a list.
// Send it on lines of its own.
func Columns(items []Text) Text {
	items = slices.DeleteFunc(flatten(items), func(t Text) bool { return len(t) == 0 })
	width := 0
	for _, text := range items {
		width = max(width, min(text.Width(), widestPadded))
	}
	across := (plainWidth + gutter) / (width + gutter)
	var out Text
	for i, text := range items {
		if i > 0 && i%across == 0 {
			out = append(out, Span{Text: "\n", Style: Pre | item})
		}
		after := width + gutter - text.Width()
		if i == len(items)-1 || (i+1)%across == 0 {
			after = 0
		}
		out = appendPadded(out, text, item, i, 0, after)
	}
	return out
}

// appendPadded appends the nth cell or item between runs of spaces.
func appendPadded(out, text Text, kind Style, n, before, after int) Text {
	if kind |= Pre; n%2 == 1 {
		kind |= alternate
	}
	if before > 0 {
		out = append(out, Span{Text: strings.Repeat(" ", before), Style: kind})
	}
	for _, span := range text {
		span.Style |= kind
		out = append(out, span)
	}
	if after > 0 {
		out = append(out, Span{Text: strings.Repeat(" ", after), Style: kind})
	}
	return out
}

// flatten returns the texts as they go in cells: clean, trimmed and on one line.
func flatten(texts []Text) []Text {
	flat := make([]Text, len(texts))
	for i, text := range texts {
		for _, span := range text {
			span.Text, span.Style = CleanLine(span.Text), span.Style&^layoutBits
			flat[i] = append(flat[i], span)
		}
		flat[i] = trim(flat[i], " ")
	}
	return flat
}

// trim cuts characters off both ends of t, in place.
func trim(t Text, cutset string) Text {
	for ; len(t) > 0; t = t[1:] {
		if t[0].Text = strings.TrimLeft(t[0].Text, cutset); t[0].Text != "" {
			break
		}
	}
	for ; len(t) > 0; t = t[:len(t)-1] {
		last := &t[len(t)-1]
		if last.Text = strings.TrimRight(last.Text, cutset); last.Text != "" {
			break
		}
	}
	return t
}

// Width returns how many columns of a terminal the text takes, if it is one line.
func (t Text) Width() int {
	width := 0
	for _, span := range t {
		if printable(span.Text) == len(span.Text) {
			width += len(span.Text)
		} else {
			width += uniseg.StringWidth(span.Text)
		}
	}
	return width
}
