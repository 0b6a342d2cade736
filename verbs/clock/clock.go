// Package clock gives a game hours, days and nights, and the verb time.
//
// The hour is worked out from when the world began, so the clock costs nothing
// while nobody plays. In a game without this set it is always noon.
package clock

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Outdoors marks a room from which players see the sun rise and set.
const Outdoors world.Prop[bool] = "outdoors"

// The numbers that a game may replace.
var (
	// HourLength is how long one of the game's hours lasts.
	HourLength = dispatch.NewSetting(2 * time.Minute)
	// Dawn is the first hour of the day.
	Dawn = dispatch.NewSetting(5)
	// Dusk is the first hour of the night.
	Dusk = dispatch.NewSetting(22)
	// FirstHour is the hour at which a new world begins.
	FirstHour = dispatch.NewSetting(9)
)

const (
	// began holds the moment at which the world's first hour began.
	began world.Table[int64] = "clock"
	row   string             = "began"

	strike world.Event = "clock.strike"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Outdoors.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "Players in the room see the sun rise and set."})
	game.Add(dispatch.Verb0("time", tellTime).Group("Looking").Help("See what hour it is in the game."))
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if _, ok := began.Get(tx, row); !ok {
			began.Put(tx, row, tx.Now().UnixMilli())
		}
		return nil
	})
	kit.Repeat(game, strike, untilTwilight, showSky)
}

var elapsed world.Local[struct {
	known, runs bool
	time.Duration
}]

// age returns how long ago the first midnight was, and whether the clock runs.
func age(tx *world.Tx) (time.Duration, bool) {
	e := elapsed.In(tx) // rules of sight ask again and again
	if !e.known {
		start, ok := began.Get(tx, row)
		e.known, e.runs = true, ok
		e.Duration = max(0, tx.Now().Sub(time.UnixMilli(start))) + time.Duration(FirstHour.In(tx))*HourLength.In(tx)
	}
	return e.Duration, e.runs
}

// Now returns the day, from 1, and the hour, from 0 to 23.
func Now(tx *world.Tx) (day, hour int) {
	since, runs := age(tx)
	if !runs {
		return 1, 12
	}
	hours := int(since / HourLength.In(tx))
	return 1 + hours/24, hours % 24
}

// IsNight reports whether the sun is down.
func IsNight(tx *world.Tx) bool {
	_, hour := Now(tx)
	return hour < Dawn.In(tx) || hour >= Dusk.In(tx)
}

func untilTwilight(tx *world.Tx) time.Duration {
	since, _ := age(tx)
	_, hour := Now(tx)
	next, length := Dusk.In(tx), HourLength.In(tx)
	if IsNight(tx) {
		next = Dawn.In(tx)
	}
	return time.Duration((next-hour+23)%24+1)*length - since%length
}

func showSky(tx *world.Tx, player *world.Object) error {
	switch {
	case !Outdoors.Get(player.Room()) || !player.Aware():
	case IsNight(tx):
		tx.Tell(player, "<blue>The sun goes down, and night falls.</>")
	default:
		tx.Tell(player, "<yellow>The sun comes up.</>")
	}
	return nil
}

func tellTime(c *dispatch.Call) error {
	if day, hour := Now(c.Tx); IsNight(c.Tx) {
		c.Reply("It is {0}:00 on day {1}. The sun rises at {2}:00.", hour, day, Dawn.In(c.Tx))
	} else {
		c.Reply("It is {0}:00 on day {1}. The sun sets at {2}:00.", hour, day, Dusk.In(c.Tx))
	}
	return nil
}
