// Package scenery lets players look at what a description names, with no object for
// it. A room, or a thing in it, has a property for each sentence:
//
//	scenery.ropes.rope.bell-rope = Three of them, worn smooth.
//
// Dots part the names, and hyphens the words of one name. The highlighted words of
// a description become links, if anything answers to them. It builds on package basics.
package scenery

import (
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
	"golang.org/x/text/unicode/norm"
)

const prefix = "scenery."

// Bounds on one search, whatever builders have put in the room.
const (
	mostRead    = 2000 // properties
	longestName = 100
	mostLinks   = 12
)

// Piece is one piece of scenery.
type Piece struct {
	// Name is the one of its names that was used.
	Name string
	on   *world.Object
	prop string
}

// Text returns what a player reads on looking at it.
func (p Piece) Text() styled.Text { return p.on.Value(p.prop).Text() }

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	game.Add(dispatch.Verb1("l?ook *", Arg, func(c *dispatch.Call, p Piece) error {
		c.Reply("{0}", p.Text())
		return nil
	}).Also("l?ook at|in|inside|into|on *").OnEvery(world.Room).Unlisted().Tag(basics.Sight).Help("Look at a part of the scenery."))
	game.Unnamed(func(c *dispatch.Call, phrase string) error {
		if p, ok := find(c.Actor(), phrase); ok {
			return c.Refuse("That is part of the scenery, and best left as it is. You can {0}.", c.Hint("look at "+p.Name))
		}
		return nil
	})
	plain := basics.Description.Of(game)
	basics.Description.Set(game, func(tx *world.Tx, viewer, o *world.Object) styled.Text { return linked(viewer, plain(tx, viewer, o)) })
}

// Arg is a piece of scenery that the actor can see. For anything else, and for the
// very name of an object, it returns [dispatch.ErrNotMine].
var Arg = dispatch.Arg[Piece]{Name: "scenery", Parse: func(c *dispatch.Call, text string) (Piece, error) {
	p, ok := find(c.Actor(), text)
	if !ok || anyNear(c.Actor(), func(o *world.Object) bool { return isCalled(c.Actor(), o, p) }) {
		return Piece{}, dispatch.ErrNotMine
	}
	return p, nil
}}

// isCalled reports whether an object is what a piece's name means: a held "brass bell" is the bell.
func isCalled(viewer, o *world.Object, p Piece) bool {
	name := strings.ToLower(o.NameFor(viewer))
	return o != p.on && o.Kind() != world.Room && (name == p.Name || strings.HasSuffix(name, " "+p.Name) && !world.Hidden.Get(o))
}

// anyNear reports whether the test holds for the room, or for something seen in it or in the viewer's hands.
func anyNear(viewer *world.Object, test func(*world.Object) bool) bool {
	room := viewer.Room()
	if room == nil {
		return false
	}
	if viewer.Sees(room) && test(room) {
		return true
	}
	for _, all := range []func(func(*world.Object) bool){viewer.Contents(), room.Contents(), room.Exits()} {
		for o := range all {
			if viewer.Sees(o) && test(o) {
				return true
			}
		}
	}
	return false
}

// spelled returns a phrase as a property's name has it.
func spelled(viewer *world.Object, phrase string) string {
	words := strings.FieldsFunc(strings.ToLower(strings.NewReplacer("'", "", "’", "").Replace(phrase)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if len(words) > 1 && grammar.OneOf(words[0], viewer.Tx().Language().Words().Articles...) {
		words = words[1:]
	}
	return strings.Join(words, "-")
}

// find returns the scenery that has the phrase as a name, or as the singular or plural of one.
func find(viewer *world.Object, phrase string) (found Piece, ok bool) {
	if len(phrase) > longestName {
		return found, false
	}
	var names []string
	read, best := 0, 0
	anyNear(viewer, func(o *world.Object) bool {
		for holder := o; holder != nil; holder = holder.Parent() {
			for prop := range holder.Props(prefix) {
				if names == nil {
					name, language := spelled(viewer, phrase), viewer.Tx().Language()
					names = append([]string{name, language.Plural(name)}, language.Singulars(name)...)
					best = len(names)
				}
				for i, name := range names[:best] {
					if strings.Contains(unaccented(prop[len(prefix)-1:])+".", "."+unaccented(name)+".") {
						found, best, ok = Piece{strings.ReplaceAll(name, "-", " "), o, prop}, i, true
						break
					}
				}
				if read++; read == mostRead || ok && best == 0 {
					return true
				}
			}
		}
		return false
	})
	return found, ok
}

// linked makes a link of each run of bold words that something here answers to.
func linked(viewer *world.Object, text styled.Text) styled.Text {
	if viewer == nil || !viewer.Rich() {
		return text
	}
	tried := 0
	for i := range text {
		span := &text[i]
		if span.Style&styled.Bold == 0 || span.Command != "" || len(span.Text) > longestName || tried == mostLinks {
			continue
		}
		tried++
		_, answered := find(viewer, span.Text)
		if answered || anyNear(viewer, func(o *world.Object) bool { return o.NameFor(viewer) == o.Name() && dispatch.Names(span.Text, o) }) {
			span.Command = "look at " + strings.TrimSpace(span.Text)
		}
	}
	return text
}

func unaccented(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		return s
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(s))
}
