package postgres

import (
	"cmp"
	"context"
	"errors"
	"io/fs"

	"github.com/jackc/pgx/v5"

	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
)

// inTransaction runs fn in a transaction, on a session of its own.
func (a Address) inTransaction(ctx context.Context, fn func(*pgx.Conn) error) error {
	c := connection{Address: a, patience: silenceTime.In(limit.Settings{})}
	defer c.close()
	err := c.await(ctx)
	if err == nil {
		err = transact(ctx, c.conn, func() error { return fn(c.conn) })
	}
	return a.blame(err)
}

// Create makes the world from what fill writes, as [history.Store.CopyTo] does, with
// the SSH host key if that is not nil. All of it appears or none. The error for a
// world that is there already is [fs.ErrExist].
func (a Address) Create(ctx context.Context, hostKey []byte, fill func(history.Backend) error) error {
	return a.inTransaction(ctx, func(conn *pgx.Conn) error {
		free, err := a.unlocked(ctx, conn, "holder")
		if err != nil {
			return err
		}
		if found, err := a.hasWorld(ctx, conn); err != nil {
			return err
		} else if found || !free {
			return fs.ErrExist
		}
		if err := a.migrate(ctx, conn); err != nil {
			return err
		}
		if _, err := conn.Exec(ctx, a.sql(`UPDATE world.head SET term = term + 1, host_key = coalesce($1, host_key)`), hostKey); err != nil {
			return err
		}
		return fill(newWorld{a, ctx, conn})
	})
}

// Delete removes the world for good, with its history, its host key and its schema. The error
// is [ErrHeld] while a game has the world or stands by for it, and [fs.ErrNotExist] if there is none.
func (a Address) Delete(ctx context.Context) error {
	return a.inTransaction(ctx, func(conn *pgx.Conn) error {
		for _, purpose := range []string{"holder", "standby"} {
			if free, err := a.unlocked(ctx, conn, purpose); err != nil || !free {
				return cmp.Or(err, ErrHeld)
			}
		}
		if format, err := a.format(ctx, conn); err != nil || format == 0 {
			return cmp.Or(err, fs.ErrNotExist)
		}
		// Without CASCADE, so that PostgreSQL refuses if anything of someone else's would go too.
		_, err := conn.Exec(ctx, a.sql(`DROP TABLE IF EXISTS world.head, world.objects, world.entries, world.records, world.tray, world.certificates`))
		if err == nil {
			_, err = conn.Exec(ctx, `DROP SCHEMA `+pgx.Identifier{a.Schema()}.Sanitize())
		}
		return err
	})
}

// newWorld is the backend of a world that is being made.
type newWorld struct {
	Address
	ctx  context.Context
	conn *pgx.Conn
}

func (w newWorld) Apply(b history.Batch) error {
	var statements pgx.Batch
	w.queue(&statements, b)
	return w.conn.SendBatch(w.ctx, &statements).Close()
}

func (newWorld) View(func(history.View) error) error {
	return errors.New("a world cannot be read while it is being made")
}

// HostKey returns the SSH host key that is kept with the world, or nil. If there
// is none, the offered one is kept from now on, unless that is nil.
func (a Address) HostKey(ctx context.Context, offered []byte) (key []byte, err error) {
	a.reading = offered == nil
	err = a.inTransaction(ctx, func(conn *pgx.Conn) error {
		format, err := a.format(ctx, conn)
		if err == nil && format > 0 {
			err = conn.QueryRow(ctx, a.sql(`SELECT host_key FROM world.head`)).Scan(&key)
		}
		if err != nil || key != nil || offered == nil {
			return err
		}
		if format == 0 {
			if err := a.migrate(ctx, conn); err != nil {
				return err
			}
		}
		return conn.QueryRow(ctx, a.sql(`UPDATE world.head SET host_key = coalesce(host_key, $1) RETURNING host_key`), offered).Scan(&key)
	})
	return key, err
}
