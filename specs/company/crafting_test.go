package company_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/crafting"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("crafting", func() {
	teach := func(y yard, gives string, r crafting.Recipe) {
		y.Do(func(tx *world.Tx) error {
			crafting.Recipes.Set(stage.Find(tx, "yard"), map[string]crafting.Recipe{gives: r})
			return nil
		})
	}

	It("takes all that the recipe says, or nothing", func() {
		y := start(crafting.Install)
		refused(y.ada, "recipes")
		teach(y, "sword", crafting.Recipe{Takes: []string{"nail", "nail", "bag"}, Needs: []string{"anvil"}, Costs: 5})
		Expect(do(y.ada, "recipes")).To(ContainSubstring("a bag and two nails, 5 coins, working with an anvil"))
		y.Spawn("Ada", "nail")
		Expect(refused(y.ada, "craft sword")).To(Equal("You need an anvil to work with."))
		y.Spawn("yard", "anvil")
		Expect(refused(y.ada, "craft sword")).To(ContainSubstring("you must carry"))
		y.Spawn("Ada", "bag")
		Expect(do(y.ada, "craft sword")).To(Equal("You make a sword."))
		Expect(do(y.ada, "inventory")).To(Equal("You are carrying eight nails and a sword."))
		Expect(y.numbers(trade.Coins, "Ada")).To(Equal([]int{95}))
	})

	It("uses up a thing that a world file has placed, and goes on working", func() {
		y := start(crafting.Install)
		teach(y, "sword", crafting.Recipe{Takes: []string{"bag"}})
		y.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("bag"), tx.Player("Ada")) })
		Expect(do(y.ada, "craft sword", "inventory")).To(Equal("You are carrying a sword."))
		Expect(refused(y.ada, "craft sword")).To(ContainSubstring("you must carry a bag"))
	})

	It("lets a builder's recipe make nothing from nothing, and take nothing unasked", func() {
		y := start(crafting.Install)
		builder := y.JoinAs("Di", world.RoleBuilder)
		do(builder, "@create kit")
		for recipe, complaint := range map[string]string{
			`{"bag": {"takes": []}}`: "takes nothing", `{"sword": {"takes": ["nail"]}}`: "worth more", `{"nail": {"takes": ["sword"]}}`: "is more",
		} {
			Expect(builder.Send("@set kit.craft.recipes = " + recipe)).To(ContainSubstring(complaint))
			refused(builder, "recipes")
		}
		do(builder, `@set kit.craft.recipes = {"bag": {"takes": ["nail"]}}`, "give kit to ada")
		y.Spawn("Ada", "nail", "sword")
		Expect(do(y.ada, "craft bag")).To(ContainSubstring("Make a bag out of a nail?"))
		Expect(do(y.ada, "1")).To(Equal("You make a bag."))
		do(y.ada, "craft bag")
		y.Do(func(tx *world.Tx) error {
			for thing := range stage.Find(tx, "Ada").Contents() {
				if crafting.Recipes.Has(thing) {
					crafting.Recipes.Set(thing, map[string]crafting.Recipe{"bag": {Takes: []string{"sword"}}})
				}
			}
			return nil
		})
		Expect(do(y.ada, "1")).To(Equal("That recipe is no longer at hand."))
	})

	It("does not launder a loan", func() {
		y, guest := withGuest(crafting.Install)
		teach(y, "sword", crafting.Recipe{Takes: []string{"kit.oatcake"}})
		do(guest, "craft sword")
		Expect(refused(guest, "give sword to ada")).To(ContainSubstring("only lent"))
	})
})
