package spells

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxCharmed = limit.New("charmed", 2, "Creatures that serve one player in a room, beyond which a charm fails")

const (
	// lulledBy and charmedBy name the effect that keeps someone asleep, or charmed. No data can set them.
	lulledBy  world.Prop[string] = "_verbena.lulled"
	charmedBy world.Prop[string] = "_verbena.charmed"
	// takenFrom is where a spell found a creature, and where it goes back to.
	takenFrom world.Prop[*world.Object] = "_verbena.taken-from"
	goesBack  world.Event               = "spells.go-back"

	staysAway = 2 * time.Minute
)

func installHolds(game *dispatch.Game) {
	vitals.Expiring.After(game, release)
	vitals.Dispelling.After(game, release)
	game.On(goesBack, goBack)
	invariant.Each(game, "no charm or sleep outlasts its effect", func(_ *world.Tx, o *world.Object) error {
		for _, hold := range []world.Prop[string]{lulledBy, charmedBy} {
			if hold.Has(o) && !vitals.IsAffected(o, hold.Get(o)) {
				return fmt.Errorf("%s is still held by %s", o, hold.Get(o))
			}
		}
		return nil
	})
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error {
		if v.Name == "stand" && isLulled(c.Actor()) {
			return c.Refuse("You cannot wake from this sleep yet.")
		}
		return nil
	})
	vitals.Resting.Before(game, func(tx *world.Tx, r *vitals.Repose) error {
		if isLulled(r.Who) {
			return tx.Refuse("You cannot wake from this sleep yet.")
		}
		return nil
	})
	combat.Attacking.After(game, func(tx *world.Tx, c *combat.Challenge) error {
		breakHolds(tx, c.Attacker, c.Victim)
		return nil
	})
	combat.Harming.After(game, func(tx *world.Tx, h *combat.Hit) error {
		breakHolds(tx, h.By, h.Victim)
		return nil
	})
	behind, allies := abilities.PlayerBehind.Of(game), abilities.Allies.Of(game)
	abilities.PlayerBehind.Set(game, func(user *world.Object) *world.Object { return behind(cmp.Or(creatures.MasterOf(user), user)) })
	abilities.Allies.Set(game, func(tx *world.Tx, who *world.Object) []*world.Object {
		all := allies(tx, cmp.Or(creatures.MasterOf(who), who))
		for creature := range kit.Creatures(who.Room()) {
			if master := creatures.MasterOf(creature); master != nil && slices.Contains(all, master) && !slices.Contains(all, creature) {
				all = append(all, creature)
			}
		}
		return all
	})
}

func isLulled(who *world.Object) bool {
	return lulledBy.Has(who) && vitals.IsAsleep(who) && vitals.IsAffected(who, lulledBy.Get(who))
}

func breakHolds(tx *world.Tx, attacker, victim *world.Object) {
	if victim.Exists() && lulledBy.Has(victim) {
		vitals.Cure(tx, victim, lulledBy.Get(victim))
	}
	if victim.Exists() && charmedBy.Has(victim) && creatures.MasterOf(victim) == attacker {
		vitals.Cure(tx, victim, charmedBy.Get(victim))
	}
}

// release follows the end of any effect.
func release(tx *world.Tx, a *vitals.Affected) error {
	who := a.Who
	if lulledBy.Get(who) == a.Name {
		if lulledBy.Unset(who); vitals.IsAsleep(who) {
			vitals.Rouse(who)
			tx.Announce(who.Room(), "{0} {wake} and {stand} up.", who)
		}
	}
	if charmedBy.Get(who) != a.Name {
		return nil
	}
	if charmedBy.Unset(who); who.Kind() == world.Player {
		travel.SetLeader(who, nil)
		return nil
	}
	tx.Tell(creatures.MasterOf(who), "{0} no longer {serve} you.", who)
	creatures.SetMaster(who, nil)
	kit.Schedule(tx, 0, who, goesBack)
	return nil
}

func lull(tx *world.Tx, i *abilities.Impact) error {
	if !kit.IsBeing(i.Target) {
		return nil
	}
	combat.Withdraw(i.Target)
	tx.Announce(i.Target.Room(), "{0} {sink} into a deep sleep.", i.Target)
	vitals.Position.Set(i.Target, "sleeping")
	lulledBy.Set(i.Target, i.Effect.Name)
	return nil
}

func mayCharm(tx *world.Tx, u *abilities.Use) error {
	switch o := u.Target; {
	case u.By.Kind() != world.Player || o == u.By || !kit.IsBeing(o):
		return tx.Refuse("Nothing happens.")
	case o.Kind() == world.Creature && vitals.LevelOf(o) > u.Level:
		return tx.Refuse("{0} {are} too strong for that.", o)
	case creatures.MasterOf(o) != nil:
		return tx.Refuse("{0} already {serve} someone.", o)
	case len(creatures.ServantsOf(u.By, u.By.Room())) >= maxCharmed.In(tx.Limits()):
		return tx.Refuse("You cannot hold any more in your service.")
	}
	return needsEffect(tx, u)
}

