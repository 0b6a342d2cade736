package sqlite

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver

	"github.com/verbena-mud/verbena/world/history"
)

// The ways to open a file.
const (
	busyTimeout = "_pragma=busy_timeout(5000)"
	readOnly    = busyTimeout + "&mode=ro"
	immutable   = "mode=ro&immutable=1"
	// What is deleted is overwritten, since it may be a private message. Checkpoints
	// are small, since commits wait for them.
	readWrite = busyTimeout + "&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_pragma=secure_delete(ON)&_pragma=journal_size_limit(16777216)" +
		"&_pragma=wal_autocheckpoint(250)"
	noJournal = "_pragma=journal_mode(OFF)&_pragma=synchronous(OFF)"
)

// conn is one connection, for one goroutine at a time. It begins and ends its
// transactions by hand: a sql.Tx starts a goroutine and parses two statements for each.
type conn struct {
	path       string
	db         *sql.DB
	pinned     *sql.Conn
	statements map[string]*sql.Stmt
}

func connect(path, options string) (*conn, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(full), "/"), RawQuery: options}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	pinned, err := db.Conn(context.Background())
	if err != nil {
		_ = db.Close()
		return nil, err
	}
	return &conn{path, db, pinned, map[string]*sql.Stmt{}}, nil
}

func (c *conn) close() error {
	for _, stmt := range c.statements {
		_ = stmt.Close() // or SQLite would keep the file open; it fails only if done already
	}
	_ = c.pinned.Close()
	return c.db.Close()
}

func (c *conn) prepared(query string) (*sql.Stmt, error) {
	if stmt := c.statements[query]; stmt != nil {
		return stmt, nil
	}
	stmt, err := c.pinned.PrepareContext(context.Background(), query)
	if err == nil {
		c.statements[query] = stmt
	}
	return stmt, err
}

func (c *conn) exec(query string, args ...any) error {
	stmt, err := c.prepared(query)
	if err == nil {
		_, err = stmt.Exec(args...)
	}
	return err
}

// queryRow reads the first row of a query.
func (c *conn) queryRow(query string, answers ...any) error {
	return c.pinned.QueryRowContext(context.Background(), query).Scan(answers...)
}

// each scans every row of a query into the answers, and calls fn after each.
func (c *conn) each(query string, args, answers []any, fn func() error) error {
	stmt, err := c.prepared(query)
	if err != nil {
		return err
	}
	rows, err := stmt.Query(args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(answers...); err != nil {
			return err
		}
		if err := fn(); err != nil {
			return err
		}
	}
	return rows.Err()
}

// recordID sorts records by shelf and then by number, in a table's own key.
func recordID(shelf history.Shelf, number int64) int64 {
	return int64(shelf)*(history.LastNumber+1) + number
}

func (c *conn) apply(b history.Batch) error {
	if len(b.Rows) == 0 && len(b.Records) == 1 { // as for every commit
		return c.putRecord(b.Records[0])
	}
	err := c.exec(`BEGIN IMMEDIATE`)
	for i := 0; i < len(b.Rows) && err == nil; i++ {
		switch row := b.Rows[i]; {
		case row.Table == "" && row.Data != nil:
			err = c.exec(`INSERT INTO objects VALUES (?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`, int64(row.ID), string(row.Data))
		case row.Table == "":
			err = c.exec(`DELETE FROM objects WHERE id = ?`, int64(row.ID))
		case row.Data != nil:
			err = c.exec(`INSERT INTO entries VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`, row.Table, row.Key, string(row.Data))
		default:
			err = c.exec(`DELETE FROM entries WHERE name = ? AND key = ?`, row.Table, row.Key)
		}
	}
	for i := 0; i < len(b.Records) && err == nil; i++ {
		err = c.putRecord(b.Records[i])
	}
	if err == nil {
		err = c.exec(`COMMIT`)
	}
	if err != nil {
		_ = c.exec(`ROLLBACK`) // SQLite has often done so already
	}
	return err
}

func (c *conn) putRecord(r history.Record) error {
	if r.Data == nil {
		return c.exec(`DELETE FROM history WHERE id = ?`, recordID(r.Shelf, r.Number))
	}
	return c.exec(`INSERT OR REPLACE INTO history VALUES (?, ?)`, recordID(r.Shelf, r.Number), r.Data)
}

// emptyWAL moves all of the -wal into the database and truncates it, unless a reader stays in the way.
func (c *conn) emptyWAL(patience time.Duration) (emptied bool, err error) {
	var busy int
	err = errors.Join(c.queryRow(fmt.Sprint(`PRAGMA busy_timeout = `, patience.Milliseconds()), new(int)),
		c.queryRow(`PRAGMA wal_checkpoint(TRUNCATE)`, &busy, new(int), new(int)), c.queryRow(`PRAGMA busy_timeout = 5000`, new(int)))
	return busy == 0, err
}

func (c *conn) backUp(path string) error {
	return publish(path, func(draft string) error {
		if err := c.exec(`VACUUM INTO ?`, draft); err != nil {
			return err
		}
		return withConn(draft, noJournal, (*conn).unstamp)
	})
}
