package terminal

import (
	"bytes"
	"slices"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

const (
	usualPrompt    = "> "
	overlongPrompt = "(Too long. Press Enter to start again.) "
)

// Render appends the echo of entered lines, then the batch's messages, and
// then the line being typed.
func (e *Editor) Render(dst []byte, batch []*wire.Output) []byte {
	if e.closed {
		return dst
	}
	dst = e.catchUp(dst)
	for _, out := range batch {
		dst = e.apply(dst, out)
	}
	if dst = e.showTextArea(dst); e.textArea != nil {
		return dst
	}
	if e.unsaid && len(e.asked) == 0 && !e.pager.waiting() && slices.ContainsFunc(batch, isSpoken) {
		dst, e.unsaid = e.print(e.view.stepAside(dst), StatusText(e.standing)), false
	}
	// The prompt comes back with the reply, or sooner if the player types on.
	if !e.closed && (len(e.asked) == 0 || e.Unfinished()) {
		line, cursor := e.inputLine()
		dst = e.view.show(dst, line, cursor)
	}
	return dst
}

// Resize wraps later messages, and the line being typed, to the new width.
func (e *Editor) Resize(width, height int) {
	before := e.device
	e.Printer.Resize(width, height)
	if g, ok := e.view.(*grid); ok && e.device != before {
		g.resized()
	}
	if e.textArea != nil {
		e.textArea.shown = nil
	}
}

// catchUp draws what keys have asked for since the last Render.
func (e *Editor) catchUp(dst []byte) []byte {
	if !e.started {
		dst, e.started = e.setMode(dst, ansi.SetModeBracketedPaste), true
	}
	dst = e.turnPage(e.closeTextArea(dst))
	for _, echo := range e.entered {
		e.scratch = append(e.scratch[:0], echo...)
		dst = e.view.commit(dst, e.scratch)
	}
	clear(e.entered)
	e.entered = e.entered[:0]
	if e.redraw {
		dst, e.redraw = e.view.refresh(dst), false
	}
	if e.notice != nil {
		dst, e.notice = e.print(e.view.stepAside(dst), e.notice), nil
	}
	return dst
}

func (e *Editor) apply(dst []byte, out *wire.Output) []byte {
	switch out.Kind {
	case wire.Text:
		dst = e.hear(dst, out)
	case wire.Status:
		e.setStatus(out.Status)
	case wire.Event:
		if out.Name == editEvent {
			dst = e.edit(dst, out.Data)
		}
	case wire.Prompt:
		dst = e.stopPaging(dst)
		if e.secret && !out.Secret { // half a password must not come into view
			e.clear()
		}
		e.label, e.secret = out.Name, out.Secret
	case wire.Done:
		e.pager.armed, e.pager.rows = false, 0
		if text := e.answered(); out.Secret {
			e.line.cut = ""
		} else {
			e.history.add(text)
		}
	case wire.Completion:
		dst = e.complete(dst, e.answered(), out)
	case wire.Login:
		spoken := e.spoken
		if e.Follow(out.Profile); e.spoken != spoken {
			dst, e.view = e.view.stepAside(dst), e.newView()
		}
		if e.status != nil {
			e.status = e.prompt(e.standing)
		}
	case wire.Close:
		if e.textArea != nil {
			e.textArea.closed = true
		}
		dst = e.stopPaging(e.closeTextArea(dst))
		dst, e.closed = e.setMode(e.view.stepAside(dst), ansi.ResetModeBracketedPaste), true
	}
	return dst
}

// hear prints a message, unless the text area or the pager keeps it for later.
func (e *Editor) hear(dst []byte, out *wire.Output) []byte {
	message := e.Message(out)
	if out.Note != nil && out.Note.Alert {
		dst = append(dst, ansi.BEL)
	}
	switch {
	case len(message) == 0:
		return dst
	case e.textArea != nil:
		return e.textArea.hold(dst, message, out.Text)
	case e.profile.Pager && e.pager.armed && out.Note == nil:
		message = e.pager.take(message, e.pageRows())
	}
	return append(e.view.stepAside(dst), message...)
}

func (e *Editor) newView() view {
	if e.spoken || e.device.dumb() {
		return &teletype{quiet: e.spoken}
	}
	return &grid{device: &e.device}
}

func (e *Editor) setMode(dst []byte, sequence string) []byte {
	if e.device.dumb() {
		return dst
	}
	return append(dst, sequence...)
}

// inputLine returns the prompt and as much of the text as may be seen, and the
// cursor's offset in them. The next call overwrites the bytes.
func (e *Editor) inputLine() (line []byte, cursor int) {
	line = e.scratch[:0]
	if !e.Unfinished() {
		line = emptied(line)
	}
	switch {
	case e.overlong:
		line = append(line, overlongPrompt...)
	case e.label != "":
		line = append(append(line, e.label...), ' ')
	case e.pager.waiting():
		line = e.pager.appendPrompt(line, e.device.Width)
	case e.spoken:
	case e.status != nil:
		line = append(line, e.status...)
	default:
		line = append(line, usualPrompt...)
	}
	cursor = len(line)
	if !e.secret {
		text := e.line.text
		if e.hasBreaks() {
			text = bytes.ReplaceAll(text, []byte(string(lineBreak)), []byte(shownBreak))
		}
		line, cursor = append(line, text...), cursor+e.line.cursor
	}
	e.scratch = line
	return line, cursor
}
