package telnet

import (
	"fmt"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// console is the whole protocol for one client, with no socket: bytes become inputs, and
// outputs become bytes. It is not safe for concurrent use.
type console struct {
	parser  parser
	options options
	traits  traits
	typing  typing
	screen  screen
	gmcp    *gmcp // nil unless agreed

	// about gives the game's name and its MSSP listing.
	about about
	// replies are the answers to the client's commands. They lead the next write.
	replies []byte
	// purposes says what each unanswered input is for, oldest first.
	purposes []purpose
	profile  *wire.Profile // nil at the login screen
	listed   bool          // the listing has been sent
}

type about interface {
	title() string
	listing() []byte
}

// purpose decides what the answer to an input brings.
type purpose uint8

const (
	typed       purpose = iota // a prompt
	unseen                     // nothing
	credentials                // a prompt, and the result of a login by GMCP
)

func newConsole(lineLength int, about about) *console {
	const leastSub = 4 << 10 // room for a client's variables, however short lines are
	c := &console{parser: parser{most: max(lineLength, leastSub)}, typing: typing{most: lineLength}, about: about}
	c.screen.due = true
	c.replies = c.options.open(nil)
	c.refit()
	return c
}

// feed reads bytes up to the first that asks for something, and returns those after it.
// The input counts only with the action Send.
func (c *console) feed(in []byte) (rest []byte, action terminal.Action, input wire.Input) {
	for action == terminal.None {
		t, after, ok := c.parser.next(in)
		if !ok {
			return nil, action, input
		}
		switch t.command {
		case 0:
			var unread int
			unread, action, input = c.takeText(t.data)
			after = in[len(in)-len(after)-unread:]
		case will, wont, do, dont:
			action, input = c.negotiate(t.command, t.option)
		case sb:
			action, input = c.takeSub(t.option, t.data)
		case eraseChar:
			c.erase()
		case eraseLine, interrupt:
			c.typing.clear()
		case ayt:
			c.replies = append(c.replies, "\r\n[Yes]\r\n"...)
		}
		in = after
	}
	return in, action, input
}

// owesReply reports whether what has been fed calls for a write of its own.
func (c *console) owesReply() bool {
	return len(c.replies) > 0 || c.gmcp != nil && (c.gmcp.carried.wanted || c.gmcp.here.wanted)
}

func (c *console) submit(why purpose, input wire.Input) (terminal.Action, wire.Input) {
	c.purposes = append(c.purposes, why)
	return terminal.Send, input
}

func (c *console) negotiate(command, option byte) (action terminal.Action, input wire.Input) {
	var s stance
	var changed bool
	if c.replies, s, changed = c.options.hear(c.replies, command, option); !changed {
		return action, input
	}
	if command == wont || command == dont {
		if option == optGMCP {
			c.gmcp = nil
		}
		c.refit()
		return action, input
	}
	switch s {
	case stance{do, optType}:
		c.replies = appendSub(c.replies, optType, []byte{subSend})
	case stance{do, optEnviron}:
		c.replies = append(c.replies, askVariables...)
	case stance{will, optCharset}:
		c.replies = appendSub(c.replies, optCharset, append([]byte{charsetRequest}, offeredCharsets...))
	case stance{will, optMSSP}:
		if !c.listed {
			c.replies, c.listed = appendSub(c.replies, optMSSP, c.about.listing()), true
		}
	case stance{will, optMXP}:
		c.replies = append(appendSub(c.replies, optMXP, nil), mxpLocked...)
		c.refit()
	case stance{will, optGMCP}:
		return c.startGMCP()
	}
	return action, input
}

func (c *console) takeSub(option byte, data []byte) (action terminal.Action, input wire.Input) {
	before := c.traits
	switch option {
	case optNAWS:
		c.traits.takeWindow(data)
	case optType:
		c.replies = c.traits.takeType(c.replies, data)
	case optEnviron:
		c.traits.takeVariables(data)
	case optCharset:
		c.replies = c.traits.takeCharset(c.replies, data)
	case optGMCP:
		if c.gmcp != nil {
			return c.takeGMCP(data)
		}
	}
	if c.traits != before {
		c.refit()
	}
	return action, input
}

// refit suits the output to all that is known of the client and the player.
func (c *console) refit() {
	s, device := &c.screen, c.traits.device(c.options.has(optMXP))
	s.printer, s.charset, s.links = terminal.NewPrinter(device), c.traits.charset(), device.Links != nil
	s.printer.Follow(c.profile)
	s.spoken = device.ScreenReader || c.profile != nil && c.profile.ScreenReader
	s.rendition = wire.Rendition{}
	if s.links || s.charset != unicodeText {
		noColor := c.profile != nil && c.profile.NoColor
		s.rendition = wire.Rendition{Medium: fmt.Sprint("telnet ", s.charset, device.Term, s.links, c.traits.sendLinks, s.spoken, noColor), Width: device.Width}
	}
	if c.traits.windows() {
		c.replies = c.options.setEcho(c.replies, true)
	}
}
