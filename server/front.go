package server

import (
	"net/http"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/metrics"
	"github.com/verbena-mud/verbena/server/internal/frontend/ssh"
	"github.com/verbena-mud/verbena/server/internal/frontend/web"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// front is the frontends of one process, whether the game is in it or not.
type front struct {
	site    *frontend.Site
	ssh     *ssh.Server
	web     *web.Handler
	pages   atomic.Pointer[web.Handler] // serves all but the WebSocket
	metrics *metrics.Metrics
}

func newFront(game wire.Engine, measures *metrics.Metrics, c Config) (f *front, err error) {
	f = &front{site: &frontend.Site{Engine: game, Limits: c.Limits, Log: c.Log}, metrics: measures}
	measures.Watch(f.site)
	f.web = web.New(f.site, web.Options{Title: c.Page.Title, CSS: c.Page.CSS, Origins: c.Origins, Proxies: c.Proxies})
	f.pages.Store(f.web)
	f.ssh, err = ssh.New(f.site, datadir.Dir(c.Data).HostKey())
	return f, err
}

// restyle changes the browser client, for a gateway whose game has been replaced.
func (f *front) restyle(page Page) {
	f.pages.Store(web.New(f.site, web.Options{Title: page.Title, CSS: page.CSS}))
}

func (f *front) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if strings.TrimPrefix(r.URL.Path, "/") == "ws" {
		f.web.ServeHTTP(w, r)
	} else {
		f.pages.Load().ServeHTTP(w, r)
	}
}

// close comes after every session has been told goodbye.
func (f *front) close() {
	var frontends sync.WaitGroup
	frontends.Go(f.ssh.Close)
	frontends.Go(f.web.Close)
	frontends.Wait()
}
