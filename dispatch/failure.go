package dispatch

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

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
	if p.source != "" || !p.isBuilding() {
		p.logUnexpected(cmp.Or(p.source, "verb "+p.verbName()), err)
	}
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

// isBuilding reports whether a builder is using a builders' verb or a script. They have
// most likely typed the cause of its error, and must not be able to fill the log with it.
func (p *parser) isBuilding() bool {
	return p.Actor().Role() >= world.RoleBuilder && (p.syntax == nil || p.syntax.verb.scripted || p.syntax.verb.role >= world.RoleBuilder)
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

// logUnexpected logs an error of the game's code that is no refusal. The world has
// logged panics and mistakes already.
func (p *parser) logUnexpected(what string, err error) {
	if _, logged := errors.AsType[mistake](err); logged || severity(err) != refused || forPlayers(err) {
		return
	}
	if p.secret || p.result.Secret {
		err = fmt.Errorf("a %T, which may hold a password", err)
	}
	p.Attempt(what, func() error { return err })
}
