package bridge

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Address is one value of --bridge.
type Address struct {
	// URL has no options, and no user or password. A # in it is a part of the path.
	URL *url.URL

	channel string
	network Network
	name    string // follows the names of speakers, and names the variables that hold secrets
	private bool
	// ambiguous says that another host would go by the same name, so whose secret is whose is in doubt.
	ambiguous bool
	options   url.Values // those not yet read
	secrets   []string
}

// Option returns the value of one of the URL's options, or "". One that a link does not ask for is refused.
func (a *Address) Option(name string) string {
	defer a.options.Del(name)
	return a.options.Get(name)
}

// Variable names the environment variable of a secret: for "token" on Discord, VERBENA_DISCORD_TOKEN.
func (a *Address) Variable(secret string) string {
	return strings.ToUpper("VERBENA_" + a.name + "_" + strings.ReplaceAll(secret, "-", "_"))
}

// Secret returns the value of [Address.Variable], or else the content of the file that is named
// by that with _FILE after it, or else "". It is then hidden in whatever the bridge logs.
func (a *Address) Secret(name string) (string, error) {
	variable := a.Variable(name)
	value := os.Getenv(variable)
	if file := os.Getenv(variable + "_FILE"); value == "" && file != "" {
		content, err := os.ReadFile(file) //nolint:gosec // the operator's choice
		if failure, ok := errors.AsType[*os.PathError](err); ok {
			err = failure.Err // without the name, which may be the secret itself
		}
		if err != nil {
			return "", fmt.Errorf("cannot read the file that %s_FILE names: %w", variable, err)
		} else if value = string(content); strings.TrimSpace(value) == "" {
			return "", fmt.Errorf("the file that %s_FILE names is empty", variable)
		}
	}
	switch value = strings.TrimRight(value, "\r\n"); {
	case value == "":
		return "", nil
	case strings.ContainsAny(value, "\r\n\x00"):
		return "", fmt.Errorf("%s must be one line", variable)
	case a.ambiguous:
		return "", fmt.Errorf("%s could be meant for either of two hosts; give each a ?name= of its own", variable)
	}
	a.secrets = append(a.secrets, value)
	return value, nil
}

// IsLoopback reports whether a host is this machine, to which a secret may go without TLS.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

func (a *Address) open() (Link, error) {
	link, err := a.network.Open(a)
	if unread := slices.Sorted(maps.Keys(a.options)); err == nil && len(unread) > 0 {
		err = fmt.Errorf("there is no option %q; a secret goes in a variable, not in the URL", unread[0])
	}
	return link, err
}

// parseAll numbers the hosts that would share a name: irc, irc2, and so on.
func parseAll(values []string, networks []Network) (all []*Address, err error) {
	hosts := map[string][]string{}
	for i, value := range values {
		a, err := parse(strings.TrimSpace(value), networks)
		if err != nil && len(values) > 1 { // which is not quoted, since it may hold a secret
			return nil, fmt.Errorf("--bridge, value %d of %d: %w", i+1, len(values), err)
		} else if err != nil {
			return nil, fmt.Errorf("--bridge: %w", err)
		}
		if all = append(all, a); !slices.Contains(hosts[a.name], a.host()) {
			hosts[a.name] = append(hosts[a.name], a.host())
		}
	}
	for _, a := range all {
		a.ambiguous = len(hosts[a.name]) > 1
		if i := slices.Index(hosts[a.name], a.host()); i > 0 {
			a.name += strconv.Itoa(i + 1)
		}
	}
	return all, nil
}

func (a *Address) host() string {
	if a.network.Central {
		return a.URL.Scheme
	}
	return strings.ToLower(a.URL.Hostname())
}

func parse(value string, networks []Network) (*Address, error) {
	var schemes []string
	for _, n := range networks {
		schemes = append(schemes, n.Schemes...)
	}
	channel, rest, _ := strings.Cut(value, "=")
	u, err := url.Parse(strings.ReplaceAll(rest, "#", "%23"))
	if err != nil || channel == "" || strings.ContainsAny(channel, ":/") || !slices.Contains(schemes, u.Scheme) {
		return nil, fmt.Errorf("write CHANNEL=URL, with a URL that begins with %s://", strings.Join(schemes, ":// or "))
	}
	a := &Address{URL: u, channel: channel}
	a.network = networks[slices.IndexFunc(networks, func(n Network) bool { return slices.Contains(n.Schemes, u.Scheme) })]
	if a.options, err = url.ParseQuery(u.RawQuery); err != nil {
		return nil, errors.New("write a URL's options as ?NAME=VALUE&NAME=VALUE")
	} else if u.User != nil {
		return nil, errors.New("a URL may not hold a user or a password, which others could read; secrets go in variables")
	}
	for _, values := range a.options {
		if len(values) > 1 {
			return nil, errors.New("give each of a URL's options once")
		}
	}
	u.RawQuery, a.name = "", strings.ToLower(cmp.Or(a.Option("name"), a.network.Schemes[0]))
	switch a.Option("private") {
	case "yes", "true", "1":
		a.private = true
	case "", "no", "false", "0":
	default:
		return nil, errors.New("the option private is yes or no")
	}
	return a, nil
}
