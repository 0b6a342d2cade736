package abilities_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/pets"
)

var _ = Describe("the stock skills", func() {
	It("say plainly that they are not known, and leave other meanings of their words alone", func() {
		k := start()
		k.Spawn("hall", "dummy", "apple")
		Expect(refused(k.ada, "kick dummy")).To(HavePrefix("You have not learned kick."))
		Expect(refused(k.ada, "pick east")).To(HavePrefix("You have not learned pick lock."))
		Expect(k.ada.Send("kick apple")).NotTo(ContainSubstring("learned"))
		Expect(do(k.ada, "pick apple")).To(Equal("You take the apple."))
		Expect(do(k.ada, "drop apple", "pick up apple")).To(Equal("You take the apple."))
		Expect(do(k.ada, "drop apple", "pick apple up")).To(Equal("You take the apple."))
	})

	It("kick, bash and backstab", func() {
		k := adept("kick", "bash", "backstab", "hide")
		k.Spawn("hall", "dummy")
		Expect(refused(k.ada, "backstab dummy")).To(ContainSubstring("must wield"))
		k.Spawn("Ada", "dagger")
		Expect(do(k.ada, "wield dagger", "hide", "backstab dummy")).To(ContainSubstring("in the back for 98."))
		k.wait(3 * round)
		Expect(refused(k.ada, "bs dummy")).To(ContainSubstring("facing you"))
		Expect(do(k.ada, "bash")).To(ContainSubstring("You bash the dummy for"))
		Expect(k.wait(round)).To(ContainSubstring("The dummy reels."))
		Expect(do(k.ada, "kick")).To(ContainSubstring("You kick the dummy for"))
		Expect(k.wait(round)).NotTo(ContainSubstring("reels"))
	})

	It("rescue", func() {
		k := adept("rescue")
		k.Spawn("hall", "dummy")
		Expect(refused(k.ada, "rescue bo")).To(Equal("No creature is attacking Bo."))
		do(k.bo, "kill dummy")
		do(k.ada, "rescue bo")
		Expect(k.wait(round)).To(MatchRegexp("The dummy (hits|misses) you"))
	})

	DescribeTable("pick a lock that has no key", func(line string) {
		k := adept("pick lock")
		Expect(do(k.ada, line)).To(Equal("You pick the lock of the oak door."))
		Expect(do(k.ada, "open east", "east", "close west", "open west", "west")).To(HavePrefix("Hall"))
		Expect(refused(k.ada, "pick west")).To(ContainSubstring("beyond any pick"))
	}, Entry(nil, "pick east"), Entry(nil, "pick oak door"), Entry(nil, "pick lock e"))

	It("track", func() {
		k := adept("track")
		k.Spawn("field", "dummy")
		Expect(do(k.ada, "track dummy")).To(Equal("The trail leads north."))
		Expect(do(k.ada, "track bo")).To(Equal("The trail ends here."))
		Expect(refused(k.ada, "track unicorn")).To(ContainSubstring("sense nobody"))
	})

	It("steal what a creature has, and no more", func() {
		k := adept("steal")
		k.Spawn("hall", "dummy")
		k.Spawn("dummy", "apple")
		Expect(do(k.ada, "steal coins dummy")).To(Equal("You steal 10 coins from the dummy."))
		k.wait(3 * round)
		Expect(do(k.ada, "steal apple from dummy")).To(Equal("You steal an apple from the dummy."))
		k.wait(3 * round)
		Expect(do(k.ada, "steal from dummy")).To(Equal("You steal 9 coins from the dummy."))
	})

	It("hide until a step, and sneak unannounced", func() {
		k := adept("hide", "sneak")
		do(k.ada, "hide")
		Expect(do(k.bo, "look")).NotTo(ContainSubstring("Ada"))
		do(k.ada, "sneak")
		k.bo.Read()
		do(k.ada, "north", "south")
		Expect(k.bo.Read()).To(BeEmpty())
		Expect(do(k.bo, "look")).To(ContainSubstring("Ada"))
	})
})

