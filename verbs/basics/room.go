package basics

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// View is one showing of a room.
type View struct {
	Viewer, Room *world.Object
	// Brief asks for the description to be left out.
	Brief bool
}

// What a game can replace in the display of a room.
var (
	// RoomDisplay gives the whole of it, for look, for arriving and for logging in.
	RoomDisplay = dispatch.NewSetting(describeRoom)
	// ThingLine gives a thing or a person a line of their own in it, or nil to leave them in its lists.
	ThingLine = dispatch.NewSetting[func(tx *world.Tx, viewer, o *world.Object) styled.Text](nil)
	// Description gives what a viewer reads on looking at a room or at anything else.
	Description = dispatch.NewSetting(description)
)

// Brief keeps descriptions from a player who only walks into a room.
const Brief world.Prop[bool] = "_verbena.brief"

// ShowRoom shows a player the room that they are in. In a game that has a look of
// its own in place of the stock one, it runs that.
func ShowRoom(tx *world.Tx, viewer *world.Object) { showRoom(tx, viewer, false, nil) }

// showRoom sends to the one connection, or to all of the viewer's if that is nil.
func showRoom(tx *world.Tx, viewer *world.Object, brief bool, conn *world.Conn) {
	if !viewer.Online() && viewer.Puppeteer() == nil {
		return
	}
	var text styled.Text
	if v, has := dispatch.VerbNamed(tx, "look"); !has || v.Tagged(stockLook) {
		text = roomText(tx, View{viewer, viewer.Room(), brief})
	} else if refusal, ok := errors.AsType[*world.Refusal](dispatch.Perform(tx, viewer, "look")); ok {
		text = refusal.Text
	}
	for c := range viewer.Conns() {
		if text != nil && (conn == nil || conn == c) {
			tx.Show(c, text)
		}
	}
}

func roomText(tx *world.Tx, v View) (text styled.Text) {
	if v.Room == nil {
		return tx.FormatFor(v.Viewer, "You are nowhere at all.")
	}
	_ = tx.As(v.Viewer, func() error { text = RoomDisplay.In(tx)(tx, v); return nil })
	return text
}

// description treats a player's as their own words: it is kept from those who do not
// hear them, and its further lines are set in so that none can pass for another's.
func description(tx *world.Tx, viewer, o *world.Object) styled.Text {
	text := o.Value(string(world.Desc)).Text()
	if o.Kind() != world.Player {
		return text
	}
	if !account.Heeds(viewer, o, time.Time{}) {
		return nil
	}
	for i := range text {
		text[i].Text = strings.ReplaceAll(text[i].Text, "\n", "\n  ")
	}
	return text
}

var newline = styled.Span{Text: "\n"}

func describeRoom(tx *world.Tx, v View) styled.Text {
	const otherSpans = 16
	if v.Viewer != nil && !v.Viewer.Aware() {
		return tx.Format("You notice nothing of where you are.")
	}
	things, people := sights(make([]*world.Object, 0, mostListed), make([]*world.Object, 0, mostListed), v.Viewer, v.Room)
	people = slices.DeleteFunc(people, func(o *world.Object) bool { return o == v.Viewer })
	text := make(styled.Text, 0, spansFor(things)+spansFor(people)+otherSpans)
	if !v.Viewer.Sees(v.Room) {
		text = append(text, tx.Format("It is too dark to see.")...)
	} else {
		text = append(text, styled.Span{Text: v.Room.NameFor(v.Viewer), Style: styled.Bold | styled.Green})
		if desc := Description.In(tx)(tx, v.Viewer, v.Room); len(desc) > 0 && !v.Brief {
			text = appendLines(text, desc)
		}
	}
	lines, things := ownLines(tx, v.Viewer, things)
	if text = appendLines(text, lines...); len(things) > 0 {
		text = appendListed(append(text, newline), tx, "You see {0}.", v.Viewer, things)
	}
	text = appendLines(text, surfaces(tx, v)...)
	lines, people = ownLines(tx, v.Viewer, people)
	if text = appendLines(text, lines...); len(people) > 0 {
		text = appendListed(append(text, newline), tx, "Also here: {0}.", v.Viewer, people)
	}
	if exits := listExits(tx, v.Viewer, appendVisible(things[:0], v.Viewer, v.Room.Exits())); exits != nil {
		text = appendLines(text, tx.Format("Exits: {0}.", exits))
	}
	return text
}

func appendLines(text styled.Text, lines ...styled.Text) styled.Text {
	for _, line := range lines {
		text = append(append(text, newline), line...)
	}
	return text
}

// ownLines returns the lines that [ThingLine] gives, and the objects that it leaves.
func ownLines(tx *world.Tx, viewer *world.Object, objects []*world.Object) (lines []styled.Text, left []*world.Object) {
	const longestLine = 1000
	lineOf := ThingLine.In(tx)
	if lineOf == nil {
		return nil, objects
	}
	var said []string
	var times []int
	left = objects[:0]
	for _, o := range objects {
		line := lineOf(tx, viewer, o)
		switch i := slices.Index(said, line.String()); {
		case len(line) == 0 || len(line.String()) > longestLine || i < 0 && len(said) == mostListed:
			left = append(left, o)
		case i >= 0:
			times[i] += min(o.Count(), math.MaxInt-times[i])
		default:
			lines, said, times = append(lines, line), append(said, line.String()), append(times, o.Count())
		}
	}
	for i, n := range times {
		if n > 1 {
			lines[i] = tx.Format("{0} (×{1})", lines[i], n)
		}
	}
	return lines, left
}

// surfaces says what rests on the room's tables and shelves. A hidden one has to be looked at.
func surfaces(tx *world.Tx, v View) (lines []styled.Text) {
	for o := range v.Room.Contents() {
		if !o.IsSurface() || world.Hidden.Get(o) || len(lines) == mostListed || !v.Viewer.Sees(o) {
			continue
		}
		if on := List(tx, v.Viewer, Visible(v.Viewer, o.Contents())); on != nil {
			lines = append(lines, tx.Format("On {0} you see {1}.", o, on))
		}
	}
	return lines
}

func listExits(tx *world.Tx, viewer *world.Object, exits []*world.Object) (text styled.Text) {
	text = slices.Grow(text, 2*len(exits))
	for i, exit := range exits {
		if i > 0 {
			text = append(text, comma)
		}
		name := exit.NameFor(viewer)
		link := styled.Span{Text: name, Style: styled.Cyan, Command: dispatch.Command(tx, "go "+name)}
		if world.Closed.Get(exit) {
			text = append(text, tx.Format("{0} (closed)", styled.Text{link})...)
		} else {
			text = append(text, link)
		}
	}
	return text
}
