package main

import (
	"os"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("the stock games' declarations", func() {
	eachProperty := func(tx *world.Tx, visit func(*world.Object, string)) {
		for _, o := range tx.Objects() {
			for name := range o.Props("") {
				visit(o, name)
			}
		}
	}

	DescribeTable("leave no doubt about their own worlds, or the newcomer's kit", func(game func() *dispatch.Game) {
		g := gametest.Start(GinkgoT(), game())
		g.Join("Ada")
		g.Do(func(tx *world.Tx) error {
			eachProperty(tx, func(o *world.Object, name string) { Expect(o.Doubts(name)).To(BeEmpty(), "%s.%s", o, name) })
			return nil
		})
	}, Entry("village", village), Entry("classic", classic))

	DescribeTable("have every property that is imported from", func(folder string) {
		files, err := worldfile.Files("../../specs/testdata/" + folder)
		Expect(err).NotTo(HaveOccurred())
		var content worldfile.Content
		for _, file := range files {
			text, err := os.ReadFile(file)
			Expect(err).NotTo(HaveOccurred())
			content.Read(file, strings.NewReader(string(text)))
		}
		game := classic()
		game.Rules().Hooks[world.Startup] = nil // so that it has no world of its own
		gametest.Start(GinkgoT(), game).Do(func(tx *world.Tx) error {
			Expect(content.Import(tx)).To(HaveField("Things", BeNumerically(">", 3)))
			eachProperty(tx, func(o *world.Object, name string) {
				_, declared := tx.Declaration(name)
				isLockOrTopic := strings.HasPrefix(name, "lock.") || strings.HasPrefix(name, "topic.") // which have verbs of their own
				Expect(declared || isLockOrTopic).To(BeTrue(), "%s.%s", o.Key(), name)
				Expect(o.Doubts(name)).To(BeEmpty(), "%s.%s", o.Key(), name)
			})
			return nil
		})
	}, Entry("CircleMUD", "quay"), Entry("Merc and ROM", "areas"))
})
