package worldfile

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Export writes the world as YAML. Players, private properties, timers and tables
// are left out. What a player carries is written where a file last put it, or else
// nowhere. An object without a key gets one made of its name and number.
func Export(tx *world.Tx, w io.Writer) error { return export(tx, w, nil) }

func export(tx *world.Tx, w io.Writer, part map[*world.Object]bool) error {
	ex := &exporter{
		page: page{Writer: bufio.NewWriter(w)}, tx: tx, part: part,
		wanted: map[*world.Object]bool{}, lent: map[*world.Object][]*world.Object{}, numbered: map[world.ID]bool{},
	}
	rooms, loose := ex.survey()
	if start := tx.Start(); start != nil && part == nil {
		ex.text("start", keyOf(tx, start))
	}
	ex.section("rooms", rooms)
	var things []*world.Object
	help := tx.ByKey(helpKey)
	if !ex.onlyTopics(help) || !ex.whole(help) {
		help = nil
	}
	for _, thing := range loose {
		if thing != help {
			things = ex.unpack(append(things, thing), thing)
		}
	}
	for _, room := range rooms {
		things = ex.unpack(things, room)
	}
	if ex.section("things", things); help != nil {
		ex.help(help)
	}
	ex.numbers()
	return ex.Flush()
}

type exporter struct {
	page
	tx       *world.Tx
	part     map[*world.Object]bool            // nil for the whole world
	wanted   map[*world.Object]bool            // by something that refers to it
	lent     map[*world.Object][]*world.Object // things in players' hands, by their homes
	numbered map[world.ID]bool                 // in scripts
}

// whole reports whether all of an object is to be written, and not just a mention.
func (ex *exporter) whole(o *world.Object) bool { return ex.part == nil || ex.part[o] }

func (ex *exporter) writes(o *world.Object) bool { return ex.whole(o) || ex.wanted[o] }

// survey returns the rooms, and the things that are to be written as nowhere.
func (ex *exporter) survey() (rooms, loose []*world.Object) {
	for _, o := range ex.tx.Objects() {
		if !ex.exported(o) {
			continue
		}
		if ex.whole(o) {
			ex.want(o)
		}
		switch place := ex.place(o); {
		case o.Kind() == world.Room:
			rooms = append(rooms, o)
		case place == nil:
			loose = append(loose, o)
		case place != o.Location():
			ex.lent[place] = append(ex.lent[place], o)
		}
	}
	return rooms, loose
}

// want notes all that an object refers to.
func (ex *exporter) want(o *world.Object) {
	others := []*world.Object{o.Parent(), o.Destination()}
	if ex.part != nil {
		others = append(others, ex.place(o))
	}
	for _, v := range o.Props("") {
		others = append(others, ex.tx.Object(v.ID()))
	}
	numbersIn(o, func(id world.ID) { ex.numbered[id], others = true, append(others, ex.tx.Object(id)) })
	for _, other := range others {
		if other == nil || ex.wanted[other] {
			continue
		}
		if ex.wanted[other] = true; other.Kind() == world.Exit && !ex.whole(other) {
			ex.want(other) // an exit cannot be only mentioned
		}
	}
}

func (ex *exporter) exported(o *world.Object) bool {
	return o != nil && !isPerson(o) && !world.OnDemand.Has(o) && (o.Kind() != world.Exit || ex.exported(o.Location()))
}

// place returns where the file is to say that a thing is.
func (ex *exporter) place(o *world.Object) *world.Object {
	if at := o.Location(); at == nil || ex.exported(at) {
		return at
	}
	for _, records := range []world.Table[record]{imported, seeded} {
		r, _ := records.Get(ex.tx, o.Key())
		if home := ex.tx.ByKey(r.Home); ex.exported(home) && home.Kind() != world.Thing && home.Kind() != world.Exit && !carried(home) {
			return home
		}
	}
	return nil
}

