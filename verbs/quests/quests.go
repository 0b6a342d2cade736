// Package quests gives players tasks of several steps, with a journal and a panel. A quest is a
// thing, whose name is its title and whose description says what is asked:
//
//	quest.rats:
//	  name: Rats in the Flour
//	  desc: They have had the sacks, and are starting on the shelves.
//	  props:
//	    defines.quest: {steps: [{kill: rat, count: 3}, {talk: baker}], coins: 40}
//	baker: {kind: creature, props: {quest.offers: [quest.rats]}}
//
// It answers the deeds of packages basics, combat and dialogue, and needs only those that a game's quests use.
// Pass [Operations] to building.Install, so that scripts can ask about quests and have their say in them.
package quests

import (
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
)

const (
	// Definition makes a thing a quest.
	Definition world.Prop[Quest] = "defines.quest"
	// Offers has the keys of the quests that a creature, a thing or a room gives.
	Offers world.Prop[[]string] = "quest.offers"
	// Points is the sum of the points of the quests that a player has finished.
	Points world.Prop[int] = "quest.points"
)

var maxQuests = limit.New("quests", 10, "Quests that one player has under way")

// Install adds the set to a game. It goes after the sets whose rules may refuse a gift.
func Install(game *dispatch.Game) {
	Definition.Declare(game, world.About[Quest]{For: kit.ForThings, Check: checkDefinition,
		Help: "The quest that the thing defines. Its name is the title, and its description says what is asked."})
	Offers.Declare(game, world.About[[]string]{For: slices.Concat(kit.ForCreatures, kit.ForThings, kit.ForRooms), Check: checkOffers,
		Help: "The keys of the quests that it gives: twenty at most."})
	Points.Declare(game, world.About[int]{For: []world.Kind{world.Player}, Help: "The points that a player's quests have earned."})
	installSteps(game)
	installDeadlines(game)
	installVerbs(game)
	installJournal(game)
	declareInvariants(game)
}

func declareInvariants(game *dispatch.Game) {
	invariant.Each(game, "no quest is under way twice", func(_ *world.Tx, o *world.Object) error {
		all := underWay.Get(o)
		for i, p := range all {
			if slices.ContainsFunc(all[:i], func(earlier progress) bool { return earlier.Quest == p.Quest }) {
				return fmt.Errorf("%s has %s twice", o, p.Quest)
			}
		}
		return nil
	})
	invariant.After(game, "a quest that does not repeat is begun only until it is finished", Beginning, func(_ *world.Tx, s *Start) error {
		if q, _ := read(s.Quest); q.Repeats == 0 && TimesFinished(s.Who, s.Quest) > 0 {
			return errors.New(s.Who.Name() + " has begun " + s.Quest.Name() + " again")
		}
		return nil
	})
}
