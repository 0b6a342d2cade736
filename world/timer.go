package world

import (
	"container/heap"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

var maxTimers = limit.New("timers", 32, "Timers waiting on one object")

// timer is part of its object's state, so it is saved, rolled back and
// destroyed with it. An object's timers are sorted by when they are due.
type timer struct {
	Event Event
	Due   time.Time
	Actor ID
	Args  []string
	Delay time.Duration // how long before Due it was set
}

// Now returns the time, by the world's clock.
func (tx *Tx) Now() time.Time { return tx.w.clock.now() }

// After fires an event on an object once the delay has passed, in a transaction
// of its own and with the present actor. It fires once, even across a restart.
// If a hook refuses or panics, that is logged and the timer is spent. The timer
// is stored with the object, so a nil one fails the transaction.
//
// Those who ignore the actor do not hear the timer either. Set one that is the
// world's own doing, such as a round of combat, under [Tx.As] with a nil actor.
func (tx *Tx) After(delay time.Duration, o *Object, event Event, args ...string) {
	if o == nil {
		tx.mistake(fmt.Errorf("the timer %q was set on a nil object: a timer is stored with its object, "+
			"so give After one that lasts, such as tx.Start(), or check the key given to ByKey", event))
		return
	}
	if most := maxTimers.In(tx.w.limits); len(o.timers) >= most {
		tx.fail(tx.Refuse("{0} already {have} {1} timers waiting, which is the limit.", o, most))
		return
	}
	// Never at once, or a timer that sets itself would stop the clock.
	delay = max(delay, time.Millisecond)
	t := timer{Event: event, Due: tx.w.clock.steady().Add(delay).UTC(), Delay: delay, Actor: tx.actor.ID()}
	for _, arg := range args {
		t.Args = append(t.Args, strings.ToValidUTF8(arg, "\uFFFD"))
	}
	o.addTimer(t)
}

func (o *Object) addTimer(t timer) {
	o.change(func(s *state) {
		s.timers = append(slices.Clone(s.timers), t)
		slices.SortStableFunc(s.timers, func(a, b timer) int { return a.Due.Compare(b.Due) })
	})
}

// ResumePrefix begins the event of a timer that holds a waiting script. The [Interpreter] gets it as a
// call with the event for its Name, and no Source. One that falls due while nobody is online stays
// until a second after somebody is, so that a script which loops writes nothing on an empty server.
const ResumePrefix Event = "verbena.resume:"

// parked is when such a timer is due meanwhile.
var parked = time.Date(2200, 1, 1, 0, 0, 0, 0, time.UTC)

func (e Event) resumes() bool { return strings.HasPrefix(string(e), string(ResumePrefix)) }

func (w *World) unpark() {
	for _, o := range slices.Clone(w.clock.waiting) {
		for {
			i := slices.IndexFunc(o.timers, func(t timer) bool { return t.Due.Equal(parked) })
			if i < 0 {
				break
			}
			t := o.timers[i]
			t.Due, t.Delay = w.clock.steady().Add(time.Second).UTC(), time.Second
			o.change(func(s *state) { s.timers = slices.Delete(slices.Clone(s.timers), i, i+1) })
			o.addTimer(t)
		}
	}
}

// Pending reports whether the object has a timer waiting for the event. Nil has none.
func (o *Object) Pending(event Event) bool {
	return o != nil && slices.ContainsFunc(o.timers, func(t timer) bool { return t.Event == event })
}

// Cancel removes the object's timers for the event.
func (o *Object) Cancel(event Event) {
	if o.Pending(event) {
		o.change(func(s *state) {
			s.timers = slices.DeleteFunc(slices.Clone(s.timers), func(t timer) bool { return t.Event == event })
		})
	}
}

// Start lets timers fire, beginning with those that fell due while the world was closed.
func (w *World) Start() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if c := &w.clock; c.alarm == nil && c.frozen.IsZero() {
		c.alarm = time.NewTimer(0)
		go w.keepTime(c.alarm)
	}
}

// keepTime fires timers on one goroutine, whose stack has grown to what they need.
func (w *World) keepTime(alarm *time.Timer) {
	defer alarm.Stop()
	for {
		select {
		case <-alarm.C:
			w.ring()
			runtime.Gosched() // to a command that has waited for the lock
		case <-w.ctx.Done():
			return
		}
	}
}

// Advance moves a frozen clock on, firing each timer at its time.
func (w *World) Advance(d time.Duration) {
	for stopped := true; stopped; {
		d, stopped = w.AdvanceToWork(d)
	}
}

// AdvanceToWork is [World.Advance] that stops short after a timer has called [Tx.Later],
// so that a test can finish that work first. It returns the time that is left.
func (w *World) AdvanceToWork(d time.Duration) (left time.Duration, stopped bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	c := &w.clock
	if c.frozen.IsZero() {
		panic("world: Advance needs Config.Frozen")
	}
	end := c.frozen.Add(d)
	c.lead += max(0, -d)
	for len(c.waiting) > 0 && !c.nextDue().After(end.Add(c.lead)) && !w.closed {
		if due := c.nextDue().Add(-c.lead); due.After(c.frozen) {
			c.frozen = due
		}
		c.worked = false
		if w.fireNext(); c.worked && d >= 0 {
			return end.Sub(c.frozen), true
		}
	}
	c.frozen = end
	return 0, false
}

