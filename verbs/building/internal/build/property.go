package build

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// Property is a property's name and the object that has it, or is to.
type Property struct {
	Object *world.Object
	Name   string
}

// String spells the property as it can be typed from anywhere.
func (p Property) String() string { return p.Object.ID().String() + "." + p.Name }

// PropertyArg reads OBJECT.PROPERTY.
var PropertyArg = dispatch.Arg[Property]{Name: "object.property", Complete: completeProperty, Parse: FindProperty}

// FindProperty divides OBJECT.PROPERTY, where both may have dots. The object's
// part ends at the first dot of the last word, unless its own name goes on.
func FindProperty(c *dispatch.Call, typed string) (Property, error) {
	typed = strings.TrimSpace(typed)
	lastWord := strings.LastIndexByte(typed, ' ') + 1
	var dots []int
	for i := lastWord + 1; i < len(typed)-1 && len(dots) < 8; i++ {
		if typed[i] == '.' {
			dots = append(dots, i)
		}
	}
	if len(dots) == 0 {
		return Property{}, dispatch.ErrUsage
	}
	dot := dots[0]
	for _, later := range dots[1:] {
		if IsDottedName(c, typed[:later], typed[lastWord:later]) {
			dot = later
		}
	}
	o, err := FindObject(c, typed[:dot])
	if name := typed[dot+1:]; err == nil && name[0] == '_' {
		return Property{}, c.Refuse("Properties that start with _ are private to the game. Choose another name.")
	}
	return Property{Object: o, Name: typed[dot+1:]}, err
}

// IsDottedName reports whether a phrase, whose last word has a dot in it, names an object.
func IsDottedName(c *dispatch.Call, phrase, lastWord string) bool {
	spells := func(name string) bool {
		return slices.Contains(strings.Fields(strings.ToLower(name)), strings.ToLower(lastWord))
	}
	count, rest, _ := strings.Cut(lastWord, ".")
	if _, counted := dispatch.ParseNumber(count); counted && !strings.Contains(rest, ".") { // as in 2.lamp
		_, err := arg.Object.Parse(c, phrase)
		return err == nil
	}
	if slices.ContainsFunc(arg.Object.Complete(c), spells) {
		return true
	}
	o, err := arg.Object.Parse(c, phrase)
	return err == nil && (o.Key() == phrase || spells(o.Name()) || slices.ContainsFunc(slices.Collect(o.Aliases()), spells))
}

func completeProperty(c *dispatch.Call) []string {
	all := arg.Object.Complete(c)
	const most = 2000
	var unset []string // after all that are set, so as not to crowd them out
	declared := Declarations(c.Tx)
	add := func(o *world.Object, name string) {
		for _, d := range declared {
			if len(unset) >= most || !d.Suits(o.Kind()) {
				continue
			}
			if _, holder := o.Stored(d.Name); holder != o {
				unset = append(unset, name+"."+d.Name)
			}
		}
		for prop := range o.Props("") {
			if len(all) >= most {
				return
			}
			all = append(all, name+"."+prop)
		}
	}
	if room := c.Room(); room != nil {
		add(room, "here")
	}
	for _, o := range slices.AppendSeq(slices.Collect(c.Actor().Contents()), c.Room().Contents()) {
		if c.Actor().Sees(o) {
			add(o, o.NameFor(c.Actor()))
		}
	}
	return append(all, unset[:max(0, min(len(unset), most-len(all)))]...)
}

// IsCode reports whether the property is declared as [world.About.Code].
func (p Property) IsCode() bool {
	d, _ := p.Object.Tx().Declaration(p.Name)
	return d.Code
}

// Written returns a property as a builder would type it, and whether it is a script.
func (p Property) Written() (text string, isScript bool) {
	value, _ := p.Object.Stored(p.Name)
	if value.Kind() == world.TextValue && !p.IsCode() {
		return string(value.Text().Markup()), false
	}
	return value.String(), value.Kind() == world.ScriptValue
}

// Version changes whenever the property does.
func (p Property) Version() string {
	value, _ := p.Object.Stored(p.Name)
	sum := sha256.Sum256([]byte(value.Kind().String() + value.String()))
	return fmt.Sprintf("%x", sum[:8])
}

// EachProperty calls visit with the object's own and inherited properties as
// they were written, and the object that has each, until it returns false.
func EachProperty(o *world.Object, visit func(name string, value world.Value, holder *world.Object) bool) {
	for holder := o; holder != nil; holder = holder.Parent() {
		for name, value := range holder.Props("") {
			if _, nearest := o.Stored(name); nearest == holder && !visit(name, value, holder) {
				return
			}
		}
	}
}

// Declarations returns the declared properties that are not private.
func Declarations(tx *world.Tx) []world.Declaration {
	return slices.DeleteFunc(tx.Declarations(), func(d world.Declaration) bool { return strings.HasPrefix(d.Name, "_") })
}
