package skills

import (
	"slices"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var actions = map[string]abilities.Action{
	"kick":           worded("{0} {kick} {1} for {2}. [{3}]"),
	"bash":           worded("{0} {bash} {1} for {2}. [{3}]"),
	"backstab":       {Check: mayBackstab, Do: backstab},
	"rescue":         {Check: mayRescue, Do: rescue},
	"out of a fight": {Check: outOfFight},
	"sneak":          {Do: sneak},
	"steal":          {Check: maySteal, Do: pilfer, Holds: true},
	"pick":           {Check: mayPick, Do: pick},
	"track":          {Do: track},
}

func worded(words styled.Markup) abilities.Action {
	return abilities.Action{Do: func(_ *world.Tx, i *abilities.Impact) error {
		i.Words = words
		return nil
	}}
}

func outOfFight(tx *world.Tx, u *abilities.Use) error {
	if combat.OpponentOf(u.By) != nil {
		return tx.Refuse("Not in the middle of a fight!")
	}
	return nil
}

func mayBackstab(tx *world.Tx, u *abilities.Use) error {
	switch manner := combat.Manner.Get(gear.InSlot(u.By, gear.WieldSlot)); {
	case u.By.Kind() == world.Player && !slices.Contains([]string{"stab", "pierce", "sting"}, manner):
		return tx.Refuse("You must wield a weapon that stabs or pierces.")
	case combat.OpponentOf(u.Target) == u.By:
		return tx.Refuse("{0} {are} facing you.", u.Target)
	}
	return nil
}

func backstab(tx *world.Tx, i *abilities.Impact) error {
	blows := 3
	if !i.Target.Sees(i.Use.By) {
		blows++
	}
	for range blows {
		i.Harm += max(1, combat.Blow.In(tx)(tx, i.Use.By).Roll(tx))
	}
	i.Words = "{0} {stab} {1} in the back for {2}. [{3}]"
	return nil
}

// assailants returns the creatures that strike at someone.
func assailants(who *world.Object) []*world.Object {
	return slices.DeleteFunc(slices.Collect(kit.Creatures(who.Room())), func(o *world.Object) bool { return combat.OpponentOf(o) != who })
}

func mayRescue(tx *world.Tx, u *abilities.Use) error {
	switch {
	case u.Target == nil || u.Target == u.By:
		return tx.Refuse("Name whom you want to rescue.")
	case combat.AreFighting(u.By, u.Target):
		return tx.Refuse("{0} {are} fighting you!", u.Target)
	case len(assailants(u.Target)) == 0:
		return tx.Refuse("No creature is attacking {0}.", u.Target)
	}
	return nil
}

func rescue(tx *world.Tx, i *abilities.Impact) error {
	hero := i.Use.By
	tx.Announce(hero.Room(), "{0} {leap} in to rescue {1}!", hero, i.Target)
	for _, foe := range assailants(i.Target) {
		if combat.OpponentOf(hero) == nil {
			if err := combat.Attack(tx, hero, foe); err != nil {
				return err
			}
		}
		combat.Divert(foe, hero)
	}
	return nil
}
