package worldfile

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// step is one entry of a room's property resets.
type step struct {
	Spawn  string  `json:"spawn,omitempty"`
	Slot   string  `json:"slot,omitempty"`
	Max    int     `json:"max,omitempty"`
	With   []*step `json:"with,omitempty"`
	Door   string  `json:"door,omitempty"`
	State  string  `json:"state,omitempty"`
	Remove string  `json:"remove,omitempty"`

	Worthless bool `json:"worthless,omitempty"`

	area  *area
	depth int
}

// resetter turns zones' commands, each of which leans on those before it, into a tree for each room.
type resetter struct {
	*converter
	steps   map[string][]*step // by room
	holders map[string]*step   // the last to make each object
	doors   map[*entry]string  // the state of each
	// zeroIsAny says that the world means no bound by a maximum of 0, and ownPlaces that
	// the area being read numbers the places to wear things its own way.
	zeroIsAny, ownPlaces bool
	waiting              []func() // things to put in containers that no command has made yet
}

const missing = "reset of something missing"

func (r *resetter) read(a *area) {
	var mobile *step
	r.ownPlaces = mostly(a.Resets, func(reset diku.Reset) (counts, holds bool) {
		slots := r.slotsOf(objectKey(reset.What))
		return reset.Command == 'E' && slots != nil, !slices.Contains(slots, reset.Slot)
	})
	for _, reset := range a.Resets {
		at := a.source.at(reset.Line, "")
		thing := &step{Spawn: objectKey(reset.What), Slot: reset.Slot, Max: reset.Max, area: a}
		if reset.Command == 'M' {
			mobile, thing.Spawn = nil, mobileKey(reset.What)
		}
		switch {
		case reset.Command == 'D':
			r.door(a, reset, at)
		case reset.What == diku.Nowhere: // the reader has said why
		case reset.Never && !r.zeroIsAny:
			r.leftOut.of("reset with a maximum of 0").add(at)
		case !r.has(thing.Spawn):
			r.leftOut.of(missing).add(at)
		case reset.Command == 'M':
			mobile = r.place(thing, reset, at)
		case reset.Command == 'O':
			thing.Worthless = a.source.Merc && r.couldBeSold(thing.Spawn) // as in Merc, or it would be money for nothing
			r.hold(r.place(thing, reset, at))
		case reset.Command == 'R':
			r.place(&step{Remove: thing.Spawn, area: a}, reset, at)
		case reset.Command == 'P' && r.holders[objectKey(reset.Where)] == nil:
			r.waiting = append(r.waiting, func() { r.put(thing, reset, at) })
		case reset.Command == 'P':
			r.put(thing, reset, at)
		case mobile == nil:
			r.leftOut.of(missing).add(at)
		default:
			r.give(mobile, thing, reset, at)
		}
	}
}

func (r *resetter) couldBeSold(key string) bool {
	if e := r.made[key]; e != nil {
		return e.field(propMark+"value") != nil && e.field(propMark+string(world.Fixed)) == nil
	}
	o := r.tx.ByKey(key)
	return o != nil && own(o, "value").True() && !own(o, string(world.Fixed)).True()
}

func (r *resetter) hold(s *step) {
	if s != nil {
		r.holders[s.Spawn] = s
	}
}

// place adds a step to its room, and returns it, or nil if there is no such room.
func (r *resetter) place(s *step, reset diku.Reset, at position) *step {
	if at.key = roomKey(reset.Where); r.extend(world.Room, at) == nil {
		r.leftOut.of(missing).add(at)
		return nil
	}
	steps, alike := r.steps[at.key], 0
	if s.Spawn != "" { // CircleMUD removes a thing only so as not to make a second
		steps = slices.DeleteFunc(steps, func(other *step) bool { return other.Remove == s.Spawn })
	}
	for _, other := range steps {
		if other.Spawn == s.Spawn {
			alike++
		}
	}
	const most = 500 // so that they fit one property
	switch {
	case len(steps) >= most:
		r.leftOut.of("reset of a full room").add(at)
	case reset.Count == 0 || alike < reset.Count:
		steps = append(steps, s)
	}
	r.steps[at.key] = steps
	return s
}

