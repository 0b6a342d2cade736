// Package wire is all that a frontend and the engine know of each other: a few
// plain messages, so that a frontend can sit in another process.
package wire

import (
	"encoding/json"
	"net/netip"
	"sync/atomic"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Engine is the game as a frontend sees it.
type Engine interface {
	// Open starts a session. Output may reach the client before Open returns.
	Open(hello Hello, client Client) Session
	// WantsKey reports whether proving this SSH key would be of use: it is
	// bound to the named account, or the name is free to be claimed with it.
	// It is asked when the key is offered, and again once it is proven.
	WantsKey(user, key string, proven bool) bool
	// Players returns how many players are online, without waiting.
	Players() int
	// Health returns why the game cannot take commands, or nil if it can.
	Health() error
}

// Hello describes a new connection.
type Hello struct {
	Address netip.Addr
	// User is the SSH user name, and Key a key whose owner has proven it, as
	// "TYPE BASE64". A key that was merely offered never goes here.
	User, Key string
	// Rich asks for events and a resume token.
	Rich bool
	// Once marks "ssh host COMMAND": no login screen and no welcome. Without a
	// bound key the command runs as a guest.
	Once bool
	// Editor and Views are as in [world.Peer].
	Editor, Views bool `json:",omitempty"`
}

// Session is the engine's end of one connection.
type Session interface {
	// Send hands over an input, from one goroutine at a time. It may run a
	// command before it returns, and so call the client.
	Send(Input)
	// Close says that the connection has gone. Lines already sent still run.
	// It may be called more than once, from any goroutine but inside Client.Send.
	Close()
}

// Client is the frontend's end of one connection.
type Client interface {
	// Send hands over an output, in order. It must not block, nor call the session.
	Send(*Output)
}

// InputKind says what an Input is.
type InputKind uint8

// The kinds of input. Each gets exactly one answer, in order, after the output
// that it caused: Complete gets Completion, and the others get Done.
const (
	// Line is one typed line, raw: the engine cleans it.
	Line InputKind = iota
	// Overlong stands for a line beyond LineLength, which the frontend dropped.
	Overlong
	// Complete asks how Text, the line up to the cursor, could go on.
	Complete
	// Resume logs in with the token in Text.
	Resume
	// Message is a client's own message to the game: Text is its name and, after a
	// space, its JSON. One that the game does not take fails, and shows nothing.
	Message
	// Events asks for events from now on, on a connection that did not begin as Rich.
	Events
	// Paste is several lines that are one message, in a game with a Profile.Prefix.
	Paste
)

// Input is a message from a frontend.
type Input struct {
	Kind InputKind
	Text string
	// To is what a Line or a Paste was typed for, if the client says.
	To string
}

// OutputKind says what an Output is, and so which of its fields count.
type OutputKind uint8

// The kinds of output.
const (
	// Text is a message to show: Text, already clean, and perhaps a Note. It ends its last line.
	Text OutputKind = iota
	// Event is data for a Rich client: Name and Data.
	Event
	// Prompt holds until the next Prompt. Name labels the next line, as in
	// "Password:", or is empty for the usual prompt. Secret turns echo off.
	Prompt
	// Done ends an input. Failed says that it was refused. Secret says that
	// it may hold a password: only a line done without it enters a history.
	// Retry, to a client with Views, says that it was dropped unread.
	Done
	// Completion answers Complete: each of Options could replace the request's
	// text from byte offset From to its end.
	Completion
	// Login says who is playing, at login and at each change: Profile.
	Login
	// Close ends the session: write what is queued, then hang up. Failed says
	// that the player did not ask for it. Retry says that the server is going
	// away, so that a client may come back with its token.
	Close
	// Working says that a command has committed its first step and has slow
	// work to do, so it must never be sent again. Secret is as in Done. It goes
	// to a gateway only, and no frontend sees it.
	Working
	// Status holds until the next Status: Status.
	Status
)

// Profile is what a frontend needs to know of a player.
type Profile struct {
	Name  string
	Guest bool
	// Character tells a change of character from one of name. It is 0 for an account's first.
	Character world.ID `json:",omitempty"`
	// Prefix starts a command in a game where plain text is speech.
	Prefix string
	// NoColor and ScreenReader are the player's own settings.
	NoColor, ScreenReader bool
	// Pager asks a terminal to show long replies a screen at a time.
	Pager bool `json:",omitempty"`
	// Token resumes this login on a later connection. Only Rich clients get one.
	Token string
}

// Output is a message from the engine. One Output may go to many clients, so
// nobody changes it.
type Output struct {
	Kind                  OutputKind
	Failed, Secret, Retry bool            `json:",omitempty"`
	Text                  styled.Text     `json:",omitempty"`
	Name                  string          `json:",omitempty"`
	Data                  json.RawMessage `json:",omitempty"`
	From                  int             `json:",omitempty"`
	Options               []string        `json:",omitempty"`
	Profile               *Profile        `json:",omitempty"`
	Note                  *world.Note     `json:",omitempty"`
	Status                *world.Status   `json:",omitempty"`

	renderings atomic.Pointer[rendering]
}

// Rendition names one way to render an output, such as ANSI at a width of 80.
type Rendition struct {
	Medium string
	Width  int
}

type rendering struct {
	as    Rendition
	bytes []byte
	next  *rendering
}

// Rendered returns the output in the given rendition, calling render only if no
// other hearer has needed that one yet. The bytes must not be changed.
func (o *Output) Rendered(as Rendition, render func(*Output) []byte) []byte {
	first := o.renderings.Load()
	for r := first; r != nil; r = r.next {
		if r.as == as {
			return r.bytes
		}
	}
	made := &rendering{as, render(o), first}
	o.renderings.CompareAndSwap(first, made)
	return made.bytes
}

// Size estimates the bytes that the output takes in a queue.
func (o *Output) Size() int {
	size := 8 + len(o.Name) + len(o.Data)
	for i := range o.Text {
		size += len(o.Text[i].Text) + len(o.Text[i].Command)
	}
	for _, option := range o.Options {
		size += len(option)
	}
	return size
}
