// Package web is the HTTP frontend: the browser client at /, the health check
// at /healthz, and the game at /ws, in plain lines or as verbena.v1.
//
// It knows no game rule. An idle connection costs one goroutine and one timer,
// and whatever a peer does wrong ends that peer's connection alone.
package web

import (
	"io"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Options are the choices of a game's author and operator.
type Options struct {
	// Title names the game on the page.
	Title string
	// CSS is a style sheet that loads after the page's own.
	CSS string
	// Words replaces any of the page's [Sentences], and Language is the tag of
	// the language that they are then in, such as "es".
	Words    map[string]string
	Language string
	// Origins lists the other sites whose pages may open /ws, such as
	// "https://example.com". "*" allows every site.
	Origins []string
}

// Handler serves the frontend. Its page uses relative URLs only, so it works
// under any prefix behind [http.StripPrefix].
type Handler struct {
	site     *frontend.Site
	files    map[string]file
	upgrader websocket.Upgrader

	lineLength, messageSize, frameSize int
	keepalive                          time.Duration

	holds     sync.Map // of *hold, by key
	complaint rate.Sometimes
}

// New returns a handler that brings players to the site's engine.
func New(site *frontend.Site, opts Options) *Handler {
	h := &Handler{
		site:  site,
		files: pageFiles(opts),
		upgrader: websocket.Upgrader{
			Subprotocols:     []string{subprotocol},
			CheckOrigin:      originCheck(opts.Origins),
			HandshakeTimeout: frontend.HandshakeTime.In(site.Limits),
			ReadBufferSize:   512, // holds a typed line; longer reads bypass it
			WriteBufferPool:  new(sync.Pool),
		},
		lineLength:  wire.LineLength.In(site.Limits),
		messageSize: wire.MessageSize.In(site.Limits),
		frameSize:   frontend.FrameSize.In(site.Limits),
		keepalive:   frontend.Keepalive.In(site.Limits),
		complaint:   rate.Sometimes{Interval: time.Minute},
	}
	h.upgrader.Error = h.refuseUpgrade
	return h
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "This server takes only GET and HEAD.", http.StatusMethodNotAllowed)
		return
	}
	switch name := strings.TrimPrefix(r.URL.Path, "/"); name {
	case "ws":
		h.serveSocket(w, r)
	case "healthz":
		h.serveHealth(w)
	default:
		h.serveFile(w, r, name)
	}
}

// Serves reports whether a path is the frontend's. A game may have any other.
func (h *Handler) Serves(path string) bool {
	name := strings.TrimPrefix(path, "/")
	_, isFile := h.files[name]
	return isFile || name == "ws" || name == "healthz"
}

func (h *Handler) serveHealth(w http.ResponseWriter) {
	w.Header().Set("Cache-Control", "no-store")
	if err := h.site.Engine.Health(); err != nil {
		http.Error(w, err.Error(), http.StatusServiceUnavailable)
		return
	}
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = io.WriteString(w, "ok\n")
}

func (h *Handler) serveSocket(w http.ResponseWriter, r *http.Request) {
	// A page cannot read why its socket was refused, so it asks again without one.
	if origin := r.Header.Get("Verbena-Origin"); origin != "" && !websocket.IsWebSocketUpgrade(r) {
		r = r.Clone(r.Context())
		if r.Header.Set("Origin", origin); !h.upgrader.CheckOrigin(r) {
			h.refuseUpgrade(w, r, http.StatusForbidden, nil)
			return
		}
	}
	upgraded, err := h.upgrader.Upgrade(w, r, nil)
	if err != nil {
		h.site.Log.Debug("WebSocket upgrade refused", "peer", r.RemoteAddr, "error", err)
		return
	}
	c := &conn{h: h, socket: upgraded, address: peerAddress(r, h.site.IsProxy), rich: upgraded.Subprotocol() == subprotocol}
	if c.rich {
		c.extras = extrasOf(r)
	}
	c.start() // on a fresh goroutine, which lets go of the request, its buffers and its deep stack
}

func (h *Handler) refuseUpgrade(w http.ResponseWriter, r *http.Request, status int, _ error) {
	why := "This address takes WebSocket connections (version 13) only."
	if status == http.StatusForbidden {
		why = "Pages from your origin may not connect. The operator can add it to the allowed origins."
		h.complaint.Do(func() {
			h.site.Log.Warn("refused a page whose Origin is not this Host: if a proxy serves the page, have it pass the Host header on, or allow the origin with --origin",
				"origin", r.Header.Get("Origin"), "host", r.Host)
		})
	}
	w.Header().Set("Sec-WebSocket-Version", "13")
	http.Error(w, why, status)
}
