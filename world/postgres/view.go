package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// view is a [history.View]: a transaction that sees one moment.
type view struct {
	*connection
	ctx context.Context
}

// view shows fn the database.
func (c *connection) view(ctx context.Context, fn func(history.View) error) error {
	run := func(statement string) func(context.Context, *pgx.Conn) error {
		return func(ctx context.Context, conn *pgx.Conn) error { return conn.PgConn().Exec(ctx, statement).Close() }
	}
	if err := c.useWithRetry(ctx, c.patience, run(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`)); err != nil {
		return err
	}
	defer func() {
		if !c.conn.IsClosed() {
			_ = c.use(ctx, c.patience, run(`ROLLBACK`)) // which a failure does too
		}
	}()
	return fn(view{c, ctx})
}

// each runs a query and calls fn for each of its rows. That may take any time, but
// the server may not fall silent.
func (v view) each(query string, args, into []any, fn func() error) error {
	ctx, cancel := context.WithCancel(v.ctx)
	defer cancel()
	patience := 3 * v.patience
	alarm := time.AfterFunc(patience, cancel)
	defer alarm.Stop()
	rows, _ := v.conn.Query(ctx, v.sql(query), args...) // the rows bring the error
	_, err := pgx.ForEachRow(rows, into, func() error {
		alarm.Stop()
		defer alarm.Reset(patience)
		return fn()
	})
	if errors.Is(err, context.Canceled) && v.ctx.Err() == nil {
		return fmt.Errorf("PostgreSQL has not answered in %v", patience)
	}
	return err
}

func (v view) Rows(fn func(world.Row) error) error {
	var id int64
	var name, key, data pgtype.DriverBytes
	return v.each(`SELECT id, ''::bytea, ''::bytea, data FROM world.objects UNION ALL SELECT 0, name, key, data FROM world.entries`,
		nil, []any{&id, &name, &key, &data}, func() error {
			return fn(world.Row{ID: world.ID(id), Table: string(name), Key: string(key), Data: data})
		})
}

func (v view) Fill(rows []world.Row) error {
	ids, digests := make([]int64, len(rows)), make([][]byte, len(rows))
	for i, row := range rows {
		if rows[i].Data, ids[i] = nil, int64(row.ID); row.Table != "" {
			digests[i] = digest(row)
		}
	}
	var n int
	var data pgtype.DriverBytes
	return v.each(`SELECT n, CASE WHEN wanted.digest IS NULL THEN (SELECT data FROM world.objects WHERE id = wanted.id)
			ELSE (SELECT data FROM world.entries WHERE digest = wanted.digest) END
		FROM unnest($1::bigint[], $2::bytea[]) WITH ORDINALITY AS wanted (id, digest, n)`,
		[]any{ids, digests}, []any{&n, &data}, func() error {
			rows[n-1].Data = bytes.Clone(data)
			return nil
		})
}

func (v view) Records(shelf history.Shelf, first, last int64, fn func(history.Record) error) error {
	var number int64
	var data pgtype.DriverBytes
	return v.each(`SELECT number, data FROM world.records WHERE shelf = $1 AND number BETWEEN $2 AND $3 ORDER BY number`,
		[]any{int16(shelf), first, last}, []any{&number, &data}, func() error {
			return fn(history.Record{Shelf: shelf, Number: number, Data: bytes.Clone(data)})
		})
}
