// Package areas refills a world: its creatures and their gear, its things, the
// contents of its containers, and its doors. It also clears away the copies that
// players have left lying, or the world would grow with every reset.
//
// An area is reset only when a player is in it, so one that nobody visits costs
// nothing. It needs no other set.
package areas

import (
	"cmp"
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// The properties of rooms.
const (
	// Area is the key of the room's area. A room with [Resets] and no area is an area by itself.
	Area = world.Area
	// Resets says what the room should have.
	Resets world.Prop[[]Entry] = "resets"
)

// The properties of an area, which is any object with a key.
const (
	// Minutes is the time between resets.
	Minutes world.Prop[int] = "reset.minutes"
	// When is "always", "empty" (only as a player comes into it while no other is there) or "never" (only once).
	When world.Prop[string] = "reset.when"
	// Rooms lists the keys of the rooms that are reset with the area. Any other is
	// reset when a player next comes into it.
	Rooms world.Prop[[]string] = "rooms"
)

// Storage marks a room or a container in which nothing decays.
const Storage world.Prop[bool] = "storage"

// Home is the room whose reset made a creature.
const Home world.Prop[*world.Object] = "home"

// Entry is one line of a room's [Resets]. It has one of Spawn, Door and Remove.
type Entry struct {
	// Spawn is the key of a prototype, of which there should be a copy.
	Spawn string `json:"spawn,omitempty"`
	// Max, unless it is 0, is how many copies the whole world may have.
	Max int `json:"max,omitempty"`
	// Slot is where a creature wears it.
	Slot string `json:"slot,omitempty"`
	// With is what the copy should carry or hold.
	With []Entry `json:"with,omitempty"`

	// Door names an exit, and State is "open", "closed" or "locked".
	Door  string `json:"door,omitempty"`
	State string `json:"state,omitempty"`

	// Remove is the key of a prototype whose empty copies should not lie here.
	Remove string `json:"remove,omitempty"`

	// Worthless makes the copy of Spawn one for which no shop pays.
	Worthless bool `json:"worthless,omitempty"`
}

// Reset is fired on a room that has just been reset.
const Reset world.Event = "reset"

// The numbers that a game may replace.
var (
	// ResetTime is the time between the resets of an area that has no [Minutes].
	ResetTime = dispatch.NewSetting(15 * time.Minute)
	// DecayTime is how long a copy lasts where a player has left it. With 0 it lasts for ever.
	DecayTime = dispatch.NewSetting(30 * time.Minute)
)

const (
	// begun is when an area's last reset began, and done is the same time on each room that it has reached.
	begun world.Prop[int64] = "_reset-begun"
	done  world.Prop[int64] = "_reset-done"

	check world.Event = "areas.check"
	sweep world.Event = "areas.sweep"

	// checkTime is how often a player who stands still has their area looked at.
	checkTime = 30 * time.Second
	// batch is about how many entries one transaction deals with, and pause is the time until the next.
	batch, pause = 60, 5 * time.Millisecond
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	declareProperties(game)
	installVerbs(game)
	installLitter(game)
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Online() {
			visit(tx, t.Object, t.From, t.Object.Room())
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		// A newcomer may still be outside the world, and is about to see its start.
		visit(tx, t.Object, nil, cmp.Or(t.Object.Room(), tx.Start()))
		return nil
	})
	kit.Repeat(game, check, func(*world.Tx) time.Duration { return checkTime }, func(tx *world.Tx, player *world.Object) error {
		visit(tx, player, player.Room(), player.Room())
		return nil
	})
	game.On(sweep, func(tx *world.Tx, t world.Trigger) error {
		from := 0
		if len(t.Args) > 0 {
			from, _ = strconv.Atoi(t.Args[0]) // anything else starts again
		}
		sweepOn(tx, t.Object, from, nil)
		return nil
	})
}

// Of returns a room's area, or nil.
func Of(tx *world.Tx, room *world.Object) *world.Object {
	if area := tx.ByKey(Area.Get(room)); area != nil {
		return area
	}
	if Resets.Has(room) {
		return room
	}
	return nil
}
