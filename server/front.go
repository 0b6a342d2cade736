package server

import (
	"cmp"
	"context"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/metrics"
	"github.com/verbena-mud/verbena/server/internal/frontend/ssh"
	"github.com/verbena-mud/verbena/server/internal/frontend/web"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// front is the frontends of one process, whether the game is in it or not.
type front struct {
	site    *frontend.Site
	ssh     *ssh.Server
	web     *web.Handler
	pages   atomic.Pointer[web.Handler] // serves all but the WebSocket
	routes  http.Handler                // the game's own, or nil
	domain  cli.Domain                  // or nil
	metrics *metrics.Metrics

	open context.Context // ends as the front closes
	shut context.CancelFunc
}

func newFront(game wire.Engine, measures *metrics.Metrics, c Config, hostKey func() (gossh.Signer, error)) (*front, error) {
	key, err := hostKey()
	if err != nil {
		return nil, err
	}
	f := &front{site: &frontend.Site{Engine: game, Limits: c.Limits, Log: c.Log, Proxies: c.Proxies, Began: time.Now()}, metrics: measures}
	f.open, f.shut = context.WithCancel(context.Background())
	f.site.Title.Store(&c.Page.Title)
	f.site.Notices.Store(&c.about.Notices)
	measures.Watch(f.site)
	f.web = web.New(f.site, web.Options{Title: c.Page.Title, CSS: c.Page.CSS, Words: c.about.Words, Language: c.about.Language, Origins: c.Origins})
	f.pages.Store(f.web)
	f.ssh, err = ssh.New(f.site, key)
	return f, err
}

func serveSSH(f *front, l net.Listener) error { return f.ssh.Serve(l) }

// restyle changes the browser client, for a gateway whose game has been replaced.
func (f *front) restyle(about relay.About) {
	f.site.Title.Store(&about.Title)
	f.site.Notices.Store(&about.Notices)
	f.pages.Store(web.New(f.site, web.Options{Title: about.Title, CSS: about.CSS, Words: about.Words, Language: about.Language}))
}

// describe returns what the browser's page shows of a game.
func describe(game *dispatch.Game, page Page) relay.About {
	wording := game.Wording()
	about := relay.About{Name: game.Name(), Title: cmp.Or(page.Title, game.Name()), CSS: page.CSS, Language: wording.Language().Words().Code}
	if len(wording.Texts) > 0 {
		about.Words, about.Notices = map[string]string{}, wire.NoticesOf(wording)
		for _, sentence := range web.Sentences() {
			about.Words[sentence] = wording.Text(sentence)
		}
	}
	return about
}

func (f *front) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	patience := frontend.HandshakeTime.In(f.site.Limits)
	if r.ContentLength != 0 { // on a program's own server too, which waits for the body before it answers
		_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(patience))
	}
	switch {
	case strings.TrimPrefix(r.URL.Path, "/") == "ws":
		f.web.ServeHTTP(w, r)
	case f.routes == nil || f.web.Serves(r.URL.Path):
		f.pages.Load().ServeHTTP(w, r)
	default:
		f.routes.ServeHTTP(deadlineWriter{w, patience}, r)
	}
}

// close comes after every session has been told goodbye.
func (f *front) close() {
	f.shut()
	f.site.Close()
}
