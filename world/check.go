package world

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/internal/shape"
	"github.com/verbena-mud/verbena/world/internal/slip"
	"github.com/verbena-mud/verbena/world/styled"
)

// ValueError is a mistake at one place in a property's value.
type ValueError struct {
	// Offset counts bytes of [Value.String].
	Offset int
	Err    error
}

func (e *ValueError) Error() string { return e.Err.Error() }
func (e *ValueError) Unwrap() error { return e.Err }

// Mistakes returns what is wrong with the value that the object has for a declared property.
// One that has a place is a [ValueError]. A script has none, since only running it would tell.
func (o *Object) Mistakes(name string) []error {
	d := o.w.declaration(name)
	v, _ := o.Stored(name)
	if d == nil || v.text == "" || v.kind == ScriptValue {
		return nil
	}
	var mistakes []error
	// A check that fails the transaction, by what else it reads, has only found one more mistake.
	defer func(was bool) { o.w.checking = was }(o.w.checking)
	o.w.checking = true
	if err := o.w.tx.Try(func() error { mistakes = flatten(d.check(o, v)); return nil }); err != nil {
		if errors.Is(err, ErrPanic) {
			err = errors.New("the game's check has a fault, which the log shows")
		}
		return []error{fmt.Errorf("it cannot be checked: %w", err)}
	}
	const mostPlaced = 20 // each reads the whole value
	for i, err := range mistakes[:min(len(mistakes), mostPlaced)] {
		mistakes[i] = placed(err, v)
	}
	return mistakes
}

// Doubts returns the [Object.Mistakes] of a property that someone has just set. If there are none, it
// returns what is lawful but seldom meant: the wrong kind of object, text that is nearly a list or a map, or a
// name that is one slip from a declared one.
func (o *Object) Doubts(name string) []error {
	if mistakes := o.Mistakes(name); mistakes != nil {
		return mistakes
	}
	likely := func(word string) string { return slip.Likely(word, slices.Values(o.w.rules.declaredNames)) }
	family, rest, dotted := strings.Cut(name, ".")
	v, _ := o.Stored(name)
	switch d := o.w.declaration(name); {
	case d == nil:
	case !d.Suits(o.kind) && o.HeirCount() == 0: // a parent is often of another kind than its heirs
		return []error{fmt.Errorf("it is meant for %s, and not for %ss", d.Kinds(), o.kind)}
	case v.kind == ScriptValue && d.Type.Kind() == reflect.Int && name != string(o.w.rules.Stacks) && !o.Authority().Trusted():
		return []error{errors.New("the game's rules take no number from a builder's script, so it counts as unset")}
	case d.Name != name && o.w.rules.declared[family+".max"+rest] != nil:
		return []error{fmt.Errorf("the game declares no %q; did you mean max%s?", rest, rest)}
	case d.Name != name:
		if members := o.w.members(d); !slices.Contains(members, rest) {
			if meant := slip.Likely(rest, slices.Values(members)); meant != "" {
				return []error{fmt.Errorf("the game declares no %q; did you mean %s?", rest, meant)}
			}
		}
		return nil
	default:
		return nil
	}
	if v.kind <= MarkupValue && likeData.MatchString(v.text) {
		if faults := o.w.shapeFaults(v, reflect.TypeFor[any]()); faults != nil {
			return faults
		}
	}
	if _, holder := o.parent.Stored(name); holder != nil {
		return nil
	}
	meant := likely(name)
	if family = likely(family + "."); dotted && meant == "" && strings.HasSuffix(family, ".") {
		meant = family + rest
	}
	if meant == "" || strings.HasSuffix(meant, ".") || !o.w.declaration(meant).Suits(o.kind) {
		return nil
	}
	return []error{fmt.Errorf("the game declares no such property; did you mean %s?", meant)}
}

// members returns the known words that may follow the dot of a family such as "bonus.". They are those declared
// in any family of its type, as "flying" is for "grants." by "trait.flying", and for a number any property that it may add to.
func (w *World) members(family *Declaration) (words []string) {
	for _, name := range w.rules.declaredNames {
		head, rest, _ := strings.Cut(name, ".")
		if kin := w.rules.declared[head+"."]; kin != nil && rest != "" && kin.Type == family.Type {
			words = append(words, rest)
		} else if family.Type.Kind() == reflect.Int {
			words = append(words, name)
		}
	}
	return words
}

// likeData begins as a list or a map does, and as prose does not.
var likeData = regexp.MustCompile(`^(\{\s*"|\[\s*(\{\s*"|"|\[\s*["\d]|-?\d+,))`)

func (w *World) shapeFaults(v Value, t reflect.Type) (all []error) {
	w.tx.Spend(len(v.text)) // it is slower than reading
	for _, fault := range shape.Check(v.text, t) {
		all = append(all, &ValueError{fault.Offset, errors.New(fault.Message)})
	}
	return all
}

