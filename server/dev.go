package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"maps"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/world/limit"
)

var errNoDev = errors.New(`this program was built without dev; run "verbena dev" in the game's folder instead, or import
"github.com/verbena-mud/verbena/server/dev" and call server.Main(game, dev.Option())`)

type devCommand struct {
	Package   string `arg:"" optional:"" help:"The game's main package (this folder)."`
	Data      string `placeholder:"DIR" help:"Folder for the world and the host key (data/GAME)."`
	Game      string `placeholder:"NAME" help:"Which game, if the program has several."`
	Lang      string `placeholder:"CODE" help:"The game's language, if it offers others than en."`
	ClaimCode string `placeholder:"CODE" help:"Code that makes the first admin, instead of a random one."`
	frontFlags
}

func (c *devCommand) Run(p *program) error {
	if p.Develop == nil {
		return errNoDev
	}
	ctx, stop := untilInterrupt()
	defer stop()
	// The game may declare limits that this program has never heard of.
	args, known := c.gameArgs(), limit.Settings{}.Table()
	maps.DeleteFunc(c.Limit, func(name, _ string) bool {
		return !slices.ContainsFunc(known, func(row limit.Row) bool { return row.Name == name })
	})
	if c.LogLevel > slog.LevelDebug { // the game has the level as given, and the gateway would only echo each swap
		c.LogLevel = slog.LevelError
	}
	config, err := c.config(p, c.Data)
	if err != nil {
		return err
	}
	sockets, err := c.listenAll(false, config.Log)
	if err != nil {
		return err
	}
	return p.Develop(ctx, cli.Development{
		Package: c.Package, Args: args, Withheld: socketVariables(), ClaimCode: cmp.Or(c.ClaimCode, engine.NewClaimCode()),
		Gateway: func(ctx context.Context, flags relay.Flags, outdated *atomic.Bool, routes func(context.Context) (*url.URL, error)) error {
			return runGateway(ctx, p, relay.Config{Flags: flags, Outdated: outdated}, config, nil, sockets, routes)
		},
	})
}

// socketVariables names the environment's settings that are for dev's gateway alone.
func socketVariables() []string {
	names := []string{"VERBENA_TLS_CERT", "VERBENA_TLS_KEY", "VERBENA_DOMAIN", "VERBENA_ACME", "VERBENA_ACME_CA", "VERBENA_REDIRECT"}
	for _, t := range (addressFlags{}).transports(false) {
		names = append(names, "VERBENA_"+strings.ToUpper(strings.ReplaceAll(t.flag, "-", "_")))
	}
	return names
}

// gameArgs passes on the flags that concern the game. Its one socket is for its routes,
// which the gateway passes on.
func (c *devCommand) gameArgs() []string {
	args := []string{
		"--http=127.0.0.1:0", "--metrics=off", "--log-level=" + c.LogLevel.String(),
		"--limit=gateway-silence=2s", // for the players of an earlier dev, who are not coming back
	}
	if c.Data != "" {
		args = append(args, "--data="+c.Data)
	}
	if c.Game != "" {
		args = append(args, "--game="+c.Game)
	}
	if c.Lang != "" {
		args = append(args, "--lang="+c.Lang)
	}
	if c.NoLimits {
		args = append(args, "--no-limits")
	}
	for name, value := range c.Limit {
		args = append(args, "--limit="+name+"="+value)
	}
	return args
}
