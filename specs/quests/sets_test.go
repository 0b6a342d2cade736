package quests_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = It("A step that needs a set which the game lacks names that set", func() {
	game := dispatch.NewGame("bare")
	basics.Install(game)
	quests.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte(`
start: hall
rooms: {hall: {}}
things:
  rat: {kind: creature, in: hall}
  quest.rat: {props: {defines.quest: {steps: [{visit: hall}, {talk: rat}, {kill: rat}, {clear: hall}]}}}
`)))
	Expect(gametest.Start(GinkgoT(), game).Log()).To(And(
		Not(ContainSubstring("step 1")),
		ContainSubstring("step 2 is a talk, so the game needs dialogue.Install"),
		ContainSubstring("step 3 is a fight, so the game needs combat.Install"),
		ContainSubstring("step 4 is a fight")))
})
