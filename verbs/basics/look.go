package basics

import (
	"iter"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// mostListed bounds a list of things or people, so that a crowd does not fill the screen.
const mostListed = 30

func installLooking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("l?ook *", arg.Near.Optional(), look).Also("l?ook at|in|inside|into *").Group("Looking").
			Help("Look around, or at something.\nexamine, x and read do the same."),
		dispatch.Verb0("i?nventory", inventory).Group("Looking").Help("See what you have with you."),
	)
	game.Rewrite("^ examine = look at", "^ x = look at", "^ read = look at", "^ look around $ = look")
	game.On(world.Arrive, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Online() {
			tx.Tell(t.Object, "{0}", describeRoom(tx, t.Object.Room()))
		}
		return nil
	})
}

func look(c *dispatch.Call, o *world.Object) error {
	if o == nil || o.Kind() == world.Room {
		c.Reply("{0}", describeRoom(c.Tx, c.Room()))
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
	held := listThings(tx, visible(o.Contents()))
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

func describeRoom(tx *world.Tx, room *world.Object) styled.Text {
	if room == nil {
		return styled.Plain("You are nowhere at all.")
	}
	lines := []styled.Text{styled.Plain(room.Name()).In(styled.Bold | styled.Green)}
	if desc := room.Value(string(world.Desc)).Text(); len(desc) > 0 {
		lines = append(lines, desc)
	}
	things, people := sights(room)
	if len(things) > 0 {
		lines = append(lines, tx.Format("You see {0}.", listThings(tx, things)))
	}
	if people = slices.DeleteFunc(people, func(o *world.Object) bool { return o == tx.Actor() }); len(people) > 0 {
		lines = append(lines, tx.Format("Also here: {0}.", listThings(tx, people)))
	}
	var exits []styled.Text
	for _, exit := range visible(room.Exits()) {
		link := styled.Link(exit.Name(), "go "+exit.Name()).In(styled.Cyan)
		if world.Closed.Get(exit) {
			link = append(link, styled.Span{Text: " (closed)"})
		}
		exits = append(exits, link)
	}
	if len(exits) > 0 {
		lines = append(lines, tx.Format("Exits: {0}.", styled.Join(exits, ", ")))
	}
	return styled.Join(lines, "\n")
}

// sights returns what a look at the room lists.
func sights(room *world.Object) (things, people []*world.Object) {
	for _, o := range visible(room.Contents()) {
		if o.Kind() == world.Creature {
			people = append(people, o)
		} else {
			things = append(things, o)
		}
	}
	return things, slices.AppendSeq(people, room.Players())
}

func visible(all iter.Seq[*world.Object]) []*world.Object {
	return slices.DeleteFunc(slices.Collect(all), world.Hidden.Get)
}

// listThings words a list as "a lamp, a coin (×12) and Ada", or returns nil.
func listThings(tx *world.Tx, things []*world.Object) styled.Text {
	const few = 3 // of one name are spelled out
	if len(things) == 0 {
		return nil
	}
	counts := map[string]int{}
	for _, o := range things {
		if len(things) > few && o.Kind() != world.Player { // whose names are unique
			counts[o.Name()]++
		}
	}
	text := make(styled.Text, 0, 2*min(len(things), mostListed)+1)
	listed, unlisted := 0, 0
	for _, o := range things {
		switch n := counts[o.Name()]; {
		case n < 0:
		case listed >= mostListed && o.Location() != tx.Actor():
			unlisted++
		default:
			text, listed = append(text, comma, mention(o)), listed+1
			if n > few {
				text, counts[o.Name()] = append(text, styled.Span{Text: " (×" + strconv.Itoa(n) + ")"}), -1
			}
		}
	}
	if unlisted > 0 {
		text = append(text, comma, styled.Span{Text: strconv.Itoa(unlisted) + " more"})
	}
	for i := len(text) - 1; i > 0; i-- {
		if text[i] == comma {
			text[i].Text = " and "
			break
		}
	}
	return text[1:]
}

var comma = styled.Span{Text: ", "}

// mention names an object in the middle of a sentence, as a link to a closer look.
func mention(o *world.Object) styled.Span {
	style := styled.Yellow
	if o.Kind() == world.Player || o.Kind() == world.Creature {
		style = styled.Magenta
	}
	return styled.Span{Text: o.Indefinite(), Style: style, Command: lookCommand(o)}
}

func lookCommand(o *world.Object) string { return "look at " + o.Name() }

func inventory(c *dispatch.Call) error {
	if held := slices.Collect(c.Actor().Contents()); len(held) > 0 {
		c.Reply("You are carrying {0}.", listThings(c.Tx, held))
	} else {
		c.Reply("You are carrying nothing.")
	}
	return nil
}
