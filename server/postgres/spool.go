package postgres

import (
	"context"

	"github.com/verbena-mud/verbena/server/internal/cli/spool"
)

// spoolTable is a [spool.Spool] in a table beside the world's, for commands that may run
// on another machine. It is no part of the world, and a crash of PostgreSQL empties it.
type spoolTable struct{ *table }

func (p place) Spool() spool.Spool { return spoolTable{p.table("tray")} }

func (t spoolTable) Make(ctx context.Context) error {
	_, err := t.query(ctx, `CREATE UNLOGGED TABLE IF NOT EXISTS %s (name bytea PRIMARY KEY, note bytea NOT NULL)`)
	return err
}

func (t spoolTable) Put(ctx context.Context, name string, message []byte) error {
	_, err := t.query(ctx, `INSERT INTO %s VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET note = excluded.note`, []byte(name), message)
	return err
}

func (t spoolTable) Take(ctx context.Context, name string) ([]byte, error) {
	messages, err := t.query(ctx, `DELETE FROM %s WHERE name = $1 RETURNING note`, []byte(name))
	if len(messages) == 0 {
		return nil, err
	}
	return messages[0], nil
}

func (t spoolTable) Names(ctx context.Context) (names []string, err error) {
	found, err := t.query(ctx, `SELECT name FROM %s`)
	for _, name := range found {
		names = append(names, string(name))
	}
	return names, err
}
