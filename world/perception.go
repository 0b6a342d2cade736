package world

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// Sight is a rule of what a viewer can see. It must change nothing.
type Sight func(viewer, o *Object) bool

// Naming is a rule of what a viewer calls something that they see, such as
// "hooded figure". It returns false to leave the name alone, and must change nothing.
type Naming func(viewer, o *Object) (string, bool)

// Awareness is a rule of whether someone notices what happens in their room. It must change nothing.
type Awareness func(who *Object) bool

// Aware reports whether every rule of awareness lets the object notice its room.
func (o *Object) Aware() bool {
	return !slices.ContainsFunc(o.w.rules.Awareness, func(aware Awareness) bool { return !aware(o) })
}

// Witnesses yields those of a room's [Object.Audience] who are aware of it, and the actor in any case.
func (o *Object) Witnesses() iter.Seq[*Object] {
	return func(yield func(*Object) bool) {
		for p := range o.Audience() {
			if (p == o.w.tx.actor || p.Aware()) && !yield(p) {
				return
			}
		}
	}
}

// Sees reports whether every rule of sight lets this viewer see the other object,
// and whatever that is in or carried by. Everyone sees themselves, and a nil viewer sees all.
func (o *Object) Sees(other *Object) bool {
	return o == nil || len(o.w.rules.Sight) == 0 || o.sees(other)
}

func (o *Object) sees(other *Object) bool {
	for at := other; at != nil && at != o && (at == other || at.kind != Room); at = at.location {
		for _, sees := range o.w.rules.Sight {
			if !sees(o, at) {
				return false
			}
		}
	}
	return true
}

// Perceives reports whether the game has any rule of sight or naming. If not, everything looks the same to everyone.
func (tx *Tx) Perceives() bool { return tx.w.perceives() }

// Tx returns the running transaction, for a rule that is given only objects.
func (o *Object) Tx() *Tx {
	o.w.tx.mustBeActive()
	return &o.w.tx
}

// Seen removes from a list what this viewer cannot see, and returns the rest.
func (o *Object) Seen(list []*Object) []*Object {
	if o == nil || len(o.w.rules.Sight) == 0 {
		return list
	}
	return slices.DeleteFunc(list, func(other *Object) bool { return !o.sees(other) })
}

// NameFor returns what a viewer calls the object: its name, the one that a rule
// of naming gives, or, if they cannot see it, "someone", "something" or "somewhere".
func (o *Object) NameFor(viewer *Object) string { return o.lookTo(viewer).name }

// look is how an object appears to one viewer.
type look struct {
	name            string
	unseen, renamed bool
}

// ownName is the object's name or, for an exit that is named for a direction, that in the game's language.
func (o *Object) ownName() string {
	if o.kind == Exit && o.w.rules.Wording.Grammar != nil {
		if d, ok := o.direction(); ok {
			return cmp.Or(o.w.language().Words().Directions[d.Name].Name, o.name)
		}
	}
	return o.name
}

// KnownTo reports whether a viewer sees the object for what it is: by its own name, or by one that has that in it.
func (o *Object) KnownTo(viewer *Object) bool {
	l := o.lookTo(viewer)
	return !l.unseen && (!l.renamed || strings.Contains(l.name, o.name))
}

func (w *World) perceives() bool { return len(w.rules.Sight)+len(w.rules.Naming) > 0 }

func (o *Object) lookTo(viewer *Object) look {
	if viewer == nil || !o.w.perceives() {
		return look{name: o.ownName()}
	}
	if !viewer.Sees(o) {
		switch o.kind {
		case Player, Creature:
			return look{name: o.w.language().Words().Someone, unseen: true}
		case Room:
			return look{name: o.w.language().Words().Somewhere, unseen: true}
		}
		return look{name: o.w.language().Words().Something, unseen: true}
	}
	for _, naming := range o.w.rules.Naming {
		if name, ok := naming(viewer, o); ok && name != "" {
			return look{name: name, renamed: name != o.name}
		}
	}
	return look{name: o.ownName()}
}

// views holds one message for each distinct way in which onlookers perceive what it mentions.
type views struct {
	key, lastKey []byte
	last         *Message
	messages     map[string]*Message
}

// of returns the hearer's message, and calls word only for the first hearer with that view.
func (v *views) of(hearer, actor *Object, args []any, word func() *Message) *Message {
	v.key = v.key[:0]
	v.add(hearer, actor)
	for _, arg := range args {
		switch arg := arg.(type) {
		case *Object:
			v.add(hearer, arg)
		case []*Object:
			for _, o := range arg {
				v.add(hearer, o)
			}
		}
	}
	if v.last != nil && string(v.key) == string(v.lastKey) {
		return v.last
	}
	if v.last != nil {
		if v.messages == nil {
			v.messages = map[string]*Message{}
		}
		v.messages[string(v.lastKey)] = v.last
	}
	if v.last = v.messages[string(v.key)]; v.last == nil {
		v.last = word()
	}
	v.key, v.lastKey = v.lastKey, v.key
	return v.last
}

func (v *views) add(hearer, o *Object) {
	if o == nil {
		return
	}
	switch l := o.lookTo(hearer); {
	case l.unseen:
		v.key = append(v.key, 1)
	case l.renamed:
		v.key = append(append(v.key, l.name...), 2)
	default:
		v.key = append(v.key, 0)
	}
}
