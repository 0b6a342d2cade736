package cookbook_test

import (
	"cmp"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// setRecipes are those of "Writing a set", by heading.
var setRecipes = map[string]func(*dispatch.Game){
	"A resistance to fire": fireResistance, "A stun": stun, "A shield that soaks damage": soakingShield,
	"Cheating death once": cheatDeath, "A toll": tolls, "A cursed thing": curses,
}

const warded world.Prop[bool] = "warded"

func fireResistance(game *dispatch.Game) {
	warded.Declare(game, world.About[bool]{For: kit.ForThings, Help: "Fire does half its harm to whoever wears it."})
	combat.Harming.Before(game, func(_ *world.Tx, h *combat.Hit) error {
		if h.Kind == "fire" && slices.ContainsFunc(slices.Collect(gear.Worn(h.Victim)), warded.Read) {
			h.Amount /= 2
		}
		return nil
	})
}

func stun(game *dispatch.Game) {
	game.Add(dispatch.Verb1("bash *", arg.Person, func(c *dispatch.Call, foe *world.Object) error {
		if err := combat.Harming.Do(c.Tx, combat.Hit{By: c.Actor(), Victim: foe, Amount: 1, Kind: "pound"}); err != nil || !foe.Exists() {
			return err
		}
		vitals.Affect(c.Tx, foe, vitals.Effect{Name: "stun", Until: c.Now().Add(3 * time.Second)})
		return nil
	}).Tag(basics.Handling).Help("Knock someone senseless for a round."))
	combat.Fighting.Before(game, func(tx *world.Tx, t *combat.Turn) error {
		if !vitals.IsAffected(t.Fighter, "stun") {
			return nil
		}
		tx.Announce(t.Fighter.Room(), "{0} {reel}.", t.Fighter)
		return world.SkipDeed
	})
}

const soaks world.Prop[int] = "soaks"

func soakingShield(game *dispatch.Game) {
	soaks.Declare(game, world.About[int]{For: kit.ForThings, Help: "The harm that the shield can still take for its bearer."})
	combat.Harming.Before(game, func(tx *world.Tx, h *combat.Hit) error {
		shield := gear.InSlot(h.Victim, "shield")
		if soaked := min(h.Amount, soaks.Read(shield)); soaked > 0 {
			h.Amount -= soaked
			soaks.Set(shield, soaks.Read(shield)-soaked)
			tx.Tell(h.Victim, "{0} {soak} up {1}.", shield, soaked)
		}
		return nil
	})
}

func cheatDeath(game *dispatch.Game) {
	combat.Dying.Before(game, func(tx *world.Tx, d *combat.Demise) error {
		feather := gear.InSlot(d.Victim, "neck")
		if !feather.Is("feather") {
			return nil
		}
		tx.Announce(d.Victim.Room(), "{0} {burn} to ash. {1} {rise} again.", feather, d.Victim)
		vitals.Heal(tx, d.Victim, 10)
		return cmp.Or(kit.Consume(tx, feather), world.SkipDeed)
	})
}

const toll world.Prop[int] = "toll"

func tolls(game *dispatch.Game) {
	toll.Declare(game, world.About[int]{For: []world.Kind{world.Exit}, Help: "The coins that it costs a player to pass."})
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		coins := toll.Read(s.Exit)
		if coins <= 0 || s.Who.Kind() != world.Player || !s.Exit.Authority().Trusted() {
			return nil
		}
		tx.Act("{actor} {pay} a toll of {0}.", coins)
		return trade.Paying.Do(tx, trade.Payment{From: s.Who, Coins: coins, For: s.Exit})
	})
}

const cursed world.Prop[bool] = "cursed"

func curses(game *dispatch.Game) {
	cursed.Declare(game, world.About[bool]{For: kit.ForThings, Help: "A player who has it cannot be rid of it."})
	cling := func(tx *world.Tx, thing *world.Object) error {
		if holder := thing.Location(); holder != nil && holder.Kind() == world.Player && cursed.Read(thing) && thing.Authority().Trusted() {
			return tx.Refuse("{0} {cling} to {1}.", thing, holder)
		}
		return nil
	}
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error { return cling(tx, m.Object) })
	world.Destroying.Before(game, func(tx *world.Tx, d *world.Destruction) error { return cling(tx, d.Object) })
}
