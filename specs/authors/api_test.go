package authors_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/worldfile"
)

const belfry = `
start: porch
rooms:
  porch: {exits: {up: belfry}}
  belfry: {}
things:
  bell: {in: belfry}
  coin: {aliases: [penny], desc: It is worn.}
  die: {in: porch, desc: It has many sides., scripts: {on.look: (tell actor It shows (random 1000000000).)}}
`

var _ = Describe("a game's own code", func() {
	start := func() (*gametest.Game, *gametest.Player) {
		game := dispatch.NewGame("belfry")
		basics.Install(game)
		game.Scripts(script.New())
		game.On(world.Startup, worldfile.Seed("belfry.yaml", []byte(belfry)))
		nothing := func(*dispatch.Call) error { return nil }
		game.Add(
			dispatch.Verb0("ri?ng|toll", nothing).On("bell").Help("Ring the bell."),
			dispatch.Verb0("muffle", nothing).On("bell").Unlisted().Help("Silence it."),
			dispatch.Verb0("recast", nothing).On("bell").Role(world.RoleAdmin).Help("Melt it down."),
		)
		g := gametest.Start(GinkgoT(), game)
		return g, g.Join("Ada")
	}

	It("spawns things that answer to their model's names and inherit from it", func() {
		g, ada := start()
		g.Do(func(tx *world.Tx) error { tx.Spawn(tx.ByKey("coin"), tx.Start()); return nil })
		Expect(ada.Send("look at penny")).To(Equal("coin\nIt is worn."))
	})

	It("cannot spawn from a model that is missing", func() {
		g, _ := start()
		g.Do(func(tx *world.Tx) error {
			Expect(tx.Try(func() error { tx.Spawn(tx.ByKey("cion"), nil).SetAliases("x"); return nil })).To(MatchError(ContainSubstring("no such object")))
			return nil
		})
	})

	It("adds to a look, by chance that falls the same way in every test", func() {
		_, ada := start()
		_, again := start()
		first := ada.Send("look at die")
		Expect(first).To(MatchRegexp(`^die\nIt has many sides.\nIt shows \d+\.$`))
		Expect(again.Send("look at die")).To(Equal(first))
		Expect(ada.Send("look at die")).NotTo(Equal(first))
	})

	It("has a verb that works elsewhere refused as such, unless it is secret or forbidden", func() {
		_, ada := start()
		Expect(ada.Send("toll")).To(Equal("You can't do that here."))
		Expect(ada.Send("muffle")).To(HavePrefix("There is no command"))
		Expect(ada.Send("recast")).To(HavePrefix("There is no command"))
	})

	It("has a verb's other words listed in its help", func() {
		_, ada := start()
		ada.Send("up")
		Expect(ada.Send("help ring")).To(Equal("ring\n  Ring the bell.\n  Also: toll."))
	})
})
