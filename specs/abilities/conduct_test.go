package abilities_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/conduct"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const market = `start: square
rooms:
  square: {name: Square, exits: {east: lane, south: tip, north: guild}, props: {area: town}}
  lane: {name: Lane, exits: {west: square, east: {to: office, props: {door: true, closed: true}}}, props: {area: town}}
  office: {name: Office, exits: {west: {to: lane, props: {door: true, closed: true}}}, props: {area: town, resets: [{spawn: reeve}]}}
  tip: {name: Tip, exits: {north: square}, props: {conduct.dump: true, area: town}}
  guild: {name: Guild, exits: {south: square}, props: {area: town}}
things:
  town: {props: {rooms: [office]}}
  peel: {props: {value: 1}}
  vase: {props: {value: 200}}
  latchkey: {props: {type: key}}
  rat: {kind: creature, props: {maxhp: 1}}
  adder: {kind: creature, props: {maxhp: 500, damage: 1, magic.spells: [venom]}}
  nurse: {kind: creature, props: {conduct.tends: [cure-light, armor]}}
  cutpurse: {kind: creature, props: {level: 20, conduct.steals: true}}
  sweeper: {kind: creature, props: {conduct.sweeps: true}}
  cur: {kind: creature, props: {conduct.devours: true}}
  red: {kind: creature, props: {maxhp: 900, conduct.gang: reds}}
  blue: {kind: creature, props: {maxhp: 900, conduct.gang: blues}}
  constable: {kind: creature, props: {conduct.polices: true}}
  porter: {kind: creature, props: {blocks: [north], conduct.admits: [mage]}}
  reeve:
    kind: creature
    props:
      conduct.rounds: [{hour: 10, to: square, do: [say All is well.]}, {hour: 10, to: tip}, {hour: 12, to: office}]
