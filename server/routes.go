package server

import (
	"bufio"
	"io/fs"
	"net"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// WithRoutes gives a game HTTP routes of its own, on the browser client's address.
// The function is called once, before the first request, and its handlers reach the
// world through [Server.Do]. The client's own paths come first: /, /ws, /healthz and
// the page's files.
func WithRoutes(add func(*http.ServeMux, *Server)) Option {
	return newOption(func(p *program) { p.Routes = append(p.Routes, add) })
}

// WithFiles serves files under a path such as "/art/". A folder is shown by its
// index.html, and is never listed. Names that start with a dot are not served.
func WithFiles(prefix string, files fs.FS) Option {
	prefix = strings.TrimSuffix(path.Clean("/"+prefix), "/")
	return WithRoutes(func(mux *http.ServeMux, _ *Server) {
		mux.Handle("GET "+prefix+"/", http.StripPrefix(prefix, http.FileServerFS(publicFiles{files})))
	})
}

// Routes returns the handler that a function for [WithRoutes] builds, with no server
// behind it, as package routetest needs. Do stands for [Server.Do], and no other method works.
func Routes(add func(*http.ServeMux, *Server), do func(func(*world.Tx) error) error) http.Handler {
	mux := http.NewServeMux()
	add(mux, &Server{do: do})
	return mux
}

type publicFiles struct{ all fs.FS }

func (p publicFiles) Open(name string) (fs.File, error) {
	if name != "." && strings.Contains("/"+name, "/.") && !strings.HasPrefix(name+"/", ".well-known/") {
		return nil, fs.ErrNotExist
	}
	if info, err := fs.Stat(p.all, name); err == nil && info.IsDir() {
		if _, err := fs.Stat(p.all, path.Join(name, "index.html")); err != nil {
			return nil, fs.ErrNotExist
		}
	}
	return p.all.Open(name)
}

// routed returns the server's front, with the program's routes in it.
func (s *Server) routed(p *program) *front {
	if len(p.Routes) > 0 {
		mux := http.NewServeMux()
		for _, add := range p.Routes {
			add(mux, s)
		}
		s.front.routes = mux
	}
	return s.front
}

// deadlineWriter extends the deadline at each write, so that a response lasts for as long as its reader keeps up.
type deadlineWriter struct {
	http.ResponseWriter
	patience time.Duration
}

func (w deadlineWriter) extend() *http.ResponseController {
	control := http.NewResponseController(w.ResponseWriter)
	_ = control.SetWriteDeadline(time.Now().Add(w.patience)) // a writer with no deadline needs no more time
	return control
}

func (w deadlineWriter) Write(b []byte) (n int, err error) {
	const step = 32 << 10
	for more := true; more && err == nil; more = n < len(b) {
		w.extend()
		var written int
		written, err = w.ResponseWriter.Write(b[n:min(n+step, len(b))])
		n += written
	}
	return n, err
}

func (w deadlineWriter) Flush()                                       { _ = w.extend().Flush() } // the next Write reports a failure
func (w deadlineWriter) Hijack() (net.Conn, *bufio.ReadWriter, error) { return w.extend().Hijack() }
func (w deadlineWriter) Unwrap() http.ResponseWriter                  { return w.ResponseWriter }
