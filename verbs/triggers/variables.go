package triggers

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// globals are the variables that an object keeps. One that is for a context has that after its name and a blank.
//
// A builder's trigger can set them only on what the builder may change. On a player it sets some of the
// builder's own, which no other trigger reads, so that builders can write quests but not forge the game's.
const globals world.Prop[variables] = "_dg.variables"

const (
	mostBytes         = 32 << 10
	mostBuilderBytes  = 2 << 10
	mostBuilderLocals = 8 << 10
)

func builderGlobals(builder *world.Object) world.Prop[variables] {
	return globals + world.Prop[variables]("."+strings.TrimPrefix(builder.ID().String(), "#"))
}

// globalsFor returns where the trigger keeps variables on an object.
func (r *run) globalsFor(o *world.Object) world.Prop[variables] {
	if builder := r.script.Authority().Builder(); builder != nil && o.Kind() == world.Player {
		return builderGlobals(builder)
	}
	return globals
}

// find returns the key of a variable in a context, or "".
func (v variables) find(name string, context int) string {
	for _, key := range []string{name + " " + strconv.Itoa(context), name} {
		if _, ok := v[key]; ok {
			return key
		}
	}
	return ""
}

// findAny is [variables.find], and failing that takes any context.
func (v variables) findAny(name string, context int) string {
	found := v.find(name, context)
	if found != "" {
		return found
	}
	for key := range v {
		if strings.HasPrefix(key, name+" ") && key > found {
			found = key
		}
	}
	return found
}

func (v variables) size() (bytes int) {
	for name, value := range v {
		bytes += len(name) + len(value) + 6
	}
	return bytes
}

// lookup returns a local variable, or else one of the host's.
func (r *run) lookup(name string) (value string, found bool) {
	if value, found = r.Locals[name]; found || !globals.Has(r.host) {
		return value, found
	}
	kept := globals.Get(r.host)
	value, found = kept[kept.find(name, r.Context)]
	return value, found
}

// kept returns a variable of any object.
func (r *run) kept(o *world.Object, name string) (value string, found bool) {
	if o.Kind() != world.Player && !r.script.Authority().MayChange(o) { // the answers to riddles are kept there
		return "", false
	}
	for _, where := range slices.Compact([]world.Prop[variables]{r.globalsFor(o), globals}) {
		all := where.Get(o)
		if value, found = all[all.findAny(name, r.Context)]; found {
			break
		}
	}
	return value, found
}

func (r *run) setLocal(name, value string) {
	if name = dg.Fold(name); name == "" {
		r.slip("the variable has no name")
	} else {
		r.Locals[name] = value
	}
}

// edit changes an object's variables, if the trigger may.
func (r *run) edit(o *world.Object, change func(variables)) {
	where, most := r.globalsFor(o), mostBytes
	if where != globals {
		most = mostBuilderBytes
	}
	if where == globals && !r.mayChange(o) || where != globals && !r.mayAct() || !r.outcome(r.script.MayWrite()) {
		return
	}
	all := variables{}
	maps.Copy(all, where.Get(o))
	if change(all); all.size() > most { // those of contexts pile up, one for each player who has ever come by
		maps.DeleteFunc(all, func(key, _ string) bool {
			return strings.Contains(key, " ") && !strings.HasSuffix(key, " "+strconv.Itoa(r.Context))
		})
	}
	switch {
	case all.size() > most:
		r.fault(errors.New(o.Name() + " has no room for more variables"))
	case len(all) == 0:
		where.Unset(o)
	default:
		where.Set(o, all)
	}
}

// keep sets a variable of an object. One that every context has is replaced, and a player's have no context.
func (r *run) keep(o *world.Object, name, value string) {
	r.edit(o, func(all variables) {
		if _, shared := all[name]; !shared && r.Context != 0 && o.Kind() != world.Player {
			name += " " + strconv.Itoa(r.Context)
		}
		all[name] = value
	})
}

func (r *run) set(text string) { r.setLocal(dg.Cut(text)) }

func (r *run) eval(text string) {
	name, expression := dg.Cut(text)
	r.setLocal(name, dg.Evaluate(expression, r))
}

func (r *run) unset(text string) {
	name := dg.Fold(text)
	if key := globals.Get(r.host).findAny(name, r.Context); key != "" {
		r.edit(r.host, func(all variables) { delete(all, key) })
	} else {
		delete(r.Locals, name)
	}
}

func (r *run) global(text string) {
	name := dg.Fold(text)
	if value, ok := r.Locals[name]; ok {
		r.keep(r.host, name, value)
		delete(r.Locals, name)
	} else {
		r.slip("there is no local variable %.40q", name)
	}
}

func (r *run) remote(text string) {
	name, id := dg.Cut(dg.Fold(text))
	switch value, ok := r.lookup(name); {
	case !ok:
		r.slip("there is no variable %.40q", name)
	case r.keeper(id) != nil:
		r.keep(r.keeper(id), name, value)
	}
}

func (r *run) rdelete(text string) {
	name, id := dg.Cut(dg.Fold(text))
	if o := r.keeper(id); o != nil && r.globalsFor(o).Get(o).find(name, r.Context) != "" {
		r.edit(o, func(all variables) { delete(all, all.find(name, r.Context)) })
	}
}

// keeper returns the object of an id, if it can have variables: a player, or what has triggers.
func (r *run) keeper(id string) *world.Object {
	o := r.byID(id)
	if o != nil && (o.Kind() == world.Player || Attached.Has(o) || o.Key() == globalRoom) {
		return o
	}
	return nil
}

// extract sets a variable to a text's Nth word.
func (r *run) extract(text string) {
	name, rest := dg.Cut(text)
	number, rest := dg.Cut(rest)
	words, n := append(strings.Fields(rest), ""), dg.Number(number)
	if n < 1 {
		r.slip("extract counts words from 1")
		return
	}
	r.setLocal(name, words[min(n, len(words))-1])
}

// makeUID sets a variable to the object of an id, or to the mob, obj or room of a name.
func (r *run) makeUID(text string) {
	name, rest := dg.Cut(text)
	kind, called := dg.Cut(rest)
	var o *world.Object
	switch kind = dg.Fold(kind); {
	case dg.Number(kind) != 0:
		o = r.tx.Object(world.ID(dg.Number(dg.Evaluate(kind, r))))
	case unabridged(kind, "mob") != "":
		o = r.being(called)
	case unabridged(kind, "obj") != "":
		o = r.thing(called)
	case unabridged(kind, "room") != "":
		o = r.here()
	}
	if o != nil {
		r.setLocal(name, uid(o))
	}
}
