// Package irc bridges a channel to one on an IRC server, over TLS if asked, and with SASL PLAIN.
//
// IRC has no history and no receipts. So a line is recorded as sent just before it is
// written, to a server that has just answered a PING: none is ever doubled, and a crash or
// a broken connection can lose only the one that was under way.
package irc

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

// user is the IRC user name of every bridge, by which one knows another.
const user = "verbena"

// Network returns the network of irc://HOST:PORT/NAME and ircs://HOST:PORT/NAME.
func Network() bridge.Network {
	siblings := new(sync.Map)
	return bridge.Network{Schemes: []string{"irc", "ircs"}, Open: func(a *bridge.Address) (bridge.Link, error) { return open(a, siblings) }}
}

// link is what outlasts a connection.
type link struct {
	place, address, channel, nick string
	tls                           *tls.Config // or nil
	account, password             string
	serverPassword, key           string

	// siblings has the "nick!user@host" of each of this program's links, which do not listen to each other.
	siblings *sync.Map
	pace     *rate.Limiter
	// hadCompany says that others were in the channel when it was last seen.
	hadCompany bool
}

var (
	nickName    = regexp.MustCompile("^[A-Za-z\\[-`{-}][A-Za-z0-9\\[-`{-}-]{0,29}$")
	channelName = regexp.MustCompile(`^[#&+][^\x00-\x20\x7f,:]{1,63}$`)
)

func open(a *bridge.Address, siblings *sync.Map) (_ *link, err error) {
	host, port, secure := strings.ToLower(a.URL.Hostname()), a.URL.Port(), a.URL.Scheme == "ircs"
	l := &link{channel: strings.Trim(a.URL.Path, "/"), nick: cmp.Or(a.Option("nick"), user), siblings: siblings}
	if strings.IndexAny(l.channel, "#&+") != 0 {
		l.channel = "#" + l.channel
	}
	l.account = cmp.Or(a.Option("account"), l.nick)
	l.place = a.URL.Scheme + "://" + strings.ToLower(a.URL.Host+"/"+l.channel)
	if secure {
		port, l.tls = cmp.Or(port, "6697"), &tls.Config{ServerName: host, MinVersion: tls.VersionTLS12}
	}
	port = cmp.Or(port, "6667")
	l.address = net.JoinHostPort(host, port)
	for _, secret := range []struct {
		name  string
		value *string
	}{{"password", &l.password}, {"server-password", &l.serverPassword}, {"key", &l.key}} {
		if *secret.value, err = a.Secret(secret.name); err != nil {
			return nil, err
		}
	}
	number, _ := strconv.Atoi(port)
	switch {
	case host == "" || !channelName.MatchString(l.channel) || number < 1 || number > 65535:
		return nil, fmt.Errorf("write %s://HOST:PORT/NAME, where NAME is the IRC channel", a.URL.Scheme)
	case !nickName.MatchString(l.nick):
		return nil, errors.New("a nick is up to 30 ASCII letters, digits, hyphens and underscores, and begins with a letter")
	case strings.ContainsAny(l.key, " ,"):
		return nil, fmt.Errorf("%s may hold no space or comma", a.Variable("key"))
	case l.password+l.serverPassword != "" && !secure && !bridge.IsLoopback(host):
		return nil, errors.New("a password is not sent over plain irc://; use ircs://")
	}
	return l, l.trust(a.Option("ca"))
}

// trust has the link believe the certificates in a file instead of the system's.
func (l *link) trust(file string) error {
	if file == "" {
		return nil
	} else if l.tls == nil {
		return errors.New("the option ca needs ircs://")
	}
	certificates, err := os.ReadFile(file) //nolint:gosec // the operator's choice
	if l.tls.RootCAs = x509.NewCertPool(); err == nil && !l.tls.RootCAs.AppendCertsFromPEM(certificates) {
		err = fmt.Errorf("%s has no certificate in PEM", file)
	}
	return err
}

func (l *link) String() string { return l.place }

// fold returns a nick or a channel's name in the form in which servers compare them.
func fold(name string) string { return strings.ToLower(name) }
