package abilities_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("classes", func() {
	var k keep
	BeforeEach(func() { k = start() })

	It("learn only abilities that the stock sets have", func() {
		k.Do(func(tx *world.Tx) error {
			for name, class := range classes.All.In(tx) {
				for learned := range class.Learns {
					a, _ := abilities.Named(tx, learned)
					Expect(a.Name).To(Equal(learned), string(name))
				}
			}
			return nil
		})
	})

	It("are taken up once", func() {
		Expect(refused(k.ada, "practice")).To(ContainSubstring("no class yet"))
		Expect(refused(k.ada, "class baker")).To(ContainSubstring("no class called"))
		Expect(do(k.ada, "class Thief")).To(ContainSubstring("now thief"))
		Expect(refused(k.ada, "class mage")).To(ContainSubstring("for good"))
	})

	It("spend lessons with a teacher, on what their level allows", func() {
		do(k.ada, "class mage")
		Expect(do(k.ada, "practice")).To(says("5 lessons", "magic missile", "not learned", "At level 2: armor, detect invisibility."))
		Expect(refused(k.ada, "practice fireb")).To(Equal("You can learn fireball at level 14."))
		Expect(refused(k.ada, "practice kick")).To(ContainSubstring("cannot learn"))
		Expect(do(k.ada, "prac 'mag mis'", "prac magic", "practise magic missile")).To(ContainSubstring("90%, and have 2 lessons"))
		Expect(refused(k.ada, "practice magic")).To(ContainSubstring("Only use"))
		do(k.ada, "north")
		Expect(refused(k.ada, "practice detect")).To(ContainSubstring("Nobody here teaches detect magic"))
		do(k.ada, "south", "practice detect", "practice detect")
		Expect(refused(k.ada, "practice detect")).To(ContainSubstring("no lessons left"))
	})

	DescribeTable("make a raised player ready at once", func(first, second string) {
		admin := k.JoinAs("Root", world.RoleAdmin)
		do(admin, first, second)
		Expect(gauge(k.ada, "hp")).To(And(HaveField("Value", 258), HaveField("Max", 258)))
		Expect(do(k.ada, "score")).To(ContainSubstring("and %d more for level 21", gauge(k.ada, "xp").Max))
		Expect(do(k.ada, "practice sanctuary", "cast 'sanctuary'", "score")).To(says("Mana 114/174", "effect of sanctuary"))
	}, Entry(nil, "@set Ada.class = cleric", "@set Ada.level = 20"), Entry(nil, "@set Ada.level = 20", "@set Ada.class = cleric"))

	It("have help, as their abilities do", func() {
		Expect(do(k.ada, "help warrior")).To(says("Hits hard", "At level 1: kick.\nAt level 2: rescue."))
		Expect(do(k.ada, "help magic missile")).To(HavePrefix("magic missile: a spell, for 5 mana."))
		Expect(do(k.ada, "help sleep")).To(And(HavePrefix("sleep\n  Go to sleep."), ContainSubstring("sleep: a spell")), "a verb comes first")
	})

	It("leave to a builder's thing the lines that name it", func() {
		do(k.JoinAs("Di", world.RoleBuilder), "@create primer", "@verb primer = class this (act Classed.)", "@verb primer = learn this (act Learned.)", "drop primer")
		do(k.ada, "class mage")
		Expect(do(k.ada, "class primer")).To(Equal("Classed."))
		Expect(do(k.ada, "learn primer")).To(Equal("Learned."))
	})

	It("keep a class from gear that bars it", func() {
		k.Spawn("Ada", "dagger")
		k.Set("dagger", "class.bars", "cleric")
		do(k.ada, "class cleric")
		Expect(refused(k.ada, "wield dagger")).To(Equal("No cleric can use the dagger."))
	})

	It("leave alone the properties and verbs that a world has by these names", func() {
		admin := k.JoinAs("Root", world.RoleAdmin)
		k.JoinAs("Bea", world.RoleBuilder)
		k.Set("Ada", "class", "steerage")
		k.Set("Ada", "mana", "plenty")
		do(admin, "@create rod", "@verb rod = cast this (act Plop.)", "@set rod.class = first", "drop rod")
		do(k.ada, "class cleric", "practice armor", "cast armor")
		Expect(do(k.ada, "cast rod")).To(Equal("Plop."))
		k.Do(func(tx *world.Tx) error { // and a builder's, away from their rooms
			for rod := range tx.Start().Contents() {
				if rod.Name() == "rod" {
					rod.SetOwner(tx.Player("Bea"))
				}
			}
			return nil
		})
		Expect(do(k.ada, "cast rod")).To(Equal("Plop."))
		k.Do(func(tx *world.Tx) error {
			Expect([]string{tx.Player("Ada").Value("class").String(), tx.Player("Ada").Value("mana").String()}).To(Equal([]string{"steerage", "plenty"}))
			return nil
		})
	})
})
