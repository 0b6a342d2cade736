package wire

import (
	"cmp"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The notices that a gateway sends. An engine sends the first four too.
const (
	Trouble      styled.Markup = "The game cannot save just now, so nothing you do is confirmed. It will catch up as soon as it can."
	ShuttingDown styled.Markup = "The server is shutting down. Come back soon."
	CannotGoOn   styled.Markup = "The game cannot go on with this connection."
	FarTooFast   styled.Markup = "You are sending far too fast. Goodbye."
	Overflow     styled.Markup = "Too many lines are waiting for the game, so some were dropped. Wait for the others to run."
	Poisoned     styled.Markup = "The game kept stopping when it came to one of your lines, so that line was dropped without running."
	Unfinished   styled.Markup = "The game restarted in the middle of what your client asked of it. Check what it has done before you try again."
	Restarting   styled.Markup = "The game is restarting. Stay connected: what you type will run when it is back."
	Rebuilding   styled.Markup = "The game is being rebuilt. What you type will run when that is done."
	Returned     styled.Markup = "The game is back."
	Unsettled    styled.Markup = "The lines that were waiting for the game may not have run."
	Forgotten    styled.Markup = "The game has lost track of this connection. Connect again."
	NotStarted   styled.Markup = "The game has not started yet. Stay connected: what you type will run when it has."
	NoPastes     styled.Markup = "This game cannot take several lines as one message yet, so they were not sent. Send them one at a time."
)

// The notices with which a frontend turns a connection away.
const (
	Full            styled.Markup = "The server is full. Try again in a few minutes."
	AddressFull     styled.Markup = "There are too many connections from your address. Close one and try again."
	TooManySessions styled.Markup = "One connection may have {0} sessions. Close one and try again."
)

// MarkWord is in the mark that begins every line of the server's own. The engine lets no other text have that.
const MarkWord styled.Markup = "server"

// Notices has what replaces the English of a game's notices and of its [MarkWord]. It may be nil.
type Notices map[styled.Markup]string

// NoticesOf returns those of a game.
func NoticesOf(wording *world.Wording) Notices {
	n := Notices{}
	for _, english := range []styled.Markup{
		Trouble, ShuttingDown, CannotGoOn, FarTooFast, Overflow, Poisoned, Unfinished, Restarting, Rebuilding, Returned, Unsettled, Forgotten,
		NotStarted, NoPastes, Full, AddressFull, TooManySessions,
	} {
		if text := wording.Text(string(english)); text != string(english) {
			n[english] = text
		}
	}
	if wording.TranslateMark {
		n[MarkWord] = wording.Text(string(MarkWord))
	}
	return n
}

// Word returns the replacement of a text, or else the text.
func (n Notices) Word(english styled.Markup) string { return cmp.Or(n[english], string(english)) }

// Mark returns what begins the server's own lines.
func (n Notices) Mark() string { return "[" + n.Word(MarkWord) + "] " }

// Notice returns words of the server's own.
func (n Notices) Notice(english styled.Markup) *Output {
	return &Output{Kind: Text, Text: styled.Plain(n.Mark() + n.Word(english)).In(styled.Yellow), Note: &world.Note{System: true}}
}
