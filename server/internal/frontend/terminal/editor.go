package terminal

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Editor is a console with a line editor: messages print above the line being
// typed. Keys only change its state; Render draws whatever has changed.
type Editor struct {
	Printer
	lineLength int
	keys       decoder
	line       line
	history    history
	standing   *world.Status
	label      string // of the engine's prompt
	secret     bool
	overlong   bool // the line has been refused, and the rest of it is dropped
	// asked holds, for each input not yet answered, the text that was sent.
	asked []string

	status   []byte // the usual prompt, if the game gives a status
	unsaid   bool   // the status has changed since a screen reader was told it
	paste    paste
	pager    pager
	textArea *textArea // the full-screen editor, while it is open

	view    view
	entered []string    // lines to leave on the screen, with their prompts
	notice  styled.Text // a message of the editor's own, to print
	redraw  bool
	started bool
	closed  bool
	scratch []byte
}

// NewEditor returns a console that refuses lines of more than lineLength bytes.
func NewEditor(device Device, lineLength int) *Editor {
	e := &Editor{Printer: *NewPrinter(device), lineLength: lineLength}
	e.view = e.newView()
	return e
}

// Feed edits the line until Enter, Tab or Ctrl-D asks for something.
func (e *Editor) Feed(typed []byte) ([]byte, Action, wire.Input) {
	e.keys.resume()
	defer e.keys.pause()
	for i, b := range typed {
		if action, input := e.route(e.keys.stray(b)); action != None {
			return typed[i:], action, input
		}
		action, input := e.route(e.keys.next(b))
		if action == None {
			continue
		}
		rest := typed[i+1:]
		if b == '\r' && len(rest) > 0 && rest[0] == '\n' {
			e.keys.next('\n')
			rest = rest[1:]
		}
		// Nobody is there to turn the page for a line that has others behind it.
		e.pager.armed = input.Kind == wire.Line && len(rest) == 0 && !e.keys.pasting
		return rest, action, input
	}
	return nil, None, wire.Input{}
}

// Unfinished reports whether the line has any text.
func (e *Editor) Unfinished() bool { return len(e.line.text) > 0 }

// route gives a key to whatever has the keyboard.
func (e *Editor) route(k key) (Action, wire.Input) {
	switch {
	case k == keyNone:
	case e.textArea != nil && !e.textArea.closed:
		if request := e.textArea.press(k, e.keys.pasting); request != "" {
			return Send, e.tell(request)
		}
	case e.keys.pasting || e.Unfinished() || !e.pager.press(k):
		return e.press(e.pasted(k))
	}
	return None, wire.Input{}
}

func (e *Editor) press(k key) (Action, wire.Input) {
	switch {
	case k == keyNone:
	case e.overlong:
		e.overlong = k != keyEnter && k != keyCancel
	case k > 0:
		e.line.insert(rune(k))
	case k == keyEnter && e.pager.answer(string(e.line.text)):
		e.clear()
	case k == keyEnter:
		return Send, e.enter()
	case k == keyEOF && !e.Unfinished():
		return Leave, wire.Input{}
	case k == keyCancel:
		e.cancel()
	case k == keyRedraw:
		e.redraw = true
	case e.secret: // nothing to complete, and no mixing with other lines
		cut := e.line.cut
		e.line.edit(k)
		e.line.cut = cut
	case k == keyTab && !e.hasBreaks():
		return Send, e.ask(wire.Complete, string(e.line.text[:e.line.cursor]))
	case k == keyOlder || k == keyNewer || k == keySearch:
		if text, ok := e.history.recall(k, e.line.text); ok {
			e.line.set(text)
		}
	default:
		e.line.edit(k)
	}
	if len(e.line.text) > e.lineLength {
		e.clear()
		e.overlong = true
		return Send, e.ask(wire.Overlong, "")
	}
	return None, wire.Input{}
}

func (e *Editor) ask(kind wire.InputKind, text string) wire.Input {
	if e.secret || kind == wire.Paste || kind == wire.Message { // none belongs in the history
		e.asked = append(e.asked, "")
	} else {
		e.asked = append(e.asked, text)
	}
	return wire.Input{Kind: kind, Text: text}
}

// answered returns the text of the oldest input that had no answer.
func (e *Editor) answered() (text string) {
	if len(e.asked) > 0 {
		text = e.asked[0]
		e.asked = slices.Delete(e.asked, 0, 1)
	}
	return text
}

func (e *Editor) enter() wire.Input {
	if e.hasBreaks() {
		return e.enterLines()
	}
	shown, _ := e.inputLine()
	echo, text := string(shown), string(e.line.text)
	// Speech comes back as a message, which takes the typed line's place.
	_, redraws := e.view.(*grid)
	if speech := text != "" && !e.secret && !strings.HasPrefix(text, e.profile.Prefix); !speech || !redraws {
		e.entered = append(e.entered, echo)
	}
	e.clear()
	return e.ask(wire.Line, text)
}

func (e *Editor) cancel() {
	if !e.Unfinished() && !e.secret {
		e.notice = styled.Plain("Press Ctrl-D to leave.").In(styled.Dim)
	}
	e.clear()
}

func (e *Editor) clear() {
	e.line.set("")
	e.paste.command = false
	e.history.rewind()
}
