package worldfile

import (
	"bufio"
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Export writes the world as YAML. Players, private properties, timers and tables
// are left out. What a player carries is written where a file last put it, or else
// nowhere. An object without a key gets one made of its name and number.
func Export(tx *world.Tx, w io.Writer) error {
	ex := &exporter{page: page{Writer: bufio.NewWriter(w)}, tx: tx, wanted: map[*world.Object]bool{}, lent: map[*world.Object][]*world.Object{}}
	rooms, loose := ex.survey()
	if start := tx.Start(); start != nil {
		ex.text("start", keyOf(tx, start))
	}
	ex.section("rooms", rooms)
	var things []*world.Object
	help := tx.ByKey(helpKey)
	if !ex.onlyTopics(help) {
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
	return ex.Flush()
}

type exporter struct {
	page
	tx     *world.Tx
	wanted map[*world.Object]bool            // by something that refers to it
	lent   map[*world.Object][]*world.Object // things in players' hands, by their homes
}

// survey returns the rooms, and the things that are to be written as nowhere.
func (ex *exporter) survey() (rooms, loose []*world.Object) {
	for _, o := range ex.tx.Objects() {
		if !ex.exported(o) {
			continue
		}
		ex.wanted[o.Parent()] = true
		for _, v := range o.Props("") {
			ex.wanted[ex.tx.Object(v.ID())] = true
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

func (ex *exporter) exported(o *world.Object) bool {
	return o != nil && !isPerson(o) && (o.Kind() != world.Exit || o.Location() != nil)
}

// place returns where the file is to say that a thing is.
func (ex *exporter) place(o *world.Object) *world.Object {
	if at := o.Location(); at == nil || !isPerson(at) {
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
	if len(objects) == 0 {
		ex.raw(name, "{}")
		return
	}
	ex.under(name, func() {
		for _, o := range objects {
			ex.under(keyOf(ex.tx, o), func() { ex.object(o) })
		}
	})
}

func (ex *exporter) object(o *world.Object) {
	ex.text(nameField, o.Name())
	if o.Kind() == world.Room {
		ex.details(o, roomFields)
		ex.exits(o)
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

func (ex *exporter) exits(room *world.Object) {
	exits := slices.Collect(room.Exits())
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
	if room := exit.Destination(); room != nil {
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
	for range o.Aliases() {
		return true
	}
	return ex.exported(o.Parent()) || bound(o) || len(ex.sortProps(o, exitFields)) > 0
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
func bound(o *world.Object) bool { return o.Owner() != nil && o.Owner().Role() != world.RoleAdmin }

// own returns an object's own property, as it is kept.
func own(o *world.Object, name string) world.Value {
	if v, holder := o.Stored(name); holder == o {
		return v
	}
	return world.Value{}
}

// sortProps returns the names of an object's properties by the section that can
// hold each without changing it; "" is for those with a field of their own.
func (ex *exporter) sortProps(o *world.Object, known []string) map[string][]string {
	sections := map[string][]string{}
	for name, v := range o.Props("") {
		kind, section := v.Kind(), "props"
		isText := kind == world.TextValue || kind == world.MarkupValue
		family, member, _ := strings.Cut(name, ".")
		switch family += "."; {
		case kind == world.TextValue && (family == templatePrefix || family == helpPrefix) && isVerb(o, member):
			continue
		case kind == world.TextValue && string(v.Text().Markup()) != v.String():
			section = "texts"
		case isListed(sceneryPrefix, name, v) && slices.Contains(known, "scenery"):
			section = "scenery"
		case name == lockedProp && kind == world.BoolValue || name == keyProp && kind == world.TextValue && v.String() != "":
			if o.Kind() != world.Room && ex.lockIsPlain(o) {
				section = ""
			}
		case slices.Contains(known, name) && (isText && slices.Contains(wordProps, name) || kind == world.BoolValue && slices.Contains(switchProps, name)):
			section = ""
		case kind == world.ObjectValue:
			if target := ex.tx.Object(v.ID()); target == nil || !ex.exported(target) && !isPerson(target) {
				continue
			}
			section = "refs"
		case family == lockPrefix && member != "" && (kind == world.ScriptValue || kind == world.BoolValue):
			section = "locks"
		case family == verbPrefix && isVerb(o, member):
			section = "verbs"
		case kind == world.ScriptValue:
			section = "scripts"
		}
		sections[section] = append(sections[section], name)
	}
	return sections
}

func isVerb(o *world.Object, name string) bool {
	return name != "" && own(o, verbPrefix+name).Kind() == world.ScriptValue
}

func (ex *exporter) props(o *world.Object, section string, names []string) {
	for _, name := range names {
		switch section {
		case "locks":
			ex.value(strings.TrimPrefix(name, lockPrefix), own(o, name))
		case "scenery":
			ex.value(unpackNames(strings.TrimPrefix(name, sceneryPrefix)), own(o, name))
		case "verbs":
			ex.verb(o, strings.TrimPrefix(name, verbPrefix))
		default:
			ex.value(name, own(o, name))
		}
	}
}

func (ex *exporter) verb(o *world.Object, name string) {
	ex.under(name, func() {
		for _, prefix := range []string{templatePrefix, helpPrefix} {
			if v := own(o, prefix+name); v.Kind() == world.TextValue {
				ex.value(strings.TrimSuffix(prefix, "."), v)
			}
		}
		ex.value("script", own(o, verbPrefix+name))
	})
}

func (ex *exporter) value(name string, v world.Value) {
	switch v.Kind() {
	case world.NumberValue, world.BoolValue:
		ex.raw(name, v.String())
	case world.DataValue:
		var flow strings.Builder
		data := json.NewDecoder(strings.NewReader(v.String()))
		data.UseNumber()
		spellData(&flow, data)
		ex.raw(name, flow.String())
	case world.ObjectValue:
		if target := ex.tx.Object(v.ID()); isPerson(target) {
			ex.raw(name, "{player: "+spellItem(target.Name())+"}")
		} else {
			ex.link(name, target)
		}
	default:
		ex.text(name, v.String())
	}
}