// ring fires one due timer; committing it sets the alarm for the next, so that
// commands get their turn in between.
func (w *World) ring() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.awaitRoom()
	c := &w.clock
	c.alarmAt = time.Time{}
	if len(c.waiting) > 0 && !c.nextDue().After(c.steady()) && !w.closed {
		w.fireNext()
	}
	w.setAlarm()
}

func (w *World) fireNext() {
	o := w.clock.waiting[0]
	t := o.timers[0]
	_ = w.transact(func(tx *Tx) { // all that can fail is inside bounded
		tx.actor = tx.Object(t.Actor)
		tx.Label("timer " + string(t.Event))
		o.change(func(s *state) { s.timers = s.timers[1:] })
		if t.Event.resumes() && len(w.online) == 0 {
			t.Due, t.Delay = parked, 0
			o.addTimer(t)
			return
		}
		overdrawn, err := tx.bounded(timerShares, func() error { return tx.Fire(o, t.Event, slices.Clone(t.Args)...) })
		if overdrawn { // it may be one that sets itself again, and what it had too much of may go away
			tx.After(max(t.Delay, time.Minute), o, t.Event, t.Args...)
		} else if err != nil {
			w.log.Warn("a timer failed", "event", t.Event, "object", o.id, "error", err)
		}
	})
}

func (w *World) setAlarm() {
	c := &w.clock
	if c.alarm != nil && len(c.waiting) > 0 && !c.alarmAt.Equal(c.nextDue()) {
		c.alarmAt = c.nextDue()
		c.alarm.Reset(c.alarmAt.Sub(c.steady()))
	}
}

// clock knows the time, and which object has the next timer.
type clock struct {
	frozen  time.Time
	worked  bool // the latest timer has called Later
	waiting byNextTimer
	alarm   *time.Timer // nil until the world is started, and while the clock is frozen
	alarmAt time.Time

	// Timers keep a time of their own, which does not go back with the system's.
	// lead is how far ahead that has left it, as of lastRead.
	lead     time.Duration
	lastRead time.Time
}

// steady returns the time by which timers fall due.
func (c *clock) steady() time.Time {
	now := c.now()
	// Sub measures the time that has really passed, unless Round has taken that reading away.
	if setBack := now.Sub(c.lastRead) - now.Round(0).Sub(c.lastRead.Round(0)); setBack.Abs() > time.Second {
		c.lead = max(0, c.lead+setBack)
	}
	c.lastRead = now
	return now.Round(0).Add(c.lead)
}

// catchUp notices from stored timers that the clock was set back while the world
// was closed: none of them can have been set in the future.
func (c *clock) catchUp(timers []timer) {
	for _, t := range timers {
		if t.Delay > 0 {
			c.lead = max(c.lead, t.Due.Add(-t.Delay).Sub(c.now()))
		}
	}
}

func (c *clock) now() time.Time {
	if c.frozen.IsZero() {
		return time.Now()
	}
	return c.frozen
}

func (c *clock) nextDue() time.Time { return c.waiting[0].timers[0].Due }

// reschedule puts an object whose state has changed in its place in the heap.
func (c *clock) reschedule(o *Object) {
	switch wanted, slot := len(o.timers) > 0 && !o.gone, int(o.alarmSlot)-1; {
	case wanted && slot < 0:
		heap.Push(&c.waiting, o)
	case wanted:
		heap.Fix(&c.waiting, slot)
	case slot >= 0:
		heap.Remove(&c.waiting, slot)
	}
}

type byNextTimer []*Object

func (h byNextTimer) Len() int { return len(h) }

func (h byNextTimer) Less(i, j int) bool {
	if order := h[i].timers[0].Due.Compare(h[j].timers[0].Due); order != 0 {
		return order < 0
	}
	return h[i].id < h[j].id
}

func (h byNextTimer) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].alarmSlot, h[j].alarmSlot = int32(i+1), int32(j+1)
}

func (h *byNextTimer) Push(x any) {
	o := x.(*Object)
	*h = append(*h, o)
	o.alarmSlot = int32(len(*h))
}

func (h *byNextTimer) Pop() any {
	last := len(*h) - 1
	o := (*h)[last]
	(*h)[last], *h, o.alarmSlot = nil, (*h)[:last], 0
	return o
}

// Timers yields the event of each timer that waits on the object, soonest first,
// with the actor that it will have, who may be nil.
func (o *Object) Timers() iter.Seq2[Event, *Object] {
	return func(yield func(Event, *Object) bool) {
		for _, t := range o.timers {
			if !yield(t.Event, o.w.objects[t.Actor]) {
				return
			}
		}
	}
}
