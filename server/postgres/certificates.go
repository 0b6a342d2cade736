package postgres

import (
	"bytes"
	"context"
	"errors"
	"io/fs"

	"github.com/verbena-mud/verbena/server/internal/cli"
)

// certificates is a [cli.Certificates] in a table, which is made when it is first needed.
// Each call has a session of its own, since months may pass between two.
type certificates struct{ place place }

func (p place) Certificates() cli.Certificates { return certificates{p} }

func (c certificates) All(ctx context.Context) (map[string][]byte, error) {
	table := c.place.table("certificates")
	defer table.Close()
	rows, err := table.query(ctx, `SELECT convert_to(name || '/', 'UTF8') || data FROM %s`)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	all := map[string][]byte{}
	for _, row := range rows {
		name, data, _ := bytes.Cut(row, []byte("/"))
		all[string(name)] = data
	}
	return all, nil
}

func (c certificates) Put(ctx context.Context, name string, data []byte) error {
	table := c.place.table("certificates")
	defer table.Close()
	if data == nil {
		_, err := table.query(ctx, `DELETE FROM %s WHERE name = $1`, name)
		return err
	}
	_, err := table.query(ctx, `CREATE TABLE IF NOT EXISTS %s (name text PRIMARY KEY, data bytea NOT NULL)`)
	if err == nil {
		_, err = table.query(ctx, `INSERT INTO %s VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET data = excluded.data`, name, data)
	}
	return err
}

func (c certificates) TryLock(ctx context.Context) (unlock func(), err error) {
	table := c.place.table("certificates")
	got, err := table.query(ctx, `SELECT ''::bytea WHERE pg_try_advisory_lock(hashtextextended('%s', 0))`)
	if len(got) == 0 {
		table.Close()
		return nil, err
	}
	return table.Close, nil
}
