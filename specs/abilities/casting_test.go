package abilities_test

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("casting", func() {
	DescribeTable("understands", func(line string) {
		k := adept("magic missile", "mass invisibility")
		k.Spawn("hall", "dummy")
		Expect(do(k.ada, line)).To(says("You cast magic missile on the dummy.", "You attack the dummy!", "with force"))
		Expect(gauge(k.ada, "mana")).To(Equal(world.Gauge{Name: "mana", Label: "Mana", Value: 75, Max: 80}))
	},
		Entry(nil, "cast 'magic missile' dummy"), Entry(nil, `cast "Magic Missile" at dummy`), Entry(nil, "cast magic missile dummy"),
		Entry(nil, "c 'mag mis' du"), Entry(nil, "cast magic on dummy"), Entry(nil, "cast ‘magic missile’ dummy"), Entry(nil, "cast 'magic missile dummy"))

	DescribeTable("refuses at no cost", func(line, why string) {
		k := adept("magic missile", "cure light", "cure serious", "stone skin", "identify")
		Expect(refused(k.ada, line)).To(ContainSubstring(why))
		Expect(gauge(k.ada, "mana").Value).To(Equal(80))
	},
		Entry(nil, "cast 'cure'", "cure light, cure serious"), Entry(nil, "cast fireball", "You have not learned fireball"),
		Entry(nil, "cast 'frog'", `no spell called "frog"`), Entry(nil, "cast ''", "no spell called"), Entry(nil, "cast magic missile", "Name the target"),
		Entry(nil, "cast magic missile bo", "Players do not fight"), Entry(nil, "cast magic missile me", "yourself"),
		Entry(nil, "cast magic missile tutor", "will not be drawn"), Entry(nil, "cast stone skin bo", "only on yourself"),
		Entry(nil, "cast cure light tutor", "wants no help"), Entry(nil, "cast identify", "Name the target"), Entry(nil, "cast cure light wolf", `don't see "wolf"`))

	It("takes a short name for a target before it takes it for a spell that is not known", func() {
		k := adept("cure light")
		Expect(do(k.ada, "cast cure b")).To(HavePrefix("You cast cure light on Bo."))
		Expect(refused(k.ada, "cast cure blindn")).To(HavePrefix("You have not learned cure blindness."))
	})

	It("completes names of several words", func() {
		k := adept("magic missile", "cure light", "cure serious")
		Expect(k.ada.Complete("cast mag")).To(ConsistOf("cast magic missile"))
		Expect(k.ada.Complete("cast cure ")).To(ConsistOf("cast cure light", "cast cure serious"))
	})

	DescribeTable("completes a target", func(line string, options ...string) {
		k := adept("magic missile", "cure light")
		k.Spawn("hall", "dummy", "imp")
		k.Spawn("Ada", "scroll", "wand", "dagger")
		k.Set("imp", "trait.invisible", true)
		Expect(k.ada.Complete(line)).To(ConsistOf(options))
	},
		Entry(nil, "cast 'magic missile' dum", "cast 'magic missile' dummy"), Entry(nil, "c mag mis at tu", "c mag mis at tutor"),
		Entry(nil, "cast cure b", "cast cure Bo"), Entry(nil, "cast cure l", "cast cure light"), Entry(nil, "cast dum"), Entry(nil, "cast mag dummy "),
		Entry(nil, "cast 'magic m", "cast 'magic missile"), Entry("but not one that is unseen", "cast mag im"),
		Entry(nil, "recite scroll dag", "recite scroll dagger"), Entry(nil, "zap wand dum", "zap wand dummy"), Entry(nil, "zap dum", "zap dummy"))

	It("shortens and completes the name of a skill that has no verb", func() {
		k := start(func(game *dispatch.Game) {
			abilities.Declare(game, map[styled.Markup]abilities.Ability{"second wind": {Skill: true, Target: abilities.Self}})
		})
		k.teach("second wind")
		Expect(do(k.ada, "sec w")).To(Equal("You use second wind."))
		Expect(k.ada.Complete("seco")).To(Equal([]string{"second wind"}))
		Expect(k.ada.Send("se")).NotTo(ContainSubstring("second wind"))
	})

	It("needs mana, which comes back faster asleep", func() {
		k := adept("sanctuary")
		do(k.ada, "cast sanctuary")
		Expect(refused(k.ada, "cast sanctuary bo")).To(Equal("That takes 60 mana, and you have 20."))
		Expect(k.ada.Status().Prompt.String()).To(ContainSubstring("20 mana 90 stamina"))
		k.wait(5 * time.Second)
		Expect(gauge(k.ada, "mana").Value).To(Equal(23))
		do(k.ada, "sleep")
		k.wait(5 * time.Second)
		Expect(gauge(k.ada, "mana").Value).To(Equal(38))
		Expect(k.bo.Status().Prompt.String()).NotTo(ContainSubstring("mana"))
	})

	It("allows one attack a round, and keeps the next waiting", func() {
		k := adept("magic missile")
		k.Spawn("hall", "dummy")
		do(k.ada, "cast magic missile dummy")
		Expect(do(k.ada, "cast magic missile")).To(Equal("You get ready for magic missile."))
		Expect(refused(k.ada, "cast magic missile")).To(ContainSubstring("in the middle of something"))
		Expect(strings.Count(k.wait(round), "You cast")).To(Equal(1))
	})

	It("breaks off for nothing when the caster walks away", func() {
		k := adept("fireball")
		k.Spawn("hall", "dummy")
		Expect(do(k.ada, "cast fireball dummy")).To(Equal("You begin to cast fireball."))
		Expect(do(k.ada, "north")).To(ContainSubstring("You break off."))
		k.wait(round)
		Expect([]int{k.health("dummy"), gauge(k.ada, "mana").Value}).To(Equal([]int{1000, 80}))
	})

	It("waits through a restart for its caster, and happens once", func() {
		k := adept("fireball")
		k.Spawn("hall", "dummy")
		do(k.ada, "cast fireball dummy")
		k.ada.Disconnect()
		k.Restart()
		k.Advance(time.Minute)
		Expect(k.health("dummy")).To(Equal(1000))
		k.ada.Reconnect()
		Expect(k.wait(round)).To(ContainSubstring("You cast fireball"))
		Expect(gauge(k.ada, "mana").Value).To(Equal(55))
		Expect(k.wait(3 * round)).NotTo(ContainSubstring("fireball"))
	})

	It("can fail in a fight, for half the cost, and improves by use", func() {
		k := start(func(game *dispatch.Game) {
			abilities.SuccessChance.Set(game, func(*world.Tx, abilities.Use, int) int { return 0 })
			abilities.ImproveChance.Set(game, func(*world.Tx, *world.Object, int) int { return 100 })
		})
		k.Set("Ada", "class", "cleric")
		do(k.ada, "practice armor")
		Expect(do(k.ada, "cast armor")).To(says("You fumble the words of armor.", "better at armor: 71%"))
		Expect(gauge(k.ada, "mana")).To(And(HaveField("Value", 17), HaveField("Max", 22)))
		Expect(do(k.ada, "score")).NotTo(ContainSubstring("effect of armor"))
	})

	It("is a deed, which a rule can change or refuse however it comes about", func() {
		k := start(func(game *dispatch.Game) {
			abilities.Landing.Before(game, func(tx *world.Tx, i *abilities.Impact) error {
				i.Harm = 7
				return nil
			})
			abilities.Using.Before(game, func(tx *world.Tx, u *abilities.Use) error {
				if u.Ability.Name == "identify" {
					return tx.Refuse("No peeking.")
				}
				return nil
			})
		})
		k.Spawn("hall", "dummy")
		k.Spawn("Ada", "scroll", "wand")
		Expect(refused(k.ada, "recite scroll wand")).To(Equal("No peeking."))
		Expect(do(k.ada, "zap dummy")).To(ContainSubstring("[993/1000]"))
	})

	It("can be done by a room or a creature, at any level", func() {
		k := start()
		k.Set("Ada", "maxhp", 500)
		k.Set("Ada", "hp", 500)
		k.Do(func(tx *world.Tx) error {
			Expect(abilities.Invoke(tx, tx.ByKey("hall"), "no such spell", tx.Player("Ada"), 1)).To(MatchError(ContainSubstring("no ability called")))
			Expect(abilities.Invoke(tx, tx.ByKey("tutor"), "stone skin", tx.Player("Ada"), 0)).To(Succeed())
			return abilities.Invoke(tx, tx.ByKey("hall"), "Magic Missile", tx.Player("Ada"), 100)
		})
		Expect(k.health("Ada")).To(BeNumerically("~", 395, 3))
		Expect(do(k.ada, "score")).To(ContainSubstring("stone skin"))
	})

	It("is done by creatures in a fight", func() {
		k := adept()
		k.Spawn("hall", "shaman")
		do(k.ada, "kill shaman")
		Expect(k.wait(20 * round)).To(says("The shaman casts magic missile on you.", "The shaman hits you with force"))
	})

	It("speaks Spanish, with or without accents", func() {
		ada := gametest.Start(GinkgoT(), newGame(keepFile, spanish.Speak)).Join("Ada")
		Expect(do(ada, "clase clerigo", "practica cur lev", "practica armadura", "conjura 'armadura'")).To(HavePrefix("Lanzas armadura."))
		Expect(refused(ada, "conjura proyectil magico")).To(Equal("No has aprendido proyectil mágico. practica muestra lo que puedes aprender."))
	})

	It("does not work in a dead room", func() {
		k := adept("armor")
		k.Set("hall", "magic.dead", true)
		Expect(refused(k.ada, "cast armor")).To(Equal("Magic does not work here."))
	})

	It("keeps a game with a faulty ability from starting", func() {
		game := newGame(keepFile, func(game *dispatch.Game) {
			abilities.Declare(game, map[styled.Markup]abilities.Ability{"oops": {Harm: "2x6", Does: []string{"jig"}}})
		})
		_, err := game.Compile()
		Expect(err).To(MatchError(says("oops", `"2x6" is not an amount`, `"jig" is not one of`, "foe or foes")))
	})

	It("plays the manual's world", func() {
		page, err := os.ReadFile(filepath.Join(harness.Root(), "docs/authors/abilities.md"))
		Expect(err).NotTo(HaveOccurred())
		_, file, _ := strings.Cut(string(page), "```yaml\n")
		file, _, _ = strings.Cut(file, "```")
		g := gametest.Start(GinkgoT(), newGame([]byte(file), sure))
		ada := g.Join("Ada")
		Expect(do(ada, "class ranger", "practice frost", "practice second wind", "cast frost nova")).To(says("with cold for 3. [37/40]"))
		g.Advance(round)
		Expect(refused(ada, "cast frost nova")).To(Equal("You can use frost nova again in 8 seconds."))
		Expect(do(ada, "second wind")).To(ContainSubstring("You catch your breath."))
		g.Advance(round)
		Expect(do(ada, "take wand", "zap")).To(ContainSubstring("with cold for 8."))
		Expect(do(ada, "spells frost nova")).To(says("12 mana", "7 harm (cold)", "accuracy -3"))
		Expect(g.Log()).NotTo(ContainSubstring("WARN"))
	})
})

