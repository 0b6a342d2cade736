// Package pets has pet shops, and orders for pets and any other servants.
//
// A pet is a servant, as package creatures has them, that a player has bought. It catches up with
// its master, leaves the game with them, never starts a fight with a player, and is worth nothing dead.
//
// It needs packages trade, combat and creatures.
package pets

import (
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxPets = limit.New("pets", 2, "Pets of one player")

const (
	// kept lists a player's pets, and keeper is on each of those.
	kept   world.Prop[[]world.ID]    = "_verbena.pets"
	keeper world.Prop[*world.Object] = "_verbena.pet-of"
	// called is the name that a pet was given.
	called world.Prop[string] = "_verbena.pet-name"
	// staysFor is the master who has told a servant to stay.
	staysFor world.Prop[*world.Object] = "_verbena.stays-for"

	catchUp     world.Event = "verbena.pets-catch-up"
	catchUpTime             = 3 * time.Second

	heading = "Pets"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "trade", trade.Coins)
	kit.Needs(game, "combat", combat.Peaceful)
	kit.Needs(game, "creatures", creatures.Blocks)
	installShops(game)
	installOrders(game)
	installCompany(game)
	installPeace(game)
	trade.Paying.Before(game, func(tx *world.Tx, p *trade.Payment) error { // nobody could get them back
		if keeper.Has(p.To) {
			return tx.Refuse("{0} {have} no use for coins.", p.To)
		}
		return nil
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if master := keeper.Get(t.Object); master != nil && called.Has(t.Object) {
			tx.Tell(tx.Actor(), `{0} {belong} to {1}. The collar says "{2}".`, t.Object, master, called.Get(t.Object))
		} else if master != nil {
			tx.Tell(tx.Actor(), "{0} {belong} to {1}.", t.Object, master)
		}
		return nil
	})
	invariant.KnownUnseen(game, func(viewer, o *world.Object) bool { return keeper.Get(o) == viewer })
	invariant.Each(game, "a pet serves its one keeper, who has no more than the limit", func(tx *world.Tx, o *world.Object) error {
		if !keeper.Has(o) {
			return nil
		}
		master := keeper.Get(o)
		if all := Of(master); creatures.MasterOf(o) != master || !slices.Contains(all, o) || len(all) > maxPets.In(tx.Limits()) {
			return fmt.Errorf("%s serves %s, and its keeper has %v", o, creatures.MasterOf(o), all)
		}
		return nil
	})
}

// Of returns a player's pets, wherever they are.
func Of(player *world.Object) (pets []*world.Object) {
	for _, id := range kept.Get(player) {
		if pet := player.Tx().Object(id); pet != nil {
			pets = append(pets, pet)
		}
	}
	return pets
}

// Adoption is a creature's becoming a player's pet.
type Adoption struct{ Who, Pet *world.Object }

// Doer implements [world.Doer].
func (a Adoption) Doer() *world.Object { return a.Who }

// Adopting makes a pet of a copy of a creature, without a word.
var Adopting = world.NewDeed("adopting", func(tx *world.Tx, a *Adoption) error {
	pets := Of(a.Who)
	switch {
	case a.Who.Kind() != world.Player || a.Pet.Kind() != world.Creature || !kit.IsCopy(a.Pet) || creatures.MasterOf(a.Pet) != nil:
		return tx.Refuse("{0} cannot be your pet.", a.Pet)
	case len(pets) >= maxPets.In(tx.Limits()):
		return tx.Refuse("You have as many pets as you can look after. See your {0}.", kit.Hint(tx, "pets"))
	}
	ids := []world.ID{a.Pet.ID()}
	for _, pet := range pets {
		ids = append(ids, pet.ID())
	}
	kept.Set(a.Who, ids)
	keeper.Set(a.Pet, a.Who)
	creatures.SetMaster(a.Pet, a.Who)
	vitals.Rouse(a.Pet)
	trade.Coins.Set(a.Pet, 0)
	combat.Reward.Set(a.Pet, 0)
	return nil
})

