package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/verbena-mud/verbena/server/internal/cli/spool"
)

// spoolTable is a [spool.Spool] in a table beside the world's, for commands that may run
// on another machine. It is no part of the world, and a crash of PostgreSQL empties it.
type spoolTable struct {
	place place
	table string
	conn  *pgx.Conn // nil until it is needed, and after a failure
}

const spoolTimeout = 30 * time.Second

func (p place) Spool() spool.Spool {
	return &spoolTable{place: p, table: pgx.Identifier{p.Schema(), "tray"}.Sanitize()}
}

// query runs a statement once, with the table for its %s, and returns the one column of its rows.
func (t *spoolTable) query(ctx context.Context, statement string, args ...any) ([][]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, spoolTimeout)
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

func (t *spoolTable) Make(ctx context.Context) error {
	_, err := t.query(ctx, `CREATE UNLOGGED TABLE IF NOT EXISTS %s (name bytea PRIMARY KEY, note bytea NOT NULL)`)
	return err
}

func (t *spoolTable) Put(ctx context.Context, name string, message []byte) error {
	_, err := t.query(ctx, `INSERT INTO %s VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET note = excluded.note`, []byte(name), message)
	return err
}

func (t *spoolTable) Take(ctx context.Context, name string) ([]byte, error) {
	messages, err := t.query(ctx, `DELETE FROM %s WHERE name = $1 RETURNING note`, []byte(name))
	if len(messages) == 0 {
		return nil, err
	}
	return messages[0], nil
}

func (t *spoolTable) Names(ctx context.Context) (names []string, err error) {
	found, err := t.query(ctx, `SELECT name FROM %s`)
	for _, name := range found {
		names = append(names, string(name))
	}
	return names, err
}

func (t *spoolTable) Close() {
	if t.conn != nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = t.conn.Close(ctx) // the socket is closed whatever happens
		t.conn = nil
	}
}
