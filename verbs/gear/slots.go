package gear

import (
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// SlotOf returns the slot in which a thing is in use, or "".
func SlotOf(thing *world.Object) string {
	if !rule.IsBeing(thing.Location()) {
		return ""
	}
	return rule.Slot.Get(thing)
}

// Worn yields all that someone wears, wields or holds.
func Worn(who *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		for thing := range who.Contents() {
			if rule.Slot.Has(thing) && !yield(thing) {
				return
			}
		}
	}
}

// InSlot returns what someone has in a slot, or nil.
func InSlot(who *world.Object, name string) *world.Object {
	for thing := range Worn(who) {
		if rule.Slot.Get(thing) == name {
			return thing
		}
	}
	return nil
}

// Equip puts something that is carried in one of its bearer's slots, without a
// word. If the slot is full, what has been carried longest comes off.
func Equip(tx *world.Tx, thing *world.Object, name string) error {
	who, slots := thing.Location(), Slots.In(tx)
	i := slices.IndexFunc(slots, func(s Slot) bool { return s.Name == name })
	if i < 0 || !rule.IsBeing(who) {
		return tx.Refuse("{0} cannot go there.", thing)
	}
	if old := displaced(who, slots[i]); old != nil && old != thing {
		if err := Unequip(tx, old); err != nil {
			return err
		}
	}
	rule.Slot.Set(thing, name)
	return tx.As(who, func() error { return tx.Fire(thing, Wear) })
}

// Unequip takes something out of its slot, without a word.
func Unequip(tx *world.Tx, thing *world.Object) error {
	who := thing.Location()
	if SlotOf(thing) == "" {
		return nil
	}
	rule.Slot.Unset(thing)
	if len(rule.Bonuses(thing)) > 0 {
		vitals.CapHealth(tx, who)
	}
	// A builder's thing has no say, or it could never be taken off again.
	err := tx.Try(func() error { return tx.As(who, func() error { return tx.Fire(thing, Remove) }) })
	if !thing.Authority().Trusted() {
		return nil
	}
	return err
}

// displaced returns what must come off to make room in a slot, or nil.
func displaced(who *world.Object, s Slot) *world.Object {
	var there []*world.Object
	for thing := range Worn(who) {
		if rule.Slot.Get(thing) == s.Name {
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
func slipOff(tx *world.Tx, thing, from *world.Object) error {
	name := rule.Slot.Get(thing)
	if name == "" {
		return nil
	}
	if from == tx.Actor() && !inHand(name) && thing.Authority().Trusted() {
		return tx.Refuse("You are wearing {0}. Remove {them 0} first.", thing)
	}
	rule.Slot.Unset(thing)
	if rule.IsBeing(from) {
		vitals.CapHealth(tx, from)
	}
	return nil
}

func inHand(name string) bool { return name == WieldSlot || name == HoldSlot || name == LightSlot }
