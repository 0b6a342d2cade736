package preferences

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// wimpy is the health below which a player flees.
	wimpy    world.Prop[int]  = "_verbena.wimpy"
	autoloot world.Prop[bool] = "_verbena.autoloot"
	autogold world.Prop[bool] = "_verbena.autogold"

	// mostLooted bounds what a round of a fight does for one corpse.
	mostLooted = 20
)

func installFighting(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("wimpy *", arg.Word.Named("health").Optional(), setWimpy).Yields().Group(heading).
			Help("Flee by yourself when a blow leaves you with less health than this.\n\"wimpy off\" stops that."),
		toggle("autoloot *", autoloot, "You will loot what you kill.", "You will not loot what you kill.").Help("Loot what you kill, or stop doing so."),
		toggle("autogold *", autogold, "You will take the coins of what you kill.", "You will leave the coins of what you kill, unless you loot it.").
			Help("Take the coins of what you kill, or stop doing so."),
	)
	combat.Harming.After(game, func(tx *world.Tx, h *combat.Hit) error {
		if who := h.Victim; !h.Killed && h.Amount > 0 && wimpy.Has(who) && vitals.HealthOf(tx, who) < wimpy.Get(who) && combat.OpponentOf(who) != nil {
			_ = kit.Attempt(tx, "a wimp's flight", func() error { return dispatch.Perform(tx, who, "flee") })
		}
		return nil
	})
	combat.Dying.After(game, func(tx *world.Tx, d *combat.Demise) error {
		if d.Corpse == nil || combat.CorpseOf(d.Corpse) != nil {
			return nil
		}
		looters := d.Sharers
		if i := slices.Index(looters, d.Killer); i > 0 { // the killer has first pick
			looters = slices.Concat(looters[i:], looters[:i])
		}
		for _, player := range looters {
			if player.Online() && player.Room() == d.Room && !vitals.IsAsleep(player) && player.Sees(d.Corpse) {
				loot(tx, player, d.Corpse)
			}
		}
		return nil
	})
}

func toggle(template string, p world.Prop[bool], on, off styled.Markup) *dispatch.Verb {
	return dispatch.Verb1(template, arg.OneOf("on", "off").Optional(), func(c *dispatch.Call, state string) error {
		if state == "on" || state == "" && !p.Get(c.Actor()) {
			p.Set(c.Actor(), true)
			c.Reply(on)
		} else {
			p.Unset(c.Actor())
			c.Reply(off)
		}
		return nil
	}).Yields().Group(heading)
}

func setWimpy(c *dispatch.Call, text string) error {
	me := c.Actor()
	most := vitals.MaxHealthOf(c.Tx, me) / 2
	switch health, isNumber := c.Language().Words().ParseNumber(text); {
	case text == "":
	case isOff(c, text) || isNumber && health == 0:
		wimpy.Unset(me)
	case !isNumber || health < 0 || health > most:
		return c.Refuse("Name a health from 0 to {0}, which is half of yours.", most)
	default:
		wimpy.Set(me, health)
	}
	if wimpy.Has(me) {
		c.Reply("You will flee when your health falls below {0}.", wimpy.Get(me))
	} else {
		c.Reply("You will not flee by yourself. To do so, try: {0} NUMBER", c.Command("wimpy"))
	}
	return nil
}

func loot(tx *world.Tx, player, corpse *world.Object) {
	things := slices.DeleteFunc(basics.Visible(player, corpse.Contents()), func(thing *world.Object) bool {
		return !autoloot.Get(player) && (!autogold.Get(player) || trade.Type.Read(thing) != "money")
	})
	for _, thing := range things[:min(len(things), mostLooted)] {
		refusal := kit.Attempt(tx, "looting", func() error { return basics.Taking.Do(tx, basics.Transfer{Who: player, Thing: thing}) })
		if refusal != nil {
			tx.Tell(player, "You leave {0} where it lies.", thing)
		}
	}
}
