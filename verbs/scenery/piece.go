package scenery

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// Bounds on one search, whatever builders have put in the room.
const (
	mostRead    = 2000 // properties
	longestName = 100
)

// piece is one piece of scenery.
type piece struct {
	// Name is the one of its names that was used.
	Name string
	on   *world.Object
	prop string
}

// Text returns what a player reads on looking at it.
func (p piece) Text() styled.Text { return p.on.Value(p.prop).Text() }

// pieceArg is a piece of scenery that the actor can see. For anything else, and for the
// very name of an object, it returns [dispatch.ErrNotMine].
var pieceArg = dispatch.Arg[piece]{Name: "scenery", Parse: func(c *dispatch.Call, text string) (piece, error) {
	p, ok := find(c.Actor(), text)
	if !ok || anyNear(c.Actor(), func(o *world.Object) bool { return isCalled(c.Actor(), o, p) }) {
		return piece{}, dispatch.ErrNotMine
	}
	return p, nil
}}

// isCalled reports whether an object is what a piece's name means: a held "brass bell" is the bell.
func isCalled(viewer, o *world.Object, p piece) bool {
	name := strings.ToLower(o.NameFor(viewer))
	return o != p.on && o.Kind() != world.Room && (name == p.Name || strings.HasSuffix(name, " "+p.Name) && !world.Hidden.Get(o))
}

// anyNear reports whether the test holds for the room, or for something seen in it or in the viewer's hands.
func anyNear(viewer *world.Object, test func(*world.Object) bool) bool {
	room := viewer.Room()
	if room == nil {
		return false
	}
	fits := func(o *world.Object) bool { return viewer.Sees(o) && test(o) }
	if fits(room) {
		return true
	}
	// The loops are written out, since one loop over the three sequences would allocate on every look.
	for o := range viewer.Contents() {
		if fits(o) {
			return true
		}
	}
	for o := range room.Contents() {
		if fits(o) {
			return true
		}
	}
	for o := range room.Exits() {
		if fits(o) {
			return true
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
func find(viewer *world.Object, phrase string) (found piece, ok bool) {
	if len(phrase) > longestName {
		return found, false
	}
	var names []string
	read, best := 0, 0
	anyNear(viewer, func(o *world.Object) bool {
		for holder := o; holder != nil; holder = holder.Parent() {
			for prop := range holder.Props(world.SceneryPrefix) {
				if names == nil {
					name, language := spelled(viewer, phrase), viewer.Tx().Language()
					names = append([]string{name, language.Plural(name)}, language.Singulars(name)...)
					best = len(names)
				}
				for i, name := range names[:best] {
					if strings.Contains(unaccented(prop[len(world.SceneryPrefix)-1:])+".", "."+unaccented(name)+".") {
						found, best, ok = piece{strings.ReplaceAll(name, "-", " "), o, prop}, i, true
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

// Matches reports whether a phrase names a piece of scenery that the actor can see, and no object.
func Matches(c *dispatch.Call, phrase string) bool {
	_, err := pieceArg.Parse(c, phrase)
	return err == nil
}
