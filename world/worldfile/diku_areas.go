package worldfile

import (
	"cmp"
	"encoding/json"
	"maps"
	"path"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// area is a zone and its entry, a thing that is nowhere.
type area struct {
	*diku.Zone
	source *source
	entry  *entry
	bottom int
	stocks []string // the rooms that have resets
}

// areas gives each room its area and its resets.
func (cv *converter) areas() {
	var all []*area
	for _, s := range cv.sources {
		for _, zone := range s.Zones {
			if a := cv.area(s, zone); a != nil {
				all = append(all, a)
			}
		}
	}
	if len(all) == 0 {
		return
	}
	homes := cv.homes(all)
	r := &resetter{converter: cv, steps: map[string][]*step{}, holders: map[string]*step{}, doors: map[*entry]string{}}
	var resets []diku.Reset
	for _, a := range all {
		resets = append(resets, a.Resets...)
	}
	r.zeroIsAny = mostly(resets, func(reset diku.Reset) (counts, holds bool) { return reset.Command == 'M', reset.Never })
	for _, a := range all {
		r.read(a)
	}
	r.finish()
	for _, e := range cv.order {
		home, steps := homes[e.key], r.steps[e.key]
		resets := stated(steps)
		if steps == nil && home != nil && cv.awaitsReset(e.key) {
			steps = []*step{}
			resets, _ = world.ValueOf(steps) // an empty list can be stored
		}
		switch {
		case e.kind != world.Room:
		case home != nil:
			e.lend(string(world.Area), valueOf(home.entry.key))
			e.lend("resets", resets)
			r.swing(e, true)
		case steps != nil: // its own area is not among the files, so what that gave it stays
			home = steps[0].area
			if o := cv.tx.ByKey(e.key); o == nil || own(o, string(world.Area)).Kind() == world.NoValue {
				e.lend(string(world.Area), valueOf(home.entry.key))
			}
			e.lend("resets", stated(withStored(cv.tx.ByKey(e.key), steps)))
			r.swing(e, false)
		}
		if steps != nil {
			home.stocks = append(home.stocks, e.key)
		}
	}
	for _, a := range all {
		a.entry.set("rooms", stated(a.stocks))
	}
}

func (cv *converter) area(s *source, zone *diku.Zone) *area {
	name := strconv.Itoa(zone.Number)
	if s.Merc {
		if len(s.Rooms)+len(zone.Resets) == 0 && len(s.Mobiles)+len(s.Objects) == 0 {
			return nil
		}
		file := path.Base(strings.ReplaceAll(s.name, `\`, "/"))
		name = clip(strings.Join(strings.Fields(strings.ToLower(s.Name(strings.TrimSuffix(file, path.Ext(file))))), "-"), longestName)
	}
	e := cv.begin("area", world.Thing, s.at(zone.Line, "area."+name))
	if e == nil {
		return nil
	}
	e.put(nameField, cmp.Or(clip(s.Name(zone.Name), longestName), "Area "+name))
	e.set("credits", stated(s.Name(zone.Credits)))
	e.set("reset.minutes", stated(max(zone.Minutes, 1)))
	e.set("reset.when", stated(zone.When))
	return &area{Zone: zone, source: s, entry: e, bottom: zone.Bottom}
}

// homes finds the area of each room, in the files or in the world: in Merc by its
// file, and in CircleMUD by its number.
func (cv *converter) homes(all []*area) map[string]*area {
	homes := map[string]*area{}
	var ranged []*area
	for _, a := range all {
		if !a.source.Merc {
			ranged = append(ranged, a)
		}
		for _, room := range a.source.Rooms {
			if cv.rooms[room.Number] == room {
				homes[roomKey(room.Number)] = a
			}
		}
	}
	if ranged == nil {
		return homes
	}
	slices.SortStableFunc(ranged, func(a, b *area) int { return cmp.Compare(a.Top, b.Top) })
	for i, a := range ranged {
		const usualSize = 100
		if a.bottom == diku.Nowhere {
			if a.bottom = min(a.Number, a.Top/usualSize) * usualSize; i > 0 {
				a.bottom = max(a.bottom, ranged[i-1].Top+1)
			}
		}
	}
	numbers := slices.Collect(maps.Keys(cv.rooms))
	for _, o := range cv.tx.Objects() {
		if number, err := strconv.Atoi(o.Key()); err == nil && o.Kind() == world.Room && roomKey(number) == o.Key() {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	for _, number := range numbers {
		i := sort.Search(len(ranged), func(i int) bool { return ranged[i].Top >= number })
		if key := roomKey(number); i < len(ranged) && ranged[i].bottom <= number && homes[key] == nil {
			homes[key] = ranged[i]
			cv.extend(world.Room, ranged[i].source.at(ranged[i].Line, key))
		}
	}
	return homes
}

// withStored returns the resets that a room has, and then those of the steps that it lacks.
func withStored(room *world.Object, steps []*step) []json.RawMessage {
	var all []json.RawMessage
	if room != nil {
		_ = json.Unmarshal([]byte(own(room, "resets").String()), &all) // anything but a list is replaced
	}
	had := map[string]bool{}
	for _, stored := range all {
		had[string(stored)] = true
	}
	for _, s := range steps {
		if text := stated(s).String(); !had[text] {
			all = append(all, json.RawMessage(text))
		}
	}
	return all
}
