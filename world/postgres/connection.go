package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// dialTime lets PostgreSQL be started at the same moment as its clients.
const dialTime = 5 * time.Second

// connection is one session with the server, which is made again whenever it
// has broken. One goroutine uses it at a time.
type connection struct {
	Address
	// patience bounds the making of a session, unless the URL has a connect_timeout.
	patience time.Duration
	// onConnect, if set, readies each new session.
	onConnect func(context.Context, *pgx.Conn) error

	conn *pgx.Conn
}

// use runs fn on a session, and gives it so long. A failure ends the session, so
// that no transaction or lock outlives it.
func (c *connection) use(ctx context.Context, patience time.Duration, fn func(context.Context, *pgx.Conn) error) error {
	if err := c.dial(ctx); err != nil {
		return blamePooler(err)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	err := fn(ctx, c.conn)
	if err != nil {
		c.close()
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("PostgreSQL has not answered in %v: %w", patience.Round(time.Millisecond), context.DeadlineExceeded)
	}
	return blamePooler(err)
}

// blamePooler explains the errors that come of sharing a session with other clients.
func blamePooler(err error) error {
	const duplicateStatement, unknownStatement = "42P05", "26000"
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && (refusal.Code == duplicateStatement || refusal.Code == unknownStatement) {
		return fmt.Errorf("%w; a connection pooler must be in session mode", err)
	}
	return err
}

// useWithRetry is use, with a second try if the session turns out to have broken since it was last used.
func (c *connection) useWithRetry(ctx context.Context, patience time.Duration, fn func(context.Context, *pgx.Conn) error) error {
	old := c.open()
	err := c.use(ctx, patience, fn)
	if err != nil && old && !errors.Is(err, context.DeadlineExceeded) {
		err = c.use(ctx, patience, fn)
	}
	return err
}

func (c *connection) open() bool { return c.conn != nil && !c.conn.IsClosed() }

func (c *connection) dial(ctx context.Context) error {
	if c.open() {
		return nil
	}
	patience := cmp.Or(c.config.ConnectTimeout, c.patience)
	conn, err := c.connect(ctx, patience)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	c.conn = conn
	if err = configureSession(ctx, conn); err == nil && c.onConnect != nil {
		err = c.onConnect(ctx, conn)
	}
	if err != nil {
		c.close()
	}
	return err
}

// Connect makes a session with the primary, for work beside the world's own. The caller closes it.
func (a Address) Connect(ctx context.Context) (*pgx.Conn, error) {
	return a.connect(ctx, cmp.Or(a.config.ConnectTimeout, dialTime))
}

// connect finds the primary, and gives each host so long to answer. A replica may
// lack acknowledged commits, so only a reader goes to one, if target_session_attrs asks.
func (a Address) connect(ctx context.Context, patience time.Duration) (*pgx.Conn, error) {
	config := a.config.Copy()
	config.ConnectTimeout = patience
	chosen := a.reading && config.ValidateConnect != nil
	if !chosen {
		config.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite
	}
	conn, err := pgx.ConnectConfig(ctx, config)
	if a.reading && !chosen && errors.Is(err, pgconn.ErrReadOnlyConnection) { // it may be only the role that cannot write
		config.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsPrimary
		conn, err = pgx.ConnectConfig(ctx, config)
	}
	if err != nil {
		return nil, connectError{err}
	}
	return conn, nil
}

// configureSession overrides those of the server's settings that would break a promise, and
// has it notice in a minute or two when this machine has gone.
func configureSession(ctx context.Context, conn *pgx.Conn) error {
	if major, _, _ := strings.Cut(conn.PgConn().ParameterStatus("server_version"), "."); len(major) == 1 || len(major) == 2 && major < "14" {
		return permanentError("a world needs PostgreSQL 14 or later")
	}
	return conn.PgConn().Exec(ctx, `SET default_transaction_isolation = 'read committed'; SET statement_timeout = 0;
		SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; `+pinDurability).Close()
}

// pinDurability makes synchronous_commit the session's own, so that no reload of the
// server's settings can lower it. It takes the stronger of the two values, and never off.
const pinDurability = `SELECT set_config(name, levels[greatest(array_position(levels, replace(setting, 'off', 'on')), array_position(levels, reset_val))], false)
	FROM pg_settings, CAST('{local,remote_write,on,remote_apply}' AS text[]) AS levels WHERE name = 'synchronous_commit'`

// await makes the first session, waiting a while for a server that is not there yet.
func (c *connection) await(ctx context.Context) error {
	for giveUp := time.Now().Add(dialTime); ; {
		err := c.dial(ctx)
		if err == nil || !temporary(err) || time.Now().After(giveUp) {
			return err
		}
		if err := pause(ctx, pollInterval); err != nil {
			return err
		}
	}
}

func (c *connection) close() {
	if c.open() {
		ctx, cancel := context.WithTimeout(context.Background(), pollInterval)
		defer cancel()
		_ = c.conn.Close(ctx) // the socket is closed whatever happens
	}
}

// permanentError is a database, or a world in it, that waiting will not make usable.
type permanentError string

func (e permanentError) Error() string { return string(e) }

// temporary reports whether an error is of a kind that goes away by itself: that of
// a server which is away, full, starting, or not yet the primary.
func temporary(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// The classes: connection, transaction state, rollback, resources, object state, operator.
		return slices.Contains([]string{"08", "25", "40", "53", "55", "57"}, refusal.Code[:min(2, len(refusal.Code))])
	}
	_, lasting := errors.AsType[permanentError](err)
	return !lasting
}

// connectError is a failure to connect, on one line, with the last of pgx's attempts at each host.
type connectError struct{ error }

func (e connectError) Unwrap() error { return e.error }

func (e connectError) Error() string {
	_, text, _ := strings.Cut(e.error.Error(), "`:")
	attempts := strings.Split(strings.TrimSpace(cmp.Or(text, e.error.Error())), "\n\t")
	slices.Reverse(attempts)
	attempts = slices.CompactFunc(attempts, func(a, b string) bool {
		host, _, _ := strings.Cut(a, " ")
		return strings.HasPrefix(b, host+" ")
	})
	slices.Reverse(attempts)
	return "cannot connect to PostgreSQL: " + plainReasons.Replace(strings.Join(attempts, "; "))
}

var plainReasons = strings.NewReplacer(
	"ValidateConnect failed: "+pgconn.ErrReadOnlyConnection.Error(), "it takes no writes, so it is not the primary",
	"ValidateConnect failed: "+pgconn.ErrStandbyConnection.Error(), "it is a replica, not the primary")

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
