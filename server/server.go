// Package server puts a game on the network, over SSH, telnet and in the browser.
//
// A game's main function hands its game to [Main], and so gets the whole command
// line. A program that has its own, or its own HTTP server, calls [Open] instead.
package server

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"os"
	"runtime"
	"sync"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/frontend/metrics"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// Config is what [Open] needs. Only Data is required.
type Config struct {
	// Data is the folder for the world and the SSH host key.
	Data   string
	Limits limit.Settings
	// Log defaults to [slog.Default].
	Log *slog.Logger
	// ClaimCode makes the first admin. If it is empty, one is made up.
	ClaimCode string
	Page      Page
	// Origins lists the other sites whose pages may open the WebSocket, such as
	// "https://example.com".
	Origins []string
	// Proxies lists the peers whose X-Forwarded-For or PROXY header is believed.
	Proxies []netip.Prefix

	about relay.About
}

// Page is an author's say over the browser client.
type Page struct {
	// Title defaults to the game's name.
	Title string
	// CSS is a style sheet that loads after the page's own.
	CSS string
}

// Server is a running game. It takes connections from its [Server.Handler] and
// from [Server.ServeSSH].
type Server struct {
	data     cli.Stored
	engine   *engine.Engine
	gateways relay.GameEnd // nil without gateways
	front    *front
	do       func(func(*world.Tx) error) error
	close    func() error
}

// Open checks the game, takes its data folder, and starts its world.
func Open(game *dispatch.Game, c Config) (*Server, error) {
	if c.Data == "" {
		return nil, errors.New("server: Config.Data must name a folder")
	}
	c.Log = cmp.Or(c.Log, slog.Default())
	h, err := holdFolder(c)
	if err != nil {
		return nil, err
	}
	return open(game, c, h, nil)
}

// heldWorld is a world that this process holds, with the way to its SSH host key.
type heldWorld struct {
	data    cli.Stored
	hostKey func() (gossh.Signer, error)
	keyless bool // a new key is about to be made
}

func holdFolder(c Config) (heldWorld, error) {
	dir := datadir.Dir(c.Data)
	// The files that "verbena new" writes give Litestream its destination by this name.
	if _, err := os.Stat(dir.Database()); err != nil && os.Getenv("REPLICA_URL") != "" {
		c.Log.Warn("no world was restored from REPLICA_URL; if one was expected, stop, and empty the data folder before you mend the URL, " +
			"since a new world there would replace the copy")
	}
	key, _ := dir.ReadHostKey() // loading it says what is wrong
	data, err := dir.Hold()
	if errors.Is(err, datadir.ErrHeld) {
		err = fmt.Errorf("%w; stop that one, or choose another folder with --data", err)
	}
	return heldWorld{data, func() (gossh.Signer, error) {
		defer data.RememberHostKey()
		return dir.LoadHostKey(c.Log)
	}, key == nil}, err
}

func open(game *dispatch.Game, c Config, h heldWorld, gateways relay.GameEnd) (_ *Server, err error) {
	data := h.data
	c.Page.Title = cmp.Or(c.Page.Title, game.Name())
	c.about = describe(game, c.Page)
	s, measures := &Server{data: data, gateways: gateways}, metrics.New()
	s.engine, err = engine.New(game, engine.Config{Store: data, Limits: c.Limits, Log: c.Log, ClaimCode: c.ClaimCode, Observer: measures, Relay: gateways})
	if err != nil {
		return nil, errors.Join(err, data.Close())
	}
	s.do = s.engine.World.Do
	if s.front, err = newFront(s.engine, measures, c, h.hostKey); err != nil {
		return nil, errors.Join(err, s.engine.Close(), data.Close())
	}
	_ = s.engine.World.Run(func(tx *world.Tx) { // it has only just opened
		if cli.RecordGame(tx, game.Name()); h.keyless && len(tx.Players()) > 0 {
			c.Log.Warn("the world has players but had no SSH host key, and the new one will look like an attack to those who knew the old; "+
				"if you have that, put it back and restart", "file", datadir.Dir(c.Data).HostKey())
		}
	})
	go runtime.GC() // loading leaves garbage, and few are playing yet
	s.close = sync.OnceValue(s.shutDown)
	return s, nil
}

// Handler serves the browser client at /, the game at /ws, and /healthz. It
// works under any prefix behind [http.StripPrefix]. Mount it on a mux of your
// own: [http.DefaultServeMux] also has Go's debugging pages.
func (s *Server) Handler() http.Handler { return s.front }

// MetricsHandler serves /metrics, for Prometheus, and /debug/pprof/. Keep it
// off the public address.
func (s *Server) MetricsHandler() http.Handler { return s.front.metrics.Handler() }

// ServeSSH takes SSH connections until the server is closed, and then returns nil.
func (s *Server) ServeSSH(l net.Listener) error { return s.front.ssh.Serve(l) }

// Do runs fn as a transaction and returns once its changes are on disk. It is
// how a bot or a webhook acts on the world. Never call it from a handler or a hook.
func (s *Server) Do(fn func(*world.Tx) error) error { return s.do(fn) }

// ClaimCode returns the code with which "@claim CODE" makes the first admin, or
// "" once there is one.
func (s *Server) ClaimCode() string { return s.engine.ClaimCode() }

// Close saves the world, says goodbye to the players, and frees the data folder.
func (s *Server) Close() error { return s.close() }

func (s *Server) shutDown() error {
	err := s.engine.Close()
	if s.gateways != nil {
		s.gateways.Close()
	}
	s.front.close()
	return errors.Join(err, s.data.Close())
}
