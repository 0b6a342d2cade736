package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// ambiguity is the failure of a phrase that fits several objects. The line is
// taken back, the player is asked, and the line runs again with the answer known.
type ambiguity struct {
	phrase  string
	arg     int
	among   []*world.Object
	line    string
	earlier []choice
}

// choice is a player's answer: by this phrase, in this argument, they meant that.
type choice struct {
	phrase string
	arg    int
	meant  *world.Object
}

func (a *ambiguity) Error() string { return `"` + a.phrase + `" fits more than one thing.` }

// chosen returns what the player has said that the phrase means, or nil.
func (c *Call) chosen(phrase string) *world.Object {
	for _, made := range c.choices {
		if made.phrase == phrase && made.arg == c.arg {
			return made.meant
		}
	}
	return nil
}

// chooseAmong returns which of several objects the phrase means, if it does not matter.
func (c *Call) chooseAmong(phrase string, among []*world.Object) (*world.Object, error) {
	if len(among) == 1 || !slices.ContainsFunc(among, func(o *world.Object) bool { return !interchangeable(o, among[0]) }) {
		return among[0], nil
	}
	return nil, &ambiguity{phrase: phrase, arg: c.arg, among: among, earlier: c.choices}
}

// interchangeable reports whether two objects are unchanged copies of one
// parent in one place, like coins, so that asking which would be silly.
func interchangeable(a, b *world.Object) bool {
	for range a.Props("") {
		return false
	}
	return a.Kind() == world.Thing && a.Parent() != nil && a.Parent() == b.Parent() &&
		a.Name() == b.Name() && a.Location() == b.Location()
}

func (a *ambiguity) ask(c *Call) {
	const most = 20
	offered := a.among[:min(len(a.among), most)]
	labels := make([]string, len(offered))
	for i, o := range offered {
		labels[i] = o.Name() + whereabouts(c, o, a.among)
	}
	c.syntax, c.this = nil, nil // the line goes through the dispatcher again, permissions and all
	c.offer(`Which "`+shorten(a.phrase)+`" do you mean?`, labels, len(a.among)-len(offered), func(c *Call, r *Result, i int) error {
		c.choices = append(slices.Clip(a.earlier), choice{a.phrase, a.arg, offered[i]})
		return c.execute(r, a.line)
	})
}

// whereabouts tells an object from others that are in different places.
func whereabouts(c *Call, o *world.Object, others []*world.Object) string {
	switch place := o.Location(); {
	case !slices.ContainsFunc(others, func(other *world.Object) bool { return other.Location() != place }):
		return ""
	case place == c.Actor():
		return " (carried)"
	case place == c.Room():
		return " (here)"
	case place == nil || o.Kind() == world.Player:
		return ""
	default:
		return " (in " + place.Name() + ")"
	}
}
