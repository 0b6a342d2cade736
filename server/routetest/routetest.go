// Package routetest calls a game's own HTTP routes in a test, with no socket. It is apart
// from package gametest so that other tests need not link a server.
//
//	status, body := routetest.New(g, addRoutes).Request("POST", "/bell", "")
package routetest

import (
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

// Site is the routes of a game under test. Its Handler is for a request that needs headers.
type Site struct{ http.Handler }

// New takes the function that a game gives to [server.WithRoutes]. Of the server that this is
// given only Do works, which returns once all that it set off has been delivered.
func New(g *gametest.Game, add func(*http.ServeMux, *server.Server)) Site {
	return Site{server.Routes(add, func(fn func(*world.Tx) error) (err error) {
		g.Do(func(tx *world.Tx) error {
			err = tx.Try(func() error { return fn(tx) }) // the route's to answer, and no failure of the test
			return nil
		})
		return err
	})}
}

// Request makes a request for a path, such as "/who?page=2", and returns the answer.
func (s Site) Request(method, path, body string) (status int, answer string) {
	recorded := httptest.NewRecorder()
	s.ServeHTTP(recorded, httptest.NewRequest(method, path, strings.NewReader(body)))
	return recorded.Code, recorded.Body.String()
}
