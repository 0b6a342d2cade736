package triggers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxCrowd = limit.New("trigger-crowd", 200, "Objects in one place beyond which a DG Scripts trigger loads no more there")

// loading says that a trigger is making a copy, and will see to its triggers.
var loading world.Local[bool]

// source returns the host or the trigger, whichever a builder answers for.
func (r *run) source() *world.Object {
	if r.host.Authority().Trusted() {
		return r.trigger
	}
	return r.host
}

func (r *run) prototype(kind, number string) *world.Object {
	model := record(r.tx, kind+".", dg.Fold(number))
	if model != nil {
		model = kit.Prototype(r.tx, model.Key(), r.source())
	}
	if model == nil || kit.IsBeing(model) != (kind == "mob") {
		r.slip("there is no %s %.40q that it may copy", kind, number)
		return nil
	}
	return model
}

// load takes "mob NUMBER ROOM" or "obj NUMBER HOLDER PLACE", of which all but the first two are optional.
func (r *run) load(text string) {
	kind, text := next(text)
	number, text := next(text)
	name, text := next(text)
	model := r.prototype(unabridged(kind, "mob", "obj"), number)
	if model == nil || r.here() == nil || !r.mayAct() {
		return
	}
	to := r.here()
	switch {
	case kit.IsBeing(model) && name != "":
		if to = r.place(name); to == nil {
			return
		}
	case kit.IsBeing(model):
	case name == "" && r.host.Kind() == world.Creature && !world.Fixed.Get(model):
		to = r.host
	case name != "":
		if holder := r.being(name); holder != nil {
			to = holder
		} else if holder = r.thing(name); holder != nil && holder.Kind() == world.Container {
			to = holder
		}
	}
	made, err := r.copyInto(model, to)
	if r.tx.Refused(err) && kit.IsBeing(to) && r.roomOf(to) != nil { // it is more than they can carry
		made, err = r.copyInto(model, r.roomOf(to))
	}
	if !r.outcome(err) || !made.Exists() {
		return
	}
	place, _ := next(text)
	if slot, _ := slotOf(place); made.Location() == to && kit.IsBeing(to) && fitsIn(made, slot) && wornOn(to, place) == nil && r.script.Authority().MayChange(to) {
		r.outcome(gear.Equip(r.tx, made, slot))
	}
	r.Locals["lastloaded"] = uid(made)
	startCounting(r.tx, made, ticks.Read(made))
	cause{kind: "load"}.fire(r.tx, made)
}

// copyInto makes a builder's copy where the host is, and moves it from there as any script would have to.
func (r *run) copyInto(model, to *world.Object) (made *world.Object, err error) {
	if most := maxCrowd.In(r.tx.Limits()); len(slices.Collect(to.Contents())) >= most {
		return nil, r.tx.Refuse("There are no more of those to be had.")
	}
	busy := loading.In(r.tx)
	defer func(before bool) { *busy = before }(*busy)
	*busy = true
	err = r.tx.Try(func() (err error) {
		if r.trusted() || to == r.host || to == r.host.Room() {
			made, err = kit.Spawn(r.tx, model, to, r.source())
		} else if made, err = kit.Spawn(r.tx, model, r.host.Room(), r.source()); err == nil {
			err = r.script.Move(made, to)
		}
		return err
	})
	return made, err
}

// purge destroys one creature or thing, or with no name all that are here but the host.
func (r *run) purge(text string) {
	name, _ := next(text)
	if name == "" {
		for _, o := range slices.Concat(r.people(r.here()), r.contents(r.here())) {
			if o != r.host && o.Exists() && isPerishable(o) && creatures.MasterOf(o) == nil && r.script.Authority().MayChange(o) {
				r.destroy(o)
			}
		}
	} else if o := r.being(name); o != nil {
		r.destroy(o)
	} else if o = r.thing(name); o != nil {
		r.destroy(o)
	} else {
		r.slip("there is nothing called %.40q", name)
	}
}

// isPerishable is false of players and their corpses, and of what no reset would make again.
func isPerishable(o *world.Object) bool {
	if dead := combat.CorpseOf(o); o.Kind() == world.Player || dead != nil && dead.Kind() == world.Player {
		return false
	}
	return kit.IsCopy(o) || o.Key() == "" && o.HeirCount() == 0 && o.Owner() == nil
}

