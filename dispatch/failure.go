package dispatch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// asker is a failure that the player can mend by answering a question.
type asker interface {
	error
	ask(p *parser)
}

// mistake is a wrong call in the game's code, which the world has logged.
type mistake interface {
	error
	Mistake()
}

// explain tells the player why their line came to nothing.
func (p *parser) explain(err error) {
	if asker, ok := errors.AsType[asker](err); ok {
		asker.ask(p)
	} else {
		p.Show(p.Conn(), p.wording(err))
	}
}

// wording returns an error as the actor reads it, and logs one that is no refusal.
func (p *parser) wording(err error) styled.Text {
	p.logUnexpected(p.origin(), err)
	if errors.Is(err, errExhausted) {
		err = p.Refuse("That line is too much to work out. Say it more simply, or in parts.")
	} else if errors.Is(err, ErrUsage) && p.syntax != nil {
		err = p.usage(p.verbName(), p.syntax)
	} else if _, ok := errors.AsType[mistake](err); ok && (p.Actor() == nil || p.Actor().Role() < world.RoleBuilder) {
		err = world.ErrPanic
	}
	if refusal, ok := errors.AsType[*world.Refusal](err); ok && refusal.Error() == err.Error() {
		return refusal.Text
	}
	return styled.Plain(p.Reworded(err.Error()))
}

var (
	// Go's own errors begin in lower case, or end without a full stop.
	sentence = regexp.MustCompile(`(?s)^\P{Ll}.*([.!?…]["'”’)»]*(\s|$)|[。！？])`)
	// Package net/http quotes the whole URL, keys and all, in its errors.
	quotedURL = regexp.MustCompile(`"\w+://`)
)

// forPlayers reports whether an error was written for a player to read: it is a
// [world.Refusal], or else it and all that it wraps are sentences.
func forPlayers(err error) bool {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok && refusal.Error() == err.Error() {
		return true
	}
	causes := []error{errors.Unwrap(err)}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		causes = joined.Unwrap()
	}
	return sentence.MatchString(err.Error()) && !quotedURL.MatchString(err.Error()) &&
		!slices.ContainsFunc(causes, func(cause error) bool { return cause != nil && !forPlayers(cause) })
}

// logUnexpected logs an error of the game's code that is no refusal, once a minute at
// most for each place. The world has logged panics and mistakes already.
func (p *parser) logUnexpected(where string, err error) {
	if _, logged := errors.AsType[mistake](err); logged || severity(err) != refused || forPlayers(err) {
		return
	}
	level, text := slog.LevelWarn, fmt.Sprintf("%.500s", err)
	if p.Actor().Role() >= world.RoleBuilder { // who reads it, and has most likely typed its cause
		level, where = slog.LevelInfo, where+" (for a builder)"
	}
	if p.secret || p.result.Secret {
		text = fmt.Sprintf("a %T, which may hold a password", err)
	}
	if p.Now().Sub(p.d.logged[where]) >= time.Minute {
		p.d.logged[where] = p.Now()
		p.Log().Log(context.Background(), level, "game code failed", "in", where, "error", text, "player", p.Actor().Name())
	}
}

// origin names what is running, for the log. Scripted verbs share a name, since builders can make any number.
func (p *parser) origin() string {
	if p.syntax != nil && p.syntax.verb.scripted {
		return "a scripted verb"
	}
	return cmp.Or(p.source, p.verbName())
}
