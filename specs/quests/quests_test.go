package quests_test

import (
	"fmt"
	"os"
	"regexp"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("A quest", func() {
	var m mill
	BeforeEach(func() { m = start(newGame(millFile)) })

	It("is offered by its giver, with the reason if it cannot be begun", func() {
		offers := m.do("talk to miller")
		Expect(offers).To(ContainSubstring("A quest: Rats Below. You could type quest accept."))
		Expect(offers).To(ContainSubstring("A quest: Race. That is for level 2 and above."))
		Expect(offers).NotTo(ContainSubstring("Afterwards"))
		Expect(m.do("look miller")).To(ContainSubstring("A quest: Eggs."))
		Expect(m.do("quest rats below")).To(ContainSubstring("They eat the flour.\nReward: 40 coins, 10 experience and a medal."))
		Expect(m.refused("quest accept rats")).To(Equal("That could be Rats Below or Rats and a Cat. Say more of the title."))
		Expect(m.refused("quest accept afterwards")).To(HavePrefix("There is no such quest here."))
		m.do("down")
		Expect(m.refused("quest accept")).To(Equal("No quest is on offer here."))
	})

	It("answers an old link with how the quest stands, and numbers only what is on offer", func() {
		var id string
		m.Do(func(tx *world.Tx) error { id = tx.ByKey("quest.eggs").ID().String(); return nil })
		m.do("quest accept " + id)
		Expect(m.refused("quest accept " + id)).To(Equal("You have that quest under way."))
		Expect(m.do("quest 1")).To(HavePrefix("Rats Below"))
		m.Spawn("Ada", "egg", "egg", "egg")
		m.do("give all eggs to miller", "down")
		Expect(m.refused("quest accept " + id)).To(Equal("You can do that again in 10 minutes."))
		m.Advance(10 * time.Minute)
		Expect(m.refused("quest accept eggs")).To(Equal("That quest is not on offer here."))
		Expect(m.do("quest " + id)).To(Equal("Eggs\nReward: 5 coins.\nThat quest is not on offer here."))
	})

	It("puts no full stop after a title's own mark", func() {
		m.Do(func(tx *world.Tx) error { tx.ByKey("quest.eggs").SetName("Eggs!"); return nil })
		Expect(m.do("look miller")).To(ContainSubstring("A quest: Eggs! You could type"))
		Expect(m.do("quest accept eggs")).To(HavePrefix("You take on a quest: Eggs!\n"))
	})

	It("goes step by step through a restart, pays once, and leads to the next", func() {
		m.Spawn("cellar", "rat", "rat")
		before := m.Number("Ada", trade.Coins)
		Expect(m.do("quest accept 1")).To(Equal("You take on a quest: Rats Below.\nThey eat the flour.\n[Rats Below] Kill: rat (0 of 2)"))
		Expect(m.do("up")).NotTo(ContainSubstring("None up here"))
		Expect(m.do("down", "down", "kill rat")).To(HaveSuffix("[Rats Below] Kill: rat (1 of 2)"))
		m.Restart()
		Expect(m.do("kill rat")).To(HaveSuffix("[Rats Below] Find: Loft"))
		Expect(m.do("up", "up")).To(HaveSuffix("None up here.\n[Rats Below] Talk to: miller"))
		Expect(m.do("quest rats")).To(HaveSuffix("Kill: rat (done)\nFind: Loft (done)\n[Rats Below] Talk to: miller"))
		Expect(m.do("down", "talk miller")).To(HavePrefix("You have finished a quest: Rats Below.\nYou receive 40 coins.\nYou receive a medal.\n" +
			"You earn 2 quest points.\nYou gain 10 experience.\nYou take on a quest: Afterwards."))
		Expect(m.do("talk miller")).NotTo(ContainSubstring("Rats Below"))
		Expect(m.Number("Ada", trade.Coins)).To(Equal(before + 40))
		Expect(m.do("quests done")).To(Equal("Rats Below"))

		m.Spawn("mill", "egg")
		Expect(m.do("take egg")).To(HaveSuffix("[Afterwards] Find: egg (1 of 2)"))
		Expect(m.do("drop egg", "take egg")).To(HaveSuffix("[Afterwards] Find: egg (1 of 2)"))
		m.Spawn("mill", "egg")
		Expect(m.do("take egg")).To(HaveSuffix("You have finished a quest: Afterwards."))
	})

	It("takes only what it asks for, and repeats after its wait", func() {
		m.Spawn("Ada", "egg", "egg", "egg", "egg")
		m.refused("give egg to miller")
		Expect(m.do("quest accept eggs", "give egg to miller")).To(HaveSuffix("[Eggs] Give to miller: egg (1 of 3)"))
		Expect(m.do("talk miller")).To(HavePrefix("[Eggs] Give to miller: egg (1 of 3)"))
		Expect(m.do("give egg to miller", "give egg to miller")).To(ContainSubstring("You receive 5 coins."))
		m.refused("give egg to miller")
		Expect(m.do("inventory")).To(ContainSubstring("an egg"))
		Expect(m.refused("quest accept eggs")).To(Equal("You can do that again in 10 minutes."))
		m.Advance(10 * time.Minute)
		Expect(m.do("quest accept eggs")).To(HaveSuffix("(0 of 3)"))
	})

	It("leaves the rest of a stack with the player", func() {
		m.Do(func(tx *world.Tx) error { habits.Count.Set(tx.Spawn(tx.ByKey("egg"), tx.Player("Ada")), 5); return nil })
		Expect(m.do("quest accept eggs", "give 5 eggs to miller")).To(ContainSubstring("You have finished a quest: Eggs."))
		Expect(m.do("inventory")).To(MatchRegexp("(2|two) eggs"))
	})

	It("keeps to its levels, its needs and its time, and leaves a heavy reward on the floor", func() {
		level := func(n int) { m.Do(func(tx *world.Tx) error { vitals.Level.Set(tx.Player("Ada"), n); return nil }) }
		level(4)
		Expect(m.refused("quest accept race")).To(Equal("That is for level 3 and below."))
		level(2)
		Expect(m.refused("quest accept race")).To(Equal("You lack something that it needs."))
		m.Spawn("Ada", "basket")
		Expect(m.do("quest accept race")).To(HaveSuffix("[Race] Find: Loft, within 2 minutes"))
		m.Advance(2 * time.Minute)
		Expect(m.ada.Read()).To(ContainSubstring("Your time has run out: Race."))
		Expect(m.do("up")).NotTo(ContainSubstring("Race"))
		Expect(m.do("down", "quest accept race", "up")).To(HaveSuffix("A millstone is left here for you."))
	})

	It("can ask for a creature to be found and saved, and for a room to be cleared", func() {
		m.Spawn("cellar", "rat", "rat")
		m.Spawn("loft", "rat", "rat")
		m.do("quest accept cat", "down")
		m.Spawn("cellar", "cat")
		m.Advance(moment)
		Expect(m.ada.Read()).To(HaveSuffix("Save: cat"))
		Expect(m.do("kill rat")).NotTo(ContainSubstring("Clear"))
		Expect(m.do("kill rat")).To(HaveSuffix("Clear of creatures: Loft"))
		Expect(m.do("up", "up", "kill rat")).NotTo(ContainSubstring("finished"))
		Expect(m.do("kill rat")).To(HaveSuffix("You have finished a quest: Rats and a Cat."))
	})

	It("counts a kill for all who share it", func() {
		bo := m.Join("Bo")
		m.Spawn("mill", "rat")
		m.as(bo, "quest accept 1")
		m.Do(func(tx *world.Tx) error {
			rat := tx.Spawn(tx.ByKey("rat"), tx.ByKey("mill"))
			return combat.Dying.Do(tx, combat.Demise{Victim: rat, Killer: tx.Player("Ada"), Sharers: []*world.Object{tx.Player("Ada"), tx.Player("Bo")}})
		})
		Expect(bo.Read()).To(ContainSubstring("(1 of 2)"))
	})

	It("shows in a panel, which comes back at a login and goes when it is abandoned", func() {
		panel := func() (last string) {
			for _, e := range m.ada.Events() {
				if text := fmt.Sprintf("%s", e); regexp.MustCompile(`"id":"quests"`).MatchString(text) {
					last = text
				}
			}
			return last
		}
		m.do("quest accept eggs")
		Expect(panel()).To(ContainSubstring("Give to miller: egg (0 of 3)"))
		m.ada.Disconnect()
		m.ada.Reconnect()
		Expect(panel()).To(ContainSubstring("Eggs"))
		Expect(m.do("quest abandon")).To(Equal("You give up a quest: Eggs."))
		Expect(panel()).To(And(Not(BeEmpty()), Not(ContainSubstring("Eggs"))))
	})

	It("keeps a player's place while it is faulty or shortened", func() {
		m.Spawn("mill", "rat", "rat")
		m.do("quest accept 1", "kill rat", "kill rat")
		define := func(q quests.Quest) {
			m.Do(func(tx *world.Tx) error { quests.Definition.Set(tx.ByKey("quest.rats"), q); return nil })
		}
		define(quests.Quest{})
		Expect(m.do("quest accept eggs", "quests")).NotTo(ContainSubstring("Rats Below"))
		define(quests.Quest{Steps: []quests.Step{{Talk: "miller"}}})
		Expect(m.do("talk miller")).To(HavePrefix("You have finished a quest: Rats Below."))
	})

	Describe("and a builder", func() {
		var bo *gametest.Player
		BeforeEach(func() { bo = m.JoinAs("Bo", world.RoleBuilder) })

		It("who writes one is told of its mistakes, and gives no coins and a level at most", func() {
			m.as(bo, "@create Errand", "@key Errand = quest.errand", "@create post", "@dig Den")
			Expect(bo.Send(`@set Errand.defines.quest = {"steps": [{"kill": "rta"}, {"mark": "x"}]}`)).
				To(And(ContainSubstring(`"rta" is not the key of a creature`), ContainSubstring("step 2 needs a text")))
			Expect(m.as(bo, `@set Errand.defines.quest = {"steps": [{"visit": "mill"}], "xp": 1000000, "coins": 9, "points": 9}`)).To(ContainSubstring("no coins or points"))
			m.as(bo, `@set post.quest.offers = quest.errand`, "drop post")
			Expect(m.do("quests")).NotTo(ContainSubstring("Errand"), "away from the builder's own rooms")
			m.Do(func(tx *world.Tx) error { tx.ByKey("mill").SetOwner(tx.Player("Bo")); return nil })
			Expect(m.do("quest accept errand")).To(And(ContainSubstring("rise to level 2!"), Not(ContainSubstring("level 3")), Not(ContainSubstring("point"))))
			Expect(m.Number("Ada", trade.Coins)).To(BeZero())
		})

		It("has no say in the game's own", func() {
			m.Do(func(tx *world.Tx) error {
				quests.Definition.Set(tx.ByKey("quest.eggs"), quests.Quest{Steps: []quests.Step{{Mark: "x", Text: "Wait"}}})
				tx.Spawn(tx.ByKey("rat"), tx.ByKey("mill")).SetOwner(tx.Player("Bo"))
				return nil
			})
			Expect(m.do("quest accept 1", "kill rat")).To(And(ContainSubstring("dies"), Not(ContainSubstring("1 of 2"))))
			m.as(bo, "@create bell", "@script bell.on.take = ( quest.mark actor x )", "drop bell")
			m.do("quest accept eggs", "take bell")
			Expect(m.do("quests")).To(ContainSubstring("[Eggs] Wait"))
		})
	})
})

var _ = Describe("The quests of a game", func() {
	It("are bounded for each player", func() {
		m := start(newGame(millFile), "quests=1")
		m.do("quest accept eggs")
		Expect(m.refused("quest accept cat")).To(Equal("You have 1 quest under way. Finish or abandon one first."))
	})

	It("play as the manual says", func() {
		page, err := os.ReadFile("../../docs/authors/quests.md")
		Expect(err).NotTo(HaveOccurred())
		m := start(newGame(regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1]))
		Expect(m.do("quest accept", "down", "kill rat", "take bell")).To(ContainSubstring("The rest of them flee."))
		Expect(m.do("take spoon", "up", "give spoon to baker")).To(HaveSuffix("You receive 40 coins."))
	})

	It("pass the playtester", func() {
		coverage := gametest.Playtest(GinkgoT(), func() *dispatch.Game { return newGame(millFile) }, gametest.Plan{Commands: 3000})
		Expect(coverage.Rooms).To(BeEmpty())
	})
})
