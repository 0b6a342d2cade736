package world

import (
	"maps"
	"slices"
)

// Heirs returns the objects whose parent this one is, oldest first. Its cost does not grow with the world.
func (o *Object) Heirs() []*Object {
	heirs := slices.Collect(maps.Keys(o.held().heirs))
	if len(heirs) > 0 {
		o.w.tx.walk(len(heirs))
		o.w.tx.Spend(4 * len(heirs)) // for sorting them
	}
	return sortedByID(heirs)
}

// HeirCount returns how many objects [Object.Heirs] would.
func (o *Object) HeirCount() int { return len(o.held().heirs) }

// Entrances returns the exits that lead to a room, oldest first.
func (o *Object) Entrances() []*Object { return o.bound(Exit) }

// Residents returns the players in a room, online or not, oldest first.
func (o *Object) Residents() []*Object { return o.bound(Player) }

// bound returns the exits that lead to a room, or the players in it, online or not, oldest first.
func (o *Object) bound(kind Kind) []*Object {
	return sortedByID(slices.DeleteFunc(slices.Clone(o.held().bound), func(r *Object) bool { return r.kind != kind }))
}

// boundTo returns the room whose list bound has the object: where a player is, or where an exit leads.
func (o *Object) boundTo() *Object {
	if o.kind == Player {
		return o.location
	}
	return o.destination
}

// tie enters the object with its parent, and with the room that it is bound to.
func (o *Object) tie() {
	if o.parent != nil {
		h := o.parent.holding()
		if h.heirs == nil {
			h.heirs = map[*Object]struct{}{}
		}
		h.heirs[o] = struct{}{}
	}
	if room := o.boundTo(); room != nil {
		h := room.holding()
		h.bound = append(h.bound, o)
	}
}

func (o *Object) untie() {
	if o.parent != nil {
		delete(o.parent.holds.heirs, o)
	}
	if room := o.boundTo(); room != nil {
		list := room.holds.bound
		last := len(list) - 1
		list[slices.Index(list, o)] = list[last]
		list[last] = nil
		room.holds.bound = list[:last]
	}
}
