package triggers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

func thingFields() map[string]field {
	bearer := func(worn bool) field {
		return reference(func(o *world.Object) *world.Object {
			if kit.IsBeing(o.Location()) && gear.SlotOf(o) != "" == worn {
				return o.Location()
			}
			return nil
		})
	}
	fields := map[string]field{
		"name":      text(func(o *world.Object) string { return dg.Quote(strings.Join(keywordsOf(o), " ")) }),
		"shortdesc": text(nameOf),
		"type":      text(typeOf),
		"is_pc":     constant("-1"),

		"carried_by": bearer(false),
		"worn_by":    bearer(true),
		"is_inroom": reference(func(o *world.Object) *world.Object {
			if o.Location() == o.Room() {
				return o.Room()
			}
			return nil
		}),
		"contents":     contentsField,
		"next_in_list": func(r *run, o *world.Object, _ string) string { return after(r.loose(o.Location()), o) },
		"count":        func(r *run, o *world.Object, what string) string { return strconv.Itoa(r.countIn(o, what)) },
		"has_in":       func(r *run, o *world.Object, what string) string { return dg.Bool(r.countIn(o, what) > 0) },

		"cost":         number(read(trade.Value), addTo(trade.Value, 1, world.MaxNumber)),
		"weight":       number(read(gear.Weight), addTo(gear.Weight, 1, world.MaxNumber)),
		"cost_per_day": constant("0"), // there is no rent
		"timer":        text(func(o *world.Object) string { return strconv.Itoa(ticksLeft(o)) }),
		"wearflag": func(_ *run, o *world.Object, place string) string {
			slot, _ := slotOf(place)
			return dg.Bool(fitsIn(o, slot))
		},
		"affects": func(_ *run, o *world.Object, name string) string {
			trait := traits[dg.Fold(name)]
			return dg.Bool(trait != "" && world.Prop[bool]("grants."+trait).Read(o))
		},
		"extra": flags(map[string]func(*world.Object) bool{"glow": light.Glows.Read, "invisible": senses.Invisible.Of}),
	}
	for i := range 4 {
		fields["val"+strconv.Itoa(i)] = text(func(o *world.Object) string {
			if p := liveValue(o, i); p != "" && p.Has(o) {
				return strconv.Itoa(p.Read(o))
			}
			return strconv.Itoa(valuesOf(o)[i])
		})
	}
	return fields
}

func contentsField(r *run, o *world.Object, number string) string {
	return firstOf(r.contents(o), number)
}

func typeOf(o *world.Object) string {
	name := trade.Type.Read(o)
	return strings.ToUpper(cmp.Or(map[string]string{"clothing": "worn", "drink": "liq container"}[name], dg.Quote(name), "other"))
}

func fitsIn(o *world.Object, slot string) bool {
	slots := kit.Words(gear.Fits, o)
	return slices.Contains(slots, slot) || slot == gear.LightSlot && light.Fuel.Has(o)
}

func valuesOf(o *world.Object) (four [4]int) {
	copy(four[:], values.Read(o))
	return four
}

// liveValue returns the property that one of a thing's four values has become, if it is one that changes in play.
func liveValue(o *world.Object, i int) world.Prop[int] {
	switch kind := trade.Type.Read(o); {
	case i == 1 && (kind == "drink" || kind == "fountain"):
		return food.Sips
	case i == 2 && (kind == "wand" || kind == "staff"):
		return abilities.Charges
	}
	return ""
}