// unpack appends what a place holds, in an order that an import will keep.
func (ex *exporter) unpack(things []*world.Object, place *world.Object) []*world.Object {
	for _, thing := range append(slices.Collect(place.Contents()), ex.lent[place]...) {
		if ex.exported(thing) {
			things = ex.unpack(append(things, thing), thing)
		}
	}
	return things
}

func (ex *exporter) section(name string, objects []*world.Object) {
	objects = slices.DeleteFunc(slices.Clone(objects), func(o *world.Object) bool { return !ex.writes(o) })
	if len(objects) == 0 {
		ex.raw(name, "{}")
		return
	}
	ex.under(name, func() {
		for _, o := range objects {
			if ex.whole(o) {
				ex.under(keyOf(ex.tx, o), func() { ex.object(o) })
			}
		}
		for _, o := range objects {
			if !ex.whole(o) {
				ex.mention(o)
			}
		}
	})
}

func (ex *exporter) object(o *world.Object) {
	ex.text(nameField, o.Name())
	if o.Kind() == world.Room {
		ex.details(o, roomFields)
		ex.exits(slices.Collect(o.Exits()))
		return
	}
	if o.Kind() != world.Thing || o.Parent() != nil && o.Parent().Kind() != world.Thing {
		ex.text("kind", o.Kind().String())
	}
	ex.link(inField, ex.place(o))
	ex.details(o, thingFields)
}

func (ex *exporter) link(name string, to *world.Object) {
	if ex.exported(to) {
		ex.text(name, keyOf(ex.tx, to))
	}
}

func (ex *exporter) exits(exits []*world.Object) {
	if len(exits) == 0 {
		return
	}
	taken := map[string]bool{}
	ex.under("exits", func() {
		for i, exit := range exits {
			label := exit.Name()
			for taken[label] {
				label += "~" + strconv.Itoa(i+1)
			}
			taken[label] = true
			ex.exit(label, exit)
		}
	})
}

func (ex *exporter) exit(label string, exit *world.Object) {
	to := ""
	if room := exit.Destination(); ex.exported(room) {
		to = keyOf(ex.tx, room)
	}
	keyed, named := ex.keyed(exit), exitName(label) != exit.Name()
	if !keyed && !named && !ex.hasDetails(exit) {
		ex.text(label, to)
		return
	}
	ex.under(label, func() {
		if ex.text(toField, to); named {
			ex.text(nameField, exit.Name())
		}
		if keyed {
			ex.link("key", exit)
		}
		ex.details(exit, exitFields)
	})
}

func (ex *exporter) keyed(exit *world.Object) bool { return exit.Key() != "" || ex.wanted[exit] }

func (ex *exporter) hasDetails(o *world.Object) bool {
	return slices.Collect(o.Aliases()) != nil || ex.exported(o.Parent()) || bound(o) || len(ex.sortProps(o, exitFields)) > 0
}

// details writes what any object may have. Known lists the fields of its kind.
func (ex *exporter) details(o *world.Object, known []string) {
	var aliases []string
	for alias := range o.Aliases() {
		aliases = append(aliases, spellItem(alias))
	}
	if len(aliases) > 0 {
		ex.raw(aliasesField, "["+strings.Join(aliases, ", ")+"]")
	}
	if ex.link(parentField, o.Parent()); bound(o) {
		ex.text(ownerField, o.Owner().Name())
	}
	sections := ex.sortProps(o, known)
	for _, name := range slices.Concat(wordProps, switchProps, []string{keyProp}) {
		if slices.Contains(sections[""], name) {
			ex.value(name, own(o, name))
		}
	}
	for _, section := range []string{"scenery", "props", "texts", "refs", "locks", "scripts", "verbs"} {
		if len(sections[section]) > 0 {
			ex.under(section, func() { ex.props(o, section, sections[section]) })
		}
	}
}

// bound reports whether an object has an owner who limits its scripts' rights.
// An admin has the game's own, and so need not be named.
func bound(o *world.Object) bool { return !o.Owner().TrustedAsOwner() }
