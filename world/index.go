package world

import (
	"cmp"
	"slices"
)

// holdings is what is inside an object. A list is replaced, not shifted, when a
// member leaves, so that a loop over it may move things.
type holdings struct {
	things, exits, players []*Object
	// bound has, in no order, the exits that lead here and the players who are here, online or not.
	bound []*Object
	heirs map[*Object]struct{}
}

var (
	nothing = &holdings{}
	unborn  = &state{gone: true}
)

func (w *World) newObject(id ID) *Object { return &Object{w: w, id: id, state: unborn} }

func (o *Object) held() *holdings {
	if o == nil || o.holds == nil {
		return nothing
	}
	return o.holds
}

// holding is held for a caller that changes the lists.
func (o *Object) holding() *holdings {
	if o.holds == nil {
		o.holds = &holdings{}
	}
	return o.holds
}

// change replaces the object's state by an edited copy, as a step of the
// running transaction.
func (o *Object) change(edit func(*state)) {
	tx := &o.w.tx
	tx.mustBeActive()
	if o.gone {
		tx.fail(tx.Refuse("{0} no longer {exist}.", o))
		return
	}
	next := *o.state
	edit(&next)
	tx.replace(o, &next)
}

func (tx *Tx) replace(o *Object, next *state) {
	steps := stepsPerChange + len(next.props)/4
	if from := o.location.held().things; len(from) > 0 && from[0] != o && (next.gone || next.arrival != o.arrival) {
		steps += len(from) / 4 // the list is copied
	}
	tx.Spend(steps)
	tx.undo = append(tx.undo, step{object: o, before: o.state})
	o.become(next)
}

// become gives the object a new state. Changing, rolling back and loading all
// come through here, so this alone keeps the indexes true.
func (o *Object) become(next *state) {
	w, was := o.w, o.state
	born := was.gone != next.gone
	moved := born || was.location != next.location || was.arrival != next.arrival
	renamed := born || was.key != next.key || was.name != next.name
	tied := born || was.parent != next.parent || was.destination != next.destination || next.kind == Player && was.location != next.location
	if !was.gone {
		o.count(-1)
		if tied {
			o.untie()
		}
		if moved {
			o.leavePlace()
		}
		if renamed {
			w.unlist(o)
		}
	}
	if next != unborn {
		next.sift(was)
	}
	o.state = next
	if !next.gone {
		o.count(+1)
		if tied {
			o.tie()
		}
		if moved {
			o.joinPlace()
		}
		if renamed {
			w.list(o)
		}
	}
	w.clock.reschedule(o)
}

func (w *World) list(o *Object) {
	w.objects[o.id] = o
	if o.key != "" {
		w.keys[o.key] = o
	}
	if o.kind == Player {
		w.names.Add(o.name, o)
		w.hasCharacters = w.hasCharacters || o.own(string(firstCharacter)).kind != NoValue
	}
}

func (w *World) unlist(o *Object) {
	delete(w.objects, o.id)
	delete(w.keys, o.key)
	if o.kind == Player {
		w.names.Remove(o.name)
	}
}

// count adds the object to, or takes it from, its owner's count.
func (o *Object) count(n int32) {
	if o.owner != nil {
		o.owner.owned += n
	}
}

// place returns the list that the object belongs in, or nil.
func (o *Object) place() *[]*Object {
	if o.location == nil || o.kind == Player && !o.Online() {
		return nil
	}
	switch h := o.location.holding(); o.kind {
	case Player:
		return &h.players
	case Exit:
		return &h.exits
	default:
		return &h.things
	}
}

func (o *Object) joinPlace() {
	list := o.place()
	if list == nil {
		return
	}
	i, _ := slices.BinarySearchFunc(*list, o, byArrival)
	switch whole, left := o.w.tx.shortened, len(*list); {
	case i == left:
		*list = append(*list, o)
	case i == 0 && endsWith(whole, *list) && left < len(whole) && whole[len(whole)-left-1] == o:
		*list = slices.Clip(whole[len(whole)-left-1:])
	default:
		*list = slices.Concat((*list)[:i], []*Object{o}, (*list)[i:])
	}
}

func (o *Object) leavePlace() {
	if list := o.place(); list != nil {
		if tx := &o.w.tx; !endsWith(tx.shortened, *list) {
			tx.shortened = *list
		}
		*list = without(*list, o)
	}
}

// endsWith reports whether a list is the end of a longer one, in the same memory.
func endsWith(whole, list []*Object) bool {
	return 0 < len(list) && len(list) <= len(whole) && &whole[len(whole)-len(list)] == &list[0]
}

// without returns a list that lacks the member, leaving the given one as it is.
func without[T comparable](list []T, member T) []T {
	switch i := slices.Index(list, member); i {
	case -1:
		return list
	case 0:
		return list[1:]
	case len(list) - 1:
		return list[:i:i]
	default:
		return slices.Concat(list[:i], list[i+1:])
	}
}

func byArrival(a, b *Object) int { return cmp.Compare(a.arrival, b.arrival) }

func (w *World) objectsWhere(keep func(*Object) bool) []*Object {
	var found []*Object
	for _, o := range w.objects {
		if keep(o) {
			found = append(found, o)
		}
	}
	return sortedByID(found)
}

func sortedByID(list []*Object) []*Object {
	slices.SortFunc(list, func(a, b *Object) int { return cmp.Compare(a.id, b.id) })
	return list
}
