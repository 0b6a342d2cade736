package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// table is a table beside the world's own, with a session for one goroutine at a time.
type table struct {
	place place
	name  string
	conn  *pgx.Conn // nil until it is needed, and after a failure
}

const queryTimeout = 30 * time.Second

func (p place) table(name string) *table {
	return &table{place: p, name: pgx.Identifier{p.Schema(), name}.Sanitize()}
}

// query runs a statement once, with the table for its %s, and returns the one column of its rows.
func (t *table) query(ctx context.Context, statement string, args ...any) ([][]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	if t.conn == nil {
		var err error
		if t.conn, err = t.place.Connect(ctx); err != nil {
			return nil, fmt.Errorf("%s: %w", t.place, err)
		}
	}
	rows, _ := t.conn.Query(ctx, fmt.Sprintf(statement, t.name), args...) // the rows have the error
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

func (t *table) Close() {
	if t.conn != nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = t.conn.Close(ctx) // the socket is closed whatever happens
		t.conn = nil
	}
}
