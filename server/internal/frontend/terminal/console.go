// Package terminal turns a player's bytes into inputs, and the engine's outputs
// into bytes. It has no sockets and starts no goroutines.
//
// Whatever bytes arrive, however they are split, a console holds a bounded
// amount of memory and never echoes a control character or a secret.
package terminal

import "github.com/verbena-mud/verbena/server/internal/wire"

// Console is one player's end of a session. It is not safe for concurrent use.
type Console interface {
	// Feed reads typed bytes up to the first that asks for something, and
	// returns those after it. The input counts only with the action Send.
	Feed(typed []byte) (rest []byte, action Action, input wire.Input)
	// Unfinished reports whether text has been typed since the last line ended.
	Unfinished() bool
	// Render appends what brings the player's screen up to date, with both the
	// batch and all that has been fed.
	Render(dst []byte, batch []*wire.Output) []byte
	// Resize gives the window's new size.
	Resize(width, height int)
}

// Action is what typed bytes ask of the session.
type Action uint8

// The actions.
const (
	// None says that the bytes ran out first.
	None Action = iota
	// Send asks that an input go to the engine.
	Send
	// Leave asks to end the session.
	Leave
)

// Device describes what the player sits at.
type Device struct {
	// PTY says that there is a terminal at all. Without one, nothing else counts.
	PTY bool
	// Term is the terminal's TERM, and NoColor says that NO_COLOR is set.
	Term    string
	NoColor bool
	// Width and Height are as the client gave them: perhaps zero, perhaps huge.
	Width, Height int
	// ScreenReader says that the client has one, whatever the player's own setting.
	ScreenReader bool
	// Links is how the client is told of text that sends a command, if it can be.
	Links *Links
}

// Links is a client's way to mark text that sends a command when clicked.
type Links struct {
	// Name tells this way from the others.
	Name string
	// Open appends what goes before the text, and Close goes after it.
	Open  func(dst []byte, command string) []byte
	Close string
}

// resize keeps a size that can be drawn in, whatever the client claims.
func (d *Device) resize(width, height int) {
	const least, most = 2, 2000 // a wide character needs two columns
	sane := func(size, usual int) int {
		if size <= 0 {
			return usual
		}
		return min(max(size, least), most)
	}
	d.Width, d.Height = sane(width, 80), sane(height, 24)
}

// keptBuffer is the most that a buffer holds on to between lines.
const keptBuffer = 512

// emptied returns b with no contents, letting go of it if one long line made it large.
func emptied(b []byte) []byte {
	if cap(b) > keptBuffer {
		return nil
	}
	return b[:0]
}
