package abilities

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// trusted is the one player whose holds a player accepts.
const trusted world.Prop[*world.Object] = "_verbena.consent"

// PlayerBehind gives the player who answers for a user's deeds, or nil: at first a player themselves,
// or whoever carries a thing. A set that lets players command creatures adds those.
var PlayerBehind = dispatch.NewSetting(func(user *world.Object) *world.Object {
	for user != nil && user.Kind() != world.Player && user.Kind() != world.Creature {
		user = user.Location()
	}
	if user == nil || user.Kind() != world.Player {
		return nil
	}
	return user
})

// Consents reports whether a player has agreed to whatever another's abilities do to them.
func Consents(player, to *world.Object) bool { return to != nil && trusted.Get(player) == to }

func installConsent(game *dispatch.Game) {
	game.Add(dispatch.Verb1("consent *", arg.Player.Optional(), consent).Yields().Protected().Group(helpGroup).
		Help("Let one player summon, charm or otherwise take hold of you, until you leave the game.\nWith no name, take that back, and be rid of what they have put on you."))
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		withdraw(tx, t.Object)
		return nil
	})
}

func consent(c *dispatch.Call, to *world.Object) error {
	me := c.Actor()
	if to == nil && trusted.Get(me) == nil {
		return c.Refuse("You have given nobody your consent. Try: {0} NAME", c.Command("consent"))
	}
	if !Consents(me, to) {
		withdraw(c.Tx, me)
	}
	if to == nil || to == me {
		c.Reply("Nobody has your consent now.")
		return nil
	}
	trusted.Set(me, to)
	c.Reply("{0} may now use any ability on you. {1} takes that back.", to, c.Hint("consent"))
	c.Tell(to, "{actor} {consent} to your abilities.")
	return nil
}

func withdraw(tx *world.Tx, player *world.Object) {
	from := trusted.Get(player)
	if trusted.Unset(player); from == nil {
		return
	}
	vitals.Dispel(tx, player, func(e vitals.Effect) bool {
		if e.By != from.ID() {
			return false
		}
		a, _ := Named(tx, e.Name)
		return a.Holds || !a.Trusted() || slices.ContainsFunc(a.Does, func(name string) bool { return actions.In(tx)[name].Holds })
	})
}
