package gear

import (
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// LoadOf returns the weight and the number of all that is in a container or on
// someone, at any depth.
func LoadOf(holder *world.Object) (weight, things int) {
	for thing := range holder.Contents() {
		own, count := loadWith(thing)
		weight, things = min(world.MaxNumber, weight+own), things+count
	}
	return weight, things
}

// loadWith is [LoadOf] with the thing itself.
func loadWith(thing *world.Object) (weight, things int) {
	weight, things = LoadOf(thing)
	if own := Weight.Read(thing); own > 0 {
		weight = int(min(world.MaxNumber, int64(weight)+int64(own)*int64(min(thing.Count(), world.MaxNumber))))
	}
	return weight, things + 1
}

// checkLoad refuses a move that would overfill a container or overload someone.
// What comes from nowhere, as by a reset or @spawn, always fits.
func checkLoad(tx *world.Tx, m *world.Move) error {
	thing := m.Object
	if !kit.IsThing(thing) || m.From == nil || m.To == nil || m.To == thing || m.To.Within(thing) {
		return nil
	}
	for place := m.To; place != nil && place.Kind() != world.Room && !thing.Within(place); place = place.Location() {
		most := Capacity.Read(place)
		if most <= 0 && !kit.IsBeing(place) {
			continue
		}
		weight, things := LoadOf(place)
		more, moreThings := loadWith(thing)
		switch {
		case !kit.IsBeing(place):
			if weight+more > most {
				return tx.Refuse("{0} will not fit in {1}.", thing, place)
			}
		case things >= MaxThings.In(tx):
			return basics.StopEach(tx, tx.Refuse("{0} can't carry any more things.", place))
		case things+moreThings > MaxThings.In(tx):
			return tx.Refuse("{0} can't carry any more things.", place)
		case weight+more > MaxWeight.In(tx)(tx, place):
			return tx.Refuse("{0} {are} too heavy for {1} to carry.", thing, place)
		}
	}
	return nil
}
