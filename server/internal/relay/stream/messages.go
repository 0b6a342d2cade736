// Package stream is the protocol between a game and its gateways, over core NATS.
//
// A game sends a [Beacon] several times a second. A gateway that hears a new run
// of the game opens a [Stream] to it, which makes up for whatever NATS drops:
//
//	gateway: Hello, with the number of the last Entry that it has seen
//	game:    the entries after that one, stored ones included, and then Ready
//	gateway: Resume for each session, Resumed, and each input without an answer
//
// An entry is one transaction's outputs, and a gateway takes it whole or not at
// all. The game stores it in that transaction's commit, unless nothing changed
// and nobody else was told. So once a gateway has Ready, an input has run if it
// has been answered, and otherwise has left no trace: it can be sent again.
// JetStream could not do this job, since it cannot share a commit with the world.
package stream

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Version changes with any change to these messages, to those of package wire,
// or to a stream's packets, that an older end could not do without. Both ends must
// have the same. A new field needs no change, and a new kind only a new [Edition].
const Version = 1

// Edition says which kinds of input and output an end knows. It is sent no others.
type Edition int

// Latest is this build's edition. The first release's is 0.
const Latest Edition = 1

// Takes reports whether a game of this edition knows the kind of input.
func (e Edition) Takes(kind wire.InputKind) bool { return e >= 1 || kind <= wire.Resume }

// Shows reports whether a gateway of this edition knows the kind of output.
func (e Edition) Shows(kind wire.OutputKind) bool { return e >= 1 || kind <= wire.Working }

// Tick is the time between beacons, and between the heartbeats of a stream.
const Tick = 250 * time.Millisecond

// Beacon says that a game is running. Every version has to understand it.
type Beacon struct {
	Version int
	// Run names this process, and Started says when it began to serve.
	Run     string
	Started time.Time
	// Term lets gateways leave a game that has been replaced, though it may live on.
	Term relay.Term `json:",omitzero"`
	// Trouble is why the game cannot save, if it cannot.
	Trouble string `json:",omitempty"`
	// Players is how many are online.
	Players int `json:",omitempty"`
}

// Search asks for a beacon at once. Every version has to understand it.
type Search struct {
	Version int
	// Gateway is empty when a game asks, to learn whether there is another.
	Gateway string `json:",omitempty"`
}

// KeyQuery asks what [wire.Engine.WantsKey] does. The answer is a JSON boolean.
type KeyQuery struct {
	User, Key string
	Proven    bool `json:",omitempty"`
}

// Request is a message from a gateway. One of its pointers or flags is set.
type Request struct {
	Hello *Hello `json:",omitempty"`
	// Resumed ends the resumptions: any session that they left out has gone.
	Resumed bool `json:",omitempty"`

	Session uint64 `json:",omitempty"`
	// Open starts the session or, along with Resume, goes on with it.
	Open   *wire.Hello      `json:",omitempty"`
	Resume *wire.Resumption `json:",omitempty"`
	Input  *Input           `json:",omitempty"`
	Close  bool             `json:",omitempty"`
}

// Hello is the first request of a stream.
type Hello struct {
	Gateway string
	Seen    uint64
	Edition Edition `json:",omitempty"`
}

// Input is a [wire.Input]. Its text need not be UTF-8, as a JSON string must.
type Input struct {
	Kind wire.InputKind `json:",omitempty"`
	Text []byte         `json:",omitempty"`
	To   string         `json:",omitempty"`
}

// Entry is a message from the game.
type Entry struct {
	// Number grows from each entry to the next, also across restarts.
	Number uint64
	// Outputs holds each output once, however many hear it.
	Outputs []*wire.Output `json:",omitempty"`
	// Sends lists, in order, a session and the index of an output for it.
	Sends [][2]uint64 `json:",omitempty"`
	// Stranger says that the game has no record of this gateway, so nobody can
	// tell which of the inputs that it has sent before have run.
	Stranger bool   `json:",omitempty"`
	Ready    *Ready `json:",omitempty"`
}

// For returns the entry without the outputs that a gateway of the edition would mistake.
func (e *Entry) For(edition Edition) *Entry {
	if edition >= Latest {
		return e
	}
	older := *e
	older.Sends = slices.DeleteFunc(slices.Clone(e.Sends), func(send [2]uint64) bool { return !edition.Shows(e.Outputs[send[1]].Kind) })
	return &older
}

// Ready answers Hello, after every entry that was committed before it.
type Ready struct {
	// Stream is the subject of the stream whose Hello it answers.
	Stream  string
	About   relay.About
	Edition Edition `json:",omitempty"`
}
