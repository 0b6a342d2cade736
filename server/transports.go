package server

import (
	"net"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/telnet"
)

// addressFlags say where each transport listens. One that is not given is nil.
type addressFlags struct {
	SSH       *string `name:"ssh" placeholder:"ADDR" help:"Address for SSH (${ssh}), or off."`
	HTTP      *string `name:"http" placeholder:"ADDR" help:"Address for the browser and WebSocket (${http}), or off."`
	Telnet    *string `name:"telnet" placeholder:"ADDR" help:"Address for MUD clients and telnet (off)."`
	TelnetTLS *string `name:"telnet-tls" placeholder:"ADDR" help:"Address for MUD clients over TLS (off)."`
}

// transports returns the ways of connecting. A row here gives a frontend its socket
// and its start-up line, in serve, gateway and dev alike.
func (f addressFlags) transports(public bool) []transport {
	defaultSSH, defaultHTTP := cli.DefaultAddresses(public)
	return []transport{
		{"ssh", f.SSH, defaultSSH, "In a terminal:  ssh -p {port} {host}", serveSSH},
		{"http", f.HTTP, defaultHTTP, "In a browser:   {scheme}://{address}/", serveWeb},
		{"telnet", f.Telnet, "off", "By telnet:      telnet {host} {port}", onSite(telnet.Serve)},
		{"telnet-tls", f.TelnetTLS, "off", "By TLS telnet:  {address}", onSite(telnet.ServeTLS)},
	}
}

type transport struct {
	flag           string
	address        *string
	defaultAddress string
	// invitation is the line printed at start-up.
	invitation string
	// serve takes connections until the front closes.
	serve func(*front, net.Listener) error
}

// onSite suits a frontend that needs nothing but the site.
func onSite(serve func(*frontend.Site, net.Listener) error) func(*front, net.Listener) error {
	return func(f *front, l net.Listener) error { return serve(f.site, l) }
}

// ServeTelnet takes MUD clients' connections until the server is closed, and then returns
// nil. For TLS, give it a listener from crypto/tls.
func (s *Server) ServeTelnet(l net.Listener) error { return telnet.Serve(s.front.site, l) }