func takes(t reflect.Type) string {
	switch t {
	case reflect.TypeFor[*Object]():
		return "an object"
	case reflect.TypeFor[Value]():
		return shape.Anything
	case reflect.TypeFor[styled.Text]():
		return shape.Text
	}
	return shape.Describe(t)
}

// misfit words what is wrong with a value for the declared type. Reading forgives some of it.
func (d *Declaration) misfit(w *World, v Value, readable bool) error {
	isData := strings.ContainsAny(v.text[:1], "[{")
	forgiven := false
	switch {
	case d.Type == reflect.TypeFor[[]string]():
		forgiven = strings.Contains(v.text, "{")
	case d.Takes == shape.List || d.Takes == shape.Map:
		forgiven = v.kind != DataValue // with something after its last bracket
	case d.Takes == shape.Text:
		forgiven = v.kind == DataValue
	}
	switch {
	case d.Type == reflect.TypeFor[*Object]() && v.kind != ObjectValue:
		return fmt.Errorf("%.60q is not an object; give its #number, or in a world file its key under refs", v.text)
	case d.Type.Kind() == reflect.Bool && v.kind != BoolValue && v.kind != NumberValue:
		return fmt.Errorf("%.60q is neither true nor false, and so counts as %t", v.text, v.True())
	case isData && (!readable || forgiven):
		if faults := w.shapeFaults(v, d.Type); faults != nil {
			return errors.Join(faults...)
		}
	}
	switch {
	case !readable && d.Type == reflect.TypeFor[int]():
		return fmt.Errorf("%.60q is not a number", v.text)
	case d.Type == reflect.TypeFor[int]() && !isExact(v.text):
		counted, _ := roundedNumber(v.text)
		return fmt.Errorf("%.60q is not a whole number of up to a thousand million, and so counts as %d", v.text, counted)
	case !readable:
		return fmt.Errorf("%.60q is not %s", v.text, shape.Wanted(d.Type))
	case d.OneOf != nil && !slices.Contains(d.OneOf, v.text):
		return fmt.Errorf("%.60q is not one of %s", v.text, strings.Join(d.OneOf, ", "))
	}
	return nil
}

// isExact reports whether [Prop.Read] gives a number as it is written.
func isExact(number string) bool {
	written, _ := strconv.ParseFloat(number, 64)
	counted, _ := roundedNumber(number)
	return written == float64(counted)
}

var quotation = regexp.MustCompile(`"[^"]+"`)

// placed gives a check's error the place of the text that it quotes from a list or a
// map. Earlier quotations, such as "start" in `in "start", "x" is not a node`, say where to look.
func placed(err error, v Value) error {
	if _, has := errors.AsType[*ValueError](err); has || v.kind != DataValue {
		return err
	}
	quotations, from := quotation.FindAllString(err.Error(), 3), 0
	for i, quoted := range quotations {
		if i < len(quotations)-1 {
			from += max(0, strings.Index(v.text[from:], quoted+":"))
		} else if at := strings.Index(v.text[from:], ":"+quoted); at >= 0 {
			return &ValueError{from + at + 1, err}
		} else if at := strings.Index(v.text[from:], quoted); at >= 0 {
			return &ValueError{from + at, err}
		}
	}
	return err
}

// flatten takes apart what [errors.Join] has joined.
func flatten(err error) (all []error) {
	joined, ok := errors.AsType[interface {
		error
		Unwrap() []error
	}](err)
	if err == nil {
		return nil
	} else if !ok {
		return []error{err}
	}
	for _, err := range joined.Unwrap() {
		all = append(all, flatten(err)...)
	}
	return all
}

// logChecks runs [Rules.Checks], once the game's own hooks on [Startup] have filled the world.
func logChecks(tx *Tx, _ Trigger) error {
	logged := map[string]bool{}
	for _, check := range tx.w.rules.Checks {
		for _, err := range flatten(tx.Preview(func() error { return check(tx) })) {
			if !logged[err.Error()] {
				logged[err.Error()] = true
				tx.Log().Warn("the game has a mistake", "fault", err)
			}
		}
	}
	return nil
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
	objects := tx.w.unchecked
	for o := range tx.Touched() {
		objects = append(objects, o)
	}
	tx.w.unchecked = nil
	for _, o := range slices.Compact(sortedByID(objects)) {
		if o.gone || o.key == "" {
			continue
		}
		for name := range o.Props("") {
			if d := tx.w.declaration(name); d == nil || d.Code {
				continue
			}
			if mistakes := o.Mistakes(name); mistakes != nil && o.Authority().Trusted() {
				for _, err := range mistakes {
					found = append(found, mistake{o, name, err})
				}
			}
		}
	}
	for _, m := range found[:min(len(found), most)] {
		tx.Log().Warn("a property has a mistake", "object", m.o.id, "key", m.o.key, "property", m.property, "fault", m.err)
	}
	if len(found) > most {
		tx.Log().Warn("more properties have mistakes", "count", len(found)-most)
	}
	return nil
}
