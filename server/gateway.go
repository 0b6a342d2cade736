package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/frontend/metrics"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

var errNoGateway = errors.New(`this program was built without gateways; to add them, import
"github.com/verbena-mud/verbena/server/gateway" and call server.Main(game, gateway.Option())`)

type gatewayCommand struct {
	Data     string `placeholder:"DIR" help:"Folder for the SSH host key and certificates (data/${game}). It may be the game's."`
	Store    string `placeholder:"URL" help:"Keep those with the game's world in PostgreSQL instead."`
	Game     string `default:"${game}" placeholder:"NAME" help:"With --store, the game whose world that is, unless the URL has ?world=NAME."`
	Lang     string `placeholder:"CODE" help:"The language of its notices until it has met the game."`
	GameHTTP string `name:"game-http" placeholder:"URL" help:"The game's own --http address, to which requests for its routes and files are passed on."`
	frontFlags
	NATS relay.Flags `embed:"" group:"Reaching the game"`
}

func (c *gatewayCommand) Run(p *program) error {
	switch {
	case p.Reach == nil:
		return errNoGateway
	case c.NATS.URL == "":
		return errors.New("a gateway needs --nats URL, the same as its game's")
	}
	ctx, stop := untilInterrupt()
	defer stop()
	name := p.Games[0].Name()
	config, err := c.config(p, string((&cli.DataFlags{Data: c.Data, Game: name}).Dir()))
	if err != nil {
		return err
	}
	config.Page.Title = cmp.Or(p.Title, name)
	if i := slices.IndexFunc(p.Games, func(game *dispatch.Game) bool { return game.Speak(c.Lang) == nil }); i >= 0 {
		config.about.Notices = wire.NoticesOf(p.Games[i].Wording())
	} else { // no error, since the variable may be set for a game that is another program
		config.Log.Warn("this program lacks that language, so it speaks English until it has met the game", "lang", c.Lang)
	}
	routes, err := parseGameHTTP(c.GameHTTP)
	if err != nil {
		return err
	}
	sockets, err := c.listenAll(false, config.Log)
	if err != nil {
		return err
	}
	place, err := (&cli.DataFlags{Data: c.Data, Store: c.Store, Game: c.Game}).Place()
	if err != nil {
		return err
	}
	shared, _ := place.(cli.SharedPlace)
	return runGateway(ctx, p, relay.Config{Flags: c.NATS}, config, shared, sockets, routes)
}

// runGateway lasts until the context ends. If the config names no data folder, it
// waits for the game and takes that game's usual one. Its keys are there, unless it has a shared place.
func runGateway(ctx context.Context, p *program, reach relay.Config, config Config, shared cli.SharedPlace, sockets *listeners, routes gameFinder) error {
	reach.Limits, reach.Log, reach.Notices = config.Limits, config.Log, config.about.Notices
	game, err := p.Reach(ctx, reach)
	if err != nil {
		return err
	}
	r := newRunning(ctx)
	r.Go(func() error { return game.Run(r.ctx) })
	if config.Data == "" {
		select {
		case about := <-game.Met():
			config.Data, config.Page = string((&cli.DataFlags{Game: about.Name}).Dir()), Page{about.Title, about.CSS}
			config.about = about
		case <-r.ctx.Done():
			game.Close()
			return r.Wait()
		}
	}
	dir := datadir.Dir(config.Data)
	keyPlace, certificates := config.Data, cli.Certificates(dir.Certificates())
	if shared != nil {
		keyPlace, certificates = "PostgreSQL", shared.Certificates()
	}
	f, err := newFront(game, metrics.New(), config, func() (gossh.Signer, error) {
		if shared != nil {
			return sharedHostKey(ctx, shared, dir)
		}
		if err := dir.Make(); err != nil {
			return nil, err
		}
		return dir.LoadHostKey(config.Log)
	})
	if err != nil {
		game.Close()
		return err
	}
	if routes != nil {
		f.routes = forwardTo(routes, f.site)
	}
	fmt.Printf("The gateway is running, with its host key in %s\n", keyPlace)
	sockets.serve(r, f, certificates)
	r.Go(func() error { return followPage(r.ctx, game, f) })
	return r.finish(config.Log, func() error {
		game.Close()
		f.close()
		return nil
	})
}

// followPage gives the browser client the title and styles of whichever game is running.
func followPage(ctx context.Context, game relay.GatewayEnd, f *front) error {
	for {
		select {
		case about := <-game.Met():
			f.restyle(about)
		case <-ctx.Done():
			return nil
		}
	}
}
