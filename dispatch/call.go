package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Call is one command on its way through a handler, and the transaction that it
// runs in. It must not be kept: a function that goes on later is given a new one.
type Call struct {
	*world.Tx
	d       *Dispatcher
	session *Session
	work    *workspace

	// What is known of the line.
	typed, misread string
	secret         bool // it looks like a login
	hides          bool // a later command of it does
	privacy        privacy
	// passedOver is a visiting verb that fits the line as it was before a rule changed it.
	passedOver candidate
	passedLine string
	rest       []command
	cleared    *Info // the latest verb that the guards let pass

	syntax  *syntax
	this    *world.Object
	handler Handler
	// source is what runs, if no verb does: a greeting, a mode or a message.
	source string

	// While arguments are parsed.
	arg      int
	texts    [maxArgs]string
	errs     [maxArgs]error
	named    []*world.Object
	portions []lookup.Portion
	choices  []lookup.Choice
	reach    reachMemo
	prefer   func(*Call, *world.Object) bool // see [Preferring]

	// What the handler has set going.
	question *question
	slow     *slowWork
	next     []command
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
func (c *Call) Verbs() []Info {
	var syntaxes []*syntax
	for _, at := range c.available() {
		if !at.verb.unlisted {
			syntaxes = append(syntaxes, at.syntax)
		}
	}
	return describe(syntaxes)
}

// VerbsOf describes the listed verbs that an object in reach has of its own.
func (c *Call) VerbsOf(o *world.Object) []Info {
	var syntaxes []*syntax
	for _, at := range c.available() {
		if at.this == o && !at.verb.unlisted {
			syntaxes = append(syntaxes, at.syntax)
		}
	}
	return describe(syntaxes)
}

// Named returns the objects that the arguments parsed so far have named, from
// the last argument backwards.
func (c *Call) Named() []*world.Object { return slices.Clone(c.named) }

// Reply sends a message to the connection that the command came from, and to no
// other of the actor's. [world.Tx.Format] describes formats.
func (c *Call) Reply(format styled.Markup, args ...any) { c.show(c.Format(format, args...)) }

func (c *Call) show(text styled.Text) { c.Show(c.session.conn, text) }

// VerbNamed describes the game's verb of that name, if it has one that is attached to no object.
func VerbNamed(tx *world.Tx, name string) (Info, bool) {
	if d, ok := tx.Setting(running{}).(*Dispatcher); ok && d.byWord[name] != nil {
		for _, s := range d.byWord[name].game {
			if s.info.Name == name {
				return *s.info, true
			}
		}
	}
	return Info{}, false
}

// Command returns what a player types to run a command, which in a chat game
// starts with the prefix, and begins in the game's own language. It is for hints and links.
func (c *Call) Command(command string) string { return c.d.prefixed(c.d.inOwnWords(command)) }

// Command is [Call.Command] for code that has only a transaction.
func Command(tx *world.Tx, command string) string {
	if d, ok := tx.Setting(running{}).(*Dispatcher); ok {
		return d.prefixed(d.inOwnWords(command))
	}
	return command
}

// Hint returns a command as text that stands out and runs when clicked.
func (c *Call) Hint(command string) styled.Text {
	typed := c.Command(command)
	return styled.Link(typed, typed).In(styled.Cyan)
}

// Admit puts a visitor to the game's gates, for a verb that does what a login
// would, such as making an account. It returns the first refusal.
func (c *Call) Admit(v Visitor) error { return c.d.Admit(c.Tx, v) }