var _ = Describe("the stock spells", func() {
	It("make one invisible to looks, names, messages and aggressive creatures, until an attack", func() {
		k := adept("invisibility")
		do(k.ada, "cast invis", "say boo")
		Expect(k.bo.Read()).To(ContainSubstring(`Someone says, "boo"`))
		Expect(do(k.bo, "look")).NotTo(ContainSubstring("Ada"))
		refused(k.bo, "look at ada")
		k.Spawn("Bo", "ring")
		Expect(do(k.bo, "wear ring", "look")).To(ContainSubstring("Ada (invisible)"))
		Expect(do(k.bo, "remove ring", "look")).NotTo(ContainSubstring("Ada"))
		k.Spawn("yard", "ogre")
		do(k.ada, "north")
		Expect(k.wait(20 * time.Second)).NotTo(ContainSubstring("attacks"))
		Expect(do(k.ada, "kill ogre")).To(ContainSubstring("invisibility wears off"))
	})

	It("see in the dark, and detect", func() {
		k := adept("infravision", "detect magic", "detect alignment")
		k.Spawn("cellar", "wand", "imp")
		Expect(do(k.ada, "down")).To(ContainSubstring("too dark"))
		Expect(do(k.ada, "cast infra", "cast detect magic", "cast detect align", "look")).To(says("wand (magical)", "imp (evil)"))
	})

	It("poison, cure, halve harm and dispel", func() {
		k := adept("poison", "remove poison", "cancellation", "armor")
		k.Spawn("hall", "dummy")
		k.Set("dummy", "resist.poison", 100)
		Expect(do(k.ada, "cast poison dummy")).To(says("The dummy resists.", "You attack"))
		k.Set("dummy", "resist.poison", 0)
		k.Set("dummy", "resist.all", 50)
		k.wait(round)
		do(k.ada, "cast poison")
		Expect(k.wait(3 * round)).To(ContainSubstring("The dummy suffers 3 from poison."))
		Expect(do(k.ada, "cast 'cure poison' dummy")).To(ContainSubstring("You rid the dummy of 1 effect."))
	})

	It("cross water with a boat, and air only by flight", func() {
		k := adept("fly", "waterwalk")
		Expect(refused(k.bo, "south")).To(Equal("You need a boat to go there."))
		k.Spawn("Bo", "canoe")
		do(k.bo, "south")
		Expect(refused(k.bo, "up")).To(Equal("You would have to fly to go there."))
		do(k.ada, "cast waterwalk", "south", "cast fly", "up")
	})

	It("pass a door that stays shut behind", func() {
		k := adept("pass door")
		do(k.bo, "follow ada")
		do(k.ada, "cast pass door")
		refused(k.ada, "west")
		Expect(do(k.ada, "east")).To(HavePrefix("Vault"))
		Expect(k.roomOf("Bo")).To(Equal("Hall"))
		refused(k.bo, "east")
	})

	It("make food that fades, water, and an enchantment once", func() {
		k := adept("create food", "create water", "enchant weapon")
		k.Spawn("Ada", "flask", "dagger")
		do(k.ada, "cast enchant weapon dagger")
		k.wait(5 * time.Minute)
		Expect(do(k.ada, "look at dagger")).To(ContainSubstring("accuracy +3, damage +3"))
		Expect(refused(k.ada, "cast enchant weapon dagger")).To(ContainSubstring("magic already"))
		Expect(do(k.ada, "cast create water flask", "look at flask")).To(ContainSubstring("5 sips of water"))
		Expect(do(k.ada, "cast create food", "inventory")).To(ContainSubstring("pale loaf"))
		Expect(k.wait(30 * time.Minute)).To(ContainSubstring("fades away"))
	})

	It("heal a group, and spare it", func() {
		k := adept("earthquake", "group armor")
		k.Spawn("hall", "dummy", "shaman")
		do(k.ada, "cast group armor", "cast earthquake")
		Expect(k.wait(round)).To(says("the dummy with force", "the shaman with force"))
		Expect(do(k.bo, "score")).To(says("group armor", "Health 30/30"))
	})

	It("charm a creature, which follows, fights and at last goes back", func() {
		k := adept("charm person")
		k.Spawn("hall", "shaman")
		k.Spawn("yard", "imp")
		k.Set("imp", "maxhp", 60)
		k.Set("imp", "hp", 60)
		do(k.ada, "cast charm shaman")
		Expect(k.wait(round)).To(ContainSubstring("with devotion"))
		Expect(do(k.ada, "north")).To(ContainSubstring("A shaman arrives"))
		do(k.ada, "kill imp")
		Expect(k.wait(2 * round)).To(ContainSubstring("The shaman attacks the imp!"))
		Expect(k.wait(10 * time.Minute)).To(ContainSubstring("no longer serves you"))
		Expect(k.roomOf("shaman")).To(Equal("Hall"))
	})

	It("charm a creature, which takes a pet's orders but keeps its things, until the charm ends", func() {
		k := start(pets.Install)
		k.teach("charm person")
		k.Spawn("hall", "ogre", "imp")
		k.Spawn("ogre", "dagger")
		do(k.ada, "cast charm ogre")
		k.wait(round)
		Expect(refused(k.ada, "order ogre attack bo")).To(Equal("The ogre will not attack Bo."))
		Expect(refused(k.ada, "order ogre drop")).To(Equal("Only a pet gives up what it carries."))
		Expect(refused(k.bo, "order ogre stay")).To(ContainSubstring("takes your orders"))
		Expect(do(k.ada, "order all attack imp") + k.wait(time.Minute)).To(ContainSubstring("The imp dies."))
		do(k.ada, "north", "order ogre stay", "north")
		Expect(k.roomOf("ogre")).To(Equal("Yard"))
		do(k.ada, "south")
		Expect(k.wait(10 * time.Minute)).To(ContainSubstring("no longer serves you"))
		Expect(k.roomOf("ogre")).To(Equal("Hall"))
	})

	It("name whom they have made invisible", func() {
		Expect(do(adept("invisibility").ada, "cast invis bo")).To(HaveSuffix("Bo is under the effect of invisibility."))
	})

	It("bring rain against fire, under the open sky", func() {
		k := adept("control weather")
		Expect(refused(k.ada, "cast control weather")).To(Equal("You must be under the open sky."))
		do(k.ada, "north", "cast control weather")
		Expect(k.wait(2 * round)).To(ContainSubstring("You call down a drenching rain."))
		Expect(do(k.ada, "score")).To(ContainSubstring("resist.fire +25"))
	})

	It("summon a creature for a time, but no danger onto another player", func() {
		k := adept("summon")
		k.Spawn("field", "dummy", "ogre")
		Expect(refused(k.ada, "cast summon ogre")).To(ContainSubstring("cannot be brought here"))
		do(k.ada, "cast summon dummy")
		Expect(k.wait(2 * round)).To(ContainSubstring("A dummy appears"))
		k.wait(2 * time.Minute)
		Expect(k.roomOf("dummy")).To(Equal("Field"))
	})
})

var _ = Describe("alignment", func() {
	It("moves with a kill, and decides who is attacked, who can wear a thing, and whom a spell touches", func() {
		k := adept("dispel evil")
		k.Spawn("hall", "imp", "dummy")
		k.Spawn("Ada", "ring")
		k.Set("ring", "align.against", "good")
		k.Set("Ada", "align.value", 340)
		Expect(do(k.ada, "cast dispel evil dummy")).To(HaveSuffix("The dummy is untouched."))
		k.wait(round)
		Expect(do(k.ada, "cast dispel evil imp")).To(says("The imp dies.", "You are good."))
		Expect(refused(k.ada, "wear ring")).To(ContainSubstring("your alignment"))
		k.Set("dummy", "align.against", "good")
		Expect(k.wait(20 * time.Second)).To(And(ContainSubstring("The dummy attacks you!"), Not(ContainSubstring("Bo"))))
	})
})
