package server

import (
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"net/http"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

func serveWeb(f *front, l net.Listener) error {
	if f.domain != nil {
		return f.serveHTTP(f.domain.Listener(l), f.domain.Handler(f, f.site.Ports["http"]))
	} else if f.site.TLS != nil {
		l = tls.NewListener(l, f.site.TLS)
	}
	return f.serveHTTP(l, f)
}

// serveHTTP lasts until the front closes. A peer has so long to send a whole request, and
// as long to take the answer. A WebSocket has its own clock once it is open.
func (f *front) serveHTTP(l net.Listener, handler http.Handler) error {
	patience := frontend.HandshakeTime.In(f.site.Limits)
	pages := &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(f.site.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: 64 << 10,
		ReadTimeout: patience, WriteTimeout: patience, IdleTimeout: patience,
	}
	context.AfterFunc(f.open, func() { _ = pages.Close() })
	if err := pages.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
