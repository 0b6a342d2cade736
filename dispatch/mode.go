package dispatch

import (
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
	// Line takes each line as it was typed, except for "quit" and for what looks like
	// a password. If it returns [ErrNotMine], the line runs as a command.
	Line func(c *Call, line string) error
	// First keeps the player out of the world, and the game's greetings back, until they leave it.
	First bool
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
	g.modes[name] = &m
}

// SetMode puts a player in a mode, as a hook on [world.Join] might. A handler uses [Call.EnterMode].
func SetMode(tx *world.Tx, player *world.Object, name string) error {
	return act(tx, player, func(c *Call) error { return c.EnterMode(name) })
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
	return mode.show(c)
}

// LeaveMode gives the actor their commands back. After a First mode they come into
// the room that they were taken from, unless they have been put in another.
func (c *Call) LeaveMode() error {
	mode, player := c.mode(), c.Actor()
	modeName.Unset(player)
	if (mode == nil || !mode.First) && !modeRoom.Has(player) {
		return nil
	}
	if err := c.bringIn(); err != nil {
		return err
	}
	c.greet()
	if err := c.Fire(player, Debut); err != nil {
		return err
	}
	// A refusal counts for nothing, since there is nowhere to turn them back to.
	c.logUnexpected("a hook on entering", c.Try(func() error { return c.FireAround(c.Room(), world.Enter) }))
	return nil
}

func (c *Call) bringIn() error {
	room := modeRoom.Get(c.Actor())
	modeRoom.Unset(c.Actor())
	if room == nil {
		room = c.Start()
	}
	if c.Room() != nil {
		return nil
	}
	return c.Place(c.Actor(), room)
}

func (m *Mode) show(c *Call) error {
	if m.Show == nil {
		return nil
	}
	return m.Show(c)
}

// mode returns the actor's mode, or nil if they are in none that the game still has.
func (c *Call) mode() *Mode {
	if len(c.d.game.modes) == 0 {
		return nil
	}
	return c.d.game.modes[modeName.Get(c.Actor())]
}

// toMode gives a line to the actor's mode, and reports whether that was the end of it.
func (c *Call) toMode(line string) (taken bool, err error) {
	mode := c.mode()
	switch {
	case mode == nil || c.d.quits(line):
		return false, nil
	case c.secret:
		return true, c.heldBack()
	}
	c.source = "mode " + modeName.Get(c.Actor())
	c.Label(c.source)
	if err = c.Try(func() error { return mode.Line(c, line) }); errors.Is(err, ErrNotMine) {
		c.source = ""
		return false, nil
	}
	return true, err
}
