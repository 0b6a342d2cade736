package areas

import (
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// visit clears and resets the player's room before they see it, if that is due, and
// leaves the rest of the area to timers.
func visit(tx *world.Tx, player, from, room *world.Object) {
	r := run{tx: tx}
	if from != room {
		r.player, r.from, r.hurried = player, from, true
	}
	clearLitter(tx, room, r.player)
	area := Of(tx, room)
	if area == nil {
		return
	}
	if due(tx, area, player, from) {
		begin(tx, area)
		goOn(tx, area, 0)
	}
	if r.catchUp(room, area); r.stopped {
		player.Cancel(check)
		kit.Schedule(tx, pause, player, check)
	}
}

func due(tx *world.Tx, area, player, from *world.Object) bool {
	if !begun.Has(area) {
		return true
	}
	period := ResetTime.In(tx)
	if minutes := Minutes.Read(area); minutes > 0 {
		period = time.Duration(min(minutes, 1_000_000)) * time.Minute
	}
	if since := tx.Now().Sub(time.UnixMilli(stamp(begun, area))); since < period && since > -period { // the clock may have been set back
		return false
	}
	switch When.Get(area) {
	case "never":
		return false
	case "empty":
		if Of(tx, from) == area {
			return false
		}
		for other := range tx.Online() {
			if other != player && Of(tx, other.Room()) == area {
				return false
			}
		}
	}
	return true
}

// stamp reads a time without the cost of JSON, since every step of every player does.
func stamp(p world.Prop[int64], o *world.Object) int64 {
	n, _ := strconv.ParseInt(o.Value(string(p)).String(), 10, 64) // 0 is never
	return n
}

// begin makes every room of an area out of date.
func begin(tx *world.Tx, area *world.Object) {
	now := tx.Now().UnixMilli()
	if last := stamp(begun, area); now <= last && last-now < 1000 {
		now = last + 1
	}
	begun.Set(area, now)
	area.Cancel(sweep)
}

func goOn(tx *world.Tx, area *world.Object, from int) {
	if Rooms.Has(area) {
		_ = tx.As(nil, func() error { // it returns only this function's error
			tx.After(pause, area, sweep, strconv.Itoa(from))
			return nil
		})
	}
}

// sweepOn resets a batch of an area's rooms, and sets a timer for the next.
func sweepOn(tx *world.Tx, area *world.Object, from int, report *[]string) {
	r, keys := run{tx: tx, report: report}, Rooms.Read(area)
	for i := max(0, from); i < len(keys); i++ {
		if r.work >= batch {
			goOn(tx, area, i)
			return
		}
		r.work++
		if room := tx.ByKey(keys[i]); room != nil && room.Kind() == world.Room && Of(tx, room) == area {
			r.catchUp(room, area)
		}
	}
}
