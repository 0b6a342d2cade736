package triggers

import (
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/world"
)

func roomFields() map[string]field {
	fields := map[string]field{
		"name":       text(func(o *world.Object) string { return dg.Quote(o.Name()) }),
		"contents":   contentsField,
		"people":     func(r *run, o *world.Object, _ string) string { return firstOf(r.people(o), "") },
		"zonenumber": text(func(o *world.Object) string { return vnumOf(zoneOf(o)) }),
		"zonename":   text(func(o *world.Object) string { return dg.Quote(zoneOf(o).Name()) }),
		"sector":     text(sectorOf),
		"weather": text(func(o *world.Object) string {
			if clock.Outdoors.Read(o) {
				return "sunny"
			}
			return ""
		}),
		"roomflag": flags(map[string]func(*world.Object) bool{
			"dark": light.Dark.Read, "no_mob": creatures.Barred.Read, "indoors": not(clock.Outdoors.Read),
			"peaceful": combat.Safe.Read, "no_magic": abilities.NoMagic.Read,
		}),
	}
	for _, name := range directions {
		fields[name] = func(_ *run, o *world.Object, part string) string { return exitField(exitOf(o, name), dg.Fold(part)) }
	}
	return fields
}

// sectorOf tells a sector from the properties that the importer has made of it.
func sectorOf(o *world.Object) string {
	switch ground := world.Prop[string](vehicles.Ground).Read(o); {
	case ground == "water":
		return "Water (No Swim)"
	case ground == "air":
		return "In Flight"
	case !clock.Outdoors.Read(o):
		return "Inside"
	case !light.Unlit.Read(o):
		return "City"
	}
	return "Field"
}
