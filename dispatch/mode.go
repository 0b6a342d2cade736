package dispatch

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/verbena-mud/verbena/world"
)

// Mode owns a player's input until it is left: character creation, a menu, an
// editor. Which mode a player is in is stored, so it outlasts a reconnection and a
// restart. Keep its own progress in properties of the player.
type Mode struct {
	// Show, if set, runs as the mode is entered and at each login during it.
	Show Handler
	// Line takes each line as it was typed, except for the verb that quits and for what looks like
	// a password. If it returns [ErrNotMine], the line runs as a command.
	Line func(c *Call, line string) error
	// First keeps the player out of the world, and the game's greetings back, until they leave it.
	First bool
	// Label, if set, says that the mode takes a text, and names that, as in "Letter to Bo".
	// A browser shows it by the box, and a click there is refused rather than written down.
	Label func(c *Call) string
}

// Debut is fired on a player who has left a First mode, and so has come into the world.
const Debut world.Event = "verbena.debut"

const (
	modeName world.Prop[string]        = "_verbena.mode"
	modeRoom world.Prop[*world.Object] = "_verbena.mode-room"
)

// Mode declares a mode.
func (g *Game) Mode(name string, m Mode) {
	if _, taken := g.modes[name]; taken || name == "" || m.Line == nil {
		g.problems = append(g.problems, fmt.Errorf("mode %q needs a name of its own and a Line function", name))
	}
	if m.Show == nil {
		m.Show = func(*Call) error { return nil }
	}
	g.modes[name] = &m
}

// SetMode puts a player in a mode, as a hook on [world.Join] might. A handler uses [Call.EnterMode].
func SetMode(tx *world.Tx, player *world.Object, name string) error {
	return runAs(tx, player, func(p *parser) error { return p.EnterMode(name) })
}

// EnterMode puts the actor in a mode, in place of any other.
func (c *Call) EnterMode(name string) error {
	mode, player := c.d.game.modes[name], c.Actor()
	if mode == nil {
		return fmt.Errorf("the game has no mode named %q", name)
	}
	modeName.Set(player, name)
	if room := player.Room(); mode.First && room != nil {
		modeRoom.Set(player, room)
		if err := c.Place(player, nil); err != nil {
			return err
		}
	}
	if !player.Online() {
		return nil
	}
	return mode.Show(c)
}

// LeaveMode gives the actor their commands back. After a First mode they come into
// the room that they were taken from, unless they have been put in another.
func (c *Call) LeaveMode() error {
	mode, player := c.parser.mode(), c.Actor()
	modeName.Unset(player)
	if (mode == nil || !mode.First) && !modeRoom.Has(player) {
		return nil
	}
	room := cmp.Or(modeRoom.Get(player), c.Start())
	if modeRoom.Unset(player); c.Room() == nil {
		if err := c.Place(player, room); err != nil {
			return err
		}
	}
	c.parser.greet()
	if err := c.Fire(player, Debut); err != nil {
		return err
	}
	// A refusal counts for nothing, since there is nowhere to turn them back to.
	c.parser.logUnexpected("a hook on entering", c.Try(func() error { return c.FireAround(c.Room(), world.Enter) }))
	return nil
}

// mode returns the actor's mode, or nil if they are in none that the game still has.
func (p *parser) mode() *Mode {
	if len(p.d.game.modes) == 0 {
		return nil
	}
	return p.d.game.modes[modeName.Get(p.Actor())]
}

// offerToMode gives a line to the actor's mode, and reports whether that was the end of it.
func (p *parser) offerToMode(line string) (taken bool, err error) {
	mode := p.mode()
	switch {
	case mode == nil || p.d.wayOut(line) != "":
		return false, nil
	case p.secret:
		return true, p.refuseSecret()
	}
	p.source = "mode " + modeName.Get(p.Actor())
	p.Label(p.source)
	err = p.Try(func() error { return mode.Line(&p.Call, line) })
	return !errors.Is(err, ErrNotMine), err
}
