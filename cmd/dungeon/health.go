package main

import (
	"fmt"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// Health is vigor less wounds, so whatever has never been hurt is whole.
	vigor  world.Prop[int] = "vigor"
	wounds world.Prop[int] = "_wounds"
	// sanctuary marks a room where wounds close at once.
	sanctuary world.Prop[bool] = "sanctuary"

	mend world.Event = "mend"

	mendTime = 3 * time.Second
)

func installHealth(game *dispatch.Game) {
	game.Add(dispatch.Verb0("sc?ore|hp", score).Group(adventure).Help("See your health, weapon and armor."))
	game.On(world.Join, func(tx *world.Tx, t world.Trigger) error {
		t.Object.SetParent(tx.ByKey("hero"))
		return nil
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if who := t.Object; vigor.Has(who) {
			tx.Tell(tx.Actor(), "{0} {have} {1} health, and {hit} for up to {2}.", who, gauge(who), best(who, damage))
		}
		return nil
	})
	game.On(world.Arrive, func(tx *world.Tx, t world.Trigger) error {
		if sanctuary.Get(t.Object.Room()) && wounds.Get(t.Object) > 0 {
			heal(tx, t.Object, wounds.Get(t.Object))
			tx.Tell(t.Object, "<green>In the quiet of this place your wounds close.</>")
		}
		return nil
	})
	game.On(mend, mendSlowly)
	game.Greet(func(c *dispatch.Call) error {
		showHealth(c.Tx, c.Actor())
		return nil
	})
}

func health(o *world.Object) int { return max(0, vigor.Get(o)-wounds.Get(o)) }

func hurt(tx *world.Tx, o *world.Object, points int) {
	wounds.Set(o, min(vigor.Get(o), wounds.Get(o)+points))
	schedule(tx, mendTime, o, mend)
	showHealth(tx, o)
}

func heal(tx *world.Tx, o *world.Object, points int) {
	wounds.Set(o, max(0, wounds.Get(o)-points))
	showHealth(tx, o)
}

// mendSlowly gives back a point at a time to whoever is out of the fight.
func mendSlowly(tx *world.Tx, t world.Trigger) error {
	if opponent(t.Object) == nil && wounds.Get(t.Object) > 0 {
		heal(tx, t.Object, 1)
		if wounds.Get(t.Object) == 0 {
			tx.Tell(t.Object, "<green>You feel whole again.</>")
		}
	}
	if wounds.Get(t.Object) > 0 {
		schedule(tx, mendTime, t.Object, mend)
	}
	return nil
}

// gauge is "12/30", in a color that says how worried to be.
func gauge(o *world.Object) styled.Text {
	text := styled.Plain(fmt.Sprintf("%d/%d", health(o), vigor.Get(o)))
	switch {
	case health(o)*3 <= vigor.Get(o):
		return text.In(styled.Red | styled.Bold)
	case health(o)*3 <= vigor.Get(o)*2:
		return text.In(styled.Yellow)
	}
	return text.In(styled.Green)
}

func showHealth(tx *world.Tx, o *world.Object) {
	tx.ShowPanel(world.Panel{ID: "health", Title: "Health", Items: []world.PanelItem{
		{Text: gauge(o).String(), Command: "score"},
	}}, o)
}

func score(c *dispatch.Call) error {
	me := c.Actor()
	c.Reply("Health {0}. You hit for up to {1}, and your armor stops {2}.", gauge(me), best(me, damage), best(me, armor))
	return nil
}
