package cli

import (
	"context"
	"log/slog"
	"net/http"
	"net/url"
	"sync/atomic"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/world/limit"
)

// Program is what an author has given to server.Main. S is server.Server. Packages
// gateway, dev and acme plug in here, so that only a program which names them links them.
type Program[S any] struct {
	Games      []*dispatch.Game
	Title, CSS string
	Tasks      []func(context.Context, *S) error
	Routes     []func(*http.ServeMux, *S)
	Own        Own

	// Host and Reach are set by package gateway, Develop by package dev, and Domain by package acme.
	Host    func(context.Context, relay.Config, relay.About) (relay.GameEnd, error)
	Reach   func(context.Context, relay.Config) (relay.GatewayEnd, error)
	Develop func(context.Context, Development) error
	Domain  func(DomainFlags, limit.Settings, *slog.Logger) (Domain, error)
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

// Development is what the dev command needs.
type Development struct {
	// Package is the game's main package, or "" to look for it in this folder.
	Package string
	// Args follow "serve" on the game's command line.
	Args []string
	// Withheld names the environment variables that the game is not given.
	Withheld []string
	// ClaimCode is the same for every build.
	ClaimCode string
	// Gateway runs a gateway until its context ends. Outdated is as in [relay.Config], and
	// routes waits for the game and returns the address of its HTTP routes.
	Gateway func(ctx context.Context, flags relay.Flags, outdated *atomic.Bool, routes func(context.Context) (*url.URL, error)) error
}
