package worldfile

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// The properties of a door or a container that has a lock. The second holds the
// key of the thing that unlocks it.
const (
	lockedProp = "locked"
	keyProp    = "key"
)

// door reads a door's name, for which true is "door" and false is none.
func (r *reader) door(p pair) world.Value {
	on, isSwitch := switches[strings.ToLower(p.value.Value)]
	switch {
	case !isSwitch || !isBare(p.value):
		return r.markup(p)
	case on:
		return valueOf("door")
	}
	return world.Value{}
}

// lockFields settles the fields locked and key. On an exit that does not say
// whether it is locked, key is the exit's own.
func (r *reader) lockFields(e *entry, pairs []pair) {
	find := func(name string) int { return slices.IndexFunc(pairs, func(p pair) bool { return p.name == name }) }
	locked := find(lockedProp)
	if locked >= 0 && switches[strings.ToLower(pairs[locked].value.Value)] && e.field(propMark+string(world.Closed)) == nil {
		r.set(e, string(world.Closed), pairs[locked], valueOf(true))
	}
	i := find(keyProp)
	if i < 0 {
		return
	}
	if key, ok := r.word(pairs[i]); e.kind == world.Exit && locked < 0 {
		e.key = key
	} else if ok {
		r.set(e, keyProp, pairs[i], valueOf(key))
		r.keyholes = append(r.keyholes, field{at: r.at(pairs[i].value), text: key})
	}
}

func (im *importer) warnOfMissingKeys() {
	for _, hole := range im.keyholes {
		if im.tx.ByKey(hole.text) == nil {
			im.note(hole.at, "key: nothing has the key %q, so nothing unlocks this", hole.text)
		}
	}
}

// lockIsPlain reports whether the fields locked and key would read back as the
// object's properties of those names. Otherwise these go under props.
func (ex *exporter) lockIsPlain(o *world.Object) bool {
	locked := own(o, lockedProp)
	return locked.Kind() == world.BoolValue && (!locked.True() || own(o, string(world.Closed)).Kind() == world.BoolValue) &&
		(o.Kind() != world.Exit || !ex.keyed(o))
}

// exitName gives the one spelling of a direction such as south-west, and any other name as it is.
func exitName(name string) string {
	joined := strings.NewReplacer("-", "", "_", "", " ", "").Replace(name)
	if d, ok := world.ParseDirection(joined); ok && joined != name && len(d.Short) == 2 && strings.EqualFold(joined, d.Name) {
		return d.Name
	}
	return name
}

func (r *reader) exits(room *entry, section pair) {
	first := map[string]string{}
	for _, p := range r.pairs(section.value, section.name) {
		exit := r.exit(p)
		room.exits = append(room.exits, exit)
		d, isDirection := world.ParseDirection(exit.text(nameField))
		if other, twice := first[d.Name]; twice {
			r.warn(exit.at, "the exits %s and %s both lead %s; keep one of them", other, p.name, d.Name)
		} else if isDirection {
			first[d.Name] = p.name
		}
	}
}
