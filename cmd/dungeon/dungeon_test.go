package main

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

func TestDungeon(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the dungeon")
}

var _ = Describe("the barrow", func() {
	var (
		g   *gametest.Game
		ada *gametest.Player
	)
	BeforeEach(func() {
		g = gametest.Start(GinkgoT(), newGame())
		ada = g.Join("Ada")
	})
	AfterEach(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })

	walk := func(p *gametest.Player, way string) {
		GinkgoHelper()
		for step := range strings.FieldsSeq(way) {
			reply := p.Send(step)
			Expect(p.Refused()).To(BeFalse(), reply)
		}
	}
	wait := func(d time.Duration) string {
		g.Advance(d)
		return ada.Read()
	}
	healthOf := func(name string) (points int) {
		g.Do(func(tx *world.Tx) error {
			if who := tx.Player(name); who != nil {
				points = health(who)
			} else {
				points = health(tx.ByKey(name))
			}
			return nil
		})
		return points
	}
	// finish plays a fight to its end, with a potion when things look bad.
	finish := func() (story string) {
		for i := 0; i < 100 && !strings.Contains(story, " die"); i++ {
			if healthOf("Ada") < 12 {
				ada.Send("drink potion")
			}
			story += wait(roundTime) + "\n"
		}
		return story
	}
	const adaSwings, goblinSwings = `You (hit|miss) the goblin`, `The goblin (slashes|misses) you`

	It("can be won", func() {
		for _, trip := range [][2]string{{"d w", "e u"}, {"d n e", "w s u"}, {"d n w", "e s u"}, {"d n n n", "s s s u"}} {
			walk(ada, trip[0]+" kill")
			Expect(finish()).To(ContainSubstring("dies.\nIt leaves a"))
			ada.Send("take all")
			walk(ada, trip[1])
		}
		Expect(ada.Send("offer sword")).To(Equal("The altar wants the king's crown."))
		Expect(ada.Send("offer crown")).To(ContainSubstring("you have beaten the barrow king!"))
		Expect(ada.Send("score")).To(Equal("Health 35/35. You hit for up to 8, and your armor stops 2."))
		Expect(ada.Send("heroes")).To(HaveSuffix("Ada: 1"))
	})

	It("gives each side one blow a round, however often one attacks", func() {
		walk(ada, "d n e attack")
		Expect(ada.Send("kill goblin")).To(Equal("You are already fighting the goblin."))
		Expect(wait(roundTime - time.Millisecond)).To(BeEmpty())
		Expect(wait(time.Millisecond)).To(MatchRegexp(`^` + adaSwings + `.*\n` + goblinSwings + `.*$`))
	})

	It("has fierce monsters attack, and others wait to be attacked", func() {
		walk(ada, "d w")
		Expect(wait(5 * roundTime)).To(BeEmpty())
		Expect(ada.Send("consider rat")).To(HaveSuffix("The giant rat has 6/6 health, and hits for up to 2."))
		walk(ada, "e n e")
		Expect(wait(roundTime)).To(HavePrefix("The goblin rushes at you!"))
	})

	It("lets players fight only monsters", func() {
		g.Join("Bob")
		Expect(ada.Send("kill bob")).To(Equal("Save your strength for the monsters."))
		Expect(ada.Send("kill")).To(Equal("There is nothing here to fight."))
		Expect(ada.Send("flee")).To(Equal("You are not fighting anything."))
	})

	It("lets a fighter leave only by fleeing, back the way they came", func() {
		walk(ada, "d n n e s kill")
		Expect(ada.Send("west")).To(Equal("The goblin blocks your way. You can flee."))
		Expect(ada.Send("flee")).To(MatchRegexp(`^You turn and run!\n` + goblinSwings + `.*\nCistern`))
		Expect(wait(3 * roundTime)).NotTo(ContainSubstring("goblin"))
	})

	It("wakes the dead at the shrine, with their things left where they fell", func() {
		walk(ada, "d n n n")
		Expect(finish()).To(MatchRegexp(`(?s)You die\..*Wayside Shrine.*wounds close.*You take a cudgel`))
		Expect(healthOf("Ada")).To(Equal(30))
		walk(ada, "d n n n")
		Expect(ada.Send("look")).To(ContainSubstring("You see a cudgel."))
	})

	It("brings a monster back, and clears away only the loot that lies about", func() {
		walk(ada, "d w kill")
		finish()
		ada.Send("drop cudgel")
		ada.Send("take potion")
		Expect(wait(respawnTime)).To(ContainSubstring("A giant rat crawls out of the dark."))
		Expect(wait(crumbleTime)).To(Equal("The cudgel crumbles to dust."))
		Expect(ada.Send("inventory")).To(Equal("You are carrying a red potion."))
		Expect(ada.Send("drink potion")).To(Equal("You are not hurt. Keep it for later."))
	})

	It("has the ghoul wander its haunts, at one pace however often the server restarts", func() {
		g.Restart()
		g.Restart()
		var path []string
		for range 40 {
			g.Advance(wanderTime)
			g.Do(func(tx *world.Tx) error {
				room := tx.ByKey("ghoul").Room().Key()
				Expect(path).To(Or(BeEmpty(), WithTransform(func(p []string) string { return p[len(p)-1] }, Not(Equal(room)))))
				path = append(path, room)
				return nil
			})
		}
		Expect(path).To(ContainElements("cistern", "threshold", "gallery"))
		Expect(path).To(HaveEach(BeElementOf("cistern", "threshold", "gallery")))
	})

	Context("in mid-fight", func() {
		BeforeEach(func() {
			walk(ada, "d n e kill")
			wait(2 * roundTime)
			Expect(healthOf("Ada")).To(BeNumerically("<", 30))
		})

		It("goes on after a restart, with the same wounds", func() {
			hers, its := healthOf("Ada"), healthOf("goblin")
			g.Restart()
			Expect([]int{healthOf("Ada"), healthOf("goblin")}).To(Equal([]int{hers, its}))
			Expect(wait(roundTime)).To(MatchRegexp(`^` + adaSwings + `.*\n` + goblinSwings + `.*$`))
		})

		It("neither harms nor heals a player who is cut off, and goes on when they return", func() {
			hers := healthOf("Ada")
			ada.Disconnect()
			g.Advance(time.Minute)
			g.Restart()
			Expect(ada.Reconnect()).To(ContainSubstring("You are still fighting the goblin!"))
			Expect(healthOf("Ada")).To(Equal(hers))
			Expect(wait(roundTime)).To(MatchRegexp(adaSwings))
		})

		It("lets a second player join in and take over, even one who ignores the first", func() {
			bob := g.Join("Bob")
			bob.Send("ignore Ada")
			walk(bob, "d n e kill")
			wait(roundTime)
			Expect(bob.Read()).To(MatchRegexp(adaSwings))
			ada.Disconnect()
			g.Advance(time.Minute)
			Expect(bob.Read()).To(ContainSubstring("The goblin dies."))
			Expect(ada.Reconnect()).NotTo(ContainSubstring("still fighting"))
		})
	})
})
