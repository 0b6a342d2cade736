package postgres

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// unsupported lists parameters of psql's that nothing here implements, each with
// its variable, and the values that ask for nothing which would then be missing.
var unsupported = []struct{ name, variable, harmless string }{
	{"gssencmode", "PGGSSENCMODE", "disable prefer"},
	{"gssdelegation", "PGGSSDELEGATION", "0"},
	{"gsslib", "", ""},
	{"load_balance_hosts", "", "disable random"}, // only the primary will do
	{"oauth_client_id", "", ""},
	{"oauth_client_secret", "", ""},
	{"oauth_issuer", "", ""},
	{"oauth_scope", "", ""},
	{"replication", "", "0 off no false"},
	{"requirepeer", "PGREQUIREPEER", ""},
	{"requiressl", "PGREQUIRESSL", "0"},
	{"scram_client_key", "", ""},
	{"scram_server_key", "", ""},
	{"sslcompression", "", "0 1"}, // which no server has had since version 14
	{"sslcrl", "PGSSLCRL", ""},
	{"sslcrldir", "PGSSLCRLDIR", ""},
	{"sslkeylogfile", "", ""},
}

// parameters are those of psql's that pgx does not know. It would ignore their
// variables, and send the ones in a URL to the server, which refuses them.
type parameters struct{ *pgx.ConnConfig }

// take returns a parameter or else its variable, and keeps it from the server.
func (p parameters) take(name, variable string) string {
	defer delete(p.RuntimeParams, name)
	return cmp.Or(p.RuntimeParams[name], os.Getenv(variable))
}

// apply honours each parameter, or names one that it cannot.
func (p parameters) apply() error {
	for _, u := range unsupported {
		name := u.name
		if p.RuntimeParams[name] == "" {
			name = u.variable
		}
		if value := p.take(u.name, u.variable); value != "" && !slices.Contains(strings.Fields(u.harmless), value) {
			return fmt.Errorf("%s is not supported as given; leave it out, and use sslmode=verify-full to secure the connection", name)
		}
	}
	hosts := hostsOf(p.ConnConfig)
	err := cmp.Or(p.keepAlive(), p.boundTLS(hosts), p.useAddresses(hosts))
	p.Host = hosts[0].Host
	return err
}

func (p parameters) keepAlive() error {
	numbers := []int{1, 0, 0, 0} // a zero leaves the choice to Go
	for i, name := range []string{"keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count"} {
		if text := p.take(name, ""); text != "" {
			n, err := strconv.ParseUint(text, 10, 15)
			if err != nil {
				return fmt.Errorf("%s must be a number from 0 to 32767", name)
			}
			numbers[i] = int(n)
		}
	}
	dialer := net.Dialer{KeepAlive: -1, KeepAliveConfig: net.KeepAliveConfig{
		Enable: numbers[0] != 0, Idle: time.Duration(numbers[1]) * time.Second, Interval: time.Duration(numbers[2]) * time.Second, Count: numbers[3],
	}}
	p.DialFunc = dialer.DialContext
	return nil
}

var tlsVersions = map[string]uint16{"": 0, "tlsv1": tls.VersionTLS10, "tlsv1.1": tls.VersionTLS11, "tlsv1.2": tls.VersionTLS12, "tlsv1.3": tls.VersionTLS13}

func (p parameters) boundTLS(hosts []*pgconn.FallbackConfig) error {
	least, known := tlsVersions[strings.ToLower(p.take("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"))]
	most, alsoKnown := tlsVersions[strings.ToLower(p.take("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION"))]
	if !known || !alsoKnown || most != 0 && most < cmp.Or(least, tls.VersionTLS12) {
		return errors.New("ssl_min_protocol_version and ssl_max_protocol_version take versions such as TLSv1.2 and TLSv1.3, the lower one first")
	}
	for _, h := range hosts {
		if h.TLSConfig != nil {
			h.TLSConfig.MinVersion, h.TLSConfig.MaxVersion = least, most
		}
	}
	return nil
}

// useAddresses connects to each hostaddr in place of its host, whose name the certificate must still have.
func (p parameters) useAddresses(hosts []*pgconn.FallbackConfig) error {
	list := p.take("hostaddr", "PGHOSTADDR")
	if list == "" {
		return nil
	}
	addresses, tries := strings.Split(list, ","), 1
	if len(hosts) > 1 && (hosts[0].TLSConfig == nil) != (hosts[1].TLSConfig == nil) {
		tries = 2 // with TLS and without
	}
	if len(hosts) != tries*len(addresses) {
		return errors.New("hostaddr needs one address for each host")
	}
	for i, h := range hosts {
		address := addresses[i/tries]
		if _, err := netip.ParseAddr(address); address != "" && (err != nil || isSocket(h.Host)) {
			return errors.New("hostaddr takes numeric addresses, such as 10.0.0.5, for hosts that are not sockets")
		}
		h.Host = cmp.Or(address, h.Host)
	}
	return nil
}

func isSocket(host string) bool {
	network, _ := pgconn.NetworkAddress(host, 0)
	return network == "unix"
}

// hostsOf lists the attempts that pgx makes, in order. The first is a copy.
func hostsOf(c *pgx.ConnConfig) []*pgconn.FallbackConfig {
	return append([]*pgconn.FallbackConfig{{Host: c.Host, Port: c.Port, TLSConfig: c.TLSConfig}}, c.Fallbacks...)
}