// give leaves a keeper's wares to the shop. In Merc they are whatever the keeper is given.
func (r *resetter) give(mobile, thing *step, reset diku.Reset, at position) {
	stock, keeps := r.stock[mobile.Spawn]
	if keeper := r.tx.ByKey(mobile.Spawn); !keeps && keeper != nil {
		_ = json.Unmarshal([]byte(own(keeper, "shop.stock").String()), &stock) // it may have none
	}
	switch {
	case reset.Command == 'G' && slices.Contains(stock, thing.Spawn):
	case reset.Command == 'G' && keeps && mobile.area.source.Merc:
		r.sell(r.made[mobile.Spawn], thing.Spawn, at)
	default:
		if reset.Command == 'E' && (thing.Slot == "" || r.ownPlaces) {
			r.findPlace(mobile, thing, at)
		}
		mobile.With, thing.depth = append(mobile.With, thing), 1
		r.hold(thing)
	}
}

// findPlace has a mobile wear a thing where the thing itself says, if nothing is worn there.
func (r *resetter) findPlace(mobile, thing *step, at position) {
	thing.Slot = ""
	for _, slot := range r.slotsOf(thing.Spawn) {
		if !slices.ContainsFunc(mobile.With, func(other *step) bool { return other.Slot == slot }) {
			thing.Slot = slot
			return
		}
	}
	r.leftOut.of("unknown place to wear").add(at)
}

func (r *resetter) slotsOf(key string) []string {
	if e := r.made[key]; e != nil && e.field(propMark+"slot") != nil {
		return strings.Fields(e.field(propMark + "slot").value.String())
	}
	return nil
}

// mostly reports whether something holds of clearly more of the resets that count than not. Then it is what their server meant.
func mostly(resets []diku.Reset, test func(diku.Reset) (counts, holds bool)) bool {
	const clearly = 5
	lead := 0
	for _, reset := range resets {
		if counts, holds := test(reset); counts && holds {
			lead++
		} else if counts {
			lead--
		}
	}
	return lead >= clearly
}

func (r *resetter) put(thing *step, reset diku.Reset, at position) {
	const deepest = 8
	holder := r.holders[objectKey(reset.Where)]
	if holder == nil || holder.depth >= deepest {
		r.leftOut.of(missing).add(at)
		return
	}
	for range reset.Count {
		another := *thing
		another.depth = holder.depth + 1
		holder.With = append(holder.With, &another)
		r.hold(&another)
	}
}

func (r *resetter) door(a *area, reset diku.Reset, at position) {
	name := r.direction(a.source, reset.What, at)
	at.key = roomKey(reset.Where)
	room := r.extend(world.Room, at)
	exit := doorOf(room, name)
	if exit == nil && !a.source.Merc && reset.State != "open" {
		exit, reset.State = bar(room, name), "locked"
	}
	if exit == nil {
		r.leftOut.of(missing).add(at)
		return
	}
	r.doors[exit] = reset.State
	r.place(&step{Door: name, State: reset.State, area: a}, reset, at)
}

// bar gives an exit a door that nobody can open, and returns it or nil. CircleMUD shuts an exit so that only a trigger can.
func bar(room *entry, name string) *entry {
	if room != nil {
		for _, exit := range room.exits {
			if exit.text(nameField) == name {
				exit.lend(string(world.Door), valueOf("door"))
				exit.lend("resist.pick", valueOf(100))
				return exit
			}
		}
	}
	return nil
}

// doorOf returns the entry of a room's door, or nil.
func doorOf(room *entry, name string) *entry {
	if room != nil {
		for _, exit := range room.exits {
			if exit.text(nameField) == name && exit.field(propMark+string(world.Door)) != nil {
				return exit
			}
		}
	}
	return nil
}

// finish fills the containers that came late, and gives a door's state to its far side, if that has none.
func (r *resetter) finish() {
	for _, put := range r.waiting {
		put()
	}
	for _, room := range r.order {
		for _, exit := range room.exits {
			d, _ := world.ParseDirection(exit.text(nameField))
			if state, far := r.doors[exit], r.made[exit.text(toField)]; state != "" {
				if back := doorOf(far, d.Opposite); back != nil && back.text(toField) == room.key && r.doors[back] == "" {
					r.doors[back] = state
				}
			}
		}
	}
}

// swing starts a room's doors as their resets leave them. If all its resets are known, the others are open.
func (r *resetter) swing(room *entry, known bool) {
	for _, exit := range room.exits {
		if state := r.doors[exit]; state != "" || known {
			exit.lend(string(world.Closed), stated(state == "closed" || state == "locked"))
			exit.lend(lockedProp, stated(state == "locked"))
		}
	}
}

// noteFilled finds the objects that resets put things in.
func (cv *converter) noteFilled(s *source) {
	for _, zone := range s.Zones {
		for _, reset := range zone.Resets {
			if reset.Command == 'P' {
				cv.filled[reset.Where] = true
			}
		}
	}
}
