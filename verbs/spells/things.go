package spells

import (
	"cmp"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const water = "water"

func mayFill(tx *world.Tx, u *abilities.Use) error {
	flask := u.Target
	most := food.MaxSips.Read(flask)
	switch sips := food.Sips.ReadOr(flask, most); {
	case !food.Liquid.Has(flask) || most <= 0:
		return tx.Refuse("You can't fill {0}.", cmp.Or(flask, u.By))
	case sips >= most || sips < 0:
		return tx.Refuse("{0} {are} full.", flask)
	case sips > 0 && food.Liquid.Get(flask) != water:
		return tx.Refuse("{0} still {hold} {1}. Empty it first.", flask, food.Liquid.Get(flask))
	}
	return nil
}

func fill(tx *world.Tx, i *abilities.Impact) error {
	tx.Split(i.Target, 1)
	tx.Tell(i.Use.By, "{0} {fill} with water.", i.Target)
	food.Fill(i.Target, water, food.MaxSips.Read(i.Target), false)
	return nil
}

func mayEnchant(tx *world.Tx, u *abilities.Use) error {
	switch thing := u.Target; {
	case !kit.IsThing(thing) || !combat.Damage.Has(thing) && vitals.Bonus(combat.Armor.Name).Read(thing) <= 0 || !gear.Fits.Has(thing) || thing.HeirCount() > 0:
		return tx.Refuse("Only a weapon or a piece of armor can be enchanted.")
	case isMagical(thing):
		return tx.Refuse("{0} {have} magic already.", thing)
	}
	return nil
}

func enchant(tx *world.Tx, i *abilities.Impact) error {
	thing, plus := i.Target, min(1+i.Use.Level/15, 3)
	tx.Split(thing, 1)
	gains := map[string]int{combat.Armor.Name: 4 * plus}
	if combat.Damage.Has(thing) {
		gains = map[string]int{combat.Accuracy.Name: plus, string(combat.Damage): plus}
	}
	for name, n := range gains {
		vitals.Bonus(name).Set(thing, vitals.Bonus(name).Read(thing)+n)
	}
	magical.Set(thing, true)
	tx.Announce(thing.Room(), "{0} {shine} for a moment.", thing)
	return nil
}
