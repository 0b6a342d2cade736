package world

import (
	"slices"
	"strconv"
	"strings"
)

// Count returns how many things the object stands for. That is 1 unless the game
// has stacks and this thing has their property.
func (o *Object) Count() int {
	if stacks := o.w.rules.Stacks; stacks != "" && o.kind == Thing {
		n, _ := strconv.Atoi(o.Value(string(stacks)).text) // every sentence counts, so a builder's slip must not fail it
		return max(1, n)
	}
	return 1
}

func (o *Object) isStack() bool {
	stacks := o.w.rules.Stacks
	return stacks != "" && o.kind == Thing && stacks.Has(o)
}

// IsSurface reports whether the object is a container that things rest on, such as a table.
func (o *Object) IsSurface() bool {
	surfaces := o.w.rules.Surfaces
	return surfaces != "" && o.kind == Container && surfaces.Get(o)
}

// Split leaves n things in a stack, and puts the rest in a new stack beside it.
// Stacks that are alike and in one place merge again when the transaction ends.
func (tx *Tx) Split(stack *Object, n int) {
	if all := stack.Count(); 0 < n && n < all {
		rest := tx.duplicate(stack, stack.location)
		tx.w.rules.Stacks.Set(rest, all-n)
		tx.w.rules.Stacks.Set(stack, n)
	}
}

// mergeStacks joins each stack that has been made or moved with those like it in its place.
func (tx *Tx) mergeStacks() error {
	type pile struct {
		place, model, owner *Object
		looks               string
	}
	stacks := tx.w.rules.Stacks
	var stirred map[*Object]bool // the stacks that were, and their places
	var places []*Object
	for _, s := range tx.undo {
		o := s.object
		if s.before == nil || o.gone || o.location == nil || !s.before.gone && s.before.arrival == o.arrival || !o.isStack() {
			continue
		}
		if stirred == nil {
			stirred = map[*Object]bool{}
		}
		if !stirred[o.location] {
			places = append(places, o.location)
		}
		stirred[o], stirred[o.location] = true, true
	}
	for _, place := range places {
		piles := map[pile]*Object{}
		for _, o := range slices.Backward(place.held().things) { // the latest to come stays, so that "it" still means it
			if !o.isStack() || len(o.timers) > 0 {
				continue
			}
			key := pile{place, o.model(), o.owner, o.looksBut(string(stacks))}
			kept := piles[key]
			if kept == nil {
				piles[key] = o
				continue
			}
			if o.key != "" {
				kept, o, piles[key] = o, kept, o
			}
			if total := kept.Count() + o.Count(); total > 0 && o.HeirCount() == 0 {
				stacks.Set(kept, total)
				o.change(func(s *state) { s.gone = true })
			}
		}
	}
	return nil
}

// looksBut spells out the object's name and own properties, leaving one out.
func (o *Object) looksBut(name string) string {
	var b strings.Builder
	b.WriteString(o.name)
	for _, p := range o.props {
		if p.name != name {
			b.WriteString("\x00" + p.name + "\x00" + p.value.text)
		}
	}
	return b.String()
}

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
			groups[i].Count += count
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
