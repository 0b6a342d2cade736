package world

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxPropSize = limit.New("property-size", 64<<10, "Bytes in one property")
	maxProps    = limit.New("properties", 1000, "Properties on one object")
)

// Prop is a property's name together with its Go type:
//
//	const fuel world.Prop[int] = "fuel"
//	fuel.Set(lamp, fuel.Get(lamp)-1)
//
// T is anything that [ValueOf] takes. Get returns a copy, so changing a slice
// or a map has no effect until it is Set.
//
// A name is letters, digits, dots, hyphens and underscores. One that begins
// with an underscore is private: it is not inherited, and builders, scripts and
// world files do not see it.
type Prop[T any] string

// The properties that the framework itself reads.
const (
	// Desc is what a player sees on looking at the object.
	Desc Prop[styled.Markup] = "desc"
	// Closed keeps players out of a container or an exit.
	Closed Prop[bool] = "closed"
	// Door names the door of an exit that has one, such as "oak door".
	Door Prop[string] = "door"
	// Fixed keeps a thing from being taken.
	Fixed Prop[bool] = "fixed"
	// Hidden keeps an object out of lists, though it still answers to its name.
	Hidden Prop[bool] = "hidden"
	// Plural makes sentences say "some boots are" rather than "a boots is".
	Plural Prop[bool] = "plural"
	// Area is the key, or else the name, of the area that a room is in.
	Area Prop[string] = "area"
	// Article replaces "a" or "an" before the name; "none" gives no article at all.
	Article Prop[string] = "article"
	// OnDemand says which place a room was made for, if it is made whenever it is needed. World files leave it out.
	OnDemand Prop[string] = "_verbena.on-demand"
)

// These begin the properties that are scenery and help topics. In the rest, dots part names and hyphens words.
const (
	SceneryPrefix = "scenery."
	TopicPrefix   = "topic."
)

// Get returns the object's own or inherited value, or T's zero value. A value
// that does not fit T fails the transaction, unless the property is declared: it then
// reads as unset. A rule reads what builders fill in with [Prop.Read].
func (p Prop[T]) Get(o *Object) T {
	var result T
	v := o.Value(string(p))
	if v.kind == NoValue || v.decode(o.w, &result) {
		return result
	}
	return p.decodeSlowly(o, v)
}

func (p Prop[T]) decodeSlowly(o *Object, v Value) T {
	o.w.tx.Spend(len(v.text) / bytesPerStep)
	if into := new(T); v.kind == DataValue && o.w.unmarshal(v.text, into, "property", string(p)) == nil {
		return *into
	}
	decoded, err := decodeJSON[T](v)
	if err == nil {
		return decoded
	}
	if d := o.w.declaration(string(p)); d == nil || d.Type != reflect.TypeFor[T]() {
		o.misfit(string(p), v, decoded)
		return decoded
	}
	var meant T
	if v.text != "" {
		meant, _ = convert[T](o.w, v) // zero, if it is nothing of the kind
	}
	return meant
}

// Has reports whether the object has the property, its own or inherited.
func (p Prop[T]) Has(o *Object) bool { return o.Value(string(p)).kind != NoValue }

// Set gives the object its own value. Its parent is never changed.
func (p Prop[T]) Set(o *Object, value T) {
	v, err := ValueOf(value)
	if err != nil {
		o.w.tx.mistake(fmt.Errorf("property %s: %w", string(p), err))
		return
	}
	o.SetValue(string(p), v)
}

// Unset removes the object's own value, so that it inherits again.
func (p Prop[T]) Unset(o *Object) { o.SetValue(string(p), Value{}) }

type prop struct {
	name  string
	value Value
}

// fallbacks begins the properties that stand in for one that is not set.
const fallbacks = "default."

// sift notes the names of the properties, in a state that follows another.
func (s *state) sift(was *state) {
	if len(s.props) > 0 && len(s.props) == len(was.props) && &s.props[0] == &was.props[0] {
		s.names, s.noFallbacks = was.names, was.noFallbacks
		return
	}
	s.names, s.noFallbacks = closedSieve, true
	for _, p := range s.props {
		s.names.open(holesOf(p.name))
		s.noFallbacks = s.noFallbacks && !strings.HasPrefix(p.name, fallbacks)
	}
}

