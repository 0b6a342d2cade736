package dispatch

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// ErrUsage shows the player the verb's usage, when a handler or an argument returns it.
var ErrUsage = errors.New("That is not how the command is used.")

// ErrNotMine is how an argument says that the line is not for this verb at all,
// so that the player is told nothing of it.
var ErrNotMine = errors.New("That command is for something else.")

// Arg turns the text of a wildcard into a value for a handler. Package arg has
// the usual ones.
type Arg[T any] struct {
	// Name stands for the argument in usage lines, such as "thing".
	Name string
	// Parse must change nothing, since a line may be tried in several ways. A
	// verb's arguments are parsed from last to first.
	Parse func(c *Call, text string) (T, error)
	// Complete, if set, lists what the player might type here.
	Complete func(c *Call) []string
	// CompleteAfter, if set, lists what may follow any words, as a target follows a
	// spell's name. It is offered if nothing from Complete goes on from them.
	CompleteAfter func(c *Call) []string
	// Suggest, if set, lists further texts for the playtester to try. No player sees them.
	Suggest func(c *Call) []string
	// Verbatim marks free text, which no rule or alias may rewrite.
	Verbatim bool
	// Secret marks a password. A line that looks like a use of its verb is never
	// spoken, traced, kept in a history or given to a builder's script.
	Secret bool
	// CouldBe, if set, reports whether a text could be that secret, even a mistyped one. It must change nothing.
	CouldBe func(c *Call, text string) bool

	optional, leading, this bool
	scope                   *Scope // of an argument that names objects
}

// Named returns the argument under another name in usage lines.
func (a Arg[T]) Named(name string) Arg[T] { a.Name = name; return a }

// Optional returns an argument that may be left out, and is then T's zero value.
func (a Arg[T]) Optional() Arg[T] { a.optional = true; return a }

// Derive returns an argument that is named, completed and asked for as another is, but parsed its own way.
func Derive[T, From any](from Arg[From], parse func(c *Call, text string) (T, error)) Arg[T] {
	return Arg[T]{
		Name: from.Name, Parse: parse, Complete: from.Complete, CompleteAfter: from.CompleteAfter, Suggest: from.Suggest,
		Verbatim: from.Verbatim, Secret: from.Secret, CouldBe: from.CouldBe, scope: from.scope,
	}
}

// Preferring returns the argument with a test that takes the place of its [Scope.Prefer].
func Preferring[T *world.Object | []*world.Object](a Arg[T], prefer func(c *Call, o *world.Object) bool) Arg[T] {
	if a.scope != nil {
		scope := *a.scope
		scope.Prefer, a.scope = prefer, &scope
	}
	if parse := a.Parse; parse != nil {
		a.Parse = func(c *Call, text string) (T, error) {
			if p := c.parser; p.prefer == nil { // of several, the outermost counts
				p.prefer = prefer
				defer func() { p.prefer = nil }()
			}
			return parse(c, text)
		}
	}
	return a
}

// Leading returns an argument that shares one wildcard with the next argument,
// and takes the fewest of its words that make sense. It is how "tell *" gets
// both a player and a message.
func (a Arg[T]) Leading() Arg[T] { a.leading = true; return a }

// argSpec is what the dispatcher knows of an argument, whatever its type.
type argSpec struct {
	name                                               string
	complete, completeAfter, suggest                   func(*Call) []string
	couldBe                                            func(*Call, string) bool
	scope                                              *Scope
	verbatim, secret, optional, leading, this, noParse bool
}

func (a Arg[T]) spec() argSpec {
	return argSpec{a.Name, a.Complete, a.CompleteAfter, a.Suggest, a.CouldBe, a.scope, a.Verbatim || a.Secret, a.Secret, a.optional, a.leading, a.this, a.Parse == nil}
}

// parse reads the text of the i-th argument, and leaves any failure with the parser.
func (a *Arg[T]) parse(p *parser, i int) (value T) {
	if text := p.texts[i]; text != "" {
		if p.arg = i; a.Verbatim && p.pasted != "" && text == strings.TrimSpace(p.pasted) {
			text = strings.TrimRight(p.pasted, " \t\n") // its first line keeps its indent
		}
		value, p.errs[i] = a.Parse(&p.Call, text)
	}
	return value
}
