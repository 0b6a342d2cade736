package company_test

import (
	"fmt"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/groups"
	"github.com/verbena-mud/verbena/verbs/preferences"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a group", func() {
	paired := func() yard {
		y := start(groups.Install)
		do(y.bo, "follow ada")
		Expect(do(y.ada, "group bo")).To(Equal("Bo joins your group."))
		return y
	}

	It("takes in nobody who has not agreed", func() {
		y := start(groups.Install)
		Expect(refused(y.ada, "group zed")).To(ContainSubstring("zed"))
		Expect(refused(y.bo, "group accept")).To(Equal("Nobody has invited you to a group."))
		do(y.ada, "group bo", "group bo", "north")
		Expect(y.bo.Read()).To(Equal("Ada invites you to a group. To join, type group accept Ada.\nAda goes north."))
		refused(y.ada, "group")
		do(y.cy, "group bo")
		Expect(refused(y.bo, "group accept")).To(ContainSubstring("Ada and Cy"))
		Expect(do(y.bo, "group accept ada")).To(HavePrefix("You join Ada's group."))
		Expect(refused(y.bo, "group cy")).To(ContainSubstring("Only the leader"))
		Expect(refused(y.bo, "ungroup ada")).To(ContainSubstring("Only the leader"))
		Expect(do(y.ada, "ungroup bo")).To(Equal("Bo leaves the group.\nYour group has broken up."))
	})

	It("knows its members by name when they cannot be seen, though not behind a disguise", func() {
		masked := false
		y := start(groups.Install, func(game *dispatch.Game) {
			game.Sight(func(_, o *world.Object) bool { return o.Name() != "Ada" || !world.Prop[bool]("unseen").Get(o) })
			game.Naming(func(_, o *world.Object) (string, bool) { return "Mask", masked && o.Name() == "Ada" })
		})
		do(y.ada, "group bo", "group cy")
		do(y.bo, "group accept")
		y.Do(func(tx *world.Tx) error { world.Prop[bool]("unseen").Set(tx.Player("Ada"), true); return nil })
		Expect(do(y.cy, "group accept")).To(HavePrefix("You join the group.\nYou will follow Ada"))
		Expect(do(y.bo, "group")).To(And(HavePrefix("Ada leads the group:"), Not(ContainSubstring("omeone"))))
		Expect(do(y.ada, "gtell Boo")).To(Equal(`You tell the group, "Boo"`))
		Expect(y.bo.Read()).To(Equal(`Ada tells the group, "Boo"`))
		Expect(refused(y.bo, "ungroup ada")).To(ContainSubstring("Only the leader"))
		masked = true
		do(y.ada, "gtell Boo", "ungroup")
		Expect(y.bo.Read()).To(HavePrefix("Mask tells the group, \"Boo\"\nMask leaves the group."))
	})

	It("follows its leader out of sight", func() {
		y := start(groups.Install, func(game *dispatch.Game) {
			game.Sight(func(_, o *world.Object) bool { return o.Room() == nil || o.Room().Key() != "field" })
		})
		do(y.bo, "follow ada")
		do(y.ada, "group bo")
		y.bo.Read()
		do(y.ada, "north")
		Expect(y.bo.Read()).To(HavePrefix("Ada goes north.\nYou follow.\n"))
	})

	It("walks, fights and shares together, without bystanders", func() {
		y := paired()
		y.Spawn("field", "rat")
		do(y.cy, "follow ada")
		do(y.ada, "north")
		Expect(do(y.ada, "kill rat")).To(ContainSubstring("Bo attacks the rat!"))
		y.Advance(4 * round)
		Expect(y.numbers(vitals.XP, "Ada", "Bo", "Cy")).To(Equal([]int{50, 50, 0}))

		y.Spawn("field", "rat")
		do(y.bo, "autoassist")
		Expect(do(y.ada, "kill rat")).NotTo(ContainSubstring("Bo"))
		y.Advance(7 * round)
		Expect(y.numbers(vitals.XP, "Ada", "Bo")).To(Equal([]int{100, 100}))

		do(y.ada, "split 21")
		Expect(y.numbers(trade.Coins, "Ada", "Bo", "Cy")).To(Equal([]int{90, 110, 100}))
		y.Do(func(tx *world.Tx) error {
			Expect(abilities.Allies.In(tx)(tx, stage.Find(tx, "Ada"))).To(ConsistOf(stage.Find(tx, "Ada"), stage.Find(tx, "Bo")))
			return nil
		})
	})

	It("has its own talk, and a panel that follows its members' health", func() {
		y := paired()
		y.cy.Read()
		do(y.bo, "north", "gt over here")
		Expect(y.ada.Read()).To(ContainSubstring(`Bo tells the group, "over here"`))
		Expect(y.cy.Read()).NotTo(ContainSubstring("over here"))
		y.ada.Events()
		y.Set("Bo", string(vitals.HP), 9)
		Expect(fmt.Sprintf("%s", y.ada.Events())).To(ContainSubstring("9/30 hp, elsewhere"))
	})

	It("passes the lead on, and drags nobody after the new leader", func() {
		y := paired()
		do(y.cy, "follow ada")
		do(y.ada, "group all", "group leave", "north")
		Expect(do(y.cy, "group")).To(HavePrefix("Bo leads the group:"))
		do(y.bo, "north")
		Expect(do(y.cy, "look")).To(HavePrefix("Yard"))
	})

	It("outlasts a restart and a short absence, but not a long one", func() {
		y := paired()
		y.Restart()
		y.ada.Reconnect()
		y.bo.Reconnect()
		y.bo.Disconnect()
		Expect(do(y.ada, "group")).To(ContainSubstring("offline"))
		y.Advance(time.Minute)
		y.bo.Reconnect()
		Expect(do(y.ada, "north")).To(ContainSubstring("Bo arrives"))
		y.bo.Disconnect()
		y.Advance(6 * time.Minute)
		Expect(y.ada.Read()).To(ContainSubstring("Your group has broken up."))
	})

	It("is needed for a creature that says so", func() {
		y := paired()
		y.Set("rat", string(groups.Needs), 2)
		y.Spawn("yard", "rat")
		do(y.cy, "kill rat")
		y.Advance(8 * round)
		Expect(y.cy.Read()).To(And(ContainSubstring("It takes 2 players"), Not(ContainSubstring("dies"))))
		do(y.cy, "flee")
		do(y.ada, "kill rat")
		y.Advance(3 * round)
		Expect(y.ada.Read()).To(ContainSubstring("The rat dies."))
	})

	It("leaves its words to a game's own verbs", func() {
		y := start(groups.Install, func(game *dispatch.Game) {
			game.Add(dispatch.Verb1("group *", arg.Text, func(c *dispatch.Call, _ string) error { c.Reply("Mine."); return nil }).Help("Sort."))
		})
		Expect(do(y.ada, "group all")).To(Equal("Mine."))
	})
})

