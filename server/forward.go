package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httputil"
	"net/netip"
	"net/url"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

// gameFinder returns where a gateway's game serves its routes. It may wait for the game.
type gameFinder func(context.Context) (*url.URL, error)

// forwardTo returns the routes of a gateway, which are those of its game.
func forwardTo(find gameFinder, site *frontend.Site) http.Handler {
	away := func(w http.ResponseWriter, r *http.Request, err error) {
		if !errors.Is(err, context.Canceled) {
			site.Log.Warn("cannot pass a request on to the game", "path", r.URL.Path, "error", err)
		}
		http.Error(w, "The game is away. Try again in a moment.", http.StatusServiceUnavailable)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		game, err := find(r.Context())
		if err != nil {
			away(w, r, err)
			return
		}
		(&httputil.ReverseProxy{ErrorHandler: away, Rewrite: func(on *httputil.ProxyRequest) {
			on.SetURL(game)
			on.Out.Host = on.In.Host
			if peer, _ := netip.ParseAddrPort(on.In.RemoteAddr); site.IsProxy(peer.Addr().Unmap()) {
				on.Out.Header["X-Forwarded-For"] = on.In.Header["X-Forwarded-For"]
			}
			on.SetXForwarded()
		}}).ServeHTTP(w, r)
	})
}

func parseGameHTTP(address string) (gameFinder, error) {
	if address == "" {
		return nil, nil
	}
	game, err := url.Parse(address)
	if err != nil || game.Host == "" || game.Scheme != "http" && game.Scheme != "https" {
		return nil, fmt.Errorf("--game-http takes a URL such as http://127.0.0.1:4081, not %q", address)
	}
	return func(context.Context) (*url.URL, error) { return game, nil }, nil
}
