package cookbook_test

import (
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func lending(game *dispatch.Game) {
	game.Add(dispatch.Verb2("lend|loan * to *", arg.Held, arg.Person,
		func(c *dispatch.Call, item, to *world.Object) error {
			if err := c.Move(item, to); err != nil {
				return err // a refusal: the player reads it, and nothing has changed
			}
			c.Act("{actor} {lend} {0} to {1}.", item, to)
			return nil
		}).Help("Let someone borrow something."))
}

var _ = It("The README's verb plays as it says", func() {
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```\n\n```text\n(.*?)```").FindStringSubmatch(read("../../README.md"))
	Expect(blocks).To(HaveLen(3))
	Expect(strings.ReplaceAll(read("readme_test.go"), "\n\t", "\n")).To(ContainSubstring(blocks[1]))

	game := dispatch.NewGame("readme")
	basics.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte(
		"start: hall\nrooms: {hall: {name: Hall}}\nthings: {brass: {name: brass lamp, in: hall}, tin: {name: tin lamp, in: hall}}\n")))
	lending(game)
	Expect(play(gametest.Start(GinkgoT(), game), blocks[2])).To(Equal(blocks[2]))
})
