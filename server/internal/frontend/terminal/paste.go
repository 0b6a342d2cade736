package terminal

import (
	"bytes"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// In a game where plain text is speech, the lines of a paste stay together in
// the line being typed. No key types lineBreak, and shownBreak is of its size.
const (
	lineBreak  = '\u2028'
	shownBreak = "↵"
	tabSpaces  = "    "
)

// paste is what is known of how the line came to be.
type paste struct {
	// command says that the line's first character was typed, not pasted, so that
	// if it is the prefix the player meant a command.
	command bool
	// ended says that the latest thing pasted was the end of a line.
	ended bool
}

// pasted returns what a key stands for, given whether lines are kept together.
func (e *Editor) pasted(k key) key {
	together, pasting, ended := e.profile.Prefix != "" && !e.secret, e.keys.pasting, e.paste.ended
	e.paste.ended = false
	switch {
	case k == keyPastedTab && together && !e.overlong:
		e.line.replace(e.line.cursor, tabSpaces[1:])
		return ' '
	case k == keyPastedTab:
		return ' '
	case k == keyShiftEnter && !together:
		return keyEnter
	case k == keyShiftEnter, k == keyEnter && pasting && together:
		e.paste.ended = pasting
		return lineBreak
	case k == keyPasteEnd && ended && !e.overlong && e.line.cursor == len(e.line.text):
		e.line.edit(keyBackspace)
		return keyEnter
	case k == keyOlder || k == keyNewer || k == keySearch:
		e.paste.command = true
	case e.line.cursor == 0 && (k > 0 || k == keyYank):
		e.paste.command = k > 0 && !pasting
	}
	return k
}

func (e *Editor) hasBreaks() bool { return bytes.ContainsRune(e.line.text, lineBreak) }

// enterLines sends several lines as one message. After a command that the player
// typed, such as a tell, they are its argument instead: else they would be said aloud.
func (e *Editor) enterLines() wire.Input {
	text := string(e.line.text)
	if e.secret || e.paste.command && strings.HasPrefix(text, e.profile.Prefix) {
		e.line.set(strings.ReplaceAll(text, string(lineBreak), " "))
		return e.enter()
	}
	e.clear()
	return e.ask(wire.Paste, strings.ReplaceAll(text, string(lineBreak), "\n"))
}
