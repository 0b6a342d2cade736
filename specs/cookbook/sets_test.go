package cookbook_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("Writing a set", func() {
	const page = "writing-a-set"
	for heading, recipe := range setRecipes {
		It("has a set of at most 20 lines that plays as it says: "+heading, func() {
			code := blockOf(page, heading, "go")
			Expect(read("setrecipes_test.go")).To(ContainSubstring(code))
			Expect(strings.Count(code, "\n")).To(BeNumerically("<=", 20))

			game := dispatch.NewGame("sets")
			for _, install := range []func(*dispatch.Game){basics.Install, habits.Install, vitals.Install, gear.Install, food.Install, trade.Install, combat.Install, recipe} {
				install(game)
			}
			combat.HitChance.Set(game, func(*world.Tx, *world.Object, *world.Object) int { return 100 })
			game.On(world.Join, func(_ *world.Tx, t world.Trigger) error { trade.Credit(t.Object, 5); return nil })
			game.On(world.Startup, worldfile.Seed("world.yaml", []byte(blockOf(page, "The world of these recipes", "yaml"))))
			g, transcript := gametest.Start(GinkgoT(), game), blockOf(page, heading, "text")
			played := play(g, transcript)
			Expect(played).To(Equal(transcript))
			Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)"))
		})
	}
})
