package triggers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// field gives something about an object. Some change it, if they have an argument.
type field func(r *run, o *world.Object, argument string) string

// fieldsOf has the fields of each kind of host, and under "" those of all.
var fieldsOf map[string]map[string]field

func init() { // a field can run a trigger, which reads fields
	fieldsOf = map[string]map[string]field{"": commonFields(), mobile: beingFields(), object: thingFields(), room: roomFields()}
}

// lackedFields are tbaMUD's, and have nothing to stand for here.
var lackedFields = []string{"prac", "oset"}

// commandVariables give the command of that name for the host's kind, as %echo% gives mecho.
var commandVariables = strings.Fields("asound at damage door echo echoaround force load log move purge recho send teleport transform zoneecho")

// Variable implements [dg.Env].
func (r *run) Variable(name, field, argument string) string {
	value, found := r.lookup(name)
	switch {
	case found && field == "":
		return value
	case found:
		return r.Field(value, field, argument)
	case name == "self" && field == "":
		return uid(r.host)
	case name == "self":
		return r.fieldOf(r.host, field, argument)
	case field != "":
		return r.builtIn(name, field, argument)
	case name == "global" && r.roomNamed(globalRoom) != nil:
		return idOf(r.roomNamed(globalRoom))
	case slices.Contains(commandVariables, name):
		return commandFor(kindOf(r.host), name) + " "
	}
	return ""
}

// Field implements [dg.Env].
func (r *run) Field(value, field, argument string) string {
	if text, ok := dg.TextField(value, field, argument); ok {
		r.Spend(len(value))
		return text
	}
	if o := r.entity(value); o != nil {
		return r.fieldOf(o, field, argument)
	}
	return ""
}

func (r *run) fieldOf(o *world.Object, name, argument string) string {
	const readCost = 64 // in bytes
	if !r.Spend(readCost) {
		return ""
	}
	for _, kind := range []string{kindOf(o), ""} {
		if f := fieldsOf[kind][name]; f != nil {
			return f(r, o, strings.TrimSpace(argument))
		}
	}
	value, found := r.kept(o, name)
	if !found && slices.Contains(lackedFields, name) {
		r.fault(fmt.Errorf("the field %q is not supported", name))
	}
	return value
}

// builtIn gives the fields of the variables that no script has set.
func (r *run) builtIn(name, field, argument string) string {
	place := r.roomNamed(field)
	switch name {
	case "random":
		return r.random(field)
	case "time":
		const daysInMonth, monthsInYear = 35, 17
		day, hour := clock.Now(r.tx)
		day--
		parts := map[string]int{"hour": hour, "day": day%daysInMonth + 1, "month": day/daysInMonth%monthsInYear + 1, "year": day/daysInMonth/monthsInYear + 1}
		if n, ok := parts[field]; ok {
			return strconv.Itoa(n)
		}
	case "global":
		if keeper := r.roomNamed(globalRoom); keeper != nil {
			value, _ := r.kept(keeper, field)
			return value
		}
	case "people":
		return strconv.Itoa(len(r.people(place)))
	case "findmob":
		return strconv.Itoa(len(slices.DeleteFunc(r.people(place), func(o *world.Object) bool { return vnumOf(o) != dg.Plain(argument) })))
	case "findobj":
		return strconv.Itoa(r.countIn(place, argument))
	case "happyhour":
		return "0"
	}
	return ""
}

func (r *run) random(what string) string {
	var choices []string
	switch what {
	case "char":
		for _, o := range r.people(r.here()) {
			if o != r.host && (!kit.IsBeing(r.host) || r.host.Sees(o)) {
				choices = append(choices, uid(o))
			}
		}
	case "dir":
		for exit := range r.here().Exits() {
			if d, ok := world.ParseDirection(exit.Name()); ok {
				choices = append(choices, d.Name)
			}
		}
	default:
		if most := dg.Number(what); most > 0 {
			return strconv.Itoa(1 + r.tx.Rand().IntN(most))
		}
		return "0"
	}
	if len(choices) == 0 {
		return ""
	}
	return choices[r.tx.Rand().IntN(len(choices))]
}

func commonFields() map[string]field {
	return map[string]field{
		"id":   text(idOf),
		"room": func(r *run, o *world.Object, _ string) string { return uid(r.roomOf(o)) },
		"vnum": func(_ *run, o *world.Object, number string) string {
			if number != "" {
				return dg.Bool(vnumOf(o) == dg.Plain(number))
			}
			return vnumOf(o)
		},
		"varexists": func(r *run, o *world.Object, name string) string {
			_, found := r.kept(o, dg.Fold(name))
			return dg.Bool(found)
		},
		"hasattached": func(r *run, o *world.Object, number string) string {
			return dg.Bool(slices.Contains(triggersOf(o), triggerNamed(r.tx, dg.Fold(number))))
		},
	}
}

// These make a field of a plain function of the object.

func text(of func(*world.Object) string) field {
	return func(_ *run, o *world.Object, _ string) string { return of(o) }
}

func constant(value string) field { return text(func(*world.Object) string { return value }) }

func reference(of func(*world.Object) *world.Object) field {
	return text(func(o *world.Object) string { return uid(of(o)) })
}

// number makes a field that can be changed, if the trigger has the right.
func number(get func(*world.Tx, *world.Object) int, change func(r *run, o *world.Object, n int)) field {
	return func(r *run, o *world.Object, argument string) string {
		if argument != "" && r.mayChange(o) {
			change(r, o, kit.Clamp(dg.Number(argument), -world.MaxNumber, world.MaxNumber))
		}
		return strconv.Itoa(get(r.tx, o))
	}
}

func read(p world.Prop[int]) func(*world.Tx, *world.Object) int {
	return func(_ *world.Tx, o *world.Object) int { return p.Read(o) }
}

func addTo(p world.Prop[int], least, most int) func(*run, *world.Object, int) {
	return func(_ *run, o *world.Object, n int) { p.Set(o, kit.Clamp(p.Read(o)+n, least, most)) }
}

// flags makes a field that says whether an object has the flag that is named. Those that no rule has are never set.
func flags(tests map[string]func(*world.Object) bool) field {
	return func(_ *run, o *world.Object, name string) string {
		test := tests[dg.Fold(name)]
		return dg.Bool(test != nil && test(o))
	}
}

func not(test func(*world.Object) bool) func(*world.Object) bool {
	return func(o *world.Object) bool { return !test(o) }
}

// after returns the uid of what follows an object in a list.
func after(list []*world.Object, o *world.Object) string {
	if i := slices.Index(list, o); i >= 0 && i+1 < len(list) {
		return uid(list[i+1])
	}
	return ""
}

// firstOf returns the uid of the first in a list or, with a number, of the first of that number.
func firstOf(list []*world.Object, number string) string {
	return uid(first(list, func(o *world.Object) bool { return number == "" || vnumOf(o) == dg.Plain(number) }))
}
