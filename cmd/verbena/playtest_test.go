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

var _ = DescribeTable("what the playtester has found in the classic game stays mended", func(transcript string) {
	gametest.Replay(GinkgoT(), classic, gametest.Plan{}, transcript)
},
	Entry("a pet may be listed in the dark", `
		Ada> 3
		Ada> 3
		Ada> south
		Ada> south
		Ada> east
		Ada> buy terrier
		Ada> west
		Ada> north
		Ada> west
		Ada> open down
		Ada> down
		Ada> pets`),
	Entry("a sleeper is not told that whom they follow has left", `
		Ada> 2
		Ada> 2: she
		Ada> go south
		Ada> follow street
		Ada> sleep
		(10m0s later)`),
	Entry("dropped coins do not join a pile that something inherits from", `
		(Eve joins as an admin)
		Eve> 2
		Eve> 2
		Eve> drop 5 coins
		Eve> @create purse in here
		Eve> @parent purse = pile of coins
		Ada> 2
		Ada> 2
		Ada> drop 1 coin`),
	Entry("a group's panel may name a member in the dark", `
		Ada> 3
		Ada> 3
		Bo> 3
		Bo> 1
		Ada> south
		Bo> south
		Ada> west
		Bo> west
		Ada> group Bo
		Bo> group Ada
		Ada> open down
		Bo> down
		Ada> down`),
)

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
