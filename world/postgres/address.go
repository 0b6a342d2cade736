package postgres

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
)

var (
	goodName   = regexp.MustCompile(`^[\w .-]{1,55}$`)
	badSetting = regexp.MustCompile("`: ((?:failed to configure TLS|failed to read service|invalid (?:connect_timeout|sslcertmode|require_auth|m.._protocol_version)|unknown (?:target_session_attrs|channel_binding))[^`]*)$")

	// errMalformed quotes nothing, since any part of a malformed URL may be the password.
	errMalformed = errors.New("the PostgreSQL URL is malformed: write postgres://USER:PASSWORD@HOST/DATABASE, " +
		"with %40 for @, %2F for /, %3F for ?, %23 for # and %25 for % in the password")
)

// Address names one world in a PostgreSQL database.
type Address struct {
	config *pgx.ConnConfig
	world  string
	// reading says that its sessions will write nothing.
	reading bool
}

// Parse reads a postgres:// URL, which is completed from the PG variables and
// ~/.pgpass as by psql. Its parameter "world" names the world within the
// database, and name stands in if it has none. No error quotes the password.
func Parse(address, name string) (Address, error) {
	scheme, rest, _ := strings.Cut(address, "://")
	if scheme != "postgres" && scheme != "postgresql" {
		return Address{}, errors.New("a store's URL begins with postgres://")
	}
	if end := strings.IndexAny(rest, "/?#"); end >= 0 && strings.Contains(rest[end:], "@") || strings.Count(rest, "@") > 1 {
		return Address{}, errMalformed // or pieces of the password would pass for a host and a database
	}
	config, err := pgx.ParseConfig(address)
	if err == nil && isSocket(config.Host) { // as it is when no host is named, and then pgx prepares no TLS
		if hosts := (parameters{config}).take("hostaddr", "PGHOSTADDR"); hosts != "" {
			separator := map[bool]string{true: "&", false: "?"}[strings.Contains(address, "?")]
			config, err = pgx.ParseConfig(strings.TrimRight(address, "&") + separator + "host=" + url.QueryEscape(hosts))
		}
	}
	if err != nil {
		return Address{}, withoutURL(err)
	}
	p := parameters{config}
	if err := p.apply(); err != nil {
		return Address{}, fmt.Errorf("the PostgreSQL URL cannot be used: %w", err)
	}
	a := Address{config: config, world: cmp.Or(p.take("world", ""), name)}
	if !goodName.MatchString(a.world) {
		return Address{}, errors.New("a world's name has up to 55 ASCII letters, digits, spaces, dots, hyphens and underscores; give one in the URL, as ?world=NAME")
	}
	config.RuntimeParams["application_name"] = cmp.Or(config.RuntimeParams["application_name"], p.take("fallback_application_name", ""), "verbena "+a.world)
	return a, nil
}

// withoutURL keeps of pgx's complaint only what names a setting or a file.
func withoutURL(err error) error {
	if setting := badSetting.FindStringSubmatch(err.Error()); setting != nil {
		return errors.New("the PostgreSQL URL cannot be used: " + setting[1])
	}
	return errMalformed
}

// String returns the address without its password.
func (a Address) String() string {
	u := url.URL{Scheme: "postgres", User: url.User(a.config.User), Path: "/" + a.config.Database, RawQuery: "world=" + url.QueryEscape(a.world)}
	var sockets, hosts []string
	for _, h := range hostsOf(a.config) {
		if isSocket(h.Host) {
			sockets = append(sockets, h.Host)
		} else {
			hosts = append(hosts, net.JoinHostPort(h.Host, strconv.Itoa(int(h.Port))))
		}
	}
	if u.Host = strings.Join(slices.Compact(hosts), ","); sockets != nil {
		u.RawQuery += "&host=" + strings.Join(sockets, ",")
	}
	return u.String()
}

// blame says which world an error concerns.
func (a Address) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", a, err)
}

// sql puts the world's schema into a statement, wherever that says "world.".
func (a Address) sql(statement string) string {
	return strings.ReplaceAll(statement, "world.", pgx.Identifier{a.Schema()}.Sanitize()+".")
}

// Schema returns the name of the world's schema, which SQL must quote.
func (a Address) Schema() string { return "verbena_" + a.world }

// lock returns the number of one of the world's advisory locks.
func (a Address) lock(purpose string) int64 {
	h := fnv.New64a()
	fmt.Fprintf(h, "verbena/%s/%s", a.world, purpose)
	return int64(h.Sum64() >> 1)
}