func charm(tx *world.Tx, i *abilities.Impact) error {
	who, master := i.Target, i.Use.By
	charmedBy.Set(who, i.Effect.Name)
	tx.Announce(who.Room(), "{0} {gaze} at {1} with devotion.", who, master)
	if who.Kind() == world.Player {
		travel.SetLeader(who, master)
		return nil
	}
	combat.Withdraw(who)
	vitals.Rouse(who)
	noteOrigin(who)
	creatures.SetMaster(who, master)
	return nil
}

func noteOrigin(creature *world.Object) {
	if !takenFrom.Has(creature) {
		takenFrom.Set(creature, creature.Room())
	}
}

// goBack sees to it that no spell leaves a creature where it would be a danger, or be missed.
func goBack(tx *world.Tx, t world.Trigger) error {
	creature, home := t.Object, takenFrom.Get(t.Object)
	switch {
	case creatures.MasterOf(creature) != nil:
		return nil
	case combat.OpponentOf(creature) != nil && !kit.Deserted(tx):
		kit.Schedule(tx, combat.RoundTime.In(tx), creature, goesBack)
		return nil
	}
	if takenFrom.Unset(creature); home != nil && creature.Location() != nil && home != creature.Room() {
		_ = kit.Attempt(tx, "a creature's return", func() error { return carry(tx, creature, home) })
	}
	return nil
}

// carry moves someone by magic. The room's lock and its triggers may still refuse them.
func carry(tx *world.Tx, who, to *world.Object) error {
	return tx.As(who, func() error {
		if err := to.Unlocked("enter"); err != nil {
			return err
		}
		tx.Act("{actor} {vanish}.")
		return basics.Appear(tx, to, "{a actor} {appear} out of thin air.")
	})
}

func maySummon(tx *world.Tx, u *abilities.Use) error {
	o, here := u.Target, u.By.Room()
	switch {
	case !kit.IsBeing(o) || !u.Reaches(here):
		return tx.Refuse("Nothing happens.")
	case o.Room() == here:
		return tx.Refuse("{0} {are} here already.", o)
	case abilities.NoMagic.Read(o.Room()) || combat.OpponentOf(o) != nil:
		return tx.Refuse("{0} {are} out of your reach.", o)
	case o.Kind() == world.Player:
		return nil
	case vitals.LevelOf(o) > u.Level+3:
		return tx.Refuse("{0} {are} too strong for that.", o)
	case creatures.Barred.Get(here) || here.Authority().Builder() != o.Authority().Builder() || creatures.MasterOf(o) != nil ||
		isMenace(tx, o) && slices.ContainsFunc(slices.Collect(here.Players()), func(p *world.Object) bool { return p != u.By && !abilities.Consents(p, u.By) }):
		return tx.Refuse("{0} cannot be brought here.", o)
	}
	return nil
}

// isMenace reports whether a creature would attack or hinder those whom it is put among.
func isMenace(tx *world.Tx, creature *world.Object) bool {
	return creatures.Aggressive.Get(creature) || creatures.Blocks.Has(creature) || creatures.Grudge.In(tx)(creature) != nil
}

func summon(tx *world.Tx, i *abilities.Impact) error {
	if i.Target.Kind() == world.Creature {
		noteOrigin(i.Target)
		kit.Schedule(tx, staysAway, i.Target, goesBack)
	}
	return carry(tx, i.Target, i.Use.By.Room())
}

func teleport(tx *world.Tx, i *abilities.Impact) error {
	who, here := i.Target, i.Target.Room()
	var rooms []*world.Object
	for room := range abilities.Nearby(here) {
		if room != here && room.Area() == here.Area() && room.Authority().Builder() == here.Authority().Builder() &&
			i.Use.Reaches(room) && !abilities.NoMagic.Read(room) && travel.Passable.In(tx)(who, room) && (who.Kind() == world.Player || !creatures.Barred.Get(room)) {
			rooms = append(rooms, room)
		}
	}
	if rooms == nil || !kit.IsBeing(who) {
		return tx.Refuse("Nothing happens.")
	}
	if who.Kind() == world.Creature {
		noteOrigin(who)
		kit.Schedule(tx, staysAway, who, goesBack)
	}
	return carry(tx, who, rooms[tx.Rand().IntN(len(rooms))])
}

func recall(tx *world.Tx, i *abilities.Impact) error {
	if i.Target.Kind() != world.Player {
		return tx.Refuse("Nothing happens.")
	}
	home := travel.Home.In(tx)(tx, i.Target)
	if home == nil || home == i.Target.Room() {
		return tx.Refuse("{0} {are} home already.", i.Target)
	}
	return carry(tx, i.Target, home)
}
