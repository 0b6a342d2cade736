package world

import (
	"maps"
	"slices"
	"strings"
)

// Change is what a part of a transaction did to objects, kept so that a later
// transaction can take it back. It lasts as long as the world is open, and
// [Change.Edits] for longer.
type Change struct{ edits []edit }

type edit struct {
	object        *Object
	before, after *state
}

// Record runs fn as [Tx.Try] does, and returns what it did to objects.
// Tables and messages are not recorded.
func (tx *Tx) Record(fn func() error) (*Change, error) {
	from := len(tx.undo)
	if err := tx.Try(fn); err != nil {
		return nil, err
	}
	var edits []edit
	seen := map[*Object]bool{}
	for _, s := range tx.undo[from:] {
		if s.before != nil && !seen[s.object] {
			seen[s.object] = true
			edits = append(edits, edit{s.object, s.before, s.object.state})
		}
	}
	return &Change{slices.DeleteFunc(edits, func(e edit) bool { return e.before.gone && e.after.gone })}, nil
}

// Empty reports whether the change touched no object.
func (c *Change) Empty() bool { return len(c.edits) == 0 }

// Created returns the first object that the change made, or nil.
func (c *Change) Created() *Object {
	for _, e := range c.edits {
		if e.before.gone {
			return e.object
		}
	}
	return nil
}

