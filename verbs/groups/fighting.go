package groups

import (
	"cmp"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// holdsBack marks a member who joins no fight unasked.
const holdsBack world.Prop[bool] = "_verbena.no-autoassist"

// Needs is how many players must fight a creature at once to harm it.
const Needs world.Prop[int] = "group.needs"

func installFighting(game *dispatch.Game) {
	Needs.Declare(game, world.About[int]{For: kit.ForCreatures, Check: kit.Between(0, 100),
		Help: "While fewer players than this are fighting the creature, it takes no harm."})
	combat.Harming.Before(game, shrugOff)
	combat.Attacking.After(game, func(tx *world.Tx, c *combat.Challenge) error {
		rally(tx, c.Attacker)
		rally(tx, c.Victim)
		return nil
	})
	combat.Fighting.After(game, func(tx *world.Tx, t *combat.Turn) error { // for those who come late
		rally(tx, t.Fighter)
		return nil
	})
	sharers := combat.Sharers.Of(game)
	combat.Sharers.Set(game, func(tx *world.Tx, killer, victim *world.Object) []*world.Object {
		all := sharers(tx, killer, victim)
		for _, fighter := range slices.Clone(all) {
			for _, m := range present(fighter, victim.Room()) {
				if m != victim && !slices.Contains(all, m) {
					all = append(all, m)
				}
			}
		}
		return all
	})
	allies := abilities.Allies.Of(game)
	abilities.Allies.Set(game, func(tx *world.Tx, who *world.Object) []*world.Object {
		all, player := allies(tx, who), behind(who)
		if !roster.Has(player) {
			return all
		}
		return slices.DeleteFunc(all, func(o *world.Object) bool { return !Together(player, behind(o)) })
	})
}

func shrugOff(tx *world.Tx, h *combat.Hit) error {
	needs := Needs.Read(h.Victim)
	if needs < 2 || h.Victim.Kind() != world.Creature || creatures.MasterOf(h.Victim) != nil {
		return nil
	}
	for p := range h.Victim.Room().Players() {
		if p == h.By || combat.AreFighting(p, h.Victim) {
			needs--
		}
	}
	if needs > 0 {
		h.Amount = 0
		tx.Tell(h.By, "It takes {0} players at once to get past {1's} guard.", Needs.Read(h.Victim), h.Victim)
	}
	return nil
}

func behind(o *world.Object) *world.Object { return cmp.Or(creatures.MasterOf(o), o) }

// rally brings a member's group into their fight with a creature. Nobody is set on a player unasked.
func rally(tx *world.Tx, fighter *world.Object) {
	if !fighter.Exists() || !roster.Has(fighter) {
		return
	}
	foe := combat.OpponentOf(fighter)
	if foe == nil || foe.Kind() != world.Creature {
		return
	}
	for _, m := range present(fighter, fighter.Room()) {
		if combat.OpponentOf(m) == nil && !holdsBack.Get(m) && vitals.IsStanding(m) && m.Sees(foe) {
			_ = kit.Attempt(tx, "a member's attack", func() error {
				return tx.As(m, func() error { return combat.Attack(tx, m, foe) })
			})
		}
	}
}

func switchAssisting(c *dispatch.Call) error {
	if holdsBack.Get(c.Actor()) {
		holdsBack.Unset(c.Actor())
		c.Reply("You will join your group's fights.")
	} else {
		holdsBack.Set(c.Actor(), true)
		c.Reply("You will stay out of your group's fights, unless you {0}.", c.Hint("assist"))
	}
	return nil
}
