package combat

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// installPeace has the rules of who may start a fight, and of what a fighter cannot do.
func installPeace(game *dispatch.Game) {
	Attacking.Before(game, func(tx *world.Tx, c *Challenge) error {
		if err := c.check(tx); err != nil {
			return err
		}
		if err := keepPeace(tx, c.Attacker, c.Victim); err != nil {
			return err
		}
		if c.Attacker.Kind() == world.Creature && !c.Attacker.Authority().ActsIn(c.Attacker.Room()) {
			return tx.Refuse("{0} can start a fight only in its builder's rooms.", c.Attacker)
		}
		return nil
	})
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		if foe := OpponentOf(s.Who); foe != nil && !s.Forced {
			return blocked(tx, foe)
		}
		return nil
	})
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error { // for the verbs that take no exit, and a game's own
		foe := OpponentOf(c.Actor())
		if foe == nil || !v.Tagged(basics.Movement) || !foe.Authority().Trusted() && v.Name == "home" {
			return nil // no builder keeps anyone from going home
		}
		return blocked(c.Tx, foe)
	})
	game.Use(func(next dispatch.Handler) dispatch.Handler { // since no guard is asked about quit
		return func(c *dispatch.Call) error {
			if foe := OpponentOf(c.Actor()); foe != nil && foe.Authority().Trusted() && c.Quits(c.Verb().Name) {
				return c.Refuse("You cannot leave the game in the middle of a fight. You can {0}.", c.Hint("flee"))
			}
			return next(c)
		}
	})
	vitals.Resting.Before(game, func(tx *world.Tx, r *vitals.Repose) error {
		if OpponentOf(r.Who) != nil {
			return tx.Refuse("Not in the middle of a fight!")
		}
		return nil
	})
	vitals.Healing.Before(game, func(_ *world.Tx, r *vitals.Relief) error {
		if r.Kind == vitals.Mending.Name && OpponentOf(r.Who) != nil {
			return world.SkipDeed
		}
		return nil
	})
}

func blocked(tx *world.Tx, foe *world.Object) error {
	return tx.Refuse("{0} {block} your way. You can {1}.", foe, kit.Hint(tx, "flee"))
}

// keepPeace returns why someone may not be harmed by an attacker, who may be a thing or nil.
func keepPeace(tx *world.Tx, attacker, victim *world.Object) error {
	switch {
	case attacker != nil && attacker.Kind() == world.Player && victim.Kind() == world.Player && !PlayersFight.In(tx):
		return tx.Refuse("Players do not fight each other here.")
	case kit.IsBeing(attacker) && Safe.Get(victim.Room()):
		return tx.Refuse("This is a place of peace. Nobody fights here.")
	case isPeaceful(tx, victim) || isPeaceful(tx, attacker):
		return tx.Refuse("{0} will not be drawn into a fight.", victim)
	}
	return nil
}

func isPeaceful(tx *world.Tx, o *world.Object) bool {
	// Package trade keeps its own shopkeepers out of fights. A game with shops of its own, which
	// has not declared this property, is promised that it does the same.
	const shop world.Prop[bool] = "shop"
	if o == nil || o.Kind() != world.Creature {
		return false
	}
	_, declared := tx.Declaration(string(shop))
	return Peaceful.Get(o) || !declared && shop.Get(o)
}