`

var _ = Describe("A creature's conduct", func() {
	const turn = 10 * time.Second
	var k keep
	BeforeEach(func() {
		g := stage.Start(newGame([]byte(market), sure, conduct.Install, func(game *dispatch.Game) {
			conduct.ActChance.Set(game, 500)
			abilities.CastChance.Set(game, 100)
		}))
		g.Find = find
		k = keep{Stage: g, ada: g.Join("Ada")}
		k.change(func(tx *world.Tx) { tx.Player("Ada").SetRole(world.RolePlayer) })
		k.Set("Ada", "coins", 1000)
	})
	coins := func(name string) (n int) {
		k.change(func(tx *world.Tx) { n = trade.CoinsOf(find(tx, name)) })
		return n
	}
	// buildersOwn makes things a builder's, who is in another room.
	buildersOwn := func(names ...string) {
		k.Join("Cy").Send("east")
		k.change(func(tx *world.Tx) {
			tx.Player("Cy").SetRole(world.RoleBuilder)
			for _, name := range names {
				find(tx, name).SetOwner(tx.Player("Cy"))
			}
		})
	}

	It("heals and protects a beginner as needed, and then leaves off", func() {
		k.change(func(tx *world.Tx) { vitals.Hurt(tx, tx.Player("Ada"), 4) })
		k.Spawn("square", "nurse")
		Expect(k.wait(3 * turn)).To(says("The nurse casts armor on you."))
		Expect(k.wait(3 * turn)).NotTo(says("casts"))
		k.change(func(tx *world.Tx) { vitals.Hurt(tx, tx.Player("Ada"), 20) })
		Expect(k.wait(turn)).To(says("The nurse casts cure light on you."))
	})
	It("tends no veteran, and uses nothing that harms or holds", func() {
		k.Spawn("square", "nurse")
		k.Set("Ada", "level", 11)
		Expect(k.wait(3 * turn)).NotTo(says("casts"))
		k.Set("Ada", "level", 1)
		k.Set("nurse", "conduct.tends", []string{"poison", "teleport", "change-sex"})
		Expect(k.wait(3 * turn)).NotTo(says("casts"))
	})
	It("poisons with a bite", func() {
		k.Spawn("square", "adder")
		do(k.ada, "kill adder")
		Expect(k.wait(2 * round)).To(says("The adder bites you, with venom."))
		Expect(do(k.ada, "score")).To(says("venom"))
	})
	It("steals coins, and has every one", func() {
		k.Spawn("square", "cutpurse")
		Expect(k.wait(10 * turn)).To(says("The cutpurse brushes past you."))
		Expect(coins("Ada")).To(BeNumerically("<", 1000))
		Expect(coins("Ada") + coins("cutpurse")).To(Equal(1000))
	})
	It("steals nothing if it is a builder's, even in that builder's room", func() {
		k.Spawn("square", "cutpurse")
		buildersOwn("square", "cutpurse")
		Expect(k.wait(10 * turn)).To(says("You catch the cutpurse"))
		Expect(coins("Ada")).To(Equal(1000))
	})
	It("sweeps up what is cheap, but no key", func() {
		k.Spawn("square", "vase", "latchkey", "peel", "sweeper")
		Expect(k.wait(5 * turn)).To(And(says("peel"), Not(says("vase")), Not(says("latchkey"))))
	})
	It("sweeps up nothing of the game's if it is a builder's", func() {
		k.Spawn("square", "peel", "sweeper")
		buildersOwn("square", "sweeper")
		Expect(k.wait(5 * turn)).NotTo(says("peel"))
	})
	It("eats a creature's corpse, and leaves its things to decay", func() {
		k.Spawn("square", "rat", "cur")
		k.Spawn("rat", "vase")
		do(k.ada, "kill rat")
		Expect(k.wait(6 * turn)).To(says("The cur devours the corpse of a rat."))
		Expect(do(k.ada, "look")).To(says("vase"))
		Expect(k.wait(31 * time.Minute)).To(says("The vase crumbles to dust."))
	})
	It("fights a rival gang until it is parted", func() {
		k.Spawn("square", "red", "red")
		Expect(k.wait(2 * turn)).NotTo(says("attacks"))
		k.Spawn("square", "blue")
		Expect(k.wait(2 * turn)).To(says("attacks"))
		k.Spawn("square", "constable")
		Expect(k.wait(3 * turn)).To(says("The constable parts"))
		Expect(k.wait(3 * turn)).To(BeEmpty())
	})
	It("admits one class, and those who have none", func() {
		k.Spawn("square", "porter")
		do(k.ada, "north", "south")
		k.Set("Ada", string(classes.Name), "warrior")
		Expect(refused(k.ada, "north")).To(says("The porter bars your way."))
		k.Set("Ada", string(classes.Name), "mage")
		do(k.ada, "north")
	})

	Describe("on its rounds", func() {
		hour := clock.HourLength.Of(dispatch.NewGame("any"))
		It("sets out at its hour, does what each stop says, and shuts doors behind it", func() {
			Expect(k.wait(hour - turn)).To(BeEmpty())
			Expect(k.wait(hour)).To(says(`The reeve says, "All is well."`))
			Expect(k.roomOf("reeve")).To(Equal("Tip"))
			k.wait(2 * hour)
			Expect(k.roomOf("reeve")).To(Equal("Office"))
			Expect(do(k.ada, "east", "exits")).To(says("closed"))
		})
		It("passes over a stop that is behind a lock", func() {
			k.change(func(tx *world.Tx) {
				for exit := range tx.ByKey("office").Exits() {
					locks.Locked.Set(exit, true)
				}
			})
			Expect(k.wait(2 * hour)).To(BeEmpty())
			Expect(k.roomOf("reeve")).To(Equal("Office"))
		})
		It("rests while nobody is there", func() {
			k.wait(turn)
			k.ada.Send("quit")
			k.Advance(2 * hour)
			Expect(k.roomOf("reeve")).To(Equal("Office"))
		})
	})

	Describe("a dump", func() {
		BeforeEach(func() { k.Spawn("Ada", "vase", "latchkey") })
		It("swallows a thing for a tenth of its value, but no key", func() {
			Expect(do(k.ada, "south", "drop all")).To(says("The vase sinks into the rubbish.", "You earn 20 coins"))
			Expect(do(k.ada, "look")).To(And(says("latchkey"), Not(says("vase"))))
			Expect(coins("Ada")).To(Equal(1020))
		})
		It("takes nothing of the game's if it is a builder's", func() {
			buildersOwn("tip")
			do(k.ada, "south", "drop vase", "take vase")
			Expect(coins("Ada")).To(Equal(1000))
		})
	})
})

func (k keep) change(do func(*world.Tx)) {
	k.Do(func(tx *world.Tx) error { do(tx); return nil })
}
