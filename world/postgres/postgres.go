// Package postgres stores a world in a schema of a PostgreSQL database, where it
// outlives the game's machine and a second game can stand by for it.
//
// A write has been committed when it returns. One process at a time holds a world,
// for a term. The database checks the term in each commit, and [Store.Confirm]
// checks it for each answer, so a holder that has been replaced can neither write
// nor speak, however long it has been frozen.
//
// To give a game --store and --standby, use package server/postgres.
package postgres

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"sync"

	"github.com/jackc/pgx/v5"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
)

// Config says how to hold a world. Its zero value takes one that nobody has.
type Config struct {
	Limits limit.Settings
	Log    *slog.Logger
	// Standby waits for the world's holder to go, for however long that takes.
	Standby bool
	// Waiting, if set, is called once a standby has found that it must wait.
	Waiting func()
	// Able, if set, says whether this process can reach its players just now. Unless
	// it can, it does not take the world, and gives it up to a standby that can.
	Able func() bool
}

// Store is a [world.Historian] and a [world.Confirmer] in PostgreSQL.
type Store struct {
	*history.Store
	backend *backend
	keeper  sync.WaitGroup
}

// backend implements [history.Backend].
type backend struct {
	// life ends when the store is closed, or has lost its world.
	life   context.Context
	end    context.CancelCauseFunc
	writer *writer // nil for reading only
	reader connection
	idle   chan *connection // a reader that is kept for the next view
}

func newStore(reader connection) *Store {
	b := &backend{reader: reader, idle: make(chan *connection, 1)}
	b.life, b.end = context.WithCancelCause(context.Background())
	return &Store{Store: history.New(b), backend: b}
}

// Open takes the world, and makes its schema if there is none. Unless it is to
// stand by, it returns [ErrHeld] if another process has it. The context bounds the wait alone.
func (a Address) Open(ctx context.Context, c Config) (*Store, error) {
	l := newLease(a, c)
	if err := l.take(ctx); err != nil {
		l.close()
		return nil, a.blame(err)
	}
	s := newStore(connection{Address: a, patience: l.silence})
	s.backend.writer = newWriter(l)
	s.keeper.Go(func() {
		defer l.close()
		s.backend.end(l.keep(s.backend.life))
	})
	return s, nil
}

// OpenReadOnly opens the world to load it or copy it, while a server may be writing
// to it. The error for a world that does not exist is [fs.ErrNotExist].
func (a Address) OpenReadOnly(ctx context.Context) (*Store, error) {
	a.reading = true
	err := a.inTransaction(ctx, func(conn *pgx.Conn) error {
		found, err := a.hasWorld(ctx, conn)
		if err == nil && !found {
			err = fs.ErrNotExist
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return newStore(connection{Address: a, patience: silenceTime.In(limit.Settings{})}), nil
}

// Load implements [world.Store].
func (s *Store) Load(fn func(world.Row) error) error {
	err := s.Store.Load(fn)
	if w := s.backend.writer; err == nil && w != nil {
		w.forgive() // whoever loads has seen what is missing
	}
	return err
}

// Confirm implements [world.Confirmer].
func (s *Store) Confirm() error {
	b := s.backend
	return b.writing(func() error { return b.writer.confirm(b.life) })
}

// Term names this hold on the world: an identity that the world keeps for as long
// as it is in this database, and a number that is higher for each holder.
func (s *Store) Term() (identity string, number int64) {
	if w := s.backend.writer; w != nil {
		return w.lease.identity, w.lease.term
	}
	return "", 0
}

// Holding returns a context that ends, with the reason as its cause, once the
// store is closed or the world has gone to another process.
func (s *Store) Holding() context.Context { return s.backend.life }

// Abandon ends the hold at once, for a holder that has learnt elsewhere of its
// successor. Whatever is waiting for the database fails with the reason.
func (s *Store) Abandon(why error) { s.backend.end(why) }

// Close lets go of the world.
func (s *Store) Close() error {
	b := s.backend
	s.Store.Close()
	if b.writer != nil {
		b.writer.release(b.life)
	}
	b.end(errors.New("the store is closed"))
	s.keeper.Wait()
	if len(b.idle) > 0 {
		(<-b.idle).close()
	}
	return nil
}

func (b *backend) Apply(batch history.Batch) error {
	return b.writing(func() error { return b.writer.apply(b.life, batch) })
}

func (b *backend) writing(fn func() error) error {
	if b.writer == nil {
		return b.reader.blame(errors.New("the world is open for reading only"))
	}
	err := fn()
	if errors.Is(err, ErrReplaced) {
		b.end(err)
	}
	if err == nil {
		return nil
	}
	return cmp.Or(context.Cause(b.life), err)
}

func (b *backend) View(fn func(history.View) error) error {
	c := new(b.reader)
	select {
	case c = <-b.idle:
	default:
	}
	err := c.view(b.life, fn)
	select {
	case b.idle <- c:
	default:
		c.close()
	}
	if errors.Is(err, context.Canceled) {
		return context.Cause(b.life)
	}
	return err
}
