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
		if text := o.Value(string(stacks)).text; text != "" {
			n, _ := strconv.Atoi(text) // every sentence counts, so a builder's slip must not fail it
			return max(1, n)
		}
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
		model, owner *Object
		looks        string
	}
	stacks := tx.w.rules.Stacks
	var stirred map[*Object]bool // the same places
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
		stirred[o.location] = true
	}
	for _, place := range places {
		piles := map[pile]*Object{}
		for _, o := range slices.Backward(place.held().things) { // the latest to come stays, so that "it" still means it
			if !o.isStack() || len(o.timers) > 0 {
				continue
			}
			key := pile{o.model(), o.owner, o.looksBut(string(stacks))}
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
