package terminal

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/world/styled"
)

const (
	textAreaKeys = "^S save  ^X leave  ^Z undo  ^K cut  ^Y put back  ^C discard"
	reverseVideo = "\x1b[7m"
	// A terminal that has no second screen is left with an empty one.
	enterTextArea = ansi.SetModeAltScreenSaveCursor
	leaveTextArea = ansi.CursorHomePosition + ansi.EraseEntireScreen + ansi.ResetModeAltScreenSaveCursor
)

// FullScreen reports whether the device can show the full-screen editor.
func (d *Device) FullScreen() bool { return d.PTY && !d.dumb() && !d.ScreenReader }

// closeTextArea gives the screen back if the text area is done with, and prints the messages that it held.
func (e *Editor) closeTextArea(dst []byte) []byte {
	if e.textArea != nil && e.textArea.closed {
		dst, e.textArea = e.textArea.stepAside(dst), nil
	}
	return dst
}

func (p *textArea) stepAside(dst []byte) []byte {
	if p.open {
		dst = append(dst, leaveTextArea...)
	}
	dst, p.held, p.open = append(dst, p.held...), nil, false
	return dst
}

// hold keeps a message until the text area closes, and shows it meanwhile at the foot.
func (p *textArea) hold(dst, message []byte, text styled.Text) []byte {
	if p.held = append(p.held, message...); !p.leaving {
		p.notice = styled.CleanLine(text.String())
	}
	if len(p.held) > mostHeld {
		return p.stepAside(dst)
	}
	return dst
}

// row is the part of the text on one row of the screen, without its newline.
type row struct{ from, to int }

// wrapRows breaks text into rows, after a space where it can. Every byte but a
// newline is in one, and the last column is left for the cursor.
func wrapRows(text []byte, width int) (rows []row) {
	from, afterSpace, column := 0, 0, 0
	for at := 0; at < len(text); {
		size, w := firstCluster(text[at:])
		switch {
		case text[at] == '\n':
			rows, from, column = append(rows, row{from, at}), at+1, 0
		case column+w >= width && at > from:
			if afterSpace > from {
				at = afterSpace
			}
			rows, from, column = append(rows, row{from, at}), at, 0
			continue
		default:
			if column += w; text[at] == ' ' {
				afterSpace = at + 1
			}
		}
		at += size
	}
	return append(rows, row{from, len(text)})
}

// place returns the row that an offset is on, and its column there.
func (p *textArea) place(rows []row, offset int) (y, x int) {
	y, _ = slices.BinarySearchFunc(rows, offset+1, func(r row, offset int) int { return r.from - offset })
	return y - 1, columns(p.text[rows[y-1].from:offset])
}

// moveDown moves by rows, to the given column or, if that is negative, the present one.
func (p *textArea) moveDown(by, column int) {
	rows := wrapRows(p.text, p.device.Width)
	y, x := p.place(rows, p.cursor)
	if p.column = column; column < 0 {
		p.column = x
	}
	y = min(max(y+by, 0), len(rows)-1)
	end := rows[y].to
	if y+1 < len(rows) && rows[y+1].from == end { // which is the next row's start
		end = p.before(end)
	}
	p.cursor = rows[y].from + len(clip(p.text[rows[y].from:max(end, rows[y].from)], p.column))
}

// clip returns as much of text as fits in so many columns.
func clip(text []byte, room int) []byte {
	for at := 0; at < len(text); {
		size, width := firstCluster(text[at:])
		if room -= width; room < 0 {
			return text[:at]
		}
		at += size
	}
	return text
}

// showTextArea draws the rows of the text area that have changed, if it is open.
func (e *Editor) showTextArea(dst []byte) []byte {
	p := e.textArea
	if p == nil {
		return dst
	}
	if !p.open {
		dst, p.open, p.shown = append(dst, enterTextArea...), true, nil
	}
	screen, y, x := p.picture()
	if len(p.shown) != len(screen) {
		dst, p.shown = append(dst, ansi.EraseEntireScreen...), make([]string, len(screen))
	}
	for i, text := range screen {
		if text != p.shown[i] {
			dst = append(append(dst, ansi.CursorPosition(1, i+1)+ansi.EraseLineRight...), text...)
		}
	}
	p.shown = screen
	return append(dst, ansi.CursorPosition(x+1, y+1)...)
}

// picture returns the screen's rows, and where the cursor is in them: a title,
// the text, and at the foot any fault, the latest message and the keys.
func (p *textArea) picture() (screen []string, y, x int) {
	width, height := p.device.Width, p.device.Height
	foot := slices.Concat(p.words(p.fault, styled.Red|styled.Bold, 3), p.words(p.notice, 0, 2), p.words(textAreaKeys, styled.Dim, 1))
	foot = foot[:min(len(foot), (height-1)/2)]
	room := height - 1 - len(foot)

	rows := wrapRows(p.text, width)
	y, x = p.place(rows, p.cursor)
	markY, markX := len(rows), 0
	if p.faultAt >= 0 && room > 1 {
		markY, markX = p.place(rows, p.faultAt)
		room--
	}
	p.top = max(min(p.top, y, len(rows)-room), y-room+1, 0)

	screen = append(make([]string, 0, height), p.heading())
	for i := p.top; i < min(p.top+room, len(rows)); i++ {
		screen = append(screen, string(p.text[rows[i].from:rows[i].to]))
		if i == markY {
			screen = append(screen, strings.Repeat(" ", markX)+string(p.colors.write(nil, "^", styled.Red|styled.Bold)))
		}
	}
	screen = append(screen, make([]string, height-len(foot)-len(screen))...)
	if p.top <= markY && markY < y {
		y++
	}
	return append(screen, foot...), 1 + y - p.top, x
}

func (p *textArea) heading() string {
	before := p.text[:p.cursor]
	place := fmt.Sprintf(" %d:%d ", 1+bytes.Count(before, []byte{'\n'}), 1+utf8.RuneCount(before[p.lineStart():]))
	title := " " + p.title
	if string(p.text) != p.original {
		title += " (changed)"
	}
	left := clip([]byte(title), max(p.device.Width-len(place), 0))
	bar := append(appendRepeat(left, ' ', p.device.Width-len(place)-columns(left)), place...)
	return reverseVideo + string(clip(bar, p.device.Width)) + ansi.ResetStyle
}

// words returns the first few rows of a sentence at the foot.
func (p *textArea) words(sentence string, style styled.Style, most int) (rows []string) {
	if sentence == "" {
		return nil
	}
	all := wrapRows([]byte(sentence), p.device.Width)
	for _, r := range all[:min(len(all), most)] {
		rows = append(rows, string(p.colors.write(nil, sentence[r.from:r.to], style)))
	}
	return rows
}
