package postgres

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
)

// migrations[n] turns format n into format n+1; no schema is format 0. A released
// step is never edited.
//
// Names and data are bytes, since text cannot hold every Go string. An entry is
// found by a digest, since an index cannot hold a long key.
var migrations = []string{
	`CREATE TABLE world.head (
		single boolean PRIMARY KEY DEFAULT true CHECK (single), format integer NOT NULL DEFAULT 0,
		identity text NOT NULL DEFAULT gen_random_uuid(), host_key bytea,
		term bigint NOT NULL DEFAULT 0, held boolean NOT NULL DEFAULT false, writes bigint NOT NULL DEFAULT 0);
	 INSERT INTO world.head DEFAULT VALUES;
	 CREATE TABLE world.objects (id bigint PRIMARY KEY, data bytea NOT NULL);
	 CREATE TABLE world.entries (digest bytea PRIMARY KEY, name bytea NOT NULL, key bytea NOT NULL, data bytea NOT NULL);
	 CREATE TABLE world.records (shelf smallint, number bigint, data bytea NOT NULL, PRIMARY KEY (shelf, number))`,
}

// format returns the world's format, and refuses one that this release must not touch.
func (a Address) format(ctx context.Context, conn *pgx.Conn) (format int, err error) {
	var made bool
	err = conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'head')`, a.Schema()).Scan(&made)
	if err != nil || !made {
		return 0, err
	}
	if err = conn.QueryRow(ctx, a.sql(`SELECT format FROM world.head`)).Scan(&format); format > len(migrations) {
		err = permanentError(fmt.Sprintf("the world has format %d, from a newer release; this one reads formats up to %d, so upgrade it", format, len(migrations)))
	}
	return format, err
}

// migrate makes the world's schema, or brings it up to date, in the open transaction.
func (a Address) migrate(ctx context.Context, conn *pgx.Conn) error {
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_xact_lock($1)`, a.lock("schema")); err != nil {
		return err
	}
	format, err := a.format(ctx, conn)
	if err != nil || format == len(migrations) {
		return err
	}
	var given bool // to a role that may not make schemas
	err = conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = $1)`, a.Schema()).Scan(&given)
	if err == nil && !given {
		_, err = conn.Exec(ctx, `CREATE SCHEMA `+pgx.Identifier{a.Schema()}.Sanitize())
	}
	for ; err == nil && format < len(migrations); format++ {
		_, err = conn.Exec(ctx, a.sql(fmt.Sprintf(`%s; UPDATE world.head SET format = %d`, migrations[format], format+1)))
	}
	if err != nil {
		return fmt.Errorf("cannot make the tables of the schema %s: %w", a.Schema(), err)
	}
	return nil
}

// hasWorld reports whether anything of a world is stored.
func (a Address) hasWorld(ctx context.Context, conn *pgx.Conn) (found bool, err error) {
	if format, err := a.format(ctx, conn); err != nil || format == 0 {
		return false, err
	}
	err = conn.QueryRow(ctx, a.sql(`SELECT EXISTS (SELECT FROM world.objects) OR EXISTS (SELECT FROM world.entries)
		OR EXISTS (SELECT FROM world.records)`)).Scan(&found)
	return found, err
}

// transact runs fn in a transaction on its connection.
func transact(ctx context.Context, conn *pgx.Conn, fn func() error) error {
	return pgx.BeginFunc(ctx, conn, func(pgx.Tx) error { return fn() })
}
