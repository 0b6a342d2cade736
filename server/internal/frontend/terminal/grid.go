package terminal

import (
	"bytes"
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// view keeps the input line, prompt included, on the screen below the messages.
type view interface {
	// show makes the screen hold the line, with the cursor at a byte offset.
	show(dst, line []byte, cursor int) []byte
	// commit leaves the line on the screen for good, and moves below it.
	commit(dst, line []byte) []byte
	// stepAside makes way for a message, at the start of an empty row.
	stepAside(dst []byte) []byte
	// refresh starts afresh, so that the next show draws the whole line.
	refresh(dst []byte) []byte
}

// grid is the view for a terminal that can move its cursor. A long line wraps
// by the terminal's own doing; of one taller than the window, only the rows
// around the cursor are drawn, since rows that scroll away cannot be erased.
type grid struct {
	device *Device
	shown  []byte // the part of the line on the screen
	cursor int    // as an offset in shown
	row    int    // of the cursor, within shown
	top    int    // rows of the line that come before shown
	stale  bool   // the window has changed since shown was drawn
}

// rowStarts appends the offset at which each row of the line starts. A full
// last row is followed by an empty one, for the cursor.
func rowStarts(starts []int, line []byte, width int) []int {
	starts = append(starts, 0)
	if len(line) < width {
		return starts
	}
	column := 0
	for at := 0; at < len(line); {
		size, w := firstCluster(line[at:])
		if column += w; column > width {
			starts, column = append(starts, at), w
		}
		at += size
	}
	if column == width {
		starts = append(starts, len(line))
	}
	return starts
}

func rowAt(starts []int, offset int) int {
	row, _ := slices.BinarySearch(starts, offset+1)
	return row - 1
}

func (g *grid) show(dst, line []byte, cursor int) []byte {
	starts := rowStarts(make([]int, 0, 8), line, g.device.Width)
	row, height := rowAt(starts, cursor), g.device.Height
	top := max(min(g.top, row, len(starts)-height), row-height+1, 0)
	if top+height < len(starts) {
		line, starts = line[:starts[top+height]], starts[:top+height]
	}
	starts, row = starts[top:], row-top
	visible, last := line[starts[0]:], len(starts)-1
	offset := cursor - starts[0]

	switch same := !g.stale && bytes.Equal(visible, g.shown); {
	case same && offset == g.cursor:
	case same:
		dst = moveTo(dst, row-g.row, line[starts[row]:cursor])
	case cursor == len(line) && g.extendsTo(visible):
		dst = openLastRow(append(dst, visible[len(g.shown):]...), line, starts)
	default:
		dst = openLastRow(g.appendRows(g.stepAside(dst), line, starts), line, starts)
		if cursor < len(line) {
			dst = moveTo(dst, row-last, line[starts[row]:cursor])
		}
	}
	g.shown, g.cursor, g.row, g.top = append(g.shown[:0], visible...), offset, row, top
	return dst
}

// extendsTo reports whether plain typing turns what is shown into line. Beyond
// ASCII, a character may join the one before it or not fit its row.
func (g *grid) extendsTo(line []byte) bool {
	more, ok := bytes.CutPrefix(line, g.shown)
	return ok && !g.stale && g.cursor == len(g.shown) && isASCII(more)
}

func (g *grid) appendRows(dst, line []byte, starts []int) []byte {
	last := len(starts) - 1
	for i := range last {
		row := line[starts[i]:starts[i+1]]
		// A wide character that does not fit leaves a gap, which not all terminals skip.
		gap := g.device.Width - columns(row)
		dst = appendRepeat(append(dst, row...), ' ', gap)
		// Nor do all wrap after one that just fits.
		if gap == 0 && !g.device.reflows() && columns(row[len(row)-lastCluster(row):]) == 2 {
			dst = append(dst, "\r\n"...)
		}
	}
	return append(dst, line[starts[last]:]...)
}

// openLastRow moves to an empty last row: a terminal wraps only when one more
// character comes.
func openLastRow(dst, line []byte, starts []int) []byte {
	if len(starts) > 1 && starts[len(starts)-1] == len(line) {
		return append(dst, " \r"...)
	}
	return dst
}

// moveTo goes down or up some rows, and then past the given start of that row.
// Writing the text again, rather than counting columns, is right even where
// the terminal has its own idea of an emoji's width.
func moveTo(dst []byte, down int, start []byte) []byte {
	dst = append(dst, '\r')
	if down > 0 {
		dst = append(dst, ansi.CursorDown(down)...)
	} else if down < 0 {
		dst = append(dst, ansi.CursorUp(-down)...)
	}
	return append(dst, start...)
}

func (g *grid) commit(dst, line []byte) []byte {
	if g.row == 0 && g.extendsTo(line) {
		dst = append(dst, line[len(g.shown):]...)
	} else {
		starts := rowStarts(make([]int, 0, 8), line, g.device.Width)
		dst = g.appendRows(g.stepAside(dst), line, starts[:1+rowAt(starts, max(len(line)-1, 0))])
	}
	*g = grid{device: g.device, shown: emptied(g.shown)}
	return append(dst, "\r\n"...)
}

func (g *grid) stepAside(dst []byte) []byte {
	if len(g.shown) > 0 {
		dst = moveTo(dst, -g.row, nil)
		if g.stale || len(g.shown) >= g.device.Width {
			// From the second column, because tmux takes an erasure from the top
			// corner for a cleared screen, and saves the rows in its history.
			dst = append(dst, ansi.CUF1+ansi.EraseScreenBelow+"\r"...)
		}
		dst = append(dst, ansi.EraseLineRight...)
	}
	g.shown, g.cursor, g.row, g.stale = g.shown[:0], 0, 0, false
	return dst
}

func (g *grid) refresh(dst []byte) []byte {
	return append(g.stepAside(dst), ansi.CursorHomePosition+ansi.EraseEntireScreen...)
}

// resized works out which row the cursor is on in the new window. If the
// terminal may or may not have rewrapped the line, it takes the lesser answer:
// a leftover row is better than an erased message.
func (g *grid) resized() {
	row := rowAt(rowStarts(nil, g.shown, g.device.Width), g.cursor)
	if !g.device.reflows() {
		row = min(row, g.row)
	}
	g.row, g.stale = row, true
}
