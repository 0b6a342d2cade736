package main

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/world"
)

func TestDungeon(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the dungeon")
}

// The rules of fighting have their specs in specs/sets.
var _ = Describe("the barrow", func() {
	It("can be won", func() {
		game := newGame()
		combat.HitChance.Set(game, func(_ *world.Tx, attacker, _ *world.Object) int { // with luck on her side
			if attacker.Kind() == world.Player {
				return 100
			}
			return 40
		})
		g := gametest.Start(GinkgoT(), game)
		ada := g.Join("Ada")
		send := func(lines string) {
			for line := range strings.SplitSeq(lines, ",") {
				ada.Send(line)
			}
		}
		// finish plays a fight to its end, against the ghoul too if it has come by.
		finish := func() {
			for range 40 {
				g.Advance(2 * time.Second)
				Expect(ada.Read()).NotTo(ContainSubstring("You die."))
				ada.Send("loot")
			}
		}
		send("take cudgel,wield cudgel,d,w,kill")
		finish()
		for _, steps := range []string{"e,n", "e", "wield sword,w", "w", "wear mail,e", "n", "drink potion,n"} {
			send(steps)
			finish()
		}
		send("s,s,s,u")
		Expect(ada.Send("offer sword")).To(Equal("The altar wants the king's crown."))
		Expect(ada.Send("offer crown")).To(ContainSubstring("you have beaten the barrow king!"))
		Expect(ada.Send("heroes")).To(HaveSuffix("Ada: 1"))
		Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)"))
	})
})
