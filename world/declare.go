package world

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// About is what a set says of a property when it declares it.
type About[T any] struct {
	// Help is one line, for builders and for the manual.
	Help string
	// Default is what [Prop.Read] gives for an object that has no value, or none that fits.
	Default T
	// For lists the kinds of object that it is meant for. With none it is for all.
	For []Kind
	// OneOf lists the texts that it is meant to have, if there are only a few.
	OneOf []string
	// Check returns what else is wrong with a value, and must change nothing. It
	// is asked when a builder sets one and when a world is checked, not on reading.
	Check func(o *Object, value T) error
}

// Declaration is a declared property, for tools that do not know its type beforehand.
type Declaration struct {
	// Name ends in a dot if it stands for all that begin so, as "bonus." does.
	Name, Help string
	Type       reflect.Type
	// Default is the zero Value if it is the type's zero value.
	Default Value
	For     []Kind
	OneOf   []string

	check func(*Object, Value) error
}

// Declare makes the property known to the game, in place of any earlier declaration of
// its name. Builders are then shown its help and told of their mistakes, and a stored
// value that does not fit is kept, reads as unset, and fails nobody's command.
func (p Prop[T]) Declare(game Game, about About[T]) {
	d := &Declaration{Name: string(p), Help: about.Help, Type: reflect.TypeFor[T](), For: about.For, OneOf: about.OneOf}
	if !reflect.ValueOf(&about.Default).Elem().IsZero() {
		d.Default, _ = ValueOf(about.Default) // one that cannot be stored is only not shown
	}
	d.check = func(o *Object, v Value) error {
		value, err := convert[T](o.w, v)
		switch {
		case err != nil:
			return err
		case d.Type.Kind() == reflect.Bool && v.kind != BoolValue && v.kind != NumberValue:
			return fmt.Errorf("%.60q is neither true nor false, and so counts as %t", v.text, v.True())
		case about.OneOf != nil && !slices.Contains(about.OneOf, v.text):
			return fmt.Errorf("%.60q is not one of %s", v.text, strings.Join(about.OneOf, ", "))
		case about.Check != nil:
			return about.Check(o, value)
		}
		return nil
	}
	rules := game.Rules()
	if rules.declared = maps.Clone(rules.declared); rules.declared == nil {
		rules.declared = map[string]*Declaration{}
	}
	rules.declared[d.Name] = d
	rules.hasDefaults = rules.hasDefaults || d.Default.kind != NoValue
}

// Declarations returns the game's declared properties, by name.
func (r *Rules) Declarations() []Declaration {
	var all []Declaration
	for _, name := range slices.Sorted(maps.Keys(r.declared)) {
		all = append(all, *r.declared[name])
	}
	return all
}

// Declarations is [Rules.Declarations] in the running game.
func (tx *Tx) Declarations() []Declaration { return tx.w.rules.Declarations() }

// Declaration returns what the game has declared of a property, and whether it has.
func (tx *Tx) Declaration(name string) (Declaration, bool) {
	if d := tx.w.declaration(name); d != nil {
		return *d, true
	}
	return Declaration{}, false
}

func (w *World) declaration(name string) *Declaration {
	if d := w.rules.declared[name]; d != nil {
		return d
	}
	return w.rules.declared[name[:strings.IndexByte(name, '.')+1]]
}

// Mistakes returns what is wrong with the value that the object has for a declared
// property. A script has none, since only running it would tell.
func (o *Object) Mistakes(name string) []error {
	d := o.w.declaration(name)
	v, _ := o.Stored(name)
	if d == nil || v.text == "" || v.kind == ScriptValue {
		return nil
	}
	return flatten(d.check(o, v))
}

// flatten takes apart what [errors.Join] has joined.
func flatten(err error) (all []error) {
	joined, ok := errors.AsType[interface {
		error
		Unwrap() []error
	}](err)
	if !ok {
		return slices.DeleteFunc([]error{err}, func(err error) bool { return err == nil })
	}
	for _, err := range joined.Unwrap() {
		all = append(all, flatten(err)...)
	}
	return all
}

// logMistakes is the last hook on [Startup]. It looks only at what has a key, as all
// from a world file has, and at nothing that is a builder's.
func logMistakes(tx *Tx, _ Trigger) error {
	const most = 50
	type mistake struct {
		o        *Object
		property string
		err      error
	}
	var found []mistake
	for _, o := range tx.w.keys {
		for name := range o.Props("") {
			if mistakes := o.Mistakes(name); mistakes != nil && o.Authority().Trusted() {
				for _, err := range mistakes {
					found = append(found, mistake{o, name, err})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b mistake) int { return cmp.Compare(a.o.id, b.o.id) })
	for _, m := range found[:min(len(found), most)] {
		tx.Log().Warn("a property has a mistake", "object", m.o.id, "key", m.o.key, "property", m.property, "fault", m.err)
	}
	if len(found) > most {
		tx.Log().Warn("more properties have mistakes", "count", len(found)-most)
	}
	return nil
}
