// Package activity is for work that takes time, such as casting or digging. One
// ends when its time is up or when something that the author names interrupts it,
// and it goes on across a restart. A player or a creature has one at a time.
package activity

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Activity describes one kind of such work.
type Activity struct {
	// Name is stored with whoever is at it, so it must stay the same.
	Name string
	// Done runs when the time is up, with the doer as actor and the arguments of
	// [Activity.Start]. If it refuses, the doer reads why.
	Done func(tx *world.Tx, who *world.Object, args []string) error
	// Stopped is what the doer reads when it is interrupted.
	Stopped styled.Markup
	// Tags are those of the verbs that interrupt it when the doer uses them, and
	// Events are those that do when they are fired on the doer.
	Tags   []string
	Events []world.Event
}

const (
	doing world.Prop[string] = "_verbena.activity"
	ends  world.Event        = "verbena.activity-ends"
)

var declared = dispatch.NewSetting[map[string]*Activity](nil)

// Declare adds an activity to a game and returns it. The first also adds the verb stop.
func Declare(game *dispatch.Game, a Activity) *Activity {
	if declared.Of(game) == nil {
		install(game)
	}
	declared.Of(game)[a.Name] = &a
	for _, event := range a.Events {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if t.Object != nil && Of(t.Object) == a.Name {
				Interrupt(tx, t.Object)
			}
			return nil
		})
	}
	return &a
}

func install(game *dispatch.Game) {
	declared.Set(game, map[string]*Activity{})
	game.Add(dispatch.Verb0("stop", func(c *dispatch.Call) error {
		if !Interrupt(c.Tx, c.Actor()) {
			return c.Refuse("You are not in the middle of anything.")
		}
		return nil
	}).Yields().Group("You").Help("Give up what you are in the middle of."))
	game.Use(func(next dispatch.Handler) dispatch.Handler {
		return func(c *dispatch.Call) error {
			if a := declared.In(c.Tx)[Of(c.Actor())]; a != nil && c.Verb().Tagged(a.Tags...) {
				Interrupt(c.Tx, c.Actor()) // taken back, if the verb is refused
			}
			return next(c)
		}
	})
	game.On(ends, finish)
}

// Start sets someone to the activity for a time. It refuses if they are in the middle of one.
func (a *Activity) Start(tx *world.Tx, who *world.Object, takes time.Duration, args ...string) error {
	return tx.As(who, func() error {
		if Of(who) != "" {
			return tx.Refuse("You are in the middle of something. Finish it first, or stop.")
		}
		doing.Set(who, a.Name)
		tx.After(takes, who, ends, args...)
		return nil
	})
}

// Of returns the name of what someone is in the middle of, or "".
func Of(who *world.Object) string { return doing.Get(who) }

// Interrupt ends someone's activity early, and reports whether they had one.
func Interrupt(tx *world.Tx, who *world.Object) bool {
	name := Of(who)
	if name == "" {
		return false
	}
	doing.Unset(who)
	who.Cancel(ends)
	_ = tx.As(who, func() error {
		if a := declared.In(tx)[name]; a != nil && a.Stopped != "" {
			tx.Tell(who, a.Stopped)
		} else {
			tx.Tell(who, "You stop what you were doing.")
		}
		return nil
	})
	return true
}

func finish(tx *world.Tx, t world.Trigger) error {
	a := declared.In(tx)[Of(t.Object)]
	doing.Unset(t.Object)
	if a == nil || a.Done == nil { // the game no longer has it
		return nil
	}
	err := tx.Try(func() error { return a.Done(tx, t.Object, t.Args) })
	if err != nil {
		tx.Tell(t.Object, "{0}", err)
	}
	kit.LogFailure(tx, "the end of an activity", err)
	return nil
}
