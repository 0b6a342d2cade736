package dispatch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// mistake is a wrong call in the game's code, which the world has logged.
type mistake interface {
	error
	Mistake()
}

var (
	// Go's own errors begin in lower case, or end without a full stop.
	sentence = regexp.MustCompile(`(?s)^\P{Ll}.*([.!?…。！？]["'”’)»]*(\s|$)|[。！？])`)
	// Package net/http quotes the whole URL, keys and all, in its errors.
	quotedURL = regexp.MustCompile(`"\w+://`)
)

// forPlayers reports whether an error was written for a player to read: it is a
// [world.Refusal], or else it and all that it wraps are sentences.
func forPlayers(err error) bool {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok && refusal.Error() == err.Error() {
		return true
	}
	var causes []error
	switch wrapper := err.(type) { //nolint:errorlint // one level at a time
	case interface{ Unwrap() error }:
		causes = []error{wrapper.Unwrap()}
	case interface{ Unwrap() []error }:
		causes = wrapper.Unwrap()
	}
	for _, cause := range causes {
		if cause != nil && !forPlayers(cause) {
			return false
		}
	}
	return sentence.MatchString(err.Error()) && !quotedURL.MatchString(err.Error())
}

// logUnexpected logs an error of the game's code that is no refusal, once a minute at
// most for each place. The world has logged panics and mistakes already.
func (c *Call) logUnexpected(where string, err error) {
	if _, logged := errors.AsType[mistake](err); err == nil || logged || gravity(err) != refused || forPlayers(err) {
		return
	}
	level, text := slog.LevelWarn, fmt.Sprintf("%.500s", err)
	if c.Actor().Role() >= world.RoleBuilder { // who reads it, and has most likely typed its cause
		level, where = slog.LevelInfo, where+" (for a builder)"
	}
	if c.secret || c.syntax != nil && c.syntax.secret() {
		text = fmt.Sprintf("a %T, which may hold a password", err)
	}
	if last, ok := c.d.logged[where]; !ok || c.Now().Sub(last) >= time.Minute {
		c.d.logged[where] = c.Now()
		c.Log().Log(context.Background(), level, "game code failed", "in", where, "error", text, "player", c.Actor().Name())
	}
}
