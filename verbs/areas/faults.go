package areas

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

var doorStates = []string{"open", "closed", "locked"}

func installChecks(game *dispatch.Game) {
	rule.Expect(game, rule.Number, Minutes)
	rule.Expect(game, rule.OneOf("always", "empty", "never"), When)
	rule.Expect(game, rule.EachWord(func(area *world.Object, key string) bool {
		room := area.Tx().ByKey(key)
		return room != nil && room.Kind() == world.Room
	}, "is not the key of a room"), Rooms)
	rule.Expect(game, func(room *world.Object, _ string) []string {
		entries, err := rule.Data(Resets, room)
		if err != nil {
			return []string{err.Error()}
		}
		return faultsIn(room, entries)
	}, Resets)
}

// faultsIn returns the mistakes in a room's entries that can be seen without resetting it.
func faultsIn(room *world.Object, entries []Entry) (faults []string) {
	tx := room.Tx()
	for _, e := range entries {
		note := func(word, complaint string) { faults = append(faults, fmt.Sprintf("%.60q %s", word, complaint)) }
		switch {
		case e.Spawn != "":
			if rule.Prototype(tx, e.Spawn, room) == nil {
				note(e.Spawn, "is not the key of a thing or a creature")
			}
			if e.Slot != "" && !slices.ContainsFunc(gear.Slots.In(tx), func(s gear.Slot) bool { return s.Name == e.Slot }) {
				note(e.Slot, "is not a slot")
			}
			faults = append(faults, faultsIn(room, e.With)...)
		case e.Door != "":
			if !slices.ContainsFunc(slices.Collect(room.Exits()), func(exit *world.Object) bool { return exit.Called(e.Door) }) {
				note(e.Door, "is not an exit of the room")
			}
			if !slices.Contains(doorStates, e.State) {
				note(e.State, "is not one of open, closed, locked")
			}
		case e.Remove == "":
			faults = append(faults, "an entry needs spawn, door or remove")
		case tx.ByKey(e.Remove) == nil:
			note(e.Remove, "is not the key of anything")
		}
	}
	return faults
}
