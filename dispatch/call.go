package dispatch

import (
	"context"
	"slices"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Call is what a handler is given: the transaction that a command runs in, who typed
// it, and the ways to answer. It must not be kept: a function that goes on later is given a new one.
type Call struct {
	*world.Tx
	d       *Dispatcher
	session *Session
	parser  *parser // for arguments, which look objects up
	target
	handler Handler // what the innermost middleware calls
	followUp
}

// target is what runs: a verb and its object, or else the greeting, mode or message that source names.
type target struct {
	syntax *syntax
	this   *world.Object
	source string
}

func (t *target) verbName() string {
	if t.syntax == nil {
		return ""
	}
	return t.syntax.info.Name
}

// followUp is what a handler has left to be done after it.
type followUp struct {
	question *question
	slow     func(context.Context) func(*world.Tx) Result
	next     []command
	play     *Switch
}

// Conn returns the connection that the command came from. For a creature it is one that leads nowhere.
func (c *Call) Conn() *world.Conn { return c.session.conn }

// Room returns the room that the actor is in, or nil.
func (c *Call) Room() *world.Object { return c.Actor().Room() }

// This returns the object that the verb is attached to, or nil for a verb of the game.
func (c *Call) This() *world.Object { return c.this }

// Verb describes the verb that is running.
func (c *Call) Verb() Info {
	if c.syntax == nil {
		return Info{}
	}
	return *c.syntax.info
}

// Verbs describes the listed verbs that the actor can use here.
func (c *Call) Verbs() []Info { return c.parser.listedVerbs(func(*world.Object) bool { return true }) }

// VerbsOf describes the listed verbs that an object in reach has of its own.
func (c *Call) VerbsOf(o *world.Object) []Info {
	return c.parser.listedVerbs(func(this *world.Object) bool { return this == o })
}

func (p *parser) listedVerbs(of func(this *world.Object) bool) []Info {
	var syntaxes []*syntax
	for at := range p.available() {
		if !at.verb.unlisted && of(at.this) {
			syntaxes = append(syntaxes, at.syntax)
		}
	}
	return describe(syntaxes)
}

// Named returns the objects that the arguments parsed so far have named, from
// the last argument backwards.
func (c *Call) Named() []*world.Object { return slices.Clone(c.parser.named) }

// Reply sends a message to the connection that the command came from, and to no
// other of the actor's. [world.Tx.Format] describes formats.
func (c *Call) Reply(format styled.Markup, args ...any) { c.Show(c.Conn(), c.Format(format, args...)) }

// Then has the actor run further commands once this one has succeeded, before any
// others of the same line. Each is a transaction of its own and counts against the
// rate of commands, and the first refusal ends them all.
func (c *Call) Then(lines ...string) {
	for _, line := range lines {
		c.next = append(c.next, command{line: c.Command(line), expanded: true, single: true})
	}
}

// Retype is [Call.Then] for a line as the player would have typed it, aliases and all.
func (c *Call) Retype(line string) { c.next = append(c.next, command{line: line}) }

// Previous is the last command that a connection typed.
type Previous struct {
	// Line is empty if there was none, or if it may have held a password.
	Line string
	// Misread is the part of it that named no verb or no object, if it failed for that.
	Misread string
}

// Previous returns the command before this one, for a verb that repeats or mends it.
// A command that asks is not itself remembered.
func (c *Call) Previous() Previous {
	c.parser.typed = ""
	return c.session.previous
}

// VerbNamed describes the game's verb of that name, if it has one that is attached to no object.
func VerbNamed(tx *world.Tx, name string) (Info, bool) {
	if d, ok := tx.Setting(dispatcherKey{}).(*Dispatcher); ok && d.byWord[name] != nil {
		for _, s := range d.byWord[name].game {
			if s.info.Name == name {
				return *s.info, true
			}
		}
	}
	return Info{}, false
}

// IsCommand reports whether a word, in lower case, begins one of the game's verbs or rules.
func IsCommand(tx *world.Tx, word string) bool {
	d, ok := tx.Setting(dispatcherKey{}).(*Dispatcher)
	return ok && word != "" && (d.byWord[word] != nil || slices.ContainsFunc(d.rules, func(r rule) bool { return r.first == word }))
}

// Command returns what a player types to run a command, which in a chat game
// starts with the prefix, and begins in the game's own language. It is for hints and links.
func (c *Call) Command(command string) string { return c.d.prefixed(c.d.inOwnWords(command)) }

// Command is [Call.Command] for code that has only a transaction.
func Command(tx *world.Tx, command string) string {
	if d, ok := tx.Setting(dispatcherKey{}).(*Dispatcher); ok {
		return d.prefixed(d.inOwnWords(command))
	}
	return command
}

// Hint returns a command as text that stands out and runs when clicked.
func (c *Call) Hint(command string) styled.Text {
	typed := c.Command(command)
	return styled.Link(typed, typed).In(styled.Cyan)
}

// Quits reports whether a line is a word for the way out of the game, which [Verb.Quits] declares.
func (c *Call) Quits(line string) bool { return c.d.wayOut(line) != "" }

// Admit puts a visitor to the game's gates, for a verb that does what a login
// would, such as making an account. It returns the first refusal.
func (c *Call) Admit(v Visitor) error { return c.d.Admit(c.Tx, v) }