func stays(servant *world.Object) bool {
	return staysFor.Get(servant) != nil && staysFor.Get(servant) == creatures.MasterOf(servant)
}

// installCompany keeps pets with their masters.
func installCompany(game *dispatch.Game) {
	basics.Going.Before(game, func(_ *world.Tx, s *basics.Step) error {
		if stays(s.Who) && !s.Forced && s.Aboard == nil {
			return world.SkipDeed
		}
		return nil
	})
	for _, event := range []world.Event{world.Moved, world.Connect} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if t.Object.Kind() == world.Player && Of(t.Object) != nil {
				kit.Schedule(tx, catchUpTime, t.Object, catchUp)
			}
			return nil
		})
	}
	game.On(catchUp, func(tx *world.Tx, t world.Trigger) error {
		for _, pet := range Of(t.Object) {
			_ = kit.Attempt(tx, "a pet's return", func() error { return rejoin(tx, pet, t.Object) })
		}
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		for _, pet := range Of(t.Object) {
			combat.Withdraw(pet)
			staysFor.Unset(pet)
			tx.Announce(pet.Room(), "{0} {slip} away.", pet)
			tx.Attempt("putting a pet away", func() error { return tx.Place(pet, nil) })
		}
		return nil
	})
	world.Destroying.Before(game, func(tx *world.Tx, d *world.Destruction) error {
		for _, pet := range Of(d.Object) {
			tx.Attempt("clearing away a pet", func() error { return kit.Discard(tx, pet) })
		}
		return nil
	})
}

// rejoin brings a pet to its master, if it could have walked into that room.
func rejoin(tx *world.Tx, pet, master *world.Object) error {
	room := master.Room()
	switch {
	case !master.Online() || room == nil || pet.Room() == room || stays(pet):
		return nil
	case !room.Authority().Trusted() && room.Authority().Builder() != pet.Authority().Builder():
		return nil
	case combat.OpponentOf(pet) != nil:
		kit.Schedule(tx, catchUpTime, master, catchUp)
		return nil
	}
	return tx.As(pet, func() error {
		if err := room.Unlocked("enter"); err != nil {
			return err
		}
		vitals.Rouse(pet)
		tx.Announce(pet.Room(), "{0} {slip} away.", pet)
		if err := tx.Move(pet, room); err != nil || pet.Room() != room {
			return err
		}
		tx.Announce(room, "{a 0} {run} up to {1}.", pet, master) // only now, since it may be too dark here to see it
		return nil
	})
}

// installPeace sees to it that a pet gives its master no hold on another player, nor another a hold on them.
func installPeace(game *dispatch.Game) {
	combat.Attacking.Before(game, func(tx *world.Tx, c *combat.Challenge) error { return keepPeace(tx, c.Attacker, c.Victim) })
	combat.Harming.Before(game, func(tx *world.Tx, h *combat.Hit) error {
		if h.By == nil || h.By == h.Victim || combat.AreFighting(h.By, h.Victim) {
			return nil
		}
		return keepPeace(tx, h.By, h.Victim)
	})
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		pet, actor := kit.Bearer(m.Object), tx.Actor()
		if master := keeper.Get(pet); master != nil && actor != nil && actor != master && actor.Kind() == world.Player && actor.Role() != world.RoleAdmin {
			return tx.Refuse("{0} {belong} to {1}.", pet, master)
		}
		return nil
	})
}

func keepPeace(tx *world.Tx, attacker, victim *world.Object) error {
	onPlayersSide := func(o *world.Object) bool { return o.Kind() == world.Player || creatures.MasterOf(o) != nil }
	switch master := keeper.Get(victim); {
	case !onPlayersSide(attacker) || !onPlayersSide(victim):
		return nil
	case keeper.Has(attacker):
		return tx.Refuse("{0} will not attack {1}.", attacker, victim)
	case master != nil && (master == attacker || !combat.PlayersFight.In(tx)):
		return tx.Refuse("{0} {belong} to {1}.", victim, master)
	}
	return nil
}
