package sets_test

import (
	"fmt"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a builder's objects", func() {
	var (
		t   town
		bea *gametest.Player
	)
	// own makes a copy that is Bea's, with the given properties.
	own := func(key, place string, props map[string]any) {
		t.Do(func(tx *world.Tx) error {
			o := tx.Spawn(tx.ByKey(key), nil)
			o.SetOwner(tx.Player("Bea"))
			for name, value := range props {
				v, err := world.ValueOf(value)
				if o.SetValue(name, v); err != nil {
					return err
				}
			}
			return tx.Move(o, stage.Find(tx, place))
		})
		t.ada.Read()
	}
	BeforeEach(func() {
		t = start()
		bea = t.JoinAs("Bea", world.RoleBuilder)
		t.Do(func(tx *world.Tx) error {
			tx.ByKey("field").SetOwner(tx.Player("Bea"))
			return nil
		})
		t.Set("Ada", "coins", 100)
		t.do("north")
	})

	It("do nothing unasked in another's room", func() {
		t.spawn("square", "gem")
		own("ogre", "square", map[string]any{"aggressive": true, "guards": true, "scavenges": true, "wanders": true, "blocks": "east"})
		own("grocer", "square", nil)
		t.do("east", "west", "kill dog")
		Expect(t.wait(5 * time.Minute)).NotTo(ContainSubstring("ogre"))
		Expect(t.ada.Send("list")).To(Equal("There is no shop here."))
	})

	It("kill in the builder's own room, at no cost to the player", func() {
		t.Set("Ada", "xp", 400)
		t.spawn("Ada", "sword")
		own("ogre", "field", map[string]any{"aggressive": true})
		t.do("north")
		Expect(t.wait(4 * round)).To(ContainSubstring("You die."))
		Expect(t.copies("sword")).To(ConsistOf("Ada"))
		Expect(t.Number("Ada", vitals.XP)).To(Equal(400))
	})

	It("keep nobody from going home", func() {
		own("ogre", "field", nil)
		t.Set("field", "on.leave", world.Script("(refuse Stay.)"))
		Expect(t.do("north", "kill ogre", "home")).To(ContainSubstring("Temple"))
	})

	It("sell only at a price that the player has agreed to", func() {
		own("grocer", "field", nil)
		Expect(t.do("north", "buy torch")).To(HavePrefix("Pay 6 coins for a torch?"))
		do(bea, "north", "north", "@set grocer.shop.markup = 2500")
		Expect(t.do("yes")).To(HaveSuffix("You buy a torch for 6 coins."))
	})

	It("take no coins by being picked up, and always come off", func() {
		own("gem", "square", map[string]any{"type": "money", "coins": -50})
		own("helm", "Ada", map[string]any{"bonus.maxhp": -1000, "on.remove": world.Script("(refuse No.)"), "lock.drop": true})
		t.do("take gem", "wear helm")
		Expect(t.Number("Ada", trade.Coins)).To(Equal(100))
		Expect(t.do("remove helm", "equipment")).NotTo(ContainSubstring("helm"))
	})

	It("fail nobody's command, whatever their properties hold", func() {
		for _, junk := range []any{"junk", []int{1}, map[string]int{"a": 1}, 1e300, -1e300, 0.5, true} {
			props := map[string]any{}
			for name := range strings.FieldsSeq("weight capacity slot bonus.armor bonus.maxhp damage attack light lit value type coins food heals liquid sips " +
				"hp maxhp level armor accuracy dexterity position reward dialogue blocks shop.stock presence") {
				props[name] = junk
			}
			own("sword", "Ada", props)
			own("ogre", "square", props)
			t.do("look", "score", "inventory", "look at ogre", "look at sword", "consider ogre", "east", "list", "west", "drop sword")
			t.ada.Send("talk to ogre")
			t.wait(hour)
			do(bea, "@teleport square", "@destroy ogre", "@destroy sword")
		}
	})

	It("reset within the quota, and copy nothing that is locked", func() {
		t.Set("gem", "lock.copy", false)
		do(bea, "north", "north", "@set here.area = none", `@set here.resets = [{"spawn": "gem"}, {"spawn": "axe"}]`)
		Expect(do(bea, "@reset")).To(ContainSubstring("gem: no thing or creature that may be copied"))
		t.Do(func(tx *world.Tx) error {
			Expect(tx.ByKey("axe").Heirs()[0].Owner()).To(BeIdenticalTo(tx.Player("Bea")))
			return nil
		})
		do(bea, "south", "@reset")
		Expect(bea.Send("@reset")).To(ContainSubstring("once a minute"))
	})
})

var _ = It("A builder can undo a step that is larger than the work of one line", func() {
	g := gametest.Start(GinkgoT(), stage.NewGame("town", townFile), "work-steps=20000")
	mal := g.JoinAs("Mal", world.RoleBuilder)
	do(mal, "@create slab")
	for i := range 20 {
		do(mal, fmt.Sprintf("@set slab.p%d = %s", i, strings.Repeat("x", 8000)))
	}
	for range 8 {
		do(mal, "@clone slab = tile")
	}
	do(mal, "@wipe tile confirm 8", "@undo")
	Expect(do(mal, "inventory")).To(ContainSubstring("eight tiles"))
})
