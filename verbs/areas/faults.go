package areas

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

var doorStates = []string{"open", "closed", "locked"}

func declareProperties(game *dispatch.Game) {
	Resets.Declare(game, world.About[[]Entry]{For: kit.ForRooms, Help: "What the room should have: a list of entries, each with spawn, door or remove.",
		Check: func(room *world.Object, entries []Entry) error { return errors.Join(faultsIn(room, entries)...) }})
	Storage.Declare(game, world.About[bool]{For: []world.Kind{world.Room, world.Container}, Help: "Nothing decays in it."})
	Home.Declare(game, world.About[*world.Object]{For: kit.ForCreatures, Help: "The room whose reset made the creature."})
	area := []world.Kind{world.Thing, world.Room}
	Minutes.Declare(game, world.About[int]{Check: kit.Between(0, world.MaxNumber), For: area, Help: "On an area, the real minutes between resets, which are 15 unless the game has set ResetTime."})
	world.Prop[string]("credits").Declare(game, world.About[string]{For: area, Help: "Who wrote an imported area. No rule reads it."})
	When.Declare(game, world.About[string]{For: area, OneOf: []string{"always", "empty", "never"},
		Help: "With always, an area resets whenever it is due. With empty, it waits until a player comes in and finds no other there. With never, it is filled only once."})
	Rooms.Declare(game, world.About[[]string]{For: area,
		Help: "The keys of the rooms that are reset together with an area. Any other is reset when a player next comes into it.",
		Check: kit.EachWord(func(tx *world.Tx, key string) bool {
			room := tx.ByKey(key)
			return room != nil && room.Kind() == world.Room
		}, "is not the key of a room")})
}

// faultsIn returns the mistakes in a room's entries that can be seen without resetting it.
func faultsIn(room *world.Object, entries []Entry) (faults []error) {
	tx := room.Tx()
	for _, e := range entries {
		note := func(word, complaint string) { faults = append(faults, fmt.Errorf("%.60q %s", word, complaint)) }
		switch {
		case e.Spawn != "" && e.Door+e.Remove != "", e.Door != "" && e.Remove != "":
			note(cmp.Or(e.Remove, e.Door), "is ignored, since an entry has only one of spawn, door and remove")
		case e.Spawn != "":
			if kit.Prototype(tx, e.Spawn, room) == nil {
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
			faults = append(faults, errors.New("an entry needs spawn, door or remove"))
		case tx.ByKey(e.Remove) == nil:
			note(e.Remove, "is not the key of anything")
		}
	}
	return faults
}
