package world

import (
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
	// An error that quotes a text of a list or a map, as %q does, has that place marked.
	Check func(o *Object, value T) error
	// Code says that the text is a script in a language of the set's own. Editors keep it as it is typed, with
	// no style tags. It runs in spite of its mistakes, so they are shown to builders but not logged at every start.
	Code bool
}

// Declaration is a declared property, for tools that do not know its type beforehand.
type Declaration struct {
	// Name ends in a dot if it stands for all that begin so, as "bonus." does.
	Name, Help string
	Type       reflect.Type
	// Takes is the type in a builder's words, such as "a list".
	Takes string
	// Default is the zero Value if it is the type's zero value.
	Default Value
	For     []Kind
	OneOf   []string
	Code    bool

	check func(*Object, Value) error
}

// Suits reports whether the property is meant for a kind of object. A container is a thing too.
func (d Declaration) Suits(kind Kind) bool {
	return len(d.For) == 0 || slices.Contains(d.For, kind) || kind == Container && slices.Contains(d.For, Thing)
}

// Kinds returns For in words, such as "things and creatures".
func (d Declaration) Kinds() string {
	if len(d.For) == 0 {
		return "any object"
	}
	var words []string
	for _, kind := range d.For {
		if kind != Container || !slices.Contains(d.For, Thing) {
			words = append(words, kind.String()+"s")
		}
	}
	last := len(words) - 1
	return strings.TrimPrefix(strings.Join(words[:last], ", ")+" and "+words[last], " and ")
}

// Declare makes the property known to the game, in place of any earlier declaration of
// its name. Builders are then shown its help and told of their mistakes, and a stored
// value that does not fit is kept, reads as unset, and fails nobody's command.
func (p Prop[T]) Declare(game Game, about About[T]) {
	d := &Declaration{Name: string(p), Help: about.Help, Type: reflect.TypeFor[T](), For: about.For, OneOf: about.OneOf, Code: about.Code}
	if !reflect.ValueOf(&about.Default).Elem().IsZero() {
		d.Default, _ = ValueOf(about.Default) // one that cannot be stored is only not shown
	}
	d.Takes = takes(d.Type)
	d.check = func(o *Object, v Value) error {
		value, err := convert[T](o.w, v)
		if err = d.misfit(o.w, v, err == nil); err != nil || about.Check == nil {
			return err
		}
		return about.Check(o, value)
	}
	rules := game.Rules()
	if rules.declared = maps.Clone(rules.declared); rules.declared == nil {
		rules.declared, rules.defaulted = map[string]*Declaration{}, closedSieve
	}
	rules.declared[d.Name] = d
	rules.declaredNames = slices.Sorted(maps.Keys(rules.declared))
	if d.Default.kind != NoValue && strings.HasSuffix(d.Name, ".") {
		rules.defaulted = sieve{}
	} else if d.Default.kind != NoValue {
		rules.defaulted.open(holesOf(d.Name))
	}
}

// Declarations returns the game's declared properties, by name.
func (r *Rules) Declarations() []Declaration {
	var all []Declaration
	for _, name := range r.declaredNames {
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
