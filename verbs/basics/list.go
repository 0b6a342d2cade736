package basics

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// mostListed bounds a list of things or people, so that a crowd does not fill the screen.
const mostListed = 30

// ThingNote gives a few words to follow a thing's name in lists, such as "worn", or "".
var ThingNote = dispatch.NewSetting[func(viewer, o *world.Object) string](nil)

// AddNote puts a word after the names of things in lists, beside those of other
// sets. Note returns its format, or "".
func AddNote(game *dispatch.Game, note func(o *world.Object) styled.Markup) {
	earlier := ThingNote.Of(game)
	ThingNote.Set(game, func(viewer, o *world.Object) (words string) {
		if earlier != nil {
			words = earlier(viewer, o)
		}
		format := note(o)
		if format == "" {
			return words
		}
		return strings.TrimPrefix(words+", "+o.Tx().FormatFor(viewer, format).String(), ", ")
	})
}

var comma = styled.Span{Text: ", "}

// List words the objects as a viewer would list them, "a lamp, three coins and Ada",
// each a link to a closer look. It returns nil for none.
func List(tx *world.Tx, viewer *world.Object, objects []*world.Object) styled.Text {
	if len(objects) == 0 {
		return nil
	}
	return appendList(make(styled.Text, 0, spansFor(objects)), tx, viewer, objects)
}

// spansFor is about how many spans a list of the objects has.
func spansFor(objects []*world.Object) int { return 2 * min(len(objects), mostListed) }

func appendList(text styled.Text, tx *world.Tx, viewer *world.Object, objects []*world.Object) styled.Text {
	groups, notes := groupNoted(ThingNote.In(tx), viewer, objects)
	from, unlisted, lastComma := len(text), 0, -1
	for i, g := range groups {
		if i >= mostListed && g.First.Location() != viewer {
			unlisted += min(g.Count, math.MaxInt-unlisted)
			continue
		}
		if i > 0 {
			text, lastComma = append(text, comma), len(text)
		}
		text = append(text, mention(viewer, g))
		if notes != nil && notes[i] != "" {
			text = append(text, styled.Span{Text: " (" + notes[i] + ")"})
		}
	}
	if unlisted > 0 {
		return append(text[:from], tx.FormatFor(viewer, "{0} and {1} more", text[from:], unlisted)...)
	}
	if lastComma >= 0 {
		text[lastComma].Text = " " + tx.Language().Words().And[0] + " "
	}
	return text
}

// standIn keeps the place of a list in a sentence.
var standIn = styled.Text{{Text: "…", Command: "the list"}}

// appendListed appends a sentence with a list as its {0}, as [world.Tx.Format] would word it. The list is
// written in place and never copied, since a look at a crowd would otherwise be most of a server's garbage.
func appendListed(text styled.Text, tx *world.Tx, format styled.Markup, viewer *world.Object, objects []*world.Object) styled.Text {
	for _, span := range tx.Format(format, standIn) {
		switch {
		case span.Command != standIn[0].Command:
			text = append(text, span)
		case span.Style != 0:
			text = append(text, List(tx, viewer, objects).In(span.Style)...)
		default:
			text = appendList(text, tx, viewer, objects)
		}
	}
	return text
}

// groupNoted is [world.Group] for things that differ by their notes too.
func groupNoted(noteOf func(viewer, o *world.Object) string, viewer *world.Object, objects []*world.Object) (groups []world.Alike, notes []string) {
	if noteOf == nil || !slices.ContainsFunc(objects, func(o *world.Object) bool { return noteOf(viewer, o) != "" }) {
		return world.Group(viewer, objects), nil
	}
	var order []string
	byNote := map[string][]*world.Object{}
	for _, o := range objects {
		note := noteOf(viewer, o)
		if byNote[note] == nil {
			order = append(order, note)
		}
		byNote[note] = append(byNote[note], o)
	}
	for _, note := range order {
		for _, g := range world.Group(viewer, byNote[note]) {
			groups, notes = append(groups, g), append(notes, note)
		}
	}
	return groups, notes
}

// mention names objects in the middle of a sentence, as a link to a closer look.
func mention(viewer *world.Object, g world.Alike) styled.Span {
	style := styled.Yellow
	if isPerson(g.First) {
		style = styled.Magenta
	}
	return styled.Span{Text: g.First.CountedFor(viewer, g.Count), Style: style, Command: lookCommand(g.First, g.First.NameFor(viewer))}
}

func isPerson(o *world.Object) bool { return o.Kind() == world.Player || o.Kind() == world.Creature }

func lookCommand(o *world.Object, name string) string {
	look := "look at"
	if !isPerson(o) { // a language may have a preposition for people only
		look = o.Tx().Reworded("look at")
	}
	return dispatch.Command(o.Tx(), look+" "+name)
}

// Visible returns the objects that a viewer sees and that are not hidden: those that belong in a list.
func Visible(viewer *world.Object, all iter.Seq[*world.Object]) []*world.Object {
	return appendVisible(nil, viewer, all)
}

func appendVisible(list []*world.Object, viewer *world.Object, all iter.Seq[*world.Object]) []*world.Object {
	for o := range all {
		if !world.Hidden.Get(o) && viewer.Sees(o) {
			list = append(list, o)
		}
	}
	return list
}

// sights appends what a look at the room lists.
func sights(things, people []*world.Object, viewer, room *world.Object) (_, _ []*world.Object) {
	if viewer != nil && !viewer.Aware() {
		return things, people
	}
	for o := range room.Contents() {
		switch {
		case world.Hidden.Get(o) || !viewer.Sees(o):
		case o.Kind() == world.Creature:
			people = append(people, o)
		default:
			things = append(things, o)
		}
	}
	return things, appendVisible(people, viewer, room.Players())
}

// carried returns what a player sees in their own hands, hidden or not.
func carried(player *world.Object) []*world.Object {
	return player.Seen(slices.Collect(player.Contents()))
}