// Revert takes a change back, field by field and property by property, and so
// leaves alone whatever else has changed since. If a later change is in the way
// it does nothing, and its refusal says which.
func (tx *Tx) Revert(c *Change) error {
	var destroyed, changed, created []edit
	fallen := map[*Object]bool{}
	for _, e := range c.edits {
		switch {
		case e.before.gone && e.object.gone:
		case e.before.gone:
			created = append(created, e)
		case e.after.gone:
			destroyed, fallen[e.object] = append(destroyed, e), true
		default:
			changed = append(changed, e)
		}
	}
	return tx.Try(func() error {
		for _, phase := range []struct {
			edits []edit
			do    func(edit) error
		}{
			{c.transfers(), tx.checkUnspent},
			{destroyed, tx.revive}, {destroyed, tx.checkRevived},
			{changed, func(e edit) error { return tx.restore(e, fallen[e.before.location]) }},
			{created, tx.unmake}, {created, tx.checkUnmade},
		} {
			for _, e := range phase.edits {
				if err := phase.do(e); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// transfers returns the edits by which things passed from one stack to another.
func (c *Change) transfers() []edit {
	var found []edit
	for _, e := range c.edits {
		if stacks := string(e.object.w.rules.Stacks); stacks != "" && e.before.stacked(stacks) != e.after.stacked(stacks) {
			found = append(found, e)
		}
	}
	if len(found) < 2 {
		return nil
	}
	return found
}

// stacked returns what stands for the size of a stack: its own value, or its model.
func (s *state) stacked(stacks string) Value {
	switch size := s.own(stacks); {
	case s.gone || s.kind != Thing:
		return Value{}
	case size.kind == NoValue && s.parent != nil:
		size, _ = s.parent.Stored(stacks)
		return size
	default:
		return size
	}
}

// checkUnspent keeps half of a transfer from being taken back, which would double or lose things.
func (tx *Tx) checkUnspent(e edit) error {
	if stacks := string(tx.w.rules.Stacks); e.object.stacked(stacks) != e.after.stacked(stacks) {
		return tx.Refuse("Something has taken from {0}, or added to it, since.", e.object)
	}
	return nil
}

func (tx *Tx) revive(e edit) error {
	switch other := tx.w.keys[e.before.key]; {
	case !e.object.gone:
		return tx.Refuse("{0} {are} already back.", e.object)
	case e.before.kind == Player:
		return tx.Refuse("A player who was destroyed cannot be brought back.")
	case other != nil:
		return tx.Refuse("The key {0} now belongs to {1}.", e.before.key, other)
	case len(tx.w.objects) >= maxObjects.In(tx.w.limits):
		return tx.Refuse("The world is full: it may hold {0} objects.", maxObjects.In(tx.w.limits))
	}
	tx.replace(e.object, e.before)
	return nil
}

func (tx *Tx) checkRevived(e edit) error {
	if err := tx.checkReferences(e.object, e.object.state); err != nil {
		return err
	}
	return tx.checkWayFree(e.object)
}

func (tx *Tx) checkReferences(o *Object, s *state) error {
	for _, needed := range []*Object{s.location, s.destination, s.parent, s.owner} {
		if needed != nil && needed.gone {
			return tx.Refuse("{0} {need} {1}, which has been destroyed since. Its number was {2}.", o, needed, needed.id)
		}
	}
	return nil
}

func (tx *Tx) checkWayFree(exit *Object) error {
	for other := range exit.location.Exits() {
		if exit.kind == Exit && other != exit && strings.EqualFold(other.name, exit.name) {
			return tx.Refuse("{0} now has another exit called {name 1}.", exit.location, exit)
		}
	}
	return nil
}

// restore takes back an edit of an object that exists. It is spilled if it fell out of a place that the change destroyed.
func (tx *Tx) restore(e edit, spilled bool) error {
	o, was, made := e.object, e.before, e.after
	switch {
	case o.gone && spilled:
		return nil
	case o.gone:
		return tx.Refuse("{0} {have} been destroyed since.", o)
	case o.owner != made.owner && !spilled:
		return tx.Refuse("{0} {have} changed owner since.", o)
	}
	restoreField(o, "name", was.name, made.name, o.name, o.SetName)
	restoreField(o, "key", was.key, made.key, o.key, o.SetKey)
	restoreField(o, "owner", was.owner, made.owner, o.owner, o.SetOwner)
	restoreField(o, "parent", was.parent, made.parent, o.parent, o.SetParent)
	restoreField(o, "destination", was.destination, made.destination, o.destination, o.SetDestination)
	restoreField(o, "role", was.role, made.role, o.role, o.SetRole)
	restoreField(o, "other names", joinAliases(was), joinAliases(made), joinAliases(o.state), func(string) { o.SetAliases(was.aliases...) })
	o.restoreProps(was, made)
	o.restoreTimers(was, made)
	// What fell out of a destroyed place, and has moved on since, stays where it
	// is, and so do the players who were put out of it.
	if !spilled || o.kind != Player && o.location == made.location {
		restoreField(o, "place", was.location, made.location, o.location, func(to *Object) {
			move := tx.place
			if o.kind == Player { // who needs to see where they are
				move = tx.Move
			}
			if err := move(o, to); err != nil {
				tx.fail(err)
			}
		})
	}
	return tx.err
}

func joinAliases(s *state) string { return strings.Join(s.aliases, "\n") }

// restoreField sets a field to what it was, if the change made it what it is now.
func restoreField[T comparable](o *Object, what string, was, made, now T, set func(T)) {
	switch tx := &o.w.tx; {
	case was == made || was == now:
	case made == now:
		set(was)
	default:
		tx.fail(tx.Refuse("Something has changed the {0} of {1} since.", what, o))
	}
}

func (s *state) own(name string) Value {
	if i, ok := s.search(name); ok {
		return s.props[i].value
	}
	return Value{}
}

// restoreProps passes over valid.NAME, since the old value was there with it.
func (o *Object) restoreProps(was, made *state) {
	for _, p := range slices.Concat(was.props, made.props) {
		restoreField(o, "property "+p.name, was.own(p.name), made.own(p.name), o.own(p.name), func(v Value) { o.putProp(p.name, v) })
	}
}

func (o *Object) restoreTimers(was, made *state) {
	among := func(s *state, t timer) bool {
		return slices.ContainsFunc(s.timers, func(u timer) bool { return u.Event == t.Event && u.Due.Equal(t.Due) })
	}
	o.change(func(s *state) {
		s.timers = slices.DeleteFunc(slices.Clone(s.timers), func(t timer) bool { return among(made, t) && !among(was, t) })
		s.timers = append(s.timers, slices.DeleteFunc(slices.Clone(was.timers), func(t timer) bool { return among(made, t) })...)
		slices.SortStableFunc(s.timers, func(a, b timer) int { return a.Due.Compare(b.Due) })
	})
}

// unmake removes a created object, unless that would lose someone's later work.
func (tx *Tx) unmake(e edit) error {
	o, made := e.object, e.after
	for _, p := range slices.Concat(made.props, o.props) {
		if p.name[0] != '_' && made.own(p.name) != o.own(p.name) {
			return tx.Refuse("Something has changed the property {0} of {1} since.", p.name, o)
		}
	}
	if o.kind == Player {
		return tx.Refuse("A new player cannot be taken back.")
	}
	if o.owner != made.owner || o.name != made.name || o.key != made.key || o.parent != made.parent || o.destination != made.destination {
		return tx.Refuse("Someone has renamed, relinked or handed over {0} since.", o)
	}
	if o == tx.Start() {
		return tx.Refuse("New players now appear in {0}.", o)
	}
	for holder := o.location; holder != nil; holder = holder.location {
		if holder.kind == Player && holder != tx.actor && holder != made.location && holder != made.owner {
			return tx.Refuse("{0} {are} carrying {1} now.", holder, o)
		}
	}
	o.change(func(s *state) { s.gone = true })
	return nil
}

func (tx *Tx) checkUnmade(e edit) error {
	o := e.object
	held := o.held()
	users := slices.AppendSeq(slices.Concat(held.things, held.exits, held.bound), maps.Keys(held.heirs))
	if len(users) == 0 {
		return nil
	}
	user := sortedByID(users)[0]
	switch o {
	case user.location:
		return tx.Refuse("{0} {are} in {1} now.", user, o)
	case user.parent:
		return tx.Refuse("{0} now {inherit} from {1}.", user, o)
	}
	return tx.Refuse("An exit of {0} now leads to {1}.", user.location, o)
}
