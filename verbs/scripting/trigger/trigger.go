// Package trigger lets builders' scripts answer a deed:
//
//	trigger.Add(game, "harm", combat.Harming).Adjusts("amount")
//
// The scripts on.before.harm.ROLE and on.after.harm.ROLE then run on each object that the
// deed's data has, where ROLE is its field's name in lower case, and on the room as "room".
// They read the data as local variables, such as deed.amount.
//
// A builder's script runs before a deed only if all who take part are in that builder's
// rooms, and none is an admin or another's creature. It cannot make a number larger.
package trigger

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// Deed is a deed as scripts know it.
type Deed struct {
	name          string
	fields        []field
	roles         []role
	certain, turn bool
}

// role is a part that an object has in a deed, with the names of its two scripts.
type role struct {
	field         *field // nil for the room
	before, after string
}

// Add gives a deed triggers under a name. Scripts get the exported fields of its data that
// are objects, whole numbers, texts or booleans. Add it after the sets that have rules for
// the deed, so that no script runs for what those refuse.
func Add[T any](game *dispatch.Game, name string, deed *world.Deed[T]) *Deed {
	return AddAs(game, name, deed, func(data *T) *T { return data })
}

// AddAs is [Add] for scripts that get the struct which view makes of the data. What they adjust in a copy is lost.
func AddAs[T, V any](game *dispatch.Game, name string, deed *world.Deed[T], view func(*T) *V) *Deed {
	d := &Deed{name: name, fields: fieldsOf[V]()}
	addRole := func(f *field, word string) {
		r := role{f, "on.before." + name + "." + word, "on.after." + name + "." + word}
		d.roles = append(d.roles, r)
		game.Safeguard(r.before, world.Safeguard{AdminsPass: true})
		game.Safeguard(r.after, world.Safeguard{AdminsPass: true, Releases: true}) // or a dropped thing could jump back
	}
	for i := range d.fields {
		if f := &d.fields[i]; f.isObject {
			addRole(f, f.name)
		}
	}
	if d.field("room") == nil {
		addRole(nil, "room")
	}
	deed.Before(game, func(tx *world.Tx, data *T) error { return d.fire(tx, data, view(data), true) })
	deed.After(game, func(tx *world.Tx, data *T) error { return d.fire(tx, data, view(data), false) })
	list(game, d)
	return d
}

// Adjusts lets a script set these numbers before the deed. It panics if one is no number of the data.
func (d *Deed) Adjusts(names ...string) *Deed {
	for _, name := range names {
		f := d.field(name)
		if f == nil || !f.isNumber {
			panic(fmt.Sprintf("trigger: the deed %s has no number %q", d.name, name))
		}
		f.adjusts = true
	}
	return d
}

// Unstoppable says that no builder may hinder the deed: only the game's and admins' scripts run before it.
func (d *Deed) Unstoppable() *Deed { d.certain = true; return d }

// Recurring says that the deed comes round again and again, so a script that is still waiting is not run for it.
func (d *Deed) Recurring() *Deed { d.turn = true; return d }

func (d *Deed) field(name string) *field {
	if i := slices.IndexFunc(d.fields, func(f field) bool { return f.name == name }); i >= 0 {
		return &d.fields[i]
	}
	return nil
}

// parties returns the objects in the data.
func (d *Deed) parties(data any) (all []*world.Object) {
	for _, r := range d.roles {
		if o := r.field.object(data); o.Exists() {
			all = append(all, o)
		}
	}
	return all
}

// setting returns who acts and where: the first player or creature in the data, or else the transaction's actor.
func (d *Deed) setting(tx *world.Tx, data any) (actor, room *world.Object) {
	for _, r := range d.roles {
		if o := r.field.object(data); kit.IsBeing(o) && o.Exists() {
			return o, o.Room()
		} else if o.Exists() {
			room = cmp.Or(room, o.Room())
		}
	}
	return tx.Actor(), room
}

// began has the room of each deed under way that has a script for its end, since what is destroyed is then in none.
var began world.Local[map[any]*world.Object]

