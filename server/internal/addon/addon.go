// Package addon is where packages gateway and dev plug into the command line.
// It imports nothing of NATS, so that only a program which names one of them
// links it.
package addon

import (
	"context"
	"log/slog"
	"sync/atomic"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

// Program is what an author has given to server.Main. S is server.Server.
type Program[S any] struct {
	Games      []*dispatch.Game
	Title, CSS string
	Tasks      []func(context.Context, *S) error

	// Host and Reach are set by package gateway, and Develop by package dev.
	Host    func(context.Context, Config, About) (Hub, error)
	Reach   func(context.Context, Config) (Remote, error)
	Develop func(context.Context, Workshop) error
}

// Option changes a Program. Only this module can make or use one.
type Option[S any] struct{ change func(*Program[S]) }

// NewOption returns the option that makes the change.
func NewOption[S any](change func(*Program[S])) Option[S] { return Option[S]{change} }

// Apply makes an option's change. The zero option has none.
func (p *Program[S]) Apply(o Option[S]) {
	if o.change != nil {
		o.change(p)
	}
}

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

// Config is what either end of the link needs.
type Config struct {
	Flags
	Limits limit.Settings
	Log    *slog.Logger
	// Outdated, if set, says when a gateway is to keep lines back for a new build of the game.
	Outdated *atomic.Bool
}

// About is what a gateway shows of its game.
type About struct{ Name, Title, CSS string }

// Link is one process's connection to NATS.
type Link interface {
	// Run works until the context ends, or returns why it cannot go on.
	Run(context.Context) error
	// Close says goodbye to the other end. It comes after Run's context has ended.
	Close()
	// String says where it is connected, without any password.
	String() string
}

// Hub is the game's end.
type Hub interface {
	Link
	engine.Relay
}

// Remote is a gateway's end: the game, as the frontends see it.
type Remote interface {
	Link
	wire.Engine
	// Met gets the newest description of the game, whenever one takes the gateway on.
	Met() <-chan About
}

// Workshop is what the dev command needs.
type Workshop struct {
	// Package is the game's main package, or "" to look for it in this folder.
	Package string
	// Args follow "serve" on the game's command line.
	Args []string
	// ClaimCode is the same for every build.
	ClaimCode string
	// Gateway runs a gateway until its context ends. The last argument is as in [Config].
	Gateway func(ctx context.Context, flags Flags, outdated *atomic.Bool) error
}
