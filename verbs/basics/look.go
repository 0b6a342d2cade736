package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// stockLook tells this set's look from one that a game has put in its place.
const stockLook = "verbena.stock-look"

func installLooking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("l?ook *", arg.Near.Optional(), look).Also("l?ook at|in|inside|into|on *").Examines("look at").Tag(Sight, stockLook).Group("Looking").
			Help("Look around, or at something.\nexamine, x and read do the same."),
		dispatch.Verb0("i?nventory", func(c *dispatch.Call) error {
			c.Show(c.Conn(), Inventory(c.Tx, c.Actor()))
			return nil
		}).Group("Looking").Help("See what you have with you."),
	)
	game.Rewrite("^ examine = look at", "^ x = look at", "^ read = look at", "^ look around $ = look")
	game.On(world.Arrive, func(tx *world.Tx, t world.Trigger) error {
		if *unawares.In(tx) != t.Object {
			showRoom(tx, t.Object, Brief.Get(t.Object), nil)
		}
		return nil
	})
}

var unawares world.Local[*world.Object]

// WithoutLooking calls move without showing someone the room that it brings them to, as a maze that shifts them does.
func WithoutLooking(tx *world.Tx, who *world.Object, move func() error) error {
	one := unawares.In(tx)
	defer func(before *world.Object) { *one = before }(*one)
	*one = who
	return move()
}

func look(c *dispatch.Call, o *world.Object) error {
	if o == nil || o.Kind() == world.Room {
		c.Show(c.Conn(), roomText(c.Tx, View{Viewer: c.Actor(), Room: c.Room()}))
		return nil
	}
	c.Show(c.Conn(), describe(c.Tx, o))
	return c.Fire(o, Look)
}

// LookAt shows a player a thing, a person or an exit, as the verb look does.
func LookAt(tx *world.Tx, who, o *world.Object) error {
	return as(tx, who, func() error {
		if !who.Sees(o) {
			return tx.Refuse("You can't see that.")
		}
		tx.Tell(who, "{0}", describe(tx, o))
		return tx.Fire(o, Look)
	})
}

// as runs fn with someone as actor, all or nothing.
func as(tx *world.Tx, who *world.Object, fn func() error) error {
	return tx.Try(func() error { return tx.As(who, fn) })
}

func describe(tx *world.Tx, o *world.Object) styled.Text {
	viewer := tx.Actor()
	name := o.NameFor(viewer)
	disguised := !o.KnownTo(viewer) // and then its description would give it away
	if o.Count() > 1 {
		name = o.CountedFor(viewer, o.Count())
	}
	lines := []styled.Text{styled.Plain(name).In(styled.Bold)}
	if desc := Description.In(tx)(tx, viewer, o); len(desc) > 0 && !disguised {
		if _, isDirection := tx.Direction(name); isDirection && o.Kind() == world.Exit {
			lines = nil // "up" is no heading for a ladder
		}
		lines = append(lines, desc)
	}
	described := len(lines) != 1 || lines[0].String() != name
	if detail := describeState(tx, o); detail != nil {
		lines = append(lines, detail)
	} else if !described && o == viewer {
		lines[0] = tx.Format("You look much as you always do.")
	} else if !described {
		lines[0] = tx.Format("You see nothing special about {0}.", o)
	}
	return styled.Join(lines, "\n")
}

func describeState(tx *world.Tx, o *world.Object) styled.Text {
	switch kind := o.Kind(); {
	case world.Closed.Get(o):
		return tx.Format("{0} {are} closed.", o)
	case kind == world.Exit && LeadOf(o) != nil:
		if name := LeadOf(o).NameFor(tx.Actor()); name != "" {
			return tx.Format("{0} {lead} to {1}.", o, name)
		}
	case kind == world.Exit && o.Destination() != nil:
		return tx.Format("{0} {lead} to {1}.", o, o.Destination())
	case kind == world.Container && o.Unlocked("enter") != nil:
		return nil
	}
	held := List(tx, tx.Actor(), Visible(tx.Actor(), o.Contents()))
	switch {
	case held != nil && o.IsSurface():
		return tx.Format("On {0} you see {1}.", o, held)
	case held != nil && o.Kind() == world.Container:
		return tx.Format("{0} {hold} {1}.", o, held)
	case held != nil:
		return tx.Format("{0} {have} {1}.", o, held)
	case o.Kind() == world.Container && !o.IsSurface():
		return tx.Format("{0} {are} empty.", o)
	}
	return nil
}

// Inventory words what someone carries, for themselves to read.
func Inventory(tx *world.Tx, who *world.Object) styled.Text {
	if held := List(tx, who, carried(who)); held != nil {
		return tx.FormatFor(who, "You are carrying {0}.", held)
	}
	return tx.FormatFor(who, "You are carrying nothing.")
}
