package gear

import (
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// LoadOf returns the weight and the number of all that is in a container or on
// someone, at any depth.
func LoadOf(holder *world.Object) (weight, things int) {
	for thing := range holder.Contents() {
		inside, count := LoadOf(thing)
		own := int64(max(0, rule.Int(Weight, thing))) * int64(thing.Count())
		weight = int(min(rule.Most, int64(weight)+int64(inside)+own))
		things += 1 + count
	}
	return weight, things
}

// checkLoad refuses a move that has overfilled a container or overloaded someone.
// What has come from nowhere, as by a reset or @spawn, always fits.
func checkLoad(tx *world.Tx, thing, from *world.Object) error {
	for place := thing.Location(); from != nil && place != nil && place.Kind() != world.Room; place = place.Location() {
		if from == place || from.Within(place) {
			break // it weighs what it did
		}
		if !rule.IsBeing(place) {
			if most := rule.Int(Capacity, place); most > 0 {
				if weight, _ := LoadOf(place); weight > most {
					return tx.Refuse("{0} will not fit in {1}.", thing, place)
				}
			}
			continue
		}
		switch weight, things := LoadOf(place); {
		case things > MaxThings.In(tx):
			return tx.Refuse("{0} can't carry any more things.", place)
		case weight > MaxWeight.In(tx)(tx, place):
			return tx.Refuse("{0} {are} too heavy for {1} to carry.", thing, place)
		}
	}
	return nil
}
