package terminal

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// editEvent is the event that opens, corrects and closes the text area, and the message that answers it.
const editEvent = "verbena.edit"

// What the text area can ask of the game.
const (
	actSave   = "save"
	actDraft  = "draft"
	actCancel = "cancel"
)

const (
	// textAreaSize is the most bytes that can be typed into the text area. The game may allow fewer.
	textAreaSize = 64 << 10
	// undoSize is how many bytes of earlier texts are kept.
	undoSize  = 4 * textAreaSize
	tabIndent = "  "
)

// textArea is the full-screen editor, for text of several lines.
type textArea struct {
	device    *Device
	colors    *palette
	id, title string
	script    bool
	line             // the whole text, with its newlines
	original  string // as it was opened
	unsaved   bool   // it has changed since the game last had it
	closed    bool
	leaving   bool // the key that discards has been pressed once
	earlier   []snapshot
	lastKey   key
	column    int // that moving up and down aims for, or -1

	fault   string // what the game found wrong with it
	faultAt int    // as an offset, or -1
	notice  string // the latest message, or one of the text area's own
	held    []byte // the messages that came while it was open

	top   int      // the first row in view
	shown []string // the screen's rows; nil to draw them all
	open  bool     // the screen has been taken over
}

type snapshot struct {
	text   string
	cursor int
}

type editRequest struct {
	ID, Title, Text string
	Script, Closed  bool
	Fault           *struct {
		Line, Column int
		Message      string
	}
}

// edit acts on the game's event.
func (e *Editor) edit(dst []byte, data json.RawMessage) []byte {
	var r editRequest
	if json.Unmarshal(data, &r) != nil || !e.device.FullScreen() {
		return dst
	}
	if e.textArea != nil && (e.textArea.id == r.ID) == r.Closed {
		e.textArea.closed = true
	}
	if dst = e.closeTextArea(dst); r.Closed {
		return dst
	}
	if e.textArea == nil {
		text := styled.Clean(strings.ReplaceAll(r.Text, "\t", tabIndent))
		e.textArea = &textArea{
			device: &e.device, colors: e.colors, id: r.ID, title: styled.CleanLine(r.Title), script: r.Script,
			line: line{text: []byte(text)}, original: text, column: -1, faultAt: -1,
		}
		dst = e.view.stepAside(e.stopPaging(dst))
	}
	if r.Fault != nil {
		e.textArea.mark(r.Fault.Line, r.Fault.Column, styled.CleanLine(r.Fault.Message))
	}
	return dst
}

// mark puts the cursor on a mistake, whose line and column count from 1, or are 0 for no place.
func (p *textArea) mark(line, column int, message string) {
	p.fault, p.faultAt, p.notice = message, -1, ""
	if line < 1 {
		return
	}
	p.cursor = 0
	for ; line > 1 && p.lineEnd() < len(p.text); line-- {
		p.cursor = p.lineEnd() + 1
	}
	for end := p.lineEnd(); column > 1 && p.cursor < end; column-- {
		_, size := utf8.DecodeRune(p.text[p.cursor:])
		p.cursor += size
	}
	p.faultAt = p.cursor
}

// tell returns the message that asks something of the game.
func (e *Editor) tell(action string) wire.Input {
	var message bytes.Buffer
	message.WriteString(editEvent + " ")
	encoder := json.NewEncoder(&message)
	encoder.SetEscapeHTML(false) // which would make markup six times its size
	_ = encoder.Encode(map[string]string{"id": e.textArea.id, "text": string(e.textArea.text), "action": action})
	e.textArea.unsaved = false
	return e.ask(wire.Message, strings.TrimSpace(message.String()))
}

// Unsaved reports whether the full-screen editor holds writing that the game has not been sent.
func (e *Editor) Unsaved() bool { return e.textArea != nil && e.textArea.unsaved }

// Draft returns the input that has the game keep that writing, if there is any. It must then be sent.
func (e *Editor) Draft() (wire.Input, bool) {
	if !e.Unsaved() {
		return wire.Input{}, false
	}
	return e.tell(actDraft), true
}