// destroy takes a container's contents with it, and leaves a creature's on the floor.
func (r *run) destroy(o *world.Object) {
	switch {
	case !isPerishable(o):
		r.slip("%s is not a copy, so it is not destroyed", o.Name())
	case !r.mayChange(o):
	case kit.IsThing(o) && r.trusted():
		r.outcome(r.tx.Try(func() error { return kit.Discard(r.tx, o) }))
	default:
		r.outcome(r.tx.Destroy(o))
	}
}

// junk destroys what the creature has: one thing, "all", or "all.NAME".
func (r *run) junk(text string) {
	name, _ := next(text)
	rest, several := strings.CutPrefix(dg.Fold(name), "all.")
	for _, o := range r.contents(r.host) {
		if name == "all" || isCalled(o, name) || several && isCalled(o, rest) {
			if r.destroy(o); name != "all" && !several {
				return
			}
		}
	}
}

// transform makes the host like another prototype, with its own triggers still. A
// creature stays a copy of the first, so that its reset makes no second.
func (r *run) transform(text string) {
	number, renew := strings.CutPrefix(dg.Fold(text), "-")
	host, kind := r.host, "obj"
	if kit.IsBeing(host) {
		kind = "mob"
	}
	model := r.prototype(kind, number)
	if model == nil || !r.mayChange(host) {
		return
	}
	if !kit.IsCopy(host) {
		r.fault(errors.New("only a copy can be transformed"))
		return
	}
	triggers := triggersOf(host)
	host.SetName(model.Name())
	host.SetAliases(slices.Collect(model.Aliases())...)
	if kind == "obj" {
		host.SetParent(model)
	} else {
		resemble(host, model, renew)
	}
	setTriggers(host, triggers)
	vitals.CapHealth(r.tx, host)
}

func resemble(creature, model *world.Object, renew bool) {
	kept := []string{"coins"}
	if renew {
		vitals.HP.Unset(creature)
	} else {
		kept = append(kept, string(vitals.MaxHP), string(combat.Reward))
	}
	for name, value := range creature.Parent().Props("") {
		if nothing, ok := map[world.ValueKind]any{world.BoolValue: false, world.NumberValue: 0}[value.Kind()]; ok && !slices.Contains(kept, name) {
			cleared, _ := world.ValueOf(nothing) // both can be stored
			creature.SetValue(name, cleared)
		}
	}
	for name, value := range model.Props("") {
		if !slices.Contains(kept, name) && value.Kind() != world.ScriptValue {
			creature.SetValue(name, value)
		}
	}
}

func (r *run) setTimer(text string) {
	if r.mayChange(r.host) {
		ticks.Set(r.host, max(0, dg.Number(text)))
		startCounting(r.tx, r.host, dg.Number(text))
	}
}

// setValue takes the number of one of the four values, from 0, and what it is to be.
func (r *run) setValue(text string) {
	position, value := dg.Cut(text)
	four, i := valuesOf(r.host), dg.Number(position)
	if !dg.IsNumber(position) || !dg.IsNumber(value) || i < 0 || i >= len(four) {
		r.outcome(fmt.Errorf("it takes a value's number, from 0 to %d, and a number", len(four)-1))
	} else if r.mayChange(r.host) {
		four[i] = dg.Number(value)
		if values.Set(r.host, four[:]); liveValue(r.host, i) != "" {
			liveValue(r.host, i).Set(r.host, four[i])
		}
	}
}

func (r *run) moveSelf(text string) {
	name, _ := next(text)
	if to := r.place(name); to != nil {
		r.outcome(r.script.Move(r.host, to))
	}
}

// moveThings takes a thing of this room, or "all", and the room that it is to go to.
func (r *run) moveThings(text string) {
	name, text := next(text)
	number, _ := next(text)
	to := r.place(number)
	for _, o := range r.contents(r.here()) {
		if to != nil && (name == "all" || isCalled(o, name)) {
			if r.outcome(r.script.Move(o, to)); name != "all" {
				return
			}
		}
	}
}
