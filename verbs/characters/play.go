package characters

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Change is a player's leaving one character for another.
type Change struct{ From, To *world.Object }

// Switching is the deed behind play. A game that keeps players from quitting somewhere
// refuses this too. Its rules all run before the connections move.
var Switching = world.NewDeed("switching", func(_ *world.Tx, ch *Change) error {
	for _, setting := range []world.Prop[bool]{account.NoColor, account.ScreenReader, account.Pager} {
		if setting.Has(ch.From) {
			setting.Set(ch.To, setting.Get(ch.From))
		}
	}
	remember(ch.To)
	return nil
})

// last is the character that an account played last.
const last world.Prop[*world.Object] = "_verbena.played-last"

func remember(p *world.Object) {
	if first := p.Account(); first != p || last.Has(first) {
		last.Set(first, p)
	}
}

func installPlaying(game *dispatch.Game) {
	account.Entering.Before(game, func(tx *world.Tx, l *account.Login) error {
		if l.Resumed && Together.In(tx) && !retired.Has(l.Player) {
			return nil
		}
		if p, others := last.Get(l.Player.Account()), active(l.Player); slices.Contains(others, p) {
			l.Player = p
		} else if len(others) > 0 {
			l.Player = others[0]
		}
		return nil
	})
	game.On(world.Connect, func(_ *world.Tx, t world.Trigger) error { remember(t.Object); return nil })
	game.On(world.Disconnect, func(_ *world.Tx, t world.Trigger) error {
		all := t.Object.Characters()
		if i := slices.IndexFunc(all, (*world.Object).Online); i >= 0 && last.Get(all[0]) == t.Object {
			remember(all[i])
		}
		return nil
	})
	Switching.Before(game, func(tx *world.Tx, ch *Change) error {
		if foe := combat.OpponentOf(ch.From); foe != nil && foe.Authority().Trusted() { // no builder keeps anyone from leaving
			return tx.Refuse("You cannot change character in the middle of a fight. You can {0}.", kit.Hint(tx, "flee"))
		}
		return nil
	})
}

func play(c *dispatch.Call, p *world.Object) error {
	switch {
	case p == c.Actor():
		return c.Refuse("You are {0} already.", p.Name())
	case retired.Has(p):
		return c.Refuse("{0} is retired. Type {1} first.", p.Name(), c.Hint("character restore "+p.Name()))
	}
	if err := c.Admit(dispatch.Visitor{Peer: c.Conn().Peer(), Player: p}); err != nil {
		return err
	}
	if happened, err := Switching.Run(c.Tx, &Change{c.Actor(), p}); !happened {
		return err
	}
	conns := []*world.Conn{c.Conn()}
	if !Together.In(c.Tx) {
		conns = slices.Collect(account.Conns(p))
	}
	for _, conn := range conns {
		c.Show(conn, c.Format("<bold>You are now {0}.</>", p.Name()))
	}
	c.SwitchTo(p, conns...)
	return nil
}
