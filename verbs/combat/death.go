package combat

import (
	"cmp"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Kill makes someone die. The killer may be nil.
//
// A creature leaves a corpse with its things and coins. A player leaves one with
// their things, keeps their coins, and comes back whole in the [Haven]; but one
// who dies in a builder's room, or by a builder's creature, loses nothing.
func Kill(tx *world.Tx, victim, killer *world.Object) error {
	return tx.Try(func() error {
		room := victim.Room()
		tx.Announce(room, "<bold><red>{0} {die}.</></>", victim)
		victors := slices.DeleteFunc(slices.Collect(room.Players()), func(p *world.Object) bool { return rule.Foe.Get(p) != victim })
		notify(tx, killer, victim, Death)
		if !victim.Exists() { // its script has seen to the rest
			return nil
		}
		withdraw(victim, room)
		if victim.Kind() == world.Player {
			return fall(tx, victim, killer.Authority().Trusted() && room.Authority().Trusted())
		}
		for _, player := range victors {
			share := Experience.In(tx)(tx, player, victim) / len(victors)
			rule.Attempt(tx, Death, player, func() error { return vitals.Award(tx, player, share) })
		}
		return slay(tx, victim, victors)
	})
}

func slay(tx *world.Tx, creature *world.Object, victors []*world.Object) error {
	room := creature.Room()
	corpse, err := leaveCorpse(tx, creature, RotTime.In(tx))
	if err != nil {
		return err
	}
	if rule.HasMoney.In(tx) {
		trade.Pile(tx, trade.CoinsOf(creature), corpse)
	}
	if loot := slices.Collect(corpse.Contents()); len(loot) > 0 {
		command := dispatch.Command(tx, "loot")
		tx.TellAll(slices.Values(victors), "You could {0} {a 1}.", styled.Link(command, command).In(styled.Cyan), loot[:min(len(loot), 10)])
	}
	if rule.IsCopy(creature) {
		return tx.Destroy(creature)
	}
	// Nothing would make another, so this one comes back.
	fallen.Put(tx, creature.ID().String(), grave{creature.ID(), room.ID(), tx.Now().Add(RotTime.In(tx))})
	return tx.Place(creature, nil)
}

func fall(tx *world.Tx, player *world.Object, costly bool) error {
	if costly {
		if lost := Forfeit.In(tx)(tx, player); lost > 0 {
			vitals.XP.Set(player, max(0, rule.Int(vitals.XP, player)-lost))
			tx.Tell(player, "You lose {0} experience.", lost)
		}
		if _, things := gear.LoadOf(player); things > 0 {
			corpse, err := leaveCorpse(tx, player, PlayerRotTime.In(tx))
			if err != nil {
				return err
			}
			deceased.Set(corpse, player)
			tx.Tell(player, "Your things lie with your corpse in {0}, where only you can take them.", player.Room().Name())
		}
	}
	vitals.Cure(tx, player)
	vitals.HP.Set(player, vitals.MaxHealthOf(tx, player))
	tx.Tell(player, "Darkness takes you, and then lets you go. You are alive again.")
	haven := cmp.Or(Haven.In(tx)(tx, player), player.Room())
	if haven != player.Room() {
		tx.Announce(haven, "{0} {appear}, pale but alive.", player)
	}
	if tx.Move(player, haven) != nil { // no room's script or guard holds the dead
		if err := tx.Place(player, haven); err != nil {
			return err
		}
		basics.ShowRoom(tx, player)
	}
	return nil
}
