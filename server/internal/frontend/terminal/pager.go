package terminal

import (
	"bytes"
	"math"
	"slices"
	"strings"
)

const (
	morePrompt      = "-- More: Space or Enter, q to stop -- "
	shortMorePrompt = "-- More -- "
	// leastPage is the fewest rows that are worth stopping after.
	leastPage = 4
	// mostHeld is how many bytes may wait behind the message that is being paged, or
	// behind the text area. Beyond it they are printed, so that none is lost.
	mostHeld = 256 << 10
)

// pager holds back the part of a command's output that would scroll the rest out
// of sight. Messages that come after the command is done pass it by.
type pager struct {
	armed  bool // the player waits for the answer to a line
	rows   int  // printed since that line
	held   []held
	behind int // bytes that were held after the first message
	// What keys have asked for since the last Render.
	pages int
	stop  bool
	// turning says that the last key turned a page, so that a space too many is not typed.
	turning bool
}

// held is the unread lines of one message.
type held struct {
	lines []byte
	// long says that the message is taller than a page. Only such a one is dropped when
	// the player stops: a short one may be someone's speech that came at the same moment.
	long bool
}

// pageRows leaves room for the prompt, and for a row of what came before.
func (e *Editor) pageRows() int {
	if e.device.Height-2 < leastPage {
		return math.MaxInt32
	}
	return e.device.Height - 2
}

func (p *pager) waiting() bool { return len(p.held) > 0 && !p.stop }

// take returns as much of a message as the page has room for, and holds the rest.
func (p *pager) take(message []byte, page int) []byte {
	rows := bytes.Count(message, []byte{'\n'})
	if len(p.held) == 0 && p.rows+rows <= page {
		p.rows += rows
		return message
	}
	if p.behind += len(message); len(p.held) == 0 {
		p.behind = 0
	}
	p.held = append(p.held, held{message, rows > page})
	if p.behind > mostHeld {
		p.armed = false
		return p.read(nil, math.MaxInt32)
	}
	room := page - p.rows
	p.rows = page
	return p.read(nil, room)
}

// read appends so many held lines.
func (p *pager) read(dst []byte, rows int) []byte {
	for ; rows > 0 && len(p.held) > 0; rows-- {
		first := &p.held[0]
		end := bytes.IndexByte(first.lines, '\n') + 1
		if dst, first.lines = append(dst, first.lines[:end]...), first.lines[end:]; len(first.lines) == 0 {
			p.held = p.held[1:]
		}
	}
	if len(p.held) == 0 {
		p.held = nil
	}
	return dst
}

// press takes a key that is pressed on an empty line, and reports whether it was the pager's.
func (p *pager) press(k key) bool {
	turning := p.turning
	p.turning = false
	switch {
	case !p.waiting():
		p.turning = turning && k == ' '
		return p.turning
	case k == ' ' || k == keyEnter || k == keyPageDown:
		p.pages, p.turning = p.pages+1, true
	case k == keyCancel:
		p.stop = true
	default:
		return false
	}
	return true
}

// answer ends the paging at an entered line, and reports whether that was all that the line asked.
func (p *pager) answer(line string) bool {
	if !p.waiting() {
		return false
	}
	p.stop = true
	return strings.EqualFold(strings.TrimSpace(line), "q")
}

func (p *pager) appendPrompt(line []byte, width int) []byte {
	if width < len(morePrompt)+len(shortMorePrompt) {
		return append(line, shortMorePrompt...)
	}
	return append(line, morePrompt...)
}

// turnPage prints what keys have asked of the pager.
func (e *Editor) turnPage(dst []byte) []byte {
	p := &e.pager
	if p.pages > 0 && len(p.held) > 0 {
		dst = p.read(e.restart(dst), p.pages*min(e.pageRows(), e.device.Height))
	}
	if p.stop {
		p.held = slices.DeleteFunc(p.held, func(h held) bool { return h.long })
		dst = e.stopPaging(dst)
	}
	p.pages, p.stop = 0, false
	return dst
}

// stopPaging prints all that is held.
func (e *Editor) stopPaging(dst []byte) []byte {
	if len(e.pager.held) == 0 {
		return dst
	}
	return e.pager.read(e.restart(dst), math.MaxInt32)
}

// restart is stepAside, but has a screen reader told the prompt again.
func (e *Editor) restart(dst []byte) []byte {
	if t, ok := e.view.(*teletype); ok {
		return t.refresh(dst)
	}
	return e.view.stepAside(dst)
}
