// Package web is the HTTP frontend: the browser client at /, the health check
// at /healthz, and the game at /ws, in plain lines or as verbena.v1.
//
// It knows no game rule. An idle connection costs one goroutine and one timer,
// and whatever a peer does wrong ends that peer's connection alone.
package web

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"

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
	// Proxies lists the peers whose X-Forwarded-For header is believed.
	Proxies []netip.Prefix
}

// Handler serves the frontend. Its page uses relative URLs only, so it works
// under any prefix behind [http.StripPrefix].
type Handler struct {
	site     *frontend.Site
	proxies  []netip.Prefix
	files    map[string]file
	upgrader websocket.Upgrader

	lineLength, frameSize int
	keepalive             time.Duration

	mu      sync.Mutex
	closed  bool
	conns   map[*conn]struct{}
	readers sync.WaitGroup
}

// New returns a handler that brings players to the site's engine.
func New(site *frontend.Site, opts Options) *Handler {
	return &Handler{
		site:    site,
		proxies: opts.Proxies,
		files:   pageFiles(opts),
		upgrader: websocket.Upgrader{
			Subprotocols:     []string{subprotocol},
			CheckOrigin:      originCheck(opts.Origins),
			Error:            refuseUpgrade,
			HandshakeTimeout: frontend.HandshakeTime.In(site.Limits),
			ReadBufferSize:   512, // holds a typed line; longer reads bypass it
			WriteBufferPool:  new(sync.Pool),
		},
		lineLength: wire.LineLength.In(site.Limits),
		frameSize:  frontend.FrameSize.In(site.Limits),
		keepalive:  frontend.Keepalive.In(site.Limits),
		conns:      map[*conn]struct{}{},
	}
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
	upgraded, err := h.upgrader.Upgrade(lightening{w}, r, nil)
	if err != nil {
		h.site.Log.Debug("WebSocket upgrade refused", "peer", r.RemoteAddr, "error", err)
		return
	}
	c := newConn(h, upgraded, peerAddress(r, h.proxies))
	if !h.track(c) {
		_ = upgraded.Close()
		return
	}
	// A fresh goroutine lets go of the request, its buffers and its deep stack.
	go c.run()
}

// lightening hands the upgrader a connection from [frontend.Lighten].
type lightening struct{ http.ResponseWriter }

func (l lightening) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	raw, buffered, err := http.NewResponseController(l.ResponseWriter).Hijack()
	return frontend.Lighten(raw), buffered, err
}

func refuseUpgrade(w http.ResponseWriter, _ *http.Request, status int, _ error) {
	why := "This address takes WebSocket connections (version 13) only."
	if status == http.StatusForbidden {
		why = "Pages from your origin may not connect. The operator can add it to the allowed origins."
	}
	w.Header().Set("Sec-WebSocket-Version", "13")
	http.Error(w, why, status)
}

func (h *Handler) track(c *conn) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed {
		return false
	}
	h.conns[c] = struct{}{}
	h.readers.Add(1)
	return true
}

func (h *Handler) untrack(c *conn) {
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.conns, c)
	h.readers.Done()
}

// Close takes no more connections, gives the open ones a moment to write what
// is queued, cuts the rest, and returns when all have gone. Call it after the
// engine has sent Close to its sessions.
func (h *Handler) Close() {
	h.mu.Lock()
	h.closed = true
	h.mu.Unlock()
	defer time.AfterFunc(linger, h.cutAll).Stop()
	h.readers.Wait()
}

func (h *Handler) cutAll() {
	h.mu.Lock()
	defer h.mu.Unlock()
	for c := range h.conns {
		c.Cut(false)
	}
}
