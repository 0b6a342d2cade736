package styled

import (
	"slices"
	"strings"
)

// Block is a part of a message that a frontend sets as one, on lines of its
// own: a [Table], which has Headings or Rows; [Columns], which have Items; or
// the Text between them. A row may have fewer cells than the table has columns.
type Block struct {
	Text     Text
	Headings []Text
	Rows     [][]Text
	Items    []Text
}

// Blocks takes the text apart for a frontend that lays out tables and columns.
// It returns nil, at little cost, if there are none.
func (t Text) Blocks() []Block {
	if !slices.ContainsFunc(t, func(s Span) bool { return s.Style&(cell|item) != 0 }) {
		return nil
	}
	var blocks []Block
	for from, to := 0, 0; from < len(t); from = to {
		kind := t[from].Style & (cell | item)
		for to < len(t) && t[to].Style&(cell|item) == kind {
			to++
		}
		switch {
		case kind == item:
			blocks = append(blocks, Block{Items: slices.Concat(cells(t[from:to])...)})
		case kind != 0 && t[from].Style&heading != 0:
			rows := cells(t[from:to])
			blocks = append(blocks, Block{Headings: rows[0], Rows: rows[1:]})
		case kind != 0:
			blocks = append(blocks, Block{Rows: cells(t[from:to])})
		default:
			if text, ok := between(t[from:to], from > 0, to < len(t)); ok {
				blocks = append(blocks, Block{Text: text})
			}
		}
	}
	return blocks
}

// between returns text without the line breaks that only part it from the
// blocks before and after, and whether a line is left, if only an empty one.
func between(t Text, before, after bool) (Text, bool) {
	t = slices.DeleteFunc(slices.Clone(t), func(s Span) bool { return s.Text == "" })
	if len(t) == 0 || before && after && t.String() == "\n" {
		return nil, false
	}
	if before {
		t[0].Text = strings.TrimPrefix(t[0].Text, "\n")
	}
	if last := &t[len(t)-1]; after {
		last.Text = strings.TrimSuffix(last.Text, "\n")
	}
	return t, true
}

// cells reads rows of cells, or of items, back from their padded lines.
func cells(t Text) [][]Text {
	rows := [][]Text{nil}
	var side Style
	for _, span := range t {
		// Format joins a line break to a neighbour in the same style.
		for more := true; more; {
			part := span
			part.Text, span.Text, more = strings.Cut(span.Text, "\n")
			if row := &rows[len(rows)-1]; part.Text != "" {
				if len(*row) == 0 || part.Style&alternate != side {
					*row, side = append(*row, nil), part.Style&alternate
				}
				part.Style &^= layoutBits | Pre
				(*row)[len(*row)-1] = append((*row)[len(*row)-1], part)
			}
			if more {
				rows = append(rows, nil)
			}
		}
	}
	for _, row := range rows {
		for i := range row {
			row[i] = trim(row[i], " ")
		}
	}
	return rows
}

// Widths returns, for each column of a table, the width of its widest cell or heading.
func (b Block) Widths() []int {
	var widths []int
	for _, row := range append([][]Text{b.Headings}, b.Rows...) {
		for i, text := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], text.Width())
		}
	}
	return widths
}

// Numeric reports, for each column of a table, whether it holds only numbers,
// such as 12, -3.5, 1,200, 7/20 or 80%, and so is set to the right.
func (b Block) Numeric() []bool {
	numeric := make([]bool, len(b.Widths()))
	worded := slices.Clone(numeric)
	for _, row := range b.Rows {
		for i, text := range row {
			s := text.String()
			worded[i] = worded[i] || strings.Trim(s, "0123456789+-.,/%") != ""
			numeric[i] = !worded[i] && (numeric[i] || strings.ContainsAny(s, "0123456789"))
		}
	}
	return numeric
}
