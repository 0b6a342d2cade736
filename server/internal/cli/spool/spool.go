// Package spool lets a command ask the server that holds a world to do something.
//
// Requests and answers pass through a spool that is kept with the world, in its data
// folder or its database. So whoever may change the world may use it and nobody else,
// and the server opens no port for it. A request is run once at most, and never after
// its sender has been told that it was not.
package spool

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"log/slog"
	"strings"
	"time"
)

// Spool holds named messages. Its errors are [fs.ErrNotExist] until a server has made it.
type Spool interface {
	// Make readies the spool, for a server.
	Make(context.Context) error
	// Put adds or replaces a message, whole.
	Put(ctx context.Context, name string, message []byte) error
	// Take removes a message, and gives it to only one of those who ask. It is nil if there is none.
	Take(ctx context.Context, name string) ([]byte, error)
	Names(context.Context) ([]string, error)
	Close()
}

// A message's name is one of these, and then the ID of its request.
const (
	request = "request-"
	working = "working-" // put again and again while it runs
	answer  = "answer-"
	again   = "again-" // it was not run, since it may have been left for an earlier server
)

const (
	// pollInterval is how often a server looks in its spool.
	pollInterval = 250 * time.Millisecond
	// timeout is how long a sender waits with no word from the server.
	timeout = 15 * time.Second
)

var (
	// ErrNotTaken says that no server took the request, and that none will.
	ErrNotTaken = errors.New("the server has not taken the request")
	// ErrLost says that a server took the request, and has not said how it ended.
	ErrLost = errors.New("the server took the request, but has not answered")
)

// Send returns the server's answer to a request, which must not be empty.
func Send(ctx context.Context, s Spool, message []byte) ([]byte, error) {
	id := rand.Text()
	if err := s.Put(ctx, request+id, message); errors.Is(err, fs.ErrNotExist) {
		return nil, ErrNotTaken
	} else if err != nil {
		return nil, err
	}
	for heard := time.Now(); time.Since(heard) < timeout && pause(ctx, pollInterval/10); {
		if reply, _ := s.Take(ctx, answer+id); reply != nil { // a failure is only more silence
			return reply, nil
		}
		if beat, _ := s.Take(ctx, working+id); beat != nil {
			heard = time.Now()
		}
		if refusal, _ := s.Take(ctx, again+id); refusal != nil {
			return Send(ctx, s, message)
		}
	}
	if untaken, _ := s.Take(context.WithoutCancel(ctx), request+id); untaken != nil {
		return nil, ErrNotTaken
	}
	return nil, ErrLost
}

// Serve answers requests, one at a time, until its context ends.
func Serve(ctx context.Context, s Spool, log *slog.Logger, run func(request []byte) []byte) {
	defer s.Close()
	r := receiver{Spool: s}
	for failing := false; ; {
		err := r.poll(ctx, run)
		if err != nil && !failing && ctx.Err() == nil {
			log.Warn("imports cannot reach this server just now", "error", err)
		}
		if failing = err != nil; !pause(ctx, pollInterval) {
			return
		}
	}
}

// receiver is a server's side of a spool.
type receiver struct {
	Spool
	cleared bool // of what was there before this server
}

func (r *receiver) poll(ctx context.Context, run func([]byte) []byte) error {
	names, err := r.Names(ctx)
	if errors.Is(err, fs.ErrNotExist) || !r.cleared {
		if err := r.Make(ctx); err != nil {
			return err
		}
		names, err = r.Names(ctx)
	}
	if err != nil {
		return err
	}
	for _, name := range names {
		id, isRequest := strings.CutPrefix(name, request)
		if !isRequest && r.cleared {
			continue
		}
		switch message, err := r.Take(ctx, name); {
		case err != nil:
			return err
		case message == nil || !isRequest:
		case !r.cleared:
			_ = r.Put(ctx, again+id, []byte{1}) // its sender, if there still is one, gives up in the end
		default:
			if err := r.answer(ctx, id, func() []byte { return run(message) }); err != nil {
				return err
			}
		}
	}
	r.cleared = true
	return nil
}

// answer runs one request, and meanwhile asks its sender to wait.
func (r *receiver) answer(ctx context.Context, id string, run func() []byte) error {
	ctx = context.WithoutCancel(ctx) // what has begun is answered, though the server is stopping
	done := make(chan []byte, 1)
	go func() { done <- run() }()
	for {
		select {
		case reply := <-done:
			_, _ = r.Take(ctx, working+id)
			return r.Put(ctx, answer+id, reply)
		case <-time.After(time.Second):
			_ = r.Put(ctx, working+id, []byte{1})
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
