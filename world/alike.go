package world

import (
	"math"
	"slices"
)

// Alike is some objects that a viewer calls by one name.
type Alike struct {
	First *Object
	// Count includes all that their stacks hold.
	Count int
}

// Group gathers the objects that a viewer calls by one name, for a list that says
// "three torches". It keeps their order.
func Group(viewer *Object, objects []*Object) []Alike {
	const few = 8 // are compared one by one
	groups := make([]Alike, 0, len(objects))
	var room [few]string
	names := room[:0]
	var index map[string]int
	if len(objects) > few {
		index = map[string]int{}
	}
	for _, o := range objects {
		name, count := "", 1
		if o != nil && o != viewer && (o.kind != Player || o.w.perceives()) { // players' own names are unique
			name, count = o.NameFor(viewer), o.Count()
		}
		i, known := index[name]
		if index == nil {
			i = slices.Index(names, name)
			known = i >= 0
		}
		switch {
		case known && name != "":
			groups[i].Count += min(count, math.MaxInt-groups[i].Count)
			continue
		case index == nil:
			names = append(names, name)
		case name != "":
			index[name] = len(groups)
		}
		groups = append(groups, Alike{o, count})
	}
	return groups
}
