package script

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	shortestDelay = limit.New("script-delay", 250*time.Millisecond, "Shortest wait of a script's timer")
	timerRate     = limit.New("script-timers", 600, "Timers that one owner's scripts set in a minute")
)

var errBreeding = errors.New("its timers multiply too fast")

func timerOps() []Op {
	return []Op{
		{Usage: "after SECONDS NAME? X...", Help: "Runs this object's on.timer, or on.timer.NAME with these arguments, later.", Changes: true, least: 1, most: many, lazy: after},
		{Usage: "cancel NAME?", Help: "Stops this object's timers of that name.", Changes: true, most: 1, lazy: eventNamer(timerNamed).cancel},
		{Usage: "pending NAME?", Help: "Gives whether such a timer is waiting.", most: 1, lazy: eventNamer(timerNamed).pending},
	}
}

// timerEvent keeps scripts' timers apart from the game's events, whose Go hooks
// a script must not be able to set off.
func timerEvent(args []parseable.Arg) (world.Event, []string, error) {
	name, texts, err := nameAndTexts(args)
	if name == "" {
		return "timer", texts, err
	}
	return world.Event("timer." + name), texts, err
}

func isTimer(script string) bool {
	return script == "on.timer" || strings.HasPrefix(script, "on.timer.")
}

func after(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	delay, err := c.delay("after", args[0])
	if err != nil {
		return nil, err
	}
	event, texts, err := timerEvent(args[1:])
	if err != nil {
		return nil, err
	}
	if script, _ := c.This().Stored("on." + string(event)); script.Kind() != world.ScriptValue {
		return nil, fmt.Errorf("%s has no script on.%.40s for the timer to run", c.This().Name(), event)
	}
	if len(strings.Join(texts, " ")) > mostInTimer {
		return nil, fmt.Errorf("a timer's arguments may have %d bytes at most", mostInTimer)
	}
	if err := c.setTimer(delay, event, texts...); err != nil {
		return nil, fmt.Errorf("%w, and are stopped. %w", errBreeding, err)
	}
	return nil, nil
}

// mostInTimer is the bytes that a script may store in one timer.
const mostInTimer = 4096

// delay reads how long a timer is to wait, and checks the right to set one.
func (c *Call) delay(op string, arg parseable.Arg) (time.Duration, error) {
	const year = 366 * 24 * 60 * 60
	v, err := single(arg)
	if err != nil {
		return 0, err
	}
	seconds, ok := v.Number()
	if !ok || seconds < 0 || seconds > year {
		return 0, fmt.Errorf("%s needs a number of seconds, up to a year, but got %.40q", op, v.String())
	}
	return max(time.Duration(seconds*float64(time.Second)), shortestDelay.In(c.Limits())), c.mustControl(c.This())
}

func (c *Call) setTimer(delay time.Duration, event world.Event, args ...string) error {
	return c.Try(func() error {
		c.After(delay, c.This(), event, args...)
		return c.countTimer()
	})
}

// tally counts an owner's timers in one minute.
type tally struct{ Minute, Timers int64 }

const tallies world.Table[tally] = "script.timers"

// countTimer stops timers that breed across many objects.
func (c *Call) countTimer() error {
	if c.owner() == nil {
		return nil
	}
	key, minute := c.owner().ID().String(), c.Now().Unix()/60
	t, _ := tallies.Get(c.Tx, key)
	if t.Minute != minute {
		t = tally{Minute: minute}
	}
	if most := timerRate.In(c.Limits()); t.Timers >= int64(most) {
		return fmt.Errorf("One owner's scripts may set %d timers a minute.", most)
	}
	t.Timers++
	tallies.Put(c.Tx, key, t)
	return nil
}

func (c *Call) stopTimers() {
	for holder := c.This(); holder != nil; holder = holder.Parent() {
		for name := range holder.Props("on.timer") {
			if isTimer(name) {
				c.This().Cancel(world.Event(strings.TrimPrefix(name, "on.")))
			}
		}
	}
}

// eventNamer finds the event of the timers that an operation's arguments name.
type eventNamer func(c *Call, args []parseable.Arg) (world.Event, error)

func timerNamed(_ *Call, args []parseable.Arg) (world.Event, error) {
	event, _, err := timerEvent(args)
	return event, err
}

func (named eventNamer) cancel(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	event, err := named(c, args)
	if err = cmp.Or(err, c.mustControl(c.This())); err == nil {
		c.This().Cancel(event)
	}
	return nil, err
}

func (named eventNamer) pending(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	event, err := named(c, args)
	return one(parseable.Bool(c.This().Pending(event))), err
}
