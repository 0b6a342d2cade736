package sets_test

import (
	"path/filepath"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("what players of Diku games type", func() {
	It("gives things and coins without a preposition", func() {
		t := start()
		t.Join("Rax")
		t.spawn("Ada", "sword", "iron-key", "gem")
		t.set("Ada", "coins", 20)
		Expect(t.do("give sword rax")).To(Equal("You give the sword to Rax."))
		Expect(t.do("give iron key rax")).To(Equal("You give the iron key to Rax."))
		Expect(t.do("give rax gem")).To(Equal("You give the gem to Rax."))
		Expect(t.do("give 5 coins rax")).To(Equal("You give 5 coins to Rax."))
		Expect(t.do("give rax 5 coins")).To(Equal("You give 5 coins to Rax."))
		Expect(t.ada.Send("give axe rax")).To(Equal(`You don't have "axe".`))
	})

	DescribeTable("loots one corpse of two, or both", func(line string, dogToo bool) {
		t := start()
		t.set("ogre", "maxhp", 1)
		t.set("ogre", "damage", 1)
		t.set("ogre", "coins", 3)
		t.do("north", "kill dog")
		t.wait(30 * round)
		t.spawn("square", "ogre")
		t.do("kill ogre")
		t.wait(2 * round)
		Expect(t.do(line)).To(ContainSubstring("3 coins richer"))
		Expect(slices.Contains(t.copies("collar"), "Ada")).To(Equal(dogToo))
	},
		Entry(nil, "get all corpse", false), Entry(nil, "loot corpse", false),
		Entry(nil, "loot all", true), Entry(nil, "get all all.corpse", true),
	)

	It("fills and pours, and renames a bottle for what it holds", func() {
		t := start()
		t.spawn("Ada", "flask", "flask")
		t.Do(func(tx *world.Tx) error {
			tx.ByKey("flask").Heirs()[0].SetName("bottle of wine")
			return nil
		})
		Expect(t.do("pour bottle flask")).To(Equal("You fill the flask from the bottle of wine."))
		Expect(t.do("inventory")).To(ContainSubstring("a bottle of wine (empty)"))
		Expect(t.do("fill bottle fountain", "inventory")).To(ContainSubstring("a bottle of water"))
		Expect(t.do("empty flask", "fill flask in fountain")).To(Equal("You fill the flask from the fountain."))
	})

	It("holds a light, and says when it goes out in a bag", func() {
		t := start()
		t.set("bag", "slot", "hold")
		t.spawn("Ada", "bag", "torch")
		Expect(t.do("wear all")).To(Equal("You hold the torch.\nYou light the torch."))
		Expect(t.do("put torch in bag")).To(HaveSuffix("The torch goes out."))
		Expect(t.do("get torch bag", "grab torch")).To(HavePrefix("You hold the torch."))
		Expect(t.do("drop torch", "grab torch")).To(Equal("You take the torch."))
	})

	It("has abbreviations, and answers for what the classic game lacks", func() {
		harness.Serve("--game", "classic").Dial().Do("create Ada "+harness.Password, "1. A woodcutter").Do("1", "1. they").Do("1", "Chapel").
			Do("exa gourd", "sips").Do("sou", "pump").Do("nort", "Chapel").Do("sco", "Health").
			Do("cast 'armor'", "no spells").Do("prac", "no skills").Do("balance", "no banks")
	})

	It("tells an imported bar's bottles apart, and warns of its scrolls", func() {
		data := GinkgoT().TempDir()
		Expect(harness.Run("", "import", "--game", "classic", "--data", data, filepath.Join(harness.Root(), "specs/sets/testdata/bar.are")).Code).To(BeZero())
		harness.Serve("--game", "classic", "--data", data).Dial().Do("create Ada "+harness.Password, "1. A woodcutter").Do("1", "1. they").Do("1", "Taproom").
			Do("list", "a bottle of ale").Do("buy beer", "You buy a bottle of beer").
			Do("browse scroll", "the scroll will cast none").Do("buy scroll", "the scroll will cast none")
	})

	It("leaves the chat game whatever follows quit", func() {
		harness.Serve("--game", "chat").Dial().Do("create Ada "+harness.Password, "lobby").Do("/quit bye all", "Goodbye, Ada.")
	})
})
