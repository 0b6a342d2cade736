// Package relay is the way between a game and its gateways, over NATS. Beneath
// it are the stream that makes NATS reliable, the game's end and the gateway's end.
//
// This package only describes those ends. It imports nothing of NATS, so that
// only a program which asks for gateways links it.
package relay

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"

	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

// Flags say how to reach NATS.
type Flags struct {
	URL     string `name:"nats" placeholder:"URL" help:"NATS server between the game and its gateways; for a cluster, several with commas. It may hold USER:PASSWORD@ or TOKEN@."`
	Subject string `name:"nats-subject" default:"verbena" placeholder:"PREFIX" help:"Start of this world's subjects (${default}). Each world on one NATS needs its own."`
	Creds   string `name:"nats-creds" placeholder:"FILE" help:"NATS credentials file."`
	NKey    string `name:"nats-nkey" placeholder:"FILE" help:"NATS NKey seed file."`
	CA      string `name:"nats-ca" placeholder:"FILE" help:"Certificates, in PEM, by which to trust the NATS server."`
	Cert    string `name:"nats-cert" and:"nats-tls" placeholder:"FILE" help:"Client certificate, in PEM, to show to NATS."`
	Key     string `name:"nats-key" and:"nats-tls" placeholder:"FILE" help:"Its private key."`
}

// Config is what either end needs.
type Config struct {
	Flags
	Limits limit.Settings
	Log    *slog.Logger
	// Outdated, if set, says when a gateway is to keep lines back for a new build of the game.
	Outdated *atomic.Bool
	// Standby says that a game expects to find another on its subjects.
	Standby bool
	// Notices are what a gateway says until a game has given it its own.
	Notices wire.Notices
}

// Term names one game's hold on a world that several games can reach. It is zero
// for a world in a data folder.
type Term struct {
	World  string
	Number int64
}

// Follows reports whether the term has put an end to the other.
func (t Term) Follows(other Term) bool { return t.World == other.World && t.Number > other.Number }

// ErrReplaced is why a game stops when it hears from the one that has its world now.
var ErrReplaced = errors.New("another game has taken over this world")

// About is what a gateway shows of its game.
type About struct {
	Name, Title, CSS string
	// Words replaces sentences of the page, which are then in Language.
	Words    map[string]string `json:",omitempty"`
	Language string            `json:",omitempty"`
	Notices  wire.Notices      `json:",omitempty"`
}

// End is one process's connection to NATS.
type End interface {
	// Run works until the context ends, or returns why it cannot go on.
	Run(context.Context) error
	// Close says goodbye to the other end. It comes after Run's context has ended.
	Close()
	// String says where it is connected, without any password.
	String() string
}

// GameEnd is the game's end.
type GameEnd interface {
	End
	engine.Relay
	// Begin comes before Run, once the game holds its world.
	Begin(Term)
	// Connected reports whether NATS is there just now.
	Connected() bool
}

// GatewayEnd is a gateway's end: the game, as the frontends see it.
type GatewayEnd interface {
	End
	wire.Engine
	// Met gets the newest description of the game, whenever one takes the gateway on.
	Met() <-chan About
}
