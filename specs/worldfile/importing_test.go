package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

const (
	fuel world.Prop[int]    = "fuel"
	mood world.Prop[string] = "mood"
)

var _ = Describe("Importing again", func() {
	var (
		r   realm
		ada *gametest.Player
	)
	BeforeEach(func() {
		r = with(keep)
		ada = r.Join("Ada")
	})

	It("makes no copies", func() {
		before := r.export()
		Expect(r.load(keep)).To(Equal(worldfile.Report{Rooms: 2, Exits: 2, Things: 1}))
		Expect(r.export()).To(Equal(before))
	})

	It("updates objects by key, puts things back, and leaves players where they are", func() {
		for _, line := range []string{"take lamp", "north", "drop lamp"} {
			ada.Send(line)
		}
		r.change(func(tx *world.Tx) { fuel.Set(tx.ByKey("lamp"), 1) })
		r.load(edit(keep, "name: Yard", "name: Garden"))
		Expect(ada.Send("look")).To(Equal("Garden\nExits: south."))
		Expect([]string{r.where("lamp"), r.prop("lamp", "fuel")}).To(Equal([]string{"Great Hall", "number: 3"}))
	})

	It("leaves a carried thing as it is, but for what the file has changed", func() {
		ada.Send("take lamp")
		r.change(func(tx *world.Tx) { fuel.Set(tx.ByKey("lamp"), 1) })
		r.load(edit(keep, "brass lamp, in: hall", "copper lamp, in: yard"))
		Expect(ada.Send("inventory")).To(Equal("You are carrying a copper lamp."))
		Expect(r.prop("lamp", "fuel")).To(Equal("number: 1"))
	})

	It("neither empties nor fills a bag that a player holds", func() {
		file := keep + "  bag: {name: bag, in: hall}\n  pin: {name: pin, in: bag}\n"
		r.load(file)
		for _, line := range []string{"take all", "put lamp in bag", "take pin from bag", "drop pin"} {
			ada.Send(line)
		}
		r.load(file)
		Expect([]string{r.where("bag"), r.where("lamp"), r.where("pin")}).To(Equal([]string{"Ada", "bag", "Great Hall"}))
	})

	It("removes what the file has dropped, and keeps what was added in the game", func() {
		r.change(func(tx *world.Tx) {
			mood.Set(tx.ByKey("hall"), "grim")
			tx.Create(world.Exit, "up", tx.ByKey("hall")).SetDestination(tx.ByKey("yard"))
		})
		r.load(edit(keep, ", desc: Banners hang here., exits: {north: yard}", ""))
		Expect(ada.Send("look")).To(Equal("Great Hall\nYou see a brass lamp.\nExits: up."))
		Expect(r.prop("hall", "mood")).To(Equal("text: grim"))
	})

	It("only adds to an object when its entry has no name", func() {
		r.load("rooms:\n  hall: {exits: {down: cave}}\n  cave: {name: Cave}")
		r.load(keep)
		Expect(ada.Send("look")).To(And(ContainSubstring("Banners"), HaveSuffix("Exits: north, down.")))
	})

	It("lets two objects swap places and parents", func() {
		r.load("things:\n  a: {name: a, kind: container}\n  b: {name: b, kind: container, in: a, parent: a}")
		r.load("things:\n  a: {name: a, in: b, parent: b}\n  b: {name: b}")
		Expect([]string{r.where("a"), r.where("b")}).To(Equal([]string{"b", "nowhere"}))
	})

	It("sets off no script by placing a creature", func() {
		r.load("rooms:\n  hall: {scripts: {on.enter: (announce Boo)}}\nthings:\n  rat: {kind: creature, in: hall}")
		Expect(r.where("rat")).To(Equal("Great Hall"))
		Expect(ada.Read()).To(BeEmpty())
	})

	It("refuses to change an object's kind", func() {
		Expect(r.try("w.yaml", "things: {hall: {}}")).Error().To(MatchError(ContainSubstring("kind room, which cannot become thing")))
	})
})

