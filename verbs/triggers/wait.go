package triggers

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// tick is tbaMUD's hour.
const tick = 75 * time.Second

// progress is what is stored of a trigger that waits.
type progress struct {
	dg.Cursor
	Locals  variables `json:"locals,omitempty"`
	Context int       `json:"context,omitempty"`
	// Sum is the checksum of the script that it began with.
	Sum uint32 `json:"sum,omitempty"`
}

const (
	// wake has the #number of the trigger that is to go on.
	wake world.Event = "dg.wake"
	// parked lists the triggers whose time has come with nobody near. They go on when somebody is.
	parked world.Prop[[]string] = "_dg.parked"

	// expire ends a thing's count of ticks, at the time in due, which is in Unix seconds.
	expire world.Event     = "dg.expire"
	due    world.Prop[int] = "_dg.due"
)

func progressOf(trigger string) world.Prop[progress] {
	return world.Prop[progress]("_dg.waiting." + strings.TrimPrefix(trigger, "#"))
}

func isWaiting(host, trigger *world.Object) bool {
	return (host.Pending(wake) || parked.Has(host)) && progressOf(trigger.ID().String()).Has(host)
}

func installWaiting(game *dispatch.Game) {
	game.On(wake, func(tx *world.Tx, t world.Trigger) error {
		for _, trigger := range t.Args {
			if actor := tx.Actor(); actor != nil && actor.Online() || isWatched(t.Object) {
				resume(tx, t.Object, trigger)
			} else {
				parked.Set(t.Object, append(parked.Get(t.Object), trigger))
			}
		}
		return nil
	})
	// A new copy's triggers begin a moment later, when it is known whose the copy is.
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if t.From == nil && inUse(tx) && !*loading.In(tx) && Attached.Has(t.Object) {
			cause{kind: "load"}.fireSoon(tx, t.Object)
			startCounting(tx, t.Object, ticks.Read(t.Object))
		}
		return nil
	})
	game.On(expire, func(tx *world.Tx, t world.Trigger) error {
		cause{kind: "timer", fits: always, every: true}.fireSoon(tx, t.Object)
		return nil
	})
}

// fireSoon is [cause.fire] in a transaction of its own, which has to wait until somebody is near.
func (c cause) fireSoon(tx *world.Tx, host *world.Object) {
	for trigger := range c.triggers(tx, host) {
		if postpone(tx, host, trigger, nil, nil); !c.every {
			return
		}
	}
}

// postpone has a trigger wait before its first line.
func postpone(tx *world.Tx, host, trigger, actor *world.Object, locals variables) {
	progressOf(trigger.ID().String()).Set(host, progress{Locals: locals})
	_ = tx.As(actor, func() error { tx.After(0, host, wake, trigger.ID().String()); return nil })
}

// resume goes on with a trigger, unless it has been detached meanwhile.
func resume(tx *world.Tx, host *world.Object, number string) {
	stored, trigger := progressOf(number), triggerNamed(tx, number)
	if !host.Exists() || !stored.Has(host) {
		return
	}
	r := &run{tx: tx, host: host, trigger: trigger, progress: stored.Get(host)}
	if stored.Unset(host); !slices.Contains(triggersOf(host), trigger) {
		return
	}
	if r.Locals == nil {
		r.Locals = variables{}
	}
	r.cause.actor = byUID(tx, r.Locals["actor"])
	if !kit.IsBeing(r.cause.actor) || !r.host.AuthorityFrom(trigger).Trusted() && r.cause.actor.Room() != host.Room() {
		r.cause.actor = nil // a builder's trigger does not follow someone who has left
	}
	_, _ = r.proceed() // nothing waits for its answer now
}

func resumeParked(tx *world.Tx, host *world.Object) {
	for _, trigger := range parked.Get(host) {
		if host.Exists() {
			parked.Unset(host)
			resume(tx, host, trigger)
		}
	}
}

// wait ends the run for now, and stores it.
func (r *run) wait(delay time.Duration) {
	number := r.trigger.ID().String()
	r.stopped = true
	r.outcome(r.tx.Try(func() error {
		if r.Locals.size() > mostBuilderLocals && !r.trusted() {
			return fmt.Errorf("a builder's trigger that waits may keep %d bytes of variables", mostBuilderLocals)
		}
		progressOf(number).Set(r.host, r.progress)
		return r.script.After(delay, wake, number)
	}))
}

// waitCommand reads tenths of a second, seconds, ticks, or "until" and a time by the game's clock.
func (r *run) waitCommand(text string) {
	const year = 366 * 24 * time.Hour
	text = dg.Fold(text)
	if hour, ok := strings.CutPrefix(text, "until "); ok {
		r.wait(r.until(hour))
		return
	}
	unit := time.Second / 10
	switch suffix := strings.TrimLeft(text, "+-0123456789 "); {
	case strings.HasPrefix(suffix, "s"):
		unit = time.Second
	case strings.HasPrefix(suffix, "t"):
		unit = tick
	}
	r.wait(time.Duration(kit.Clamp(dg.Number(text), 0, int(year/unit))) * unit)
}

// until takes 7:30 or 730. The clock tells only hours, so it counts from the beginning of the present one.
func (r *run) until(text string) time.Duration {
	const day = 24 * 60
	minutes := dg.Number(text)/100*60 + dg.Number(text)%100
	if hour, minute, ok := strings.Cut(text, ":"); ok {
		minutes = dg.Number(hour)*60 + dg.Number(minute)
	}
	_, now := clock.Now(r.tx)
	return time.Duration(((minutes-now*60-1)%day+day)%day+1) * clock.HourLength.In(r.tx) / 60
}

// startCounting sets a thing's timer, if it has a trigger for that.
func startCounting(tx *world.Tx, thing *world.Object, count int) {
	const most = 400_000 // a year
	thing.Cancel(expire)
	due.Unset(thing)
	if count > 0 && slices.ContainsFunc(triggersOf(thing), func(t *world.Object) bool { return hasType(t, "timer") }) {
		delay := time.Duration(min(count, most)) * tick
		due.Set(thing, int(tx.Now().Add(delay).Unix()))
		kit.Schedule(tx, delay, thing, expire)
	}
}

func ticksLeft(thing *world.Object) int {
	if !due.Has(thing) {
		return ticks.Read(thing)
	}
	return max(0, int((time.Unix(int64(due.Get(thing)), 0).Sub(thing.Tx().Now())+tick-time.Second)/tick))
}
