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
	// greet, if set, readies each new session.
	greet func(context.Context, *pgx.Conn) error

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

// insist is use, with a second try if the session turns out to have broken since it was last used.
func (c *connection) insist(ctx context.Context, patience time.Duration, fn func(context.Context, *pgx.Conn) error) error {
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
	config := c.config.Copy()
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, c.patience) // for each host in turn
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return connectError{err}
	}
	ctx, cancel := context.WithTimeout(ctx, config.ConnectTimeout)
	defer cancel()
	c.conn = conn
	if err = settle(ctx, conn); err == nil && c.greet != nil {
		err = c.greet(ctx, conn)
	}
	if err != nil {
		c.close()
	}
	return err
}

// settle overrides those of the server's settings that would break a promise, and
// has it notice in a minute or two when this machine has gone.
func settle(ctx context.Context, conn *pgx.Conn) error {
	if major, _, _ := strings.Cut(conn.PgConn().ParameterStatus("server_version"), "."); len(major) == 1 || len(major) == 2 && major < "14" {
		return unfit("a world needs PostgreSQL 14 or later")
	}
	return conn.PgConn().Exec(ctx, `SET default_transaction_isolation = 'read committed'; SET statement_timeout = 0;
		SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10;
		SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`).Close()
}

// await makes the first session, waiting a while for a server that is not there yet.
func (c *connection) await(ctx context.Context) error {
	for giveUp := time.Now().Add(dialTime); ; {
		err := c.dial(ctx)
		if err == nil || !passing(err) || time.Now().After(giveUp) {
			return err
		}
		if err := pause(ctx, glance); err != nil {
			return err
		}
	}
}

func (c *connection) close() {
	if c.open() {
		ctx, cancel := context.WithTimeout(context.Background(), glance)
		defer cancel()
		_ = c.conn.Close(ctx) // the socket is closed whatever happens
	}
}

// unfit is a database, or a world in it, that waiting will not make usable.
type unfit string

func (u unfit) Error() string { return string(u) }

// passing reports whether an error is of a kind that goes away by itself: that of
// a server which is away, full, starting, or not yet the primary.
func passing(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// The classes: connection, transaction state, rollback, resources, object state, operator.
		return slices.Contains([]string{"08", "25", "40", "53", "55", "57"}, refusal.Code[:min(2, len(refusal.Code))])
	}
	_, lasting := errors.AsType[unfit](err)
	return !lasting
}

// connectError is a failure to connect, without the line that pgx gives to each attempt.
type connectError struct{ error }

func (e connectError) Unwrap() error { return e.error }

func (e connectError) Error() string {
	text := e.error.Error()
	if last := strings.LastIndex(text, "\n\t"); last >= 0 {
		text = text[last+2:]
	} else if _, why, ok := strings.Cut(text, "`: "); ok {
		text = why
	}
	return "cannot connect to PostgreSQL: " + text
}

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
