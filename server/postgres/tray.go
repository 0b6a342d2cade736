package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/verbena-mud/verbena/server/internal/cli/errand"
)

// tray is an [errand.Tray] in a table beside the world's, for commands that may run
// on another machine. It is no part of the world, and a crash of PostgreSQL empties it.
type tray struct {
	place place
	table string
	conn  *pgx.Conn // nil until it is needed, and after a failure
}

const trayPatience = 30 * time.Second

func (p place) Tray() errand.Tray {
	return &tray{place: p, table: pgx.Identifier{p.Schema(), "tray"}.Sanitize()}
}

// ask runs a statement once, with the table for its %s, and returns the one column of its rows.
func (t *tray) ask(ctx context.Context, statement string, args ...any) ([][]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, trayPatience)
	defer cancel()
	if t.conn == nil {
		var err error
		if t.conn, err = t.place.Connect(ctx); err != nil {
			return nil, fmt.Errorf("%s: %w", t.place, err)
		}
	}
	rows, _ := t.conn.Query(ctx, fmt.Sprintf(statement, t.table), args...) // the rows have the error
	column, err := pgx.CollectRows(rows, pgx.RowTo[[]byte])
	if err == nil {
		return column, nil
	}
	t.Close()
	const noSuchTable = "42P01"
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == noSuchTable {
		err = fs.ErrNotExist
	}
	return nil, fmt.Errorf("%s: %w", t.place, err)
}

func (t *tray) Make(ctx context.Context) error {
	_, err := t.ask(ctx, `CREATE UNLOGGED TABLE IF NOT EXISTS %s (name bytea PRIMARY KEY, note bytea NOT NULL)`)
	return err
}

func (t *tray) Put(ctx context.Context, name string, note []byte) error {
	_, err := t.ask(ctx, `INSERT INTO %s VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET note = excluded.note`, []byte(name), note)
	return err
}

func (t *tray) Take(ctx context.Context, name string) ([]byte, error) {
	notes, err := t.ask(ctx, `DELETE FROM %s WHERE name = $1 RETURNING note`, []byte(name))
	if len(notes) == 0 {
		return nil, err
	}
	return notes[0], nil
}

func (t *tray) Names(ctx context.Context) (names []string, err error) {
	found, err := t.ask(ctx, `SELECT name FROM %s`)
	for _, name := range found {
		names = append(names, string(name))
	}
	return names, err
}

func (t *tray) Close() {
	if t.conn != nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = t.conn.Close(ctx) // the socket is closed whatever happens
		t.conn = nil
	}
}
