// Package spells has the stock spells, which are those that the things of CircleMUD's and ROM's
// worlds cast, under the same names. Most are a line of data in list.go.
//
// It needs package abilities. Some of them give traits to which packages senses, crossing and
// alignment give meaning, and a charm needs package creatures.
package spells

import (
	"bytes"
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed things.yaml
var things []byte

var actions = map[string]abilities.Action{
	"charm":     {Check: mayCharm, Do: charm, Holds: true},
	"sleep":     {Check: needsEffect, Do: lull, Holds: true},
	"summon":    {Check: maySummon, Do: summon, Holds: true},
	"teleport":  {Do: teleport},
	"recall":    {Do: recall},
	"identify":  {Do: identify},
	"locate":    {Check: needsWords, Do: locate},
	"farsight":  {Do: farsight},
	"aura":      {Do: readAura},
	"reveal":    {Check: needsEffect, Do: reveal},
	"fill":      {Check: mayFill, Do: fill},
	"enchant":   {Check: mayEnchant, Do: enchant},
	"outdoors":  {Check: outdoors},
	"only evil": only(alignment.Evil),
	"only good": only(alignment.Good),
}

// Install adds the set to a game. The prototypes of what its spells make are added to any world that lacks them.
func Install(game *dispatch.Game) {
	kit.Needs(game, "abilities", abilities.Definition)
	for name, action := range actions {
		abilities.DeclareAction(game, name, action)
	}
	abilities.Declare(game, list)
	installHolds(game)
	installTraits(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.ByKey("spell.bread") != nil {
			return nil
		}
		content := worldfile.Content{Limits: tx.Limits()}
		content.Read("things.yaml", bytes.NewReader(things))
		_, err := content.Import(tx)
		return err
	})
}

func needsEffect(tx *world.Tx, u *abilities.Use) error {
	if u.Ability.Lasts <= 0 || u.Ability.Makes != "" {
		return tx.Refuse("Nothing happens.")
	}
	return nil
}

func outdoors(tx *world.Tx, u *abilities.Use) error {
	if !clock.Outdoors.Read(u.By.Room()) {
		return tx.Refuse("You must be under the open sky.")
	}
	return nil
}

// only keeps an ability from all who are not of one side.
func only(side alignment.Side) abilities.Action {
	return abilities.Action{Do: func(tx *world.Tx, i *abilities.Impact) error {
		if alignment.SideOf(i.Target) == side {
			return nil
		}
		tx.Announce(i.Target.Room(), "{0} {are} untouched.", i.Target)
		return world.SkipDeed
	}}
}
