package postgres

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/verbena-mud/verbena/world/limit"
)

var silenceTime = limit.New("store-silence", 3*time.Second,
	"Time that PostgreSQL may be silent before a game cannot save, or a game before its standby takes over")

const (
	// pollInterval is the time between looks at a lock, and between attempts to connect.
	pollInterval = 100 * time.Millisecond
	// heartbeat is the time between a holder's signs of life.
	heartbeat = 250 * time.Millisecond
	// reconnectGrace lets a holder whose connection has merely broken make another.
	reconnectGrace = 500 * time.Millisecond
)

// The ways in which a world is not, or no longer, this process's to write.
var (
	ErrHeld     error = permanentError("the world is in use by another server")
	ErrReplaced error = permanentError("another game has taken over this world")
	errResigned error = permanentError("this game is cut off from its players, so it has left the world to its standby")
)

// lease decides when a world changes hands, and never who may write: that is
// settled by the term, in each commit.
//
// A holder shares the advisory lock "holder", on a session that PostgreSQL ends
// once it is silent. So the lock is free soon after the holder dies, freezes or is
// cut off, and no sign of life is ever written. A standby shares the lock "standby".
type lease struct {
	connection
	Config
	silence time.Duration

	identity string
	term     int64
	writes   int64 // as the term began
}

func newLease(a Address, c Config) *lease {
	if c.Log == nil {
		c.Log = slog.New(slog.DiscardHandler)
	}
	if c.Able == nil {
		c.Able = func() bool { return true }
	}
	l := &lease{Config: c, silence: silenceTime.In(c.Limits)}
	l.connection = connection{Address: a, patience: l.silence, onConnect: l.ready}
	return l
}

// ready has the server end a session that falls silent.
func (l *lease) ready(ctx context.Context, conn *pgx.Conn) error {
	_, err := conn.Exec(ctx, `SELECT set_config('idle_session_timeout', $1, false), set_config('idle_in_transaction_session_timeout', $1, false)`,
		strconv.FormatInt(max(l.silence, 2*heartbeat).Milliseconds(), 10))
	return err
}

// take waits until the world has no holder, and begins a new term.
func (l *lease) take(ctx context.Context) error {
	if err := l.await(ctx); err != nil && (!l.Standby || !temporary(err)) {
		return err
	}
	w := watch{lease: l, began: time.Now()}
	for failing := false; ; {
		err := l.use(ctx, 2*l.silence, w.look)
		switch {
		case err == nil && l.term != 0:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil && (!l.Standby || !temporary(err)):
			return err
		case err != nil:
			if !failing {
				l.Log.Warn("the standby has lost PostgreSQL; reconnecting", "error", err)
			}
			// The holder has probably lost it too, and gets the first chance.
			w.queued, w.vacant, w.extraGrace = false, time.Time{}, l.silence
		}
		failing = err != nil
		if err := pause(ctx, pollInterval); err != nil {
			return err
		}
	}
}

// watch is what a process that wants the world has seen so far.
type watch struct {
	*lease
	began      time.Time
	vacant     time.Time     // since when the lock has been free
	extraGrace time.Duration // for how much longer than usual it must be
	lastSign   *time.Time    // of the holder's life
	queued     bool          // it shares the lock "standby"
	announced  bool
}

func (w *watch) look(ctx context.Context, conn *pgx.Conn) error {
	able := w.Able()
	if w.Standby && able != w.queued {
		change := map[bool]string{true: `SELECT pg_advisory_lock_shared($1)`, false: `SELECT pg_advisory_unlock_shared($1)`}[able]
		if _, err := conn.Exec(ctx, change, w.lock("standby")); err != nil {
			return err
		}
		w.queued = able
	}
	// It only looks, since a try at the lock would pass for a holder with another watcher.
	var holders int
	var sign *time.Time // nil if this role may not see it
	if err := conn.QueryRow(ctx, `SELECT count(*), max(query_start) FROM `+sharers, w.lock("holder")).Scan(&holders, &sign); err != nil {
		return err
	}
	if holders == 0 {
		if w.vacant.IsZero() {
			w.vacant = time.Now()
		}
		if !able {
			return nil
		}
		return w.begin(ctx, conn, time.Since(w.vacant) >= reconnectGrace+w.extraGrace)
	}
	w.vacant, w.extraGrace = time.Time{}, 0
	if !w.Standby {
		return w.refuseIfAlive(sign)
	}
	if !w.announced && w.Waiting != nil {
		w.announced = true
		w.Waiting()
	}
	return nil
}

// unlocked reports whether no other session has one of the world's locks. If so, this one
// has it until its transaction ends.
func (a Address) unlocked(ctx context.Context, conn *pgx.Conn, purpose string) (free bool, err error) {
	err = conn.QueryRow(ctx, `SELECT pg_try_advisory_xact_lock($1)`, a.lock(purpose)).Scan(&free)
	return free, err
}

