package terminal

import (
	"bytes"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world/styled"
)

const (
	gutter = 2
	// narrowest is the least that a column is squeezed to. Below it, wrapping reads
	// worse than a row's cells set one under another.
	narrowest = 10
)

// printColumns sets items across the window, in as many columns as fit.
func (p *Printer) printColumns(dst []byte, items []styled.Text) []byte {
	widest := 0
	for _, item := range items {
		widest = max(widest, item.Width())
	}
	across := max((p.device.Width+gutter)/(widest+gutter), 1)
	if across == 1 {
		return p.printProse(dst, styled.Join(items, "\n"))
	}
	widths, right := slices.Repeat([]int{widest}, across), make([]bool, across)
	for row := range slices.Chunk(items, across) {
		dst = p.printRow(dst, row, widths, right)
	}
	return dst
}

func (p *Printer) printTable(dst []byte, table styled.Block) []byte {
	widths, numeric := table.Widths(), table.Numeric()
	if !squeeze(widths, p.device.Width-gutter*(len(widths)-1)) {
		return p.printProse(dst, stacked(table))
	}
	if table.Headings != nil {
		dst = p.printRow(dst, table.Headings, widths, numeric)
	}
	for _, row := range table.Rows {
		dst = p.printRow(dst, row, widths, numeric)
	}
	return dst
}

// squeeze narrows the widest columns until all fit the room, and reports whether they do.
func squeeze(widths []int, room int) bool {
	for most := room; ; most-- {
		total := 0
		for i := range widths {
			widths[i] = min(widths[i], max(most, narrowest))
			total += widths[i]
		}
		if total <= room || most <= narrowest {
			return total <= room
		}
	}
}

// printRow appends cells side by side, each wrapped to its column's width.
func (p *Printer) printRow(dst []byte, cells []styled.Text, widths []int, right []bool) []byte {
	type wrapped struct {
		text  styled.Text
		bytes []byte
		rows  []wrapPoint
		from  int
	}
	all, height := make([]wrapped, len(cells)), 1
	for i, cell := range cells {
		cell = cell.Linked()
		text := bytesOf(cell)
		all[i] = wrapped{text: cell, bytes: text, rows: wrapPoints(bytes.Clone(text), cell, widths[i], 0)}
		height = max(height, len(all[i].rows))
	}
	for row := range height {
		owed := 0 // spaces that are written only if more text follows
		for i := range all {
			c, spare := &all[i], widths[i]
			if row < len(c.rows) {
				end := c.rows[row].end
				if spare -= columns(c.bytes[c.from:end]); right[i] {
					owed, spare = owed+spare, 0
				}
				dst = p.printPart(appendRepeat(dst, ' ', owed), c.text, c.from, end)
				owed, c.from = 0, c.rows[row].next
			}
			owed += max(spare, 0) + gutter
		}
		dst = append(dst, p.newline...)
	}
	return dst
}

// stacked words a table for a window too narrow for it: a line for each cell,
// with all but a row's first indented.
func stacked(table styled.Block) styled.Text { return byRow(table, "\n  ") }

// aloud words a table or columns for a screen reader, to which spacing means nothing.
func aloud(block styled.Block) styled.Text {
	if block.Items != nil {
		return styled.Join(block.Items, ", ")
	}
	return byRow(block, "; ")
}

// byRow gives each row's cells after their headings, and leaves out the empty ones.
func byRow(table styled.Block, separator string) styled.Text {
	if len(table.Rows) == 0 {
		return styled.Join(table.Headings, separator)
	}
	lines := make([]styled.Text, len(table.Rows))
	for n, row := range table.Rows {
		var cells []styled.Text
		for i, cell := range row {
			if len(cell) > 0 && i < len(table.Headings) && len(table.Headings[i]) > 0 {
				cells = append(cells, slices.Concat(table.Headings[i], styled.Plain(": "), cell))
			} else if len(cell) > 0 {
				cells = append(cells, cell)
			}
		}
		// A first cell such as "Health:" is a label, and needs nothing more after it.
		if len(cells) > 1 && strings.HasSuffix(cells[0].String(), ":") {
			cells = slices.Replace(cells, 0, 2, styled.Join(cells[:2], " "))
		}
		lines[n] = styled.Join(cells, separator)
	}
	return styled.Join(lines, "\n")
}
