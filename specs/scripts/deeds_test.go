package scripts_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/scripting"
	"github.com/verbena-mud/verbena/verbs/scripting/trigger"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

type hole struct {
	Who   *world.Object
	Depth int
}

var digging = world.NewDeed("digging", func(tx *world.Tx, h *hole) error { tx.Tell(h.Who, "{0} deep.", h.Depth); return nil })

func withDeeds(game *dispatch.Game) {
	game.Scripts(game.Interpreter().(*script.Interpreter).With(scripting.Operations()...))
	for _, install := range []func(*dispatch.Game){vitals.Install, gear.Install, abilities.Install, trade.Install, combat.Install, creatures.Install, spells.Install, scripting.Install} {
		install(game)
	}
	combat.HitChance.Set(game, func(*world.Tx, *world.Object, *world.Object) int { return 100 })
	trigger.Add(game, "dig", digging).Adjusts("depth")
	game.Add(dispatch.Verb0("delve", func(c *dispatch.Call) error { return digging.Do(c.Tx, hole{c.Actor(), 5}) }).Help("Dig."))
}

var _ = Describe("In a game with the set scripting", func() {
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), withDeeds)
		w.Den()
	})
	AfterEach(func() { Expect(w.Log()).NotTo(Or(ContainSubstring("failed"), ContainSubstring("panic"))) })
	hurt := func(name string, amount int) {
		w.Do(func(tx *world.Tx) error {
			return combat.Harming.Do(tx, combat.Hit{Victim: tx.Player(name), Amount: amount, Kind: "fire"})
		})
	}
	healthOf := func(name string) string { return w.Meg.Send("@eval (health.points (object " + name + "))") }

	It("the manual's scene plays, across a restart", func() {
		page, err := os.ReadFile(manual)
		Expect(err).NotTo(HaveOccurred())
		_, scene, _ := strings.Cut(string(page), "```parseable\n")
		scene, _, _ = strings.Cut(scene, "```")
		w.Build(w.Meg, "@eval (coins.pay (object Bob) 5)")
		w.Build(w.Ada, "@dig north = Yard", "north", "@eval (exit.door (exit.find room south) open)", "south",
			"@eval (exit.door (exit.find room north) locked)", "@create porter = creature",
			"@script porter.on.after.pay.to = "+strings.Join(strings.Fields(scene), " "))
		Expect(w.Bob.Send("pay 1 to porter")).To(ContainSubstring("Three coins, I said."))
		Expect(w.Bob.Send("pay 3 to porter")).To(HaveSuffix("The porter bites a coin."))
		typed.Refused(w.Bob, "north")
		w.Restart()
		w.Advance(5 * time.Second)
		Expect(w.Bob.Read()).To(HaveSuffix("The porter bites a coin.\nThe porter waves you through."))
		Expect(w.Bob.Send("north")).To(HavePrefix("Yard"))
		w.Advance(10 * time.Second)
		Expect(w.Ada.Read()).To(HaveSuffix("The gate slams."))
		typed.Refused(w.Bob, "south")
	})

	It("the manual lists the operations as the game describes them", func() {
		var listed, known []string
		for _, row := range examples.Table(manual, "Operation", "Does", "A builder's script may use it") {
			listed = append(listed, row[0]+": "+row[1])
		}
		for _, op := range scripting.Operations() {
			known = append(known, op.Usage+": "+op.Help)
			Expect(op.Name()).To(ContainSubstring("."))
		}
		Expect(listed).To(Equal(known))
	})

	It("an author's deed has triggers that read, adjust and refuse it", func() {
		Expect(w.Ada.Send("@triggers")).To(ContainSubstring("dig: who room; depth*"))
		w.Build(w.Ada, "@script here.on.before.dig.room = (setvar deed.depth 2)",
			"@script here.on.after.dig.room = (do (time.wait 1) (announce (getvar deed.who) dug (getvar deed.depth).))")
		Expect(w.Bob.Send("delve")).To(Equal("2 deep."))
		w.Advance(time.Second)
		Expect(w.Ada.Read()).To(Equal("Bob dug 2."))
		w.Build(w.Ada, "@script here.on.before.dig.room = (refuse Solid rock.)")
		Expect(typed.Refused(w.Bob, "delve")).To(Equal("Solid rock."))
		w.Build(w.Meg, "north")
		Expect(w.Meg.Send("delve")).To(Equal("5 deep."))
	})

	It("a builder is warned of a trigger that nothing sets off", func() {
		Expect(w.Ada.Send("@script here.on.after.harm.vicitm = (announce Ow.)")).To(ContainSubstring("No deed sets off"))
		Expect(w.Ada.Send("@script here.on.after.harm.victim = (announce Ow.)")).NotTo(ContainSubstring("No deed"))
	})

	DescribeTable("a script before a deed is skipped as faulty", func(source, fault string) {
		w.Build(w.Ada, "@script here.on.before.dig.room = "+source)
		Expect(w.Bob.Send("delve")).To(Equal("5 deep."))
		Expect(w.Ada.Read()).To(ContainSubstring(fault))
	},
		Entry(nil, "(setvar deed.depth 6)", "not raise"), Entry(nil, "(setvar deed.depth deep)", "whole number"),
		Entry(nil, "(setvar deed.who (this))", "not set"), Entry(nil, "(move actor green)", "cannot move"))

	It("a builder's thing hinders nobody outside the builder's rooms", func() {
		w.Build(w.Ada, "@create ring", "@set ring.slot = finger", "@script ring.on.before.remove.thing = (refuse Stuck.)",
			"@script ring.on.before.drop.thing = (refuse Stuck.)", "@script ring.on.after.drop.thing = (move this actor)",
			"@script ring.on.after.wear.thing = (do (tell actor It tingles.) (health.harm actor 1))", "give ring to Bob")
		Expect(w.Bob.Send("wear ring")).To(ContainSubstring("The ring hits you for 1."))
		Expect(w.Bob.Send("remove ring")).To(Equal("Stuck."))
		typed.Do(w.Bob, "south", "remove ring")
		Expect(w.Bob.Send("wear ring")).To(Equal("You wear the ring."))
		typed.Do(w.Bob, "remove ring", "drop ring")
		Expect(w.Bob.Send("inventory")).NotTo(ContainSubstring("ring"))
	})

	It("a player can still go home, and return a thing, from a room that refuses all", func() {
		w.Build(w.Ada, "@create ring", "@set ring.slot = finger", "give ring to Bob")
		w.Build(w.Bob, "wear ring")
		for _, deed := range []string{"go", "move", "remove", "drop", "give"} {
			w.Build(w.Ada, "@script here.on.before."+deed+".room = (refuse Stuck.)")
		}
		Expect(w.Bob.Send("south")).To(Equal("Stuck."))
		typed.Do(w.Bob, "@return ring")
		Expect(w.Bob.Send("home")).To(ContainSubstring("Village Green"))
	})

	It("a builder's trap does not reach someone whom it harms from afar", func() {
		w.Build(w.Ada, "@create trap", "drop trap", "@key trap = trap", "@script trap.on.after.harm.by = (tell (getvar deed.victim) Boo.)")
		for _, name := range []string{"Bob", "Cy"} {
			w.Do(func(tx *world.Tx) error {
				return combat.Harming.Do(tx, combat.Hit{By: tx.ByKey("trap"), Victim: tx.Player(name), Amount: 1})
			})
		}
		Expect(w.Bob.Read()).To(HaveSuffix("Boo."))
		Expect(w.Cy.Read()).To(And(ContainSubstring("health"), Not(ContainSubstring("Boo."))))
	})

	It("no arguments make an operation panic", func() {
		w.Build(w.Meg, "@create orb", "@create imp = creature", "@dig up = Loft")
		words := []string{"this", "actor", "room", "(find imp)", "(exit.find room up)", "(list)", "(do)", "0", "-3", "7", "1e99", "open", "armor", "(destroy (create ash))"}
		random := rand.New(rand.NewPCG(1, 2))
		for _, op := range scripting.Operations() {
			for range 150 {
				line := "@eval orb = (" + op.Name()
				for range max(0, strings.Count(op.Usage, " ")-random.IntN(8)/7) {
					line += " " + words[random.IntN(len(words))]
				}
				w.Meg.Send(line + ")")
			}
		}
	})

	It("death succeeds against a builder's scripts, and not against an admin's", func() {
		for _, name := range []string{"before.die", "before.move", "before.corpse"} {
			w.Build(w.Ada, "@script here.on."+name+".room = (refuse No.)")
		}
		w.Build(w.Ada, "@script here.on.after.die.room = (announce (name (getvar deed.victim)) is mourned.)")
		hurt("Bob", 1000)
		Expect(w.Bob.Read()).To(And(ContainSubstring("You die."), ContainSubstring("Village Green")))
		Expect(w.Ada.Read()).To(HaveSuffix("Bob is mourned."))
		w.Build(w.Meg, "@script here.on.before.die.room = (refuse No.)")
		hurt("Bob", 1000)
		Expect(healthOf("Bob")).To(Equal("1"))
	})

	It("a creature acts in its turns, but not while its script waits or nobody is near", func() {
		w.Build(w.Ada, "@create imp = creature", "@key imp = imp", "@set imp.maxhp = 500",
			"@script imp.on.after.idle.creature = (do (setvar turns ( + (default turns 0) 1 )) (time.wait 100))",
			"@script imp.on.before.fight.fighter = (do (setvar deed.blows 0) (announce {this} {spit} at (getvar deed.foe).))")
		w.Advance(time.Minute)
		Expect(w.Ada.Send("@eval imp = (getvar turns)")).To(Equal("1"))
		w.Build(w.Bob, "kill imp")
		w.Advance(2 * time.Second)
		Expect(w.Bob.Read()).To(And(ContainSubstring("The imp spits at you."), Not(ContainSubstring("hits you"))))
	})

	It("scripts harm, heal, cast, pay and award", func() {
		w.Build(w.Ada, "@create altar", "drop altar")
		Expect(w.Ada.Send("@eval altar = (health.harm (object Bob) 20 fire)")).To(HaveSuffix("\n20"))
		Expect(w.Ada.Send("@eval altar = (health.heal (object Bob) 3)")).To(Equal("3"))
		Expect(healthOf("Bob")).To(Equal("13"))
		Expect(w.Ada.Send("@eval altar = (ability.cast (object Bob) cure light)")).To(HaveSuffix("1"))
		Expect(healthOf("Bob")).NotTo(Equal("13"))
		Expect(w.Meg.Send("@eval (each n (5 -6 -2) (coins.pay (object Bob) (getvar n)))")).To(Equal("1 0 1"))
		Expect(w.Bob.Send("coins")).To(HaveSuffix("You have 3 coins."))
		w.Meg.Send("@eval (experience.give (object Bob) 7)")
		Expect(w.Bob.Read()).To(Equal("You gain 7 experience."))
	})

	It("scripts turn an exit, and keep flags apart by owner", func() {
		w.Build(w.Ada, "@dig east = Cell", "@eval (exit.lead (exit.find room east) den)", "@eval (flag.set (object Bob) met 2)")
		Expect(w.Bob.Send("east")).To(HavePrefix("Den"))
		w.Restart()
		for who, want := range map[*gametest.Player]string{w.Ada: "2", w.Cy: "0", w.Meg: "0"} {
			Expect(who.Send("@eval (flag.get (object Bob) met)")).To(HaveSuffix(want))
		}
	})

	DescribeTable("a builder's script has no right to", func(source, why string) {
		w.Build(w.Meg, "north")
		Expect(typed.Refused(w.Ada, "@eval "+source)).To(ContainSubstring(why))
	},
		Entry(nil, "(health.harm (object Cy) 1)", "no power"), Entry(nil, "(health.harm (object Meg) 1)", "no power"),
		Entry(nil, "(health.heal (object Cy) 1)", "no power"), Entry(nil, "(ability.cast (object Cy) cure light)", "builder's script"),
		Entry(nil, "(health.harm (object Bob) 1 You-smell)", "one short word"), Entry(nil, "(health.harm (object Bob) -1)", "whole number"),
		Entry(nil, "(coins.pay actor 1)", "of an admin"), Entry(nil, "(experience.give actor 1)", "of an admin"),
		Entry(nil, "(exit.lead (exit.find room south) green)", "no right"), Entry(nil, "(flag.set (object Cy) met 1)", "out of its reach"),
		Entry(nil, "(health.harm actor)", "write it as"))
})

var _ = It("gives a stored script no new meaning in a game without the set scripting", func() {
	game := dispatch.NewGame("released")
	basics.Install(game)
	building.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		tx.SetStart(tx.Create(world.Room, "Hall", nil))
		tx.Create(world.Thing, "gem", tx.Start()).SetValue("on.before.take.thing", world.Script("(refuse No.)"))
		return nil
	})
	typed.Do(gametest.Start(GinkgoT(), game).Join("Bob"), "take gem")
})