// keepRoom notes the room before a deed with one party, and returns that afterwards if the party has none.
func (d *Deed) keepRoom(tx *world.Tx, deed any, room *world.Object, before bool) *world.Object {
	switch {
	case len(d.roles) != 2:
	case !before && room == nil:
		return (*began.In(tx))[deed]
	case before && room != nil:
		if source, _ := room.Stored(d.roles[1].after); source.Kind() != world.ScriptValue {
			break
		}
		rooms := began.In(tx)
		if *rooms == nil {
			*rooms = map[any]*world.Object{}
		}
		(*rooms)[deed] = room
	}
	return room
}

// fire takes the deed's own data, and what scripts get of it.
func (d *Deed) fire(tx *world.Tx, deed, data any, before bool) error {
	actor, room := d.setting(tx, data)
	room = d.keepRoom(tx, deed, room, before)
	for _, r := range d.roles {
		this, name := r.field.object(data), r.after
		if this == nil && (r.field == nil || r.field.name == "room") {
			this = room
		}
		if before {
			name = r.before
		}
		if !this.Exists() {
			continue
		}
		source, holder := this.Stored(name)
		if source.Kind() != world.ScriptValue || d.turn && script.Waiting(this, name) {
			continue
		}
		t, by := script.Trigger{This: this, Name: name, Locals: d.locals(data)}, this.AuthorityFrom(holder)
		if !before {
			runAfter(tx, t, by, actor)
		} else if err := d.runBefore(tx, t, by, actor, data); err != nil {
			return err
		}
	}
	return nil
}

func runAfter(tx *world.Tx, t script.Trigger, by world.Authority, actor *world.Object) {
	if room := actor.Room(); room != t.This.Room() && !by.ActsIn(room) { // or a trap's poison would let it reach them anywhere
		actor = nil
	}
	_ = tx.As(actor, func() error { return t.Run(tx) }) // it is too late to refuse
}

func (d *Deed) locals(data any) parseable.Map {
	locals := parseable.Map{}
	for _, f := range d.fields {
		locals[f.local] = f.value(data)
	}
	return locals
}

func (d *Deed) runBefore(tx *world.Tx, t script.Trigger, by world.Authority, actor *world.Object, data any) error {
	parties := d.parties(data)
	if !by.Trusted() && (d.certain || !hasSay(by, t.This, append(parties, tx.Actor()))) {
		return nil
	}
	places, given := placesOf(parties), maps.Clone(t.Locals)
	t.Done = func() error {
		// The deed has been checked for them as they were, and may be one half of a sale.
		if !slices.Equal(places, placesOf(parties)) {
			return fmt.Errorf("a script before a deed cannot move or destroy what takes part in it: use on.after.%s, or wait first", d.name)
		}
		return d.adjust(data, given, t.Locals, by.Trusted())
	}
	return tx.As(actor, func() error { return t.Run(tx) })
}

// hasSay reports whether a builder may hinder what these take part in.
func hasSay(builder world.Authority, this *world.Object, parties []*world.Object) bool {
	return (this.Room() == nil || builder.ActsIn(this.Room())) && !slices.ContainsFunc(parties, func(o *world.Object) bool {
		return kit.IsBeing(o) && (builder.StandingIn(o.Room(), o) != world.AtHome || o.Kind() == world.Creature && !builder.MayChange(o))
	})
}

func placesOf(objects []*world.Object) (places []*world.Object) {
	for _, o := range objects {
		if o.Exists() {
			places = append(places, o.Location())
		}
	}
	return places
}

// adjust takes over the numbers that a script has set, if it was free to set them all.
func (d *Deed) adjust(data any, given, locals parseable.Map, trusted bool) error {
	numbers := map[*field]int{}
	for i := range d.fields {
		f := &d.fields[i]
		was, _ := given[f.local].Int()
		switch n, isWhole := locals[f.local].Int(); {
		case given[f.local].Equal(locals[f.local]):
		case !f.adjusts:
			return fmt.Errorf("%s can be read, but not set", f.local)
		case !isWhole || n < 0 || n > world.MaxNumber:
			return fmt.Errorf("%s must be a whole number, from 0 to %d", f.local, world.MaxNumber)
		case n > was && !trusted:
			return fmt.Errorf("a builder's script may lower %s, but not raise it", f.local)
		default:
			numbers[f] = n
		}
	}
	for f, n := range numbers {
		f.of(data).SetInt(int64(n))
	}
	return nil
}