var _ = DescribeTable("an amount at level 10", func(amount abilities.Amount, want string) {
	dice, ok := amount.At(10)
	if want == "" {
		Expect(ok).To(BeFalse())
	} else {
		Expect([]any{dice.String(), ok}).To(Equal([]any{want, true}))
	}
},
	Entry(nil, abilities.Amount("2d6+3"), "2d6+3"), Entry(nil, abilities.Amount("1d8 + level/4 - 1"), "1d8+1"), Entry(nil, abilities.Amount("-2-level*3/2"), "-17"),
	Entry(nil, abilities.Amount("2*level"), "20"), Entry(nil, abilities.Amount("level/0"), ""), Entry(nil, abilities.Amount("1d4+1d6"), ""), Entry(nil, abilities.Amount("3+"), ""))

var _ = Describe("a magic thing", func() {
	var k keep
	BeforeEach(func() { k = start() })

	It("is quaffed or eaten", func() {
		k.Spawn("Ada", "potion", "pill")
		k.Set("Ada", "hp", 1)
		Expect(do(k.ada, "quaff potion")).To(says("You feel the effect of armor.", "You recover 29 health."))
		Expect(do(k.ada, "score")).To(ContainSubstring("effect of armor for 15 more minutes: armor +20"))
		Expect(do(k.ada, "eat pill", "look")).To(Equal("You are blind, and see nothing."))
		Expect(do(k.ada, "inventory")).NotTo(Or(ContainSubstring("potion"), ContainSubstring("pill")))
	})

	It("is recited, and kept if that could do nothing", func() {
		k.Spawn("Ada", "scroll", "wand")
		Expect(refused(k.ada, "recite scroll")).To(ContainSubstring("Name the target"))
		Expect(do(k.ada, "recite scroll wand")).To(ContainSubstring("It casts magic missile, at level 10."))
		Expect(refused(k.ada, "recite scroll wand")).To(ContainSubstring(`don't have "scroll"`))
	})

	It("is identified by the spells that it can really cast", func() {
		k.Set("wand", "magic.spells", []string{"no such spell", "Magic-Missile"})
		k.Spawn("Ada", "scroll", "wand")
		Expect(do(k.ada, "recite scroll wand")).To(ContainSubstring("It casts magic missile, at level 10."))
	})

	It("has charges, however it is set off", func() {
		k.Spawn("hall", "dummy")
		k.Spawn("Ada", "wand")
		for _, line := range []string{"zap wand at dummy", "use wand dummy", "use wand on dummy"} {
			Expect(do(k.ada, line)).To(says("You point the wand at the dummy.", "with force"))
			Expect(k.ada.Send(line)).NotTo(ContainSubstring("with force"))
			k.wait(round)
		}
		Expect(refused(k.ada, "zap")).To(ContainSubstring("no charges left"))
		Expect(do(k.ada, "inventory")).To(ContainSubstring("wand (spent)"))
	})

	It("is named in full, however long its name", func() {
		k := start()
		k.Spawn("Ada", "wand")
		k.Spawn("hall", "dummy")
		k.Do(func(tx *world.Tx) error { find(tx, "wand").SetName("long bent stick of grey river willow"); return nil })
		Expect(do(k.ada, "zap long bent stick of grey river willow dummy")).To(ContainSubstring("You hit the dummy"))
	})

	It("works on every foe from a staff, and on no friend", func() {
		k.Spawn("hall", "dummy", "shaman")
		k.Spawn("Ada", "staff")
		Expect(do(k.ada, "brandish")).To(And(says("The dummy sinks", "The shaman sinks"), Not(ContainSubstring("Bo")), Not(ContainSubstring("tutor"))))
	})
})