// search returns where the named property is, or would go.
func (s *state) search(name string) (int, bool) {
	low, high := 0, len(s.props)
	for low < high { // by hand, since a callback would make name escape to the heap
		if mid := (low + high) / 2; s.props[mid].name < name {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low, low < len(s.props) && s.props[low].name == name
}

// find returns the nearest property of that name, and the object that has it.
func (o *Object) find(name string) (*Object, *prop) {
	if o != nil {
		o.w.tx.Spend(1)
		if s := &o.w.statuses; s.reader != nil && s.read != o {
			s.noteRead(o)
		}
	}
	for wanted := holesOf(name); o != nil; o = o.parent {
		if o.names.passes(wanted) {
			if i, ok := o.search(name); ok {
				return o, &o.props[i]
			}
		}
		if strings.HasPrefix(name, "_") {
			break
		}
	}
	return nil, nil
}

// findIn is find for a name in a family such as "lock.", of which most objects have none.
func (o *Object) findIn(family, name string) (*Object, *prop) {
	for at := o; at != nil; at = at.parent {
		if i, _ := at.search(family); i < len(at.props) && strings.HasPrefix(at.props[i].name, family) {
			return at.find(family + name)
		}
	}
	return nil, nil
}

func (o *Object) findFallback(name string) (*Object, *prop) {
	for at := o; at != nil; at = at.parent {
		if !at.noFallbacks {
			return at.findIn(fallbacks, name)
		}
	}
	return nil, nil
}

// Value returns a property: the object's own, an ancestor's, or failing those
// the property "default.NAME". A script is evaluated, and gives no value if it
// is faulty. Reading never changes the world.
func (o *Object) Value(name string) Value {
	holder, p := o.find(name)
	if p == nil && !strings.HasPrefix(name, "_") {
		holder, p = o.findFallback(name)
	}
	switch {
	case p == nil:
		return Value{}
	case p.value.kind != ScriptValue:
		return p.value
	}
	v, err := o.evaluate(holder, p, true, nil)
	if err != nil {
		return Value{}
	}
	return v
}

// Stored returns a property as it is kept, without evaluating a script, and the
// object that has it: this one, an ancestor, or nil.
func (o *Object) Stored(name string) (Value, *Object) {
	if holder, p := o.find(name); p != nil {
		return p.value, holder
	}
	return Value{}, nil
}

// Props yields the object's own properties whose names begin with prefix, as
// they are kept and in order of name. Private ones need a prefix that is private.
func (o *Object) Props(prefix string) iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		from, _ := o.search(prefix)
		for _, p := range o.props[from:] {
			if prefix == "" && p.name[0] == '_' {
				continue
			}
			if !strings.HasPrefix(p.name, prefix) || !yield(p.name, p.value) {
				return
			}
		}
	}
}

// SetValue gives the object its own value for a property; the zero Value
// removes it. The script "valid.NAME", if the object has one, sees the new value
// in place and as its argument, and can refuse it.
func (o *Object) SetValue(name string, v Value) {
	tx := &o.w.tx
	i, found := o.search(name)
	if found && o.props[i].value == v || !found && v.kind == NoValue {
		return
	}
	if err := o.checkProp(name, v, !found); err != nil {
		tx.fail(err)
		return
	}
	o.putProp(name, v)
	if v.kind == NoValue || name[0] == '_' {
		return
	}
	holder, check := o.findIn("valid.", name)
	if check == nil {
		return
	}
	if ok, refusal := o.passes(holder, check, o.Value(name).text); refusal != nil {
		tx.fail(refusal)
	} else if !ok {
		tx.fail(tx.Refuse(`{0} will not take "{1}" as {2}: the check valid.{2} refuses it.`, o, v, name))
	}
}

func (o *Object) putProp(name string, v Value) {
	i, found := o.search(name)
	o.change(func(s *state) {
		before, after := s.props[:i], s.props[i:]
		if found {
			after = after[1:]
		}
		if v.kind == NoValue {
			s.props = slices.Concat(before, after)
		} else {
			s.props = slices.Concat(before, []prop{{name, v}}, after)
		}
	})
}

func (o *Object) checkProp(name string, v Value, isNew bool) error {
	tx, limits := &o.w.tx, o.w.limits
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("._-@", r)
	}
	switch {
	case name == "" || len(name) > maxName.In(limits) || strings.ContainsFunc(name, odd):
		return tx.Refuse(`"{0}" cannot name a property: use letters, digits, dots, hyphens and underscores.`, name)
	case len(v.text) > maxPropSize.In(limits):
		return tx.Refuse("That is too long for {0}: a property holds {1} bytes at most.", name, maxPropSize.In(limits))
	case isNew && len(o.props) >= maxProps.In(limits):
		return tx.Refuse("{0} already {have} {1} properties, which is the limit.", o, len(o.props))
	case v.kind != ScriptValue:
		return nil
	case o.w.rules.Scripts == nil:
		return errNoInterpreter
	}
	return o.w.rules.Scripts.Check(v.text)
}
