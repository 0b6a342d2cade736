package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("A seed that meets a builder's work", func() {
	var (
		r    realm
		ada  *gametest.Player
		file string
	)
	BeforeEach(func() {
		file = keep
		game := newGame()
		building.Install(game)
		game.On(world.Startup, func(tx *world.Tx, t world.Trigger) error { return worldfile.Seed("keep.yaml", []byte(file))(tx, t) })
		r = realm{gametest.Start(GinkgoT(), game)}
		ada = r.Join("Ada")
		r.change(func(tx *world.Tx) { tx.Player("Ada").SetRole(world.RoleAdmin) })
	})
	restartWith := func(oldNew ...string) {
		file = edit(file, oldNew...)
		r.Restart()
	}
	const yard = "  yard: {name: Yard, exits: {south: hall}}\n"
	// build makes something of Ada's in the hall, or a room.
	build := func(kind world.Kind, name, key string) (id world.ID) {
		r.change(func(tx *world.Tx) {
			o := tx.Create(kind, name, nil)
			o.SetOwner(tx.Player("Ada"))
			o.SetKey(key)
			world.Desc.Set(o, "Ada's own.")
			if id = o.ID(); kind != world.Room {
				Expect(tx.Place(o, tx.ByKey("hall"))).To(Succeed())
			}
		})
		return id
	}

	DescribeTable("keeps an edited room that it has dropped", func(oldNew ...string) {
		r.change(func(tx *world.Tx) { world.Desc.Set(tx.ByKey("yard"), "Ada's roses.") })
		restartWith(oldNew...)
		Expect(r.prop("yard", "desc")).To(Equal("text: Ada's roses."))
		Expect(r.Log()).To(ContainSubstring(`stays since it has been changed in the game" key=yard`))
	},
		Entry("for good", yard, "", "north: yard", ""),
		Entry("for another key", "yard", "court"),
	)

	It("keeps an edited exit that it has dropped, and the room beyond", func() {
		ada.Send("@describe north as An arch.")
		restartWith(yard, "", "north: yard", "")
		Expect(ada.Send("north")).To(HavePrefix("Yard"))
		Expect(r.Log()).To(ContainSubstring("the exit north has left this file, but stays"))
	})

	It("keeps a dropped thing that only play has changed, out of play", func() {
		r.change(func(tx *world.Tx) { fuel.Set(tx.ByKey("lamp"), 1) })
		restartWith("  lamp: {name: brass lamp, in: hall, props: {fuel: 3}}\n", "")
		Expect([]string{r.where("lamp"), r.prop("lamp", "fuel")}).To(Equal([]string{"nowhere", "number: 1"}))
	})

	It("leaves the builder's words where both have changed them, and logs a number that it replaces", func() {
		r.change(func(tx *world.Tx) {
			world.Desc.Set(tx.ByKey("hall"), "Ada's banners.")
			fuel.Set(tx.ByKey("lamp"), 1)
		})
		restartWith("Banners hang", "Rags hang", "fuel: 3", "fuel: 5", "Great Hall", "Old Hall")
		Expect(ada.Send("look")).To(MatchRegexp(`^Old Hall.*\nAda's banners.`))
		Expect(r.prop("lamp", "fuel")).To(Equal("number: 5"))
		Expect(r.Log()).To(And(ContainSubstring("hall: desc has been changed both here and in the game"), ContainSubstring("fuel had become 1")))
	})

	It("brings its own objects beside a builder's that have their keys", func() {
		tower, crown := build(world.Thing, "toy tower", "tower"), build(world.Thing, "crown", "crown")
		restartWith("things:", "  tower: {name: Tower}\nthings:\n  crown: {name: crown, desc: Gold., in: tower}")
		Expect([]string{r.where("crown"), r.prop("crown", "desc")}).To(Equal([]string{"Tower", "text: Gold."}))
		for _, key := range []string{"toy-tower~" + tower.String()[1:], "crown~" + crown.String()[1:]} {
			Expect([]string{r.where(key), r.prop(key, "desc")}).To(Equal([]string{"Great Hall", "text: Ada's own."}))
			Expect(r.Log()).To(ContainSubstring("now has " + key))
		}
	})

	It("neither edits nor removes a builder's object that has taken a key of its own", func() {
		r.Do(func(tx *world.Tx) error { return tx.Destroy(tx.ByKey("lamp")) })
		build(world.Thing, "paper lamp", "lamp")
		restartWith("  lamp: {name: brass lamp, in: hall, props: {fuel: 3}}\n", "")
		Expect(r.prop("lamp", "desc")).To(Equal("text: Ada's own."))
	})

	It("brings its exit beside a builder's of that name", func() {
		ada.Send("@dig down = Den")
		restartWith("north: yard", "north: yard, down: yard")
		Expect(ada.Send("look")).To(HaveSuffix("Exits: north, old down, down."))
		restartWith("Banners", "Rags")
		Expect(ada.Send("old down")).To(HavePrefix("Den"))
	})

	It("starts though a builder's check refuses an edit, but not with a fault of its own", func() {
		r.change(func(tx *world.Tx) { tx.ByKey("lamp").SetValue("valid.fuel", world.Script("(refuse No.)")) })
		restartWith("fuel: 3", "fuel: 5", "Banners", "Rags")
		Expect([]string{r.prop("lamp", "fuel"), r.prop("hall", "desc")}).To(Equal([]string{"number: 3", "text: Rags hang here."}))
		Expect(r.Log()).To(ContainSubstring("so this edit is left out"))
		r.change(func(tx *world.Tx) {
			Expect(worldfile.Seed("keep.yaml", []byte(edit(file, "in: hall", "in: void")))(tx, world.Trigger{})).To(MatchError(ContainSubstring("void")))
		})
	})
})
