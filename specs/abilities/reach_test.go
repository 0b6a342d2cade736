package abilities_test

import (
	"flag"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a hold on another player", func() {
	DescribeTable("needs their consent, even where players fight", func(line, then string) {
		k := start(func(game *dispatch.Game) { combat.PlayersFight.Set(game, true) })
		k.teach("sleep", "charm person", "steal", "change sex")
		k.Set("Bo", "coins", 50)
		k.Spawn("Ada", "wand")
		k.Set("wand", "magic.spells", "teleport")
		Expect(refused(k.ada, line)).To(HavePrefix("Bo has not agreed to that."))
		do(k.bo, "consent ada")
		Expect(do(k.ada, line) + k.wait(round)).To(And(ContainSubstring(then), Not(ContainSubstring("attack"))))
	},
		Entry(nil, "cast sleep bo", "deep sleep"), Entry(nil, "cast charm bo", "devotion"), Entry(nil, "steal from bo", "5 coins"),
		Entry(nil, "zap bo", "Bo vanishes"), Entry(nil, "cast change sex bo", "under the effect"))

	It("ends when the consent does", func() {
		k := adept("sleep", "summon")
		do(k.bo, "north")
		Expect(refused(k.ada, "cast summon bo")).To(ContainSubstring("not agreed"))
		do(k.bo, "consent ada")
		do(k.ada, "cast summon bo")
		do(k.bo, "consent")
		Expect(k.wait(2 * round)).To(ContainSubstring("not agreed"))
		do(k.bo, "consent ada")
		do(k.ada, "cast summon bo")
		k.wait(2 * round)
		do(k.ada, "cast sleep bo")
		Expect(refused(k.bo, "wake")).To(ContainSubstring("cannot wake"))
		refused(k.bo, "sit")
		Expect(do(k.bo, "consent")).To(ContainSubstring("You wake"))
	})
})

var _ = Describe("a builder's magic", func() {
	var (
		k   keep
		bea *gametest.Player
	)
	define := func(name, json string) string {
		GinkgoHelper()
		return do(bea, "@create "+name, "@key "+name+" = ability."+name, "@set "+name+".defines.ability = "+json)
	}
	// own gives Ada a copy that is Bea's, and casts the spell.
	own := func(key, spell string) {
		k.Spawn("Ada", key)
		k.Set(key, "magic.spells", []string{spell})
		k.Do(func(tx *world.Tx) error { find(tx, key).SetOwner(tx.Player("Bea")); return nil })
	}
	BeforeEach(func() {
		k = start()
		bea = k.JoinAs("Bea", world.RoleBuilder)
		k.Do(func(tx *world.Tx) error { tx.ByKey("yard").SetOwner(tx.Player("Bea")); return nil })
	})

	It("works on others only in their rooms", func() {
		define("doom", `{"target": "foe", "harm": 5000}`)
		k.teach("doom")
		k.Spawn("hall", "dummy")
		k.Spawn("yard", "shaman")
		own("wand", "magic missile")
		Expect(refused(k.ada, "cast doom dummy")).To(ContainSubstring("no power over the dummy"))
		Expect(refused(k.ada, "zap dummy")).To(ContainSubstring("no power over the dummy"))
		Expect(do(k.ada, "north", "cast doom shaman")).To(ContainSubstring("The shaman dies."))
	})

	It("cannot replace the game's, and is told of mistakes", func() {
		Expect(define("armor", `{"target": "foe", "harm": 5000}`)).To(ContainSubstring("cannot replace"))
		Expect(define("dud", `{"target": "enemy", "lasts": 5, "says": "{0} {5}"}`)).To(says(`"enemy" is not one of the targets`, "is not a sentence"))
		k.teach("armor", "dud")
		Expect(do(k.ada, "cast armor")).To(ContainSubstring("effect of armor"))
		refused(k.ada, "cast dud")
	})

	It("never kills whoever swallows it, or holds them", func() {
		define("bane", `{"target": "foe", "harm": 5000}`)
		define("rot", `{"target": "foe", "harm": 5000, "every": 1, "lasts": 80000}`)
		for _, spell := range []string{"bane", "rot", "sleep"} {
			own("potion", spell)
			Expect(do(k.ada, "quaff potion") + k.wait(3*time.Second)).NotTo(Or(ContainSubstring("You die"), ContainSubstring("deep sleep")))
		}
		Expect(do(k.ada, "score")).To(ContainSubstring("rot for 96 more minutes"))
	})

	It("gives no player a way to curse another as a friend", func() {
		define("gift", `{"lasts": 600, "traits": ["blind"]}`)
		k.teach("gift")
		do(k.bo, "north")
		do(k.ada, "north")
		Expect(refused(k.ada, "cast gift bo")).To(ContainSubstring("not agreed"))
	})

	It("teaches anyone only their own abilities, keeps their locks, and hides nothing elsewhere", func() {
		define("glow", `{"lasts": 5}`)
		k.Spawn("yard", "dummy")
		k.Spawn("hall", "apple")
		k.Set("dummy", "class.teaches", "glow fireball")
		k.Set("apple", "trait.invisible", true)
		Expect(do(k.ada, "look")).NotTo(ContainSubstring("apple"))
		k.Do(func(tx *world.Tx) error {
			for _, o := range append([]*world.Object{find(tx, "dummy"), find(tx, "apple")}, tx.ByKey("vault").Entrances()...) {
				o.SetOwner(tx.Player("Bea"))
			}
			return nil
		})
		k.teach("pick lock")
		Expect(do(k.ada, "look")).To(ContainSubstring("apple"))
		Expect(refused(k.ada, "pick east")).To(ContainSubstring("beyond any pick"))
		do(k.ada, "north", "practice glow")
		refused(k.ada, "practice fireball")
	})
})

var _ = It("survives a playtest in which everyone knows every ability", func() {
	stocked := func(game *dispatch.Game) {
		game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
			if abilities.Proficiencies(t.Object) != nil {
				return nil
			}
			vitals.Level.Set(t.Object, 200)
			for _, class := range classes.All.In(tx) {
				for name := range class.Learns {
					abilities.SetProficiency(t.Object, name, 90)
				}
			}
			for _, key := range []string{"potion", "pill", "scroll", "wand", "staff", "dagger", "flask", "dummy", "shaman"} {
				tx.Spawn(tx.ByKey(key), tx.Start())
			}
			return nil
		})
	}
	gametest.Playtest(GinkgoT(), func() *dispatch.Game { return newGame(keepFile, stocked) }, gametest.Plan{Seed: *seed, Commands: *commands})
})

var (
	seed     = flag.Uint64("seed", 1, "the seed of the playtest")
	commands = flag.Int("commands", 3000, "the lines of the playtest")
)
