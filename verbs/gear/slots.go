package gear

import (
	"cmp"
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// inSlot is where a thing is in use. It is private, so that no script can dress a player.
const inSlot world.Prop[string] = "_slot"

// SlotOf returns the slot in which a thing is in use, or "".
func SlotOf(thing *world.Object) string {
	if !kit.IsBeing(thing.Location()) {
		return ""
	}
	return inSlot.Get(thing)
}

// Worn yields all that someone wears, wields or holds.
func Worn(who *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		for thing := range who.Contents() {
			if inSlot.Has(thing) && !yield(thing) {
				return
			}
		}
	}
}

// InSlot returns what someone has in a slot, or nil.
func InSlot(who *world.Object, name string) *world.Object {
	for thing := range Worn(who) {
		if inSlot.Get(thing) == name {
			return thing
		}
	}
	return nil
}

// Use is a thing in a slot of whoever carries it.
type Use struct {
	Who, Thing *world.Object
	Slot       string
	// Forced says that it is done to them, as when an area dresses a creature: without
	// a word, past the thing's lock, and though they are asleep.
	Forced bool
	// WithAll says that it is a part of "wear all", from which a rule may leave it out with [world.SkipDeed].
	WithAll bool

	// slipped says that it comes off because it has left them, which fires no event.
	slipped bool
}

// Doer implements [world.Doer].
func (u Use) Doer() *world.Object { return u.Who }

var (
	// Wearing puts something that is carried in a slot: it is wearing, wielding and
	// holding. If the slot is full, what has been carried longest comes off.
	Wearing = world.NewDeed("wearing", wear)
	// Removing takes something out of its slot, by the verb remove or by any way in which it leaves its bearer.
	Removing = world.NewDeed("removing", remove)
)

func wear(tx *world.Tx, u *Use) error {
	thing, slots := u.Thing, Slots.In(tx)
	i := slices.IndexFunc(slots, func(s Slot) bool { return s.Name == u.Slot })
	if i < 0 || !kit.IsBeing(u.Who) || thing.Location() != u.Who {
		return tx.Refuse("{0} cannot go there.", thing)
	}
	if !u.Forced {
		if err := thing.Unlocked("wear"); err != nil {
			return err
		}
		tx.Split(thing, 1)
	}
	if old := displaced(u.Who, slots[i]); old != nil && old != thing {
		if off, err := Removing.Run(tx, &Use{Who: u.Who, Thing: old, Slot: u.Slot, Forced: u.Forced}); !off {
			return cmp.Or(err, world.SkipDeed)
		}
	}
	switch {
	case u.Forced:
	case u.Slot == WieldSlot:
		tx.Act("{actor} {wield} {0}.", thing)
	case inHand(u.Slot):
		tx.Act("{actor} {hold} {0}.", thing)
	default:
		tx.Act("{actor} {wear} {0}.", thing)
	}
	most := vitals.MaxHealthOf(tx, u.Who)
	if inSlot.Set(thing, u.Slot); vitals.MaxHealthOf(tx, u.Who) < most {
		vitals.CapHealth(tx, u.Who)
	}
	vitals.RefreshTraits(u.Who, thing, Worn(u.Who))
	return tx.Fire(thing, Wear)
}

func remove(tx *world.Tx, u *Use) error {
	if !u.Forced {
		tx.Act("{actor} {stop} using {0}.", u.Thing)
	}
	inSlot.Unset(u.Thing)
	vitals.RefreshTraits(u.Who, u.Thing, Worn(u.Who))
	if len(vitals.BonusesOf(u.Thing)) > 0 {
		vitals.CapHealth(tx, u.Who)
	}
	if u.slipped {
		return nil
	}
	if !u.Thing.Authority().Trusted() { // a builder's thing has no say, or it could never be taken off again
		tx.Notify(u.Thing, Remove)
		return nil
	}
	return tx.Fire(u.Thing, Remove)
}

// Equip is a forced [Wearing] by whoever carries the thing.
func Equip(tx *world.Tx, thing *world.Object, name string) error {
	return Wearing.Do(tx, Use{Who: thing.Location(), Thing: thing, Slot: name, Forced: true})
}

// Unequip is a forced [Removing], if the thing is in use.
func Unequip(tx *world.Tx, thing *world.Object) error {
	if SlotOf(thing) == "" {
		return nil
	}
	return Removing.Do(tx, Use{Who: thing.Location(), Thing: thing, Slot: SlotOf(thing), Forced: true})
}

// Strip is [Unequip] without the event, and so beyond any script, as at a death.
func Strip(tx *world.Tx, thing *world.Object) error { return strip(tx, thing.Location(), thing) }

func strip(tx *world.Tx, who, thing *world.Object) error {
	if name := inSlot.Get(thing); name != "" && kit.IsBeing(who) {
		if off, err := Removing.Run(tx, &Use{Who: who, Thing: thing, Slot: name, Forced: true, slipped: true}); err != nil || off {
			return err
		}
		return tx.Refuse("You cannot part with {0}.", thing)
	}
	inSlot.Unset(thing)
	return nil
}

// displaced returns what must come off to make room in a slot, or nil.
func displaced(who *world.Object, s Slot) *world.Object {
	var there []*world.Object
	for thing := range Worn(who) {
		if inSlot.Get(thing) == s.Name {
			there = append(there, thing)
		}
	}
	if len(there) < max(1, s.Size) {
		return nil
	}
	return there[0]
}

// slipOff follows a move. What is in the hands is simply let go; what is worn
// must be removed first.
func slipOff(tx *world.Tx, t world.Trigger) error {
	thing, name := t.Object, inSlot.Get(t.Object)
	if name == "" {
		return nil
	}
	if t.From == tx.Actor() && !inHand(name) && thing.Authority().Trusted() {
		return tx.Refuse("You are wearing {0}. Remove {them 0} first.", thing)
	}
	return strip(tx, t.From, thing)
}

func inHand(name string) bool { return name == WieldSlot || name == HoldSlot || name == LightSlot }
