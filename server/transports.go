package server

import (
	"fmt"
	"net"
	"reflect"

	"github.com/alecthomas/kong"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/telnet"
)

// transports are the ways of connecting. A row here gives a frontend its flag and variable,
// its socket and its start-up line, in serve, gateway and dev alike.
var transports = []transport{
	{"ssh", defaultSSH, "SSH", "In a terminal:  ssh -p {port} {host}", serveSSH},
	{"http", defaultHTTP, "the browser and WebSocket", "In a browser:   {scheme}://{address}/", serveWeb},
	{"telnet", "off", "MUD clients and telnet", "By telnet:      telnet {host} {port}", onSite(telnet.Serve)},
	{"telnet-tls", "off", "MUD clients over TLS", "By TLS telnet:  {address}", onSite(telnet.ServeTLS)},
}

const (
	defaultSSH  = "127.0.0.1:4022"
	defaultHTTP = "127.0.0.1:4080"
)

type transport struct {
	flag string
	// defaultAddress is the address if the flag is not given, or "off".
	defaultAddress string
	// clients ends the flag's help, and invitation is the line printed at start-up.
	clients, invitation string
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

// newCommandLine returns the grammar, with a flag for each transport.
func newCommandLine() *commandLine {
	line := &commandLine{}
	for _, flags := range []*frontFlags{&line.Serve.frontFlags, &line.Gateway.frontFlags, &line.Dev.frontFlags} {
		flags.Addresses = addressFlags()
	}
	return line
}

// addressFlags returns a struct for each transport, whose one field is its flag.
func addressFlags() (flags kong.Plugins) {
	for _, t := range transports {
		help := fmt.Sprintf("Address for %s (%s), or off.", t.clients, t.defaultAddress)
		if t.defaultAddress == "off" {
			help = fmt.Sprintf("Address for %s (off).", t.clients)
		}
		flags = append(flags, reflect.New(reflect.StructOf([]reflect.StructField{{
			Name: "Address", Type: reflect.TypeFor[*string](),
			Tag: reflect.StructTag(fmt.Sprintf(`name:%q placeholder:"ADDR" help:%q`, t.flag, help)),
		}})).Interface())
	}
	return flags
}

// address returns what the flag of transports[i] says, if it was given.
func (f *frontFlags) address(i int) (address string, given bool) {
	if flag := reflect.ValueOf(f.Addresses[i]).Elem().Field(0); !flag.IsNil() {
		return flag.Elem().String(), true
	}
	return "", false
}
