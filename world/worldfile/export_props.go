package worldfile

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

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
		case isListed(world.SceneryPrefix, name, v) && slices.Contains(known, "scenery"):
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
			ex.value(unpackNames(strings.TrimPrefix(name, world.SceneryPrefix)), own(o, name))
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
		ex.reference(name, ex.tx.Object(v.ID()))
	default:
		ex.text(name, v.String())
	}
}

func (ex *exporter) reference(name string, target *world.Object) {
	if isPerson(target) {
		ex.raw(name, "{player: "+spellItem(target.Name())+"}")
	} else {
		ex.link(name, target)
	}
}
