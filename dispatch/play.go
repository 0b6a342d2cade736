package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// Switch asks the host to move connections to another character, with [world.Link.Switch],
// and to give each a new [Session] and its greeting.
type Switch struct {
	To    *world.Object
	Conns []*world.Conn
}

// SwitchTo moves connections to another character of the actor's account, once this
// command has succeeded. Whatever else they had typed or been asked is dropped.
func (c *Call) SwitchTo(character *world.Object, conns ...*world.Conn) {
	mine := func(p *world.Object) bool { return p.Exists() && p.Account() == c.Actor().Account() }
	if !mine(character) || slices.ContainsFunc(conns, func(conn *world.Conn) bool { return !mine(conn.Player()) }) {
		panic("dispatch: SwitchTo was given a character or a connection that is not of the actor's account")
	}
	c.play = &Switch{character, conns}
}

// asPuppet runs the rest of a line as the actor's puppet, if they have one. What no creature
// may type, such as a tell or an @ verb, is still the player's own.
func (p *parser) asPuppet(line string, rest func() error) error {
	creature := p.Actor().Puppet()
	if creature == nil || line == "" || p.secret || p.session.performer != nil || p.d.startsReserved(line) {
		return rest()
	}
	if set := p.d.syntaxesFor(line); set.protected || len(set.game) > 0 && set.game[0].verb.role > world.RoleGuest {
		return rest()
	}
	p.Label("as " + creature.Name())
	p.matched, p.passedGuards = matchKey{}, nil // earlier steps found these for the player
	return p.As(creature, rest)
}
