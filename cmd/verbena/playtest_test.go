package main

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
)

// BenchmarkPlaytest counts one line as an operation.
func BenchmarkPlaytest(b *testing.B) {
	for _, game := range []func() *dispatch.Game{village, chatServer, classic} {
		b.Run(game().Name(), func(b *testing.B) { gametest.Playtest(b, game, gametest.Plan{Commands: b.N}) })
	}
}

var _ = DescribeTable("a stock game stands up to a short playtest", func(game func() *dispatch.Game, language string) {
	gametest.Playtest(GinkgoT(), func() *dispatch.Game {
		g := game()
		Expect(g.Speak(language)).To(Succeed())
		return g
	}, gametest.Plan{Commands: 1500})
},
	Entry("the village", village, "en"), Entry("the village in Spanish", village, "es"),
	Entry("chat", chatServer, "en"), Entry("chat in Spanish", chatServer, "es"),
	Entry("the classic game", classic, "en"), Entry("the classic game in Spanish", classic, "es"),
)
