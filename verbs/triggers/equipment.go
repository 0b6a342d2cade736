package triggers

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// places are where things are worn, in the order of their numbers. Those of a pair are in one slot.
var places = strings.Fields("light rfinger lfinger neck1 neck2 body head legs feet hands arms shield about waist rwrist lwrist wield hold")

// slotOf returns the slot of a place's name or number, or "", and whether the place is its second.
func slotOf(place string) (slot string, second bool) {
	switch place = dg.Fold(place); {
	case dg.IsNumber(place) && dg.Number(place) >= 0 && dg.Number(place) < len(places):
		place = places[dg.Number(place)]
	case place == "held":
		place = gear.HoldSlot
	case !slices.Contains(places, place):
		return "", false
	}
	for _, pair := range []string{"finger", "neck", "wrist"} {
		if strings.Contains(place, pair) {
			return pair, place[0] == 'l' || place == "neck2"
		}
	}
	return place, false
}

func wornOn(who *world.Object, place string) *world.Object {
	slot, skip := slotOf(place)
	for thing := range gear.Worn(who) {
		if gear.SlotOf(thing) != slot {
			continue
		} else if !skip {
			return thing
		}
		skip = false
	}
	return nil
}

func equipment(r *run, o *world.Object, place string) string {
	if place == "*" && len(r.loose(o)) < len(r.contents(o)) {
		return "1"
	}
	return uid(wornOn(o, place))
}

// loose returns what is in a place, without what someone wears.
func (r *run) loose(place *world.Object) []*world.Object {
	return slices.DeleteFunc(r.contents(place), func(o *world.Object) bool { return gear.SlotOf(o) != "" })
}
