// Package errand lets a command ask the server that holds a world to do something.
//
// Requests and answers pass through a tray that is kept with the world, in its data
// folder or its database. So whoever may change the world may use it and nobody else,
// and the server opens no port for it. A request is run once at most, and never after
// its sender has been told that it was not.
package errand

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"log/slog"
	"strings"
	"time"
)

// Tray holds named notes. Its errors are [fs.ErrNotExist] until a server has made it.
type Tray interface {
	// Make readies the tray, for a server.
	Make(context.Context) error
	// Put adds or replaces a note, whole.
	Put(ctx context.Context, name string, note []byte) error
	// Take removes a note, and gives it to only one of those who ask. It is nil if there is none.
	Take(ctx context.Context, name string) ([]byte, error)
	Names(context.Context) ([]string, error)
	Close()
}

// The notes of one errand have these names, before its own.
const (
	request = "request-"
	working = "working-" // put again and again while it runs
	answer  = "answer-"
	again   = "again-" // it was not run, since it may have been left for an earlier server
)

const (
	// glance is how often a server looks in its tray.
	glance = 250 * time.Millisecond
	// silence is how long a sender waits with no word from the server.
	silence = 15 * time.Second
)

var (
	// ErrUnheard says that no server took the request, and that none will.
	ErrUnheard = errors.New("the server has not taken the request")
	// ErrLost says that a server took the request, and has not said how it ended.
	ErrLost = errors.New("the server took the request, but has not answered")
)

// Send returns the server's answer to a request, which must not be empty.
func Send(ctx context.Context, tray Tray, note []byte) ([]byte, error) {
	id := rand.Text()
	if err := tray.Put(ctx, request+id, note); errors.Is(err, fs.ErrNotExist) {
		return nil, ErrUnheard
	} else if err != nil {
		return nil, err
	}
	for heard := time.Now(); time.Since(heard) < silence && pause(ctx, glance/10); {
		if reply, _ := tray.Take(ctx, answer+id); reply != nil { // a failure is only more silence
			return reply, nil
		}
		if beat, _ := tray.Take(ctx, working+id); beat != nil {
			heard = time.Now()
		}
		if refusal, _ := tray.Take(ctx, again+id); refusal != nil {
			return Send(ctx, tray, note)
		}
	}
	if untaken, _ := tray.Take(context.WithoutCancel(ctx), request+id); untaken != nil {
		return nil, ErrUnheard
	}
	return nil, ErrLost
}

// Serve answers requests, one at a time, until its context ends.
func Serve(ctx context.Context, tray Tray, log *slog.Logger, run func(request []byte) []byte) {
	defer tray.Close()
	d := desk{Tray: tray}
	for failing := false; ; {
		err := d.look(ctx, run)
		if err != nil && !failing && ctx.Err() == nil {
			log.Warn("imports cannot reach this server just now", "error", err)
		}
		if failing = err != nil; !pause(ctx, glance) {
			return
		}
	}
}

// desk is a server's side of a tray.
type desk struct {
	Tray
	cleared bool // of what was there before this server
}

func (d *desk) look(ctx context.Context, run func([]byte) []byte) error {
	names, err := d.Names(ctx)
	if errors.Is(err, fs.ErrNotExist) || !d.cleared {
		if err := d.Make(ctx); err != nil {
			return err
		}
		names, err = d.Names(ctx)
	}
	if err != nil {
		return err
	}
	for _, name := range names {
		id, isRequest := strings.CutPrefix(name, request)
		if !isRequest && d.cleared {
			continue
		}
		switch note, err := d.Take(ctx, name); {
		case err != nil:
			return err
		case note == nil || !isRequest:
		case !d.cleared:
			_ = d.Put(ctx, again+id, []byte{1}) // its sender, if there still is one, gives up in the end
		default:
			if err := d.answer(ctx, id, func() []byte { return run(note) }); err != nil {
				return err
			}
		}
	}
	d.cleared = true
	return nil
}

// answer runs one request, and meanwhile asks its sender to wait.
func (d *desk) answer(ctx context.Context, id string, run func() []byte) error {
	ctx = context.WithoutCancel(ctx) // what has begun is answered, though the server is stopping
	done := make(chan []byte, 1)
	go func() { done <- run() }()
	for {
		select {
		case reply := <-done:
			_, _ = d.Take(ctx, working+id)
			return d.Put(ctx, answer+id, reply)
		case <-time.After(time.Second):
			_ = d.Put(ctx, working+id, []byte{1})
		}
	}
}

// pause reports whether the context outlasted it.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