// press applies a key, and returns what it asks of the game, if anything.
func (p *textArea) press(k key, pasting bool) (action string) {
	leaving, column := p.leaving, p.column
	p.leaving, p.column = false, -1
	if leaving {
		p.notice = ""
	}
	switch k {
	case keySave:
		p.fault, p.faultAt, p.notice = "", -1, ""
		return actSave
	case keyClose:
		p.closed = true
		if string(p.text) != p.original {
			p.held = append(p.held, "Your changes are not saved, but are kept as a draft.\r\n"...)
		}
		return actDraft
	case keyCancel: // asks even if nothing has changed, since the text may be an earlier draft
		if p.closed = leaving; p.closed {
			return actCancel
		}
		p.leaving, p.notice = true, "Press Ctrl-C again to throw away all that is not saved."
	case keyOlder, keyNewer, keyPageUp, keyPageDown:
		page := max(p.device.Height-3, 1)
		p.moveDown(map[key]int{keyOlder: -1, keyNewer: 1, keyPageUp: -page, keyPageDown: page}[k], column)
	case keyHome:
		p.cursor = p.lineStart()
	case keyEnd:
		p.cursor = p.lineEnd()
	case keyLeft, keyRight, keyWordLeft, keyWordRight:
		p.line.edit(k)
	case keyRedraw:
		p.shown = nil
	case keyUndo:
		p.undo()
	default:
		p.change(k, pasting)
		return ""
	}
	p.lastKey = k
	return ""
}

// change applies a key that may alter the text.
func (p *textArea) change(k key, pasting bool) {
	// One undo takes back a word, a paste, or a run of one key.
	run := k
	if pasting || k == keyPasteEnd {
		run = keyPasteEnd
	} else if k > ' ' {
		run = 'a'
	}
	if run != p.lastKey {
		p.remember()
	}
	size := len(p.text)
	switch k {
	case keyEnter, keyShiftEnter:
		p.write("\n" + p.indentation(pasting))
	case keyTab, keyPastedTab:
		p.write(tabIndent)
	case keyYank:
		p.write(p.cut)
	case keyCutToStart:
		p.cutTo(p.lineStart(), "")
	case keyCutToEnd:
		p.cutRest(run == p.lastKey)
	default:
		if k > 0 {
			p.write(string(rune(k)))
		} else {
			p.line.edit(k)
		}
	}
	if p.lastKey = run; len(p.text) != size || k == keyTranspose {
		p.unsaved, p.faultAt = true, -1
	}
}

func (p *textArea) write(s string) {
	if len(p.text)+len(s) > textAreaSize {
		p.notice = "There is no room for more text."
		return
	}
	p.replace(p.cursor, s)
}

// indentation returns the spaces that a new line of a script takes over from this one.
func (p *textArea) indentation(pasting bool) string {
	if !p.script || pasting {
		return ""
	}
	before := p.text[p.lineStart():p.cursor]
	return string(before[:len(before)-len(bytes.TrimLeft(before, " "))])
}

// cutRest cuts to the end of the line, or else the line break. Cuts in a row are put back as one.
func (p *textArea) cutRest(again bool) {
	to, kept := p.lineEnd(), ""
	if to == p.cursor {
		to = p.after(to)
	}
	if again {
		kept = p.cut
	}
	p.cutTo(to, kept)
}

func (p *textArea) cutTo(to int, kept string) {
	if to != p.cursor {
		p.cut = kept + string(p.text[min(to, p.cursor):max(to, p.cursor)])
		p.remove(to)
	}
}

func (p *textArea) lineStart() int { return bytes.LastIndexByte(p.text[:p.cursor], '\n') + 1 }

func (p *textArea) lineEnd() int {
	if end := bytes.IndexByte(p.text[p.cursor:], '\n'); end >= 0 {
		return p.cursor + end
	}
	return len(p.text)
}

func (p *textArea) remember() {
	const perSnapshot = 256 // so that short texts are bounded in number too
	if last := len(p.earlier) - 1; last >= 0 && p.earlier[last].text == string(p.text) {
		return
	}
	p.earlier = append(p.earlier, snapshot{string(p.text), p.cursor})
	size := 0
	for i := len(p.earlier) - 1; i > 0; i-- {
		if size += len(p.earlier[i].text) + perSnapshot; size > undoSize {
			p.earlier = slices.Delete(p.earlier, 0, i)
			return
		}
	}
}

func (p *textArea) undo() {
	for len(p.earlier) > 0 {
		last := p.earlier[len(p.earlier)-1]
		if p.earlier = p.earlier[:len(p.earlier)-1]; last.text != string(p.text) {
			p.set(last.text)
			p.cursor, p.unsaved, p.faultAt = last.cursor, true, -1
			return
		}
	}
}
