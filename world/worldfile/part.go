package worldfile

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// ExportArea is [Export] for the rooms whose property area is the given one, with
// what is in them and the prototypes that they use. For area.30, "30" or the name of
// the object with that key will do.
//
// Another object that these refer to is written without a name, so that an import
// leaves it alone, or makes a stand-in for it in a world that lacks it.
func ExportArea(tx *world.Tx, w io.Writer, area string) error {
	const prefix = "area."
	p := &part{tx: tx, whole: map[*world.Object]bool{}}
	for _, o := range tx.Objects() {
		v, _ := o.Stored(string(world.Area))
		holder := tx.ByKey(v.String())
		if v.Kind() == world.ObjectValue {
			holder = tx.Object(v.ID())
		}
		names := []string{v.String(), strings.TrimPrefix(v.String(), prefix)}
		if holder != nil {
			names = append(names, holder.Key(), holder.Name())
		}
		if o.Kind() == world.Room && slices.ContainsFunc(names, func(name string) bool { return name != "" && strings.EqualFold(name, area) }) {
			p.take(o)
		}
	}
	if len(p.whole) == 0 {
		return fmt.Errorf("no room has %q as its property area", area)
	}
	for _, o := range tx.Objects() { // the ways in
		if o.Kind() == world.Exit && o.Location() != nil && p.whole[o.Destination()] {
			p.whole[o] = true
		}
	}
	return export(tx, w, p.whole)
}

// ExportOwned is [ExportArea] for all that one player owns, and the exits of their rooms.
func ExportOwned(tx *world.Tx, w io.Writer, owner string) error {
	whole := map[*world.Object]bool{}
	for _, o := range tx.Objects() {
		if o.Owner() != nil && strings.EqualFold(o.Owner().Name(), owner) && !isPerson(o) {
			whole[o] = true
			for exit := range o.Exits() {
				whole[exit] = true
			}
		}
	}
	if len(whole) == 0 {
		return fmt.Errorf("nothing belongs to a player named %q", owner)
	}
	return export(tx, w, whole)
}

// part gathers an area.
type part struct {
	tx    *world.Tx
	whole map[*world.Object]bool
}

func (p *part) take(o *world.Object) {
	if p.whole[o] || isPerson(o) {
		return
	}
	p.whole[o] = true
	for _, inner := range slices.Concat(slices.Collect(o.Exits()), slices.Collect(o.Contents())) {
		p.take(inner)
	}
	p.use(o.Parent())
	numbersIn(o, func(id world.ID) { p.use(p.tx.Object(id)) })
	for _, v := range o.Props("") {
		p.use(p.tx.Object(v.ID()))
		if v.Kind() == world.TextValue {
			p.use(p.tx.ByKey(v.String()))
		} else if v.Kind() == world.DataValue {
			p.useKeysIn(v)
		}
	}
}

// use takes an object if it is a prototype, which is nowhere.
func (p *part) use(o *world.Object) {
	if o != nil && o.Location() == nil && o.Kind() <= world.Creature {
		p.take(o)
	}
}

func (p *part) useKeysIn(data world.Value) {
	tokens := json.NewDecoder(strings.NewReader(data.String()))
	for token, err := tokens.Token(); err == nil; token, err = tokens.Token() {
		if key, ok := token.(string); ok {
			p.use(p.tx.ByKey(key))
		}
	}
}

// mention writes an object that is outside the part, with only its exits that are inside or referred to.
func (ex *exporter) mention(o *world.Object) {
	exits := slices.DeleteFunc(slices.Collect(o.Exits()), func(exit *world.Object) bool { return !ex.writes(exit) })
	switch key := keyOf(ex.tx, o); {
	case o.Kind() != world.Room:
		ex.raw(key, "{kind: "+o.Kind().String()+"}")
	case len(exits) == 0:
		ex.raw(key, "{}")
	default:
		ex.under(key, func() { ex.exits(exits) })
	}
}
