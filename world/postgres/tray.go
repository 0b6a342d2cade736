package postgres

import (
	"context"
	"errors"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// Tray holds named notes between a world's holder and commands such as import, which
// may run on another machine. They are no part of the world, and a crash of
// PostgreSQL loses them. One goroutine uses a Tray at a time.
type Tray struct{ session connection }

const trayPatience = 30 * time.Second

// Tray returns the world's tray. Its errors are [fs.ErrNotExist] until it has been made.
func (a Address) Tray() *Tray {
	if a.config = a.config.Copy(); a.config.ValidateConnect == nil {
		a.config.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite
	}
	return &Tray{connection{Address: a, patience: dialTime}}
}

// ask runs a statement once, and returns the one column of its rows.
func (t *Tray) ask(ctx context.Context, statement string, args ...any) (column [][]byte, err error) {
	err = t.session.use(ctx, trayPatience, func(ctx context.Context, conn *pgx.Conn) error {
		rows, _ := conn.Query(ctx, t.session.sql(statement), args...) // the rows have the error
		column, err = pgx.CollectRows(rows, pgx.RowTo[[]byte])
		return err
	})
	const noSuchTable = "42P01"
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == noSuchTable {
		err = fs.ErrNotExist
	}
	return column, t.session.blame(err)
}

// Make makes the tray, if there is none.
func (t *Tray) Make(ctx context.Context) error {
	_, err := t.ask(ctx, `CREATE UNLOGGED TABLE IF NOT EXISTS world.tray (name bytea PRIMARY KEY, note bytea NOT NULL)`)
	return err
}

// Put adds or replaces a note.
func (t *Tray) Put(ctx context.Context, name string, note []byte) error {
	_, err := t.ask(ctx, `INSERT INTO world.tray VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET note = excluded.note`, []byte(name), note)
	return err
}

// Take removes a note and returns it, or nil if there is none.
func (t *Tray) Take(ctx context.Context, name string) ([]byte, error) {
	notes, err := t.ask(ctx, `DELETE FROM world.tray WHERE name = $1 RETURNING note`, []byte(name))
	if len(notes) == 0 {
		return nil, err
	}
	return notes[0], err
}

// Names lists the notes.
func (t *Tray) Names(ctx context.Context) (names []string, err error) {
	found, err := t.ask(ctx, `SELECT name FROM world.tray`)
	for _, name := range found {
		names = append(names, string(name))
	}
	return names, err
}

// Close ends the tray's session.
func (t *Tray) Close() { t.session.close() }
