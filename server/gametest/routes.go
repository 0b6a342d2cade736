package gametest

import (
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/engine"
)

// Site is the HTTP routes of a game under test. It is an [http.Handler] too, for a request that needs headers.
type Site struct {
	g      *Game
	build  func() *http.ServeMux
	mux    *http.ServeMux
	engine *engine.Engine // that mux was built for
}

// Routes takes the function that a game gives to server.WithRoutes, and calls it again after each restart.
// Of the server.Server that it is given, only Do and ClaimCode work.
//
//	status, body := gametest.Routes(g, addRoutes).Request("POST", "/bell", "")
func Routes[Server any](g *Game, add func(*http.ServeMux, *Server)) *Site {
	g.t.Helper()
	return &Site{g: g, build: func() *http.ServeMux {
		g.t.Helper()
		s, ok := engine.AsServer(g.rig.Engine).(*Server)
		if !ok {
			g.t.Fatalf("gametest: Routes needs a function that takes a *server.Server, not %T", add)
		}
		mux := http.NewServeMux()
		add(mux, s)
		return mux
	}}
}

// ServeHTTP returns once all that the request set off has been delivered.
func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.g.t.Helper()
	if s.engine != s.g.rig.Engine {
		s.mux, s.engine = s.build(), s.g.rig.Engine
	}
	s.mux.ServeHTTP(w, r)
	s.g.must(s.g.rig.Settle())
}

// Request makes a request for a path, such as "/who?page=2", and returns the answer.
func (s *Site) Request(method, path, body string) (status int, answer string) {
	s.g.t.Helper()
	recorded := httptest.NewRecorder()
	s.ServeHTTP(recorded, httptest.NewRequest(method, path, strings.NewReader(body)))
	return recorded.Code, recorded.Body.String()
}
