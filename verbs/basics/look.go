package basics

import (
	"slices"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installLooking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("l?ook *", arg.Near.Optional(), look).Also("l?ook at|in|inside|into *").Group("Looking").
			Help("Look around, or at something.\nexamine, x and read do the same."),
		dispatch.Verb0("i?nventory", inventory).Group("Looking").Help("See what you have with you."),
	)
	game.Rewrite("^ examine = look at", "^ x = look at", "^ read = look at", "^ look around $ = look")
	game.On(world.Arrive, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Online() {
			describeRoom(tx, t.Object.Room(), func(text styled.Text) { tx.Tell(t.Object, "{0}", text) })
		}
		return nil
	})
}

func look(c *dispatch.Call, o *world.Object) error {
	if o == nil || o.Kind() == world.Room {
		describeRoom(c.Tx, c.Room(), func(text styled.Text) { c.Reply("{0}", text) })
		return nil
	}
	lines := []styled.Text{styled.Plain(o.Name()).In(styled.Bold)}
	if desc := o.Value(string(world.Desc)).Text(); len(desc) > 0 {
		lines = append(lines, desc)
	}
	if detail := describeState(c.Tx, o); detail != nil {
		lines = append(lines, detail)
	} else if len(lines) == 1 {
		lines[0] = c.Format("You see nothing special about {0}.", o)
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return c.Fire(o, Look)
}

func describeState(tx *world.Tx, o *world.Object) styled.Text {
	switch kind := o.Kind(); {
	case world.Closed.Get(o):
		return tx.Format("{0} {are} closed.", o)
	case kind == world.Exit && o.Destination() != nil:
		return tx.Format("{0} {lead} to {1}.", o, o.Destination())
	case kind == world.Container && o.Unlocked("enter") != nil:
		return nil
	}
	held := listThings(tx, visible(nil, o.Contents()))
	switch {
	case held != nil && o.Kind() == world.Container:
		return tx.Format("{0} {hold} {1}.", o, held)
	case held != nil:
		return tx.Format("{0} {have} {1}.", o, held)
	case o.Kind() == world.Container:
		return tx.Format("{0} {are} empty.", o)
	}
	return nil
}

// pages hold a room's description while it is put together. Looking is most of
// what players do, and in a crowd its garbage sets how often the server collects.
var pages = sync.Pool{New: func() any { return new(styled.Text) }}

// describeRoom shows the actor's view of a room, in text that show must not keep.
func describeRoom(tx *world.Tx, room *world.Object, show func(styled.Text)) {
	if room == nil {
		show(styled.Plain("You are nowhere at all."))
		return
	}
	page := pages.Get().(*styled.Text)
	defer pages.Put(page)
	*page = appendRoom((*page)[:0], tx, room)
	show(*page)
}

func appendRoom(text styled.Text, tx *world.Tx, room *world.Object) styled.Text {
	stop := styled.Span{Text: "."}
	text = append(text, styled.Span{Text: room.Name(), Style: styled.Bold | styled.Green})
	if desc := room.Value(string(world.Desc)).Text(); len(desc) > 0 {
		text = append(append(text, styled.Span{Text: "\n"}), desc...)
	}
	things, people := sights(make([]*world.Object, 0, mostListed), make([]*world.Object, 0, mostListed), room)
	if len(things) > 0 {
		text = append(appendList(append(text, styled.Span{Text: "\nYou see "}), tx, things), stop)
	}
	if people = slices.DeleteFunc(people, func(o *world.Object) bool { return o == tx.Actor() }); len(people) > 0 {
		text = append(appendList(append(text, styled.Span{Text: "\nAlso here: "}), tx, people), stop)
	}
	exits := visible(things[:0], room.Exits())
	for i, exit := range exits {
		lead := comma
		if i == 0 {
			lead.Text = "\nExits: "
		}
		text = append(text, lead, styled.Span{Text: exit.Name(), Style: styled.Cyan, Command: "go " + exit.Name()})
		if world.Closed.Get(exit) {
			text = append(text, styled.Span{Text: " (closed)"})
		}
	}
	if len(exits) > 0 {
		text = append(text, stop)
	}
	return text
}

func inventory(c *dispatch.Call) error {
	if held := slices.Collect(c.Actor().Contents()); len(held) > 0 {
		c.Reply("You are carrying {0}.", listThings(c.Tx, held))
	} else {
		c.Reply("You are carrying nothing.")
	}
	return nil
}
