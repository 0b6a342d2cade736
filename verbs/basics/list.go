package basics

import (
	"iter"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// mostListed bounds a list of things or people, so that a crowd does not fill the screen.
const mostListed = 30

var comma = styled.Span{Text: ", "}

// listThings words a list as "a lamp, a coin (×12) and Ada", or returns nil.
func listThings(tx *world.Tx, things []*world.Object) styled.Text {
	if len(things) == 0 {
		return nil
	}
	return appendList(make(styled.Text, 0, 2*min(len(things), mostListed)), tx, things)
}

func appendList(text styled.Text, tx *world.Tx, things []*world.Object) styled.Text {
	const few = 3 // of one name are spelled out
	counts := map[string]int{}
	for _, o := range things {
		if len(things) > few && o.Kind() != world.Player { // whose names are unique
			counts[o.Name()]++
		}
	}
	listed, unlisted, lastComma := 0, 0, -1
	add := func(item styled.Span) {
		if listed++; listed > 1 {
			text, lastComma = append(text, comma), len(text)
		}
		text = append(text, item)
	}
	for _, o := range things {
		switch n := counts[o.Name()]; {
		case n < 0:
		case listed >= mostListed && o.Location() != tx.Actor():
			unlisted++
		default:
			if add(mention(o)); n > few {
				text, counts[o.Name()] = append(text, styled.Span{Text: " (×" + strconv.Itoa(n) + ")"}), -1
			}
		}
	}
	if unlisted > 0 {
		add(styled.Span{Text: strconv.Itoa(unlisted) + " more"})
	}
	if lastComma >= 0 {
		text[lastComma].Text = " and "
	}
	return text
}

// mention names an object in the middle of a sentence, as a link to a closer look.
func mention(o *world.Object) styled.Span {
	style := styled.Yellow
	if o.Kind() == world.Player || o.Kind() == world.Creature {
		style = styled.Magenta
	}
	return styled.Span{Text: o.Indefinite(), Style: style, Command: lookCommand(o)}
}

func lookCommand(o *world.Object) string { return "look at " + o.Name() }

// visible appends the objects that are not hidden.
func visible(list []*world.Object, all iter.Seq[*world.Object]) []*world.Object {
	for o := range all {
		if !world.Hidden.Get(o) {
			list = append(list, o)
		}
	}
	return list
}

// sights appends what a look at the room lists.
func sights(things, people []*world.Object, room *world.Object) (_, _ []*world.Object) {
	for o := range room.Contents() {
		switch {
		case world.Hidden.Get(o):
		case o.Kind() == world.Creature:
			people = append(people, o)
		default:
			things = append(things, o)
		}
	}
	return things, slices.AppendSeq(people, room.Players())
}
