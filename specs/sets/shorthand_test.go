package sets_test

import (
	"path/filepath"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("what players of Diku games type", func() {
	It("gives things and coins without a preposition", func() {
		t := start()
		t.Join("Rax")
		t.spawn("Ada", "sword", "iron-key", "gem")
		t.Set("Ada", "coins", 20)
		Expect(t.do("give sword rax")).To(Equal("You give the sword to Rax."))
		Expect(t.do("give iron key rax")).To(Equal("You give the iron key to Rax."))
		Expect(t.do("give rax gem")).To(Equal("You give the gem to Rax."))
		Expect(t.do("give 5 coins rax")).To(Equal("You give 5 coins to Rax."))
		Expect(t.do("give rax 5 coins")).To(Equal("You give 5 coins to Rax."))
		Expect(t.ada.Send("give axe rax")).To(Equal(`You don't have "axe".`))
	})

	DescribeTable("names whoever is not there to be given something", func(line, reply string) {
		t := start()
		t.spawn("Ada", "iron-key", "gem", "gem")
		t.Set("Ada", "coins", 20)
		Expect(t.ada.Send(line)).To(Equal(`You don't see "` + reply + `" here.`))
		t.Join("Guard")
		if reply == "guard" {
			Expect(t.do(line)).To(HaveSuffix(" to Guard."))
		}
	},
		Entry(nil, "give 5 coins guard", "guard"), Entry(nil, "give five gold guard", "guard"), Entry(nil, "give 5 coins city guard", "city guard"),
		Entry(nil, "give 5 coins to guard", "guard"), Entry(nil, "give guard 5 coins", "guard"), Entry(nil, "pay 5 guard", "guard"), Entry(nil, "pay 5 coins guard", "guard"),
		Entry(nil, "pay 5 to guard", "guard"), Entry(nil, "pay guard 5", "guard"), Entry(nil, "give iron key guard", "guard"), Entry(nil, "give 2 gems guard", "guard"),
		Entry(nil, "give key city guard", "city guard"), Entry(nil, "give guard key", "guard"), Entry(nil, "give 5 gold coins guard", "guard"), Entry(nil, "pay guard 5 coins", "guard"))

	DescribeTable("loots one corpse of two, or both", func(line string, dogToo bool) {
		t := start()
		t.Set("ogre", "maxhp", 1)
		t.Set("ogre", "damage", 1)
		t.Set("ogre", "coins", 3)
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
		t.Set("bag", "slot", "hold")
		t.spawn("Ada", "bag", "torch")
		Expect(t.do("wear all")).To(Equal("You hold the torch.\nYou light the torch."))
		Expect(t.do("put torch in bag")).To(HaveSuffix("The torch goes out."))
		Expect(t.do("get torch bag", "grab torch")).To(HavePrefix("You hold the torch."))
		Expect(t.do("drop torch", "grab torch")).To(Equal("You take the torch."))
	})

	It("has abbreviations, and answers for what the classic game lacks", func() {
		t := start(func(game *dispatch.Game) {
			diku.Lacks(game, diku.Spells, diku.Skills, diku.Groups, diku.Banks, diku.Rent, diku.Junking, diku.Settings)
		})
		Expect(t.do("exa fountain")).To(ContainSubstring("full of water"))
		Expect(t.do("nor")).To(HavePrefix("Square"))
		Expect(t.do("rec")).To(ContainSubstring("Temple"))
		Expect(t.do("sle", "wak", "res", "sta", "sco")).To(ContainSubstring("Health"))
		for line, answer := range map[string]string{"cast 'armor'": "no spells", "prac": "no skills", "balance": "no banks", "kil": "nothing here to fight", "fle": "not fighting"} {
			Expect(t.ada.Send(line)).To(ContainSubstring(answer))
		}
	})

	It("answers for the very thing that is missing", func() {
		t := start()
		t.spawn("Ada", "bag")
		t.do("north", "north", "take bread", "put bread bag", "get bread bag")
		Expect(t.ada.Send("get all")).To(Equal("There is nothing to take."))
		Expect(t.ada.Send("get bread bag")).To(Equal(`There is no "bread" in the bag.`))
		Expect(t.do("drop bread", "get")).To(HaveSuffix("You take the bread."))
	})

	It("knows other games' words for its verbs", func() {
		t := start()
		Expect(t.do("gos hello there")).To(Equal(`You shout, "hello there"`))
		Expect(t.do("sit by fountain")).To(Equal("You sit down to rest."))
		t.do("sleep")
		Expect(t.ada.Send("say hi")).To(HavePrefix("You are asleep."))
		Expect(t.do("wake", "north", "murder dog")).To(Equal("You attack the dog!"))
	})

	It("answers at the post office, the inn and the healer's", func() {
		t := start(diku.CheckListsMail, func(game *dispatch.Game) { diku.Lacks(game, diku.Rent, diku.Healers) })
		Expect([]string{t.do("check"), t.do("receive")}).To(HaveEach(HavePrefix("You have no letters.")))
		Expect(t.do("check fountain")).To(Equal(t.do("look fountain")))
		Expect(t.ada.Send("offer")).To(HavePrefix("This game has no rent."))
		Expect(t.ada.Send("heal light")).To(HavePrefix("Nobody sells healing"))
	})

	It("takes a note down with remove, where there is a board", func() {
		t := start()
		t.Set("fountain", "board", true)
		t.spawn("Ada", "helm")
		t.do("write One", "Text.", ".", "write Two", "Text.", ".", "wear helm")
		Expect(t.do("remove 2", "board")).To(And(ContainSubstring("One"), Not(ContainSubstring("Two"))))
		Expect(t.do("remove helm")).To(ContainSubstring("helm"))
	})

	It("says that a feature is absent only if the game has said so, and has no verb for it", func() {
		const plain = "This game has no such command. help lists those that it has."
		train := dispatch.Verb0("train", func(*dispatch.Call) error { return nil }).Help("Train a skill.")
		t := start()
		for _, line := range []string{"practice", "cast x", "group", "balance", "rent", "wimpy"} {
			Expect(t.ada.Send(line)).To(Equal(plain))
		}
		t = start(func(game *dispatch.Game) { game.Add(train); diku.Lacks(game, diku.Skills, diku.Banks) })
		Expect(t.ada.Send("prac")).To(Equal(plain))
		Expect(t.ada.Send("balance")).To(HavePrefix("This game has no banks."))
	})

	DescribeTable("marks a scroll as useless, unless the game has spells", func(marked bool, verbs ...*dispatch.Verb) {
		t := start(func(game *dispatch.Game) { game.Add(verbs...); diku.Lacks(game, diku.Spells) })
		t.Set("torch", "type", "scroll")
		t.Set("Ada", "coins", 20)
		Expect(strings.Contains(t.do("north", "east", "list"), "a torch (no magic)")).To(Equal(marked))
		Expect(strings.Contains(t.do("buy torch"), "will cast none")).To(Equal(marked))
	},
		Entry("with none", true),
		Entry("with its own", false, dispatch.Verb1("cast *", arg.Text, func(*dispatch.Call, string) error { return nil }).Help("Cast a spell.")),
	)

	It("takes door for a gate, and asks for a direction where there are two", func() {
		t := start()
		t.spawn("Ada", "iron-key")
		Expect(t.ada.Send("open door")).To(Equal(`You don't see "door" here.`))
		Expect(t.do("north", "unlock door", "open the door")).To(Equal("You open the gate."))
		Expect(t.do("close door west", "open it", "close west door")).To(Equal("You close the gate."))
		t.Do(func(tx *world.Tx) error {
			for exit := range tx.ByKey("square").Exits() {
				if exit.Called("down") {
					world.Door.Set(exit, "hatch")
				}
			}
			tx.ByKey("square").SetName("Outside The West Gate")
			return nil
		})
		Expect(t.do("close door")).To(Equal("You close the hatch."))
		Expect(t.ada.Send("open door")).To(Equal("There are several doors here. Name one, or its direction: down (closed), west (closed)."))
		Expect(t.do("open gate west")).To(Equal("You open the gate."))
		Expect(t.ada.Send("open red door")).To(Equal(`You don't see "red door" here.`))
	})

	It("tells an imported bar's bottles apart, and casts its scrolls", func() {
		data := GinkgoT().TempDir()
		Expect(harness.Run("", "import", "--game", "classic", "--data", data, filepath.Join(harness.Root(), "specs/sets/testdata/bar.are")).Code).To(BeZero())
		harness.Serve("--game", "classic", "--data", data).Dial().Do("create Ada "+harness.Password, "1. A woodcutter").Do("1", "1. they").Do("1", "Taproom").
			Do("list", "a bottle of ale").Do("buy beer", "You buy a bottle of beer").
			Do("buy scroll", "You buy").Do("recite scroll", "You feel the effect of armor")
	})

	It("leaves the chat game whatever follows quit", func() {
		harness.Serve("--game", "chat").Dial().Do("create Ada "+harness.Password, "lobby").Do("/quit bye all", "Goodbye, Ada.")
	})
})
