package spells

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func identify(tx *world.Tx, i *abilities.Impact) error {
	reader, thing := i.Use.By, i.Target
	tx.Tell(reader, "{0} {weigh} {1}, and {are} worth {2} {2 coin|coins}.", thing, gear.Weight.Read(thing), trade.Value.Read(thing))
	if dice, ok := vitals.DiceOf(combat.Damage, thing); ok {
		tx.Tell(reader, "As a weapon it does {0} damage.", dice)
	}
	if bonuses := vitals.BonusesOf(thing); len(bonuses) > 0 {
		tx.Tell(reader, "In use, it gives {0}.", vitals.ListBonuses(tx, bonuses))
	}
	if names := abilities.NamesOf(tx, abilities.SpellsOf(tx, thing)); len(names) > 0 {
		tx.Tell(reader, "It casts {0}, at level {1}.", strings.Join(names, ", "), abilities.Level.ReadOr(thing, vitals.LevelOf(reader)))
	}
	if food.Poisoned.Get(thing) {
		tx.Tell(reader, "It is poisoned.")
	}
	return nil
}

func needsWords(tx *world.Tx, u *abilities.Use) error {
	if u.Text == "" {
		return tx.Refuse("Say what you seek.")
	}
	return nil
}

// mayPry reports whether a spell may show a room: a builder's is private, unless the user is in a room of the same builder's.
func mayPry(u *abilities.Use, room *world.Object) bool {
	builder := room.Authority().Builder()
	return u.Reaches(room) && !abilities.NoMagic.Read(room) && (builder == nil || builder == u.By.Room().Authority().Builder())
}

// locate passes over what players carry.
func locate(tx *world.Tx, i *abilities.Impact) error {
	u, found := i.Use, 0
	most := min(2+u.Level/3, 12)
	for room := range abilities.Nearby(u.By.Room()) {
		for _, holder := range slices.AppendSeq([]*world.Object{room}, room.Contents()) {
			for thing := range holder.Contents() {
				if !kit.IsThing(thing) || world.Hidden.Get(thing) || !dispatch.Names(u.Text, thing) || !mayPry(u, room) {
					continue
				}
				if holder == room {
					tx.Tell(u.By, "{0}: in {1}.", thing.Name(), room.Name())
				} else {
					tx.Tell(u.By, "{0}: with {1}, in {2}.", thing.Name(), holder.Name(), room.Name())
				}
				if found++; found == most {
					return nil
				}
			}
		}
	}
	if found == 0 {
		tx.Tell(u.By, "You sense nothing of the kind.")
	}
	return nil
}

func farsight(tx *world.Tx, i *abilities.Impact) error {
	const mostExits = 12
	seer, shown := i.Use.By, 0
	for exit := range seer.Room().Exits() {
		if to := exit.Destination(); to != nil && shown < mostExits && !world.Hidden.Get(exit) && mayPry(i.Use, to) {
			beings := slices.DeleteFunc(kit.Beings(to), func(o *world.Object) bool { return senses.Invisible.Of(o) || senses.Hiding.Of(o) })
			if there := basics.List(tx, seer, basics.Visible(seer, slices.Values(beings))); there != nil {
				tx.Tell(seer, "{name 0}: {1}.", exit, there)
				shown++
			}
		}
	}
	if shown == 0 {
		tx.Tell(seer, "You sense nobody in the rooms around.")
	}
	return nil
}

func readAura(tx *world.Tx, i *abilities.Impact) error {
	tx.Tell(i.Use.By, "{0}", alignment.Describe(tx, i.Use.By, i.Target))
	return nil
}

// reveal gives the ability's effect to those in the room who would be unseen.
func reveal(tx *world.Tx, i *abilities.Impact) error {
	room := i.Use.By.Room()
	tx.Announce(room, "A glittering fog fills the air.")
	for _, o := range kit.Beings(room) {
		if o != i.Use.By && (senses.Invisible.Of(o) || senses.Hiding.Of(o)) && i.Use.Reaches(o) {
			vitals.Affect(tx, o, vitals.Effect{Name: i.Effect.Name, Kind: i.Effect.Kind, Until: i.Effect.Until, Traits: []string{senses.Outlined.String()}})
			tx.Announce(room, "{a 0} {are} revealed.", o)
		}
	}
	return world.SkipDeed
}
