package main

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

const (
	damage world.Prop[int] = "damage"
	armor  world.Prop[int] = "armor"
	heals  world.Prop[int] = "heals"
	// loot lists the keys of what a monster leaves.
	loot world.Prop[[]string] = "loot"
	// crowns counts each player's victories.
	crowns world.Prop[int] = "_crowns"

	crumble     world.Event = "crumble"
	crumbleTime             = 10 * time.Minute
)

func installLoot(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("drink|quaff *", arg.Held, drink).Group(adventure).Help("Drink a potion, even in a fight."),
		dispatch.Verb1("offer *", arg.Held, offer).On("altar").Group(adventure).Help("Lay the king's crown on the altar."),
		dispatch.Verb0("heroes", heroes).Group(adventure).Help("See who has brought back the crown."),
	)
	game.On(world.Join, arm)
	game.On(world.Arrive, arm)
	game.On(basics.Drop, func(tx *world.Tx, t world.Trigger) error {
		abandon(tx, t.Object)
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Role() == world.RoleGuest {
			return spill(tx, t.Object)
		}
		return nil
	})
	game.On(crumble, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Location() != t.Object.Room() {
			return nil // someone has picked it up
		}
		tx.Announce(t.Object.Room(), "{0} {crumble} to dust.", t.Object)
		return tx.Destroy(t.Object)
	})
}

// arm sees that no player leaves the shrine with bare hands.
func arm(tx *world.Tx, t world.Trigger) error {
	if who := t.Object; sanctuary.Get(who.Room()) && best(who, damage) == damage.Get(who) {
		tx.Tell(who, "You take {a 0} from the pile by the steps.", tx.Spawn(tx.ByKey("cudgel"), who))
	}
	return nil
}

// spill leaves on the floor all that someone carries.
func spill(tx *world.Tx, who *world.Object) error {
	for thing := range who.Contents() {
		if err := tx.Move(thing, who.Room()); err != nil {
			return err
		}
		abandon(tx, thing)
	}
	return nil
}

// abandon starts a treasure's decay afresh, so that floors do not fill up.
func abandon(tx *world.Tx, thing *world.Object) {
	if thing.Is("treasure") {
		thing.Cancel(crumble)
		schedule(tx, crumbleTime, thing, crumble)
	}
}

// best returns the highest value among a fighter and what they carry, so
// there is nothing to wield or wear.
func best(fighter *world.Object, p world.Prop[int]) int {
	most := p.Get(fighter)
	for thing := range fighter.Contents() {
		most = max(most, p.Get(thing))
	}
	return most
}

func drink(c *dispatch.Call, potion *world.Object) error {
	if !heals.Has(potion) {
		return c.Refuse("You can't drink {0}.", potion)
	}
	if wounds.Get(c.Actor()) == 0 {
		return c.Refuse("You are not hurt. Keep it for later.")
	}
	heal(c.Tx, c.Actor(), heals.Get(potion))
	c.Act("{actor} {drink} {0}. [{1}]", potion, gauge(c.Actor()))
	return c.Destroy(potion)
}

func offer(c *dispatch.Call, thing *world.Object) error {
	if !thing.Is("crown") {
		return c.Refuse("The altar wants the king's crown.")
	}
	me := c.Actor()
	crowns.Set(me, crowns.Get(me)+1)
	vigor.Set(me, vigor.Get(me)+5)
	showHealth(c.Tx, me)
	c.Act("{actor} {lay} {0} on {1}, and it melts like frost.", thing, c.This())
	c.TellAll(c.Online(), "<yellow><bold>A bell rings: {actor} {have} beaten the barrow king!</></>")
	c.Reply("You feel stronger. [{0}]", gauge(me))
	return c.Destroy(thing)
}

func heroes(c *dispatch.Call) error {
	winners := slices.DeleteFunc(c.Players(), func(p *world.Object) bool { return crowns.Get(p) == 0 })
	if len(winners) == 0 {
		return c.Refuse("Nobody has brought back the crown yet.")
	}
	slices.SortStableFunc(winners, func(a, b *world.Object) int { return crowns.Get(b) - crowns.Get(a) })
	c.Reply("<bold>Crowns brought back</>")
	for _, p := range winners[:min(10, len(winners))] {
		c.Reply("{name 0}: {1}", p, crowns.Get(p))
	}
	return nil
}