// sharers is the sessions that share the advisory lock $1.
const sharers = `pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = 'advisory' AND mode = 'ShareLock' AND granted AND objsubid = 1
	AND datname = current_database() AND (classid::bigint << 32 | objid::bigint) = $1`

// refuseIfAlive waits out a holder whose machine has gone, but not one that shows life.
func (w *watch) refuseIfAlive(sign *time.Time) error {
	if sign != nil && w.lastSign != nil && sign.After(*w.lastSign) || time.Since(w.began) > 2*w.silence {
		return ErrHeld
	}
	w.lastSign = sign
	return nil
}

// begin starts a term, if the last holder has let go or its time is up.
func (w *watch) begin(ctx context.Context, conn *pgx.Conn, overdue bool) error {
	var term int64
	err := transact(ctx, conn, func() error {
		if free, err := w.unlocked(ctx, conn, "holder"); err != nil || !free {
			return err
		}
		if err := w.migrate(ctx, conn); err != nil {
			return err
		}
		var held bool
		var last int64
		if err := conn.QueryRow(ctx, w.sql(`SELECT held, term FROM world.head`)).Scan(&held, &last); err != nil || held && !overdue {
			return err
		}
		if err := w.evict(ctx, conn, last); err != nil {
			return err
		}
		// The clock keeps terms rising even after the database has been put back to an earlier time.
		return conn.QueryRow(ctx, w.sql(`UPDATE world.head SET held = true,
			term = greatest(term + 1, (extract(epoch FROM clock_timestamp()) * 1e6)::bigint)
			RETURNING identity, term, writes, pg_advisory_lock_shared($1)`), w.lock("holder")).Scan(&w.identity, &term, &w.writes, nil)
	})
	if err == nil && term != 0 {
		if _, err = conn.Exec(ctx, `SELECT pg_advisory_unlock_shared($1) WHERE $2`, w.lock("standby"), w.queued); err == nil {
			w.term = term
		}
	}
	return err
}

// evict ends the sessions that have written in a term. One that was cut off in
// the middle of a commit would otherwise keep the head locked.
func (l *lease) evict(ctx context.Context, conn *pgx.Conn, term int64) error {
	_, err := conn.Exec(ctx, `SELECT pg_terminate_backend(pid) FROM `+sharers+` AND usename = session_user`, l.writerLock(term))
	return err
}

func (l *lease) writerLock(term int64) int64 { return l.lock(fmt.Sprint("writer ", term)) }

// keep shows life until the context ends, or returns why the world is no longer this holder's.
func (l *lease) keep(ctx context.Context) error {
	l.onConnect = func(ctx context.Context, conn *pgx.Conn) error {
		err := l.ready(ctx, conn)
		if err == nil {
			_, err = conn.Exec(ctx, `SELECT pg_advisory_lock_shared($1)`, l.lock("holder"))
		}
		return err
	}
	needed := time.Now() // when it was last the best game to have the world
	for failing := false; ctx.Err() == nil; {
		err := l.use(ctx, l.silence, func(ctx context.Context, conn *pgx.Conn) (err error) {
			if _, err := l.check(ctx, conn); err != nil {
				return err
			}
			alone := l.Able()
			if !alone {
				alone, err = l.unlocked(ctx, conn, "standby")
			}
			if alone || failing {
				needed = time.Now()
			} else if err == nil && time.Since(needed) > l.silence {
				return errResigned
			}
			return err
		})
		switch {
		case errors.Is(err, ErrReplaced) || errors.Is(err, errResigned):
			return err
		case err == nil:
			if failing {
				l.Log.Info("reconnected to PostgreSQL")
			}
			l.listen(ctx)
		case ctx.Err() == nil:
			if !failing {
				l.Log.Warn("lost PostgreSQL; reconnecting", "error", err)
			}
			_ = pause(ctx, pollInterval) // the loop sees the context end
		}
		failing = err != nil
	}
	return nil
}

// listen waits for one heartbeat, or less if the session breaks. Nothing is ever notified.
func (l *lease) listen(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, heartbeat)
	defer cancel()
	if err := l.conn.PgConn().WaitForNotification(ctx); err != nil && ctx.Err() == nil {
		l.close()
	}
}

// check makes sure that the term goes on, and returns how many writes the database has.
func (l *lease) check(ctx context.Context, conn *pgx.Conn) (writes int64, err error) {
	var term int64
	if err := conn.QueryRow(ctx, l.sql(`SELECT term, writes FROM world.head`)).Scan(&term, &writes); err != nil {
		return 0, err
	}
	if term != l.term {
		return 0, ErrReplaced
	}
	return writes, nil
}