var _ = It("An import without a start begins in its first room, unless the world has one", func() {
	r := with("rooms: {zoo: {name: Zoo}, attic: {name: Attic}}")
	r.load("rooms: {barn: {name: Barn}}")
	Expect(r.Join("Ada").Send("look")).To(Equal("Zoo"))
})

var _ = Describe("A seed", func() {
	var (
		r    realm
		ada  *gametest.Player
		file string
	)
	start := func() {
		game := newGame()
		game.On(world.Startup, func(tx *world.Tx, t world.Trigger) error {
			if file == "" {
				return nil
			}
			return worldfile.Seed("keep.yaml", []byte(file))(tx, t)
		})
		r = realm{gametest.Start(GinkgoT(), game)}
	}
	restartWith := func(oldNew ...string) {
		file = edit(file, oldNew...)
		r.Restart()
	}

	It("leaves alone a world that was imported first, but not one whose import failed", func() {
		file = ""
		start()
		r.load("rooms: {cave: {}}")
		file = keep
		r.Restart()
		Expect(r.where("lamp")).To(Equal("gone"))

		file = ""
		start()
		Expect(r.try("w.yaml", "rooms: {cave: {exits: {up: sky}}}")).Error().To(HaveOccurred())
		file = keep
		r.Restart()
		Expect([]string{r.where("lamp"), r.where("cave")}).To(Equal([]string{"Great Hall", "gone"}))
	})

	It("reports its faults", func() {
		empty().change(func(tx *world.Tx) {
			err := worldfile.Seed("keep.yaml", []byte(edit(keep, "in: hall", "in: void")))(tx, world.Trigger{})
			Expect(err).To(MatchError(`keep.yaml:6:32: lamp: in: nothing has the key "void"`))
		})
	})

	Context("that has been edited", func() {
		BeforeEach(func() {
			file = keep
			start()
			ada = r.Join("Ada")
		})

		It("applies the edits, and keeps builders' changes and the places of things", func() {
			for _, line := range []string{"take lamp", "north", "drop lamp", "south"} {
				ada.Send(line)
			}
			r.change(func(tx *world.Tx) { tx.ByKey("hall").SetName("Throne Room") })
			restartWith("Banners hang", "Rags hang", "brass lamp", "tin lamp", "things:", "things:\n  cup: {in: hall}")
			Expect(ada.Send("look")).To(Equal("Throne Room\nRags hang here.\nYou see a cup.\nExits: north."))
			Expect(ada.Send("north")).To(ContainSubstring("a tin lamp"))
		})

		It("keeps what an import has changed", func() {
			r.load(edit(keep, "fuel: 3", "fuel: 9"))
			restartWith("brass", "tin")
			Expect(r.prop("lamp", "fuel")).To(Equal("number: 9"))
		})

		It("brings back a destroyed object only when an edit needs it", func() {
			r.Do(func(tx *world.Tx) error { return tx.Destroy(tx.ByKey("yard")) })
			restartWith("Banners", "Rags")
			Expect(r.where("yard")).To(Equal("gone"))
			Expect(ada.Send("look")).NotTo(ContainSubstring("Exits"))
			restartWith("in: hall", "in: yard")
			Expect(r.where("lamp")).To(Equal("Yard"))
		})

		It("removes what was deleted, unless a player has it", func() {
			ada.Send("take lamp")
			file = "rooms: {hall: {name: Great Hall}}"
			r.Restart()
			Expect([]string{r.where("yard"), r.where("lamp")}).To(Equal([]string{"gone", "Ada"}))
			Expect(ada.Send("look")).To(Equal("Great Hall"))
		})

		It("moves the start only when that was the edit", func() {
			r.change(func(tx *world.Tx) { tx.SetStart(tx.ByKey("yard")) })
			restartWith("Banners", "Rags")
			Expect(r.export()).To(HavePrefix("start: yard"))
			restartWith("start: hall", "start: loft", "rooms:", "rooms:\n  loft: {}")
			Expect(r.export()).To(HavePrefix("start: loft"))
		})
	})
})
