// Package scripting lets scripts take part in the rules of the stock sets: it gives
// their deeds triggers, and has operations that harm, heal, cast, pay and work doors.
//
//	building.Install(game, scripting.Operations()...)
//	scripting.Install(game) // after the other sets
//
// docs/builders/scripts.md is the manual. Package trigger does the same for a deed of your own.
package scripting

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/barter"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/crafting"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/groups"
	"github.com/verbena-mud/verbena/verbs/pets"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/scripting/trigger"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Install gives the stock deeds their triggers. Logging in and switching characters have
// none, since a script could then tell which characters share an account.
func Install(game *dispatch.Game) {
	trigger.Add(game, "move", world.Moving).Unstoppable()
	trigger.Add(game, "destroy", world.Destroying).Unstoppable()
	trigger.AddAs(game, "go", basics.Going, withDestination)
	trigger.Add(game, "take", basics.Taking)
	trigger.Add(game, "drop", basics.Dropping)
	trigger.Add(game, "put", basics.Putting)
	trigger.Add(game, "give", basics.Giving)
	trigger.Add(game, "open", basics.Opening)
	trigger.Add(game, "close", basics.Closing)
	trigger.Add(game, "board", vehicles.Boarding)
	trigger.Add(game, "alight", vehicles.Alighting)
	trigger.Add(game, "wear", gear.Wearing)
	trigger.Add(game, "remove", gear.Removing)
	trigger.Add(game, "consume", food.Consuming)
	trigger.Add(game, "pay", trade.Paying)
	trigger.AddAs(game, "barter", barter.Trading, func(d *barter.Deal) *deal { return &deal{d[0].From, d[1].From} })
	trigger.Add(game, "talk", dialogue.Talking)
	trigger.Add(game, "heal", vitals.Healing).Adjusts("amount")
	trigger.Add(game, "rest", vitals.Resting)
	trigger.AddAs(game, "affect", vitals.Affecting, effectOf)
	trigger.AddAs(game, "tick", vitals.Ticking, effectOf).Unstoppable()
	trigger.AddAs(game, "expire", vitals.Expiring, effectOf).Unstoppable()
	trigger.AddAs(game, "dispel", vitals.Dispelling, effectOf).Unstoppable()
	trigger.Add(game, "idle", creatures.Idling).Recurring()
	trigger.Add(game, "attack", combat.Attacking)
	trigger.Add(game, "fight", combat.Fighting).Recurring().Adjusts("blows")
	trigger.Add(game, "strike", combat.Striking).Adjusts("chance")
	trigger.Add(game, "harm", combat.Harming).Adjusts("amount")
	trigger.Add(game, "die", combat.Dying).Unstoppable()
	trigger.Add(game, "corpse", combat.FillingCorpse).Unstoppable()
	trigger.AddAs(game, "cast", abilities.Using, func(u *abilities.Use) *use { return useOf(u, u.Target) })
	trigger.AddAs(game, "land", abilities.Landing, func(i *abilities.Impact) *use { return useOf(i.Use, i.Target) })
	trigger.AddAs(game, "practise", classes.Practising, func(s *classes.Study) *study { return &study{s.Who, s.Teacher, s.Ability.Name} })
	trigger.Add(game, "quest", quests.Beginning)
	trigger.Add(game, "reward", quests.Rewarding).Unstoppable()
	trigger.Add(game, "craft", crafting.Crafting)
	trigger.Add(game, "join", groups.Joining)
	trigger.Add(game, "adopt", pets.Adopting)
}

// What scripts get of the deeds whose data is more than plain fields.
type (
	deal   struct{ Who, With *world.Object }
	effect struct {
		Who        *world.Object
		Name, Kind string
	}
	use struct {
		By, Target, With *world.Object
		Ability          string
		Level            int
		Failed           bool
	}
	study struct {
		Who, Teacher *world.Object
		Ability      string
	}
)

// withDestination fills in the To that a step through an ordinary exit leaves out.
func withDestination(s *basics.Step) *basics.Step {
	step := *s
	if step.Exit.Exists() {
		step.To = s.Destination()
	}
	return &step
}

func effectOf(a *vitals.Affected) *effect { return &effect{a.Who, a.Name, a.Kind} }

func useOf(u *abilities.Use, target *world.Object) *use {
	return &use{u.By, target, u.With, u.Ability.Name, u.Level, u.Failed}
}