var _ = Describe("a player's preferences", func() {
	It("have them flee when hurt", func() {
		y := start(preferences.Install)
		y.Spawn("yard", "bear")
		Expect(refused(y.ada, "wimpy 16")).To(ContainSubstring("0 to 15"))
		do(y.ada, "wimpy 15", "kill bear")
		y.Advance(round)
		Expect(y.ada.Read()).NotTo(ContainSubstring("flee"))
		y.Advance(round)
		Expect(y.ada.Read()).To(ContainSubstring("You turn and flee!\nField"))
	})

	DescribeTable("loot a kill", func(verb string, sword bool) {
		y := start(preferences.Install)
		y.Do(func(tx *world.Tx) error {
			tx.Spawn(stage.Find(tx, "sword"), tx.Spawn(stage.Find(tx, "rat"), stage.Find(tx, "yard")))
			return nil
		})
		do(y.ada, verb, "kill rat")
		y.Advance(7 * round)
		Expect(y.numbers(trade.Coins, "Ada")).To(Equal([]int{107}))
		Expect(strings.Contains(do(y.ada, "inventory"), "sword")).To(Equal(sword))
	}, Entry("whole", "autoloot", true), Entry("for its coins", "autogold", false))

	It("give a title, which those who ignore them do not see", func() {
		y := start(preferences.Install)
		refused(y.ada, "title "+strings.Repeat("x", 41))
		do(y.ada, "title the <red>Bold")
		Expect(do(y.bo, "who")).To(ContainSubstring("Ada the <red>Bold"))
		Expect(do(y.bo, "ignore ada", "who")).NotTo(ContainSubstring("Bold"))
	})

	It("word the prompt, and keep the gauges", func() {
		y := start(preferences.Install)
		usual := y.ada.Status()
		Expect(refused(y.ada, "prompt %q")).To(HavePrefix(`"%q" is no code.`))
		do(y.ada, "prompt %h/%H %g%% in %r %f")
		Expect(y.ada.Status().Prompt.String()).To(Equal("30/30 100% in Yard"))
		Expect(y.ada.Status().Gauges).To(Equal(usual.Gauges))
		do(y.ada, "prompt %X more for level 6")
		y.Set("Ada", string(vitals.Level), 5)
		Expect(do(y.ada, "score")).To(ContainSubstring("and " + y.ada.Status().Prompt.String()))
		y.Set("Ada", string(vitals.Level), 1)
		do(y.ada, "prompt off")
		Expect(y.ada.Status()).To(Equal(usual))
	})
})
