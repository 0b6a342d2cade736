package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
)

// ambiguity is the failure of a phrase that fits several objects. The line is
// taken back, the player is asked, and the line runs again with the answer known.
type ambiguity struct {
	phrase  string
	arg     int
	among   []*world.Object
	line    string
	earlier []lookup.Choice
}

func (a *ambiguity) Error() string { return `"` + a.phrase + `" fits more than one thing.` }

func (a *ambiguity) ask(c *Call) {
	const most = 20
	offered := a.among[:min(len(a.among), most)]
	labels := make([]string, len(offered))
	for i, o := range offered {
		labels[i] = whereabouts(c, o, a.among)
	}
	labels = tellApart(c, offered, labels)
	c.syntax, c.this = nil, nil // the line goes through the dispatcher again, permissions and all
	c.offer(c.Format(`Which "{0}" do you mean?`, shorten(a.phrase)), labels, len(a.among)-len(offered), func(c *Call, r *Result, i int) error {
		c.choices = append(slices.Clip(a.earlier), lookup.Choice{Phrase: a.phrase, Arg: a.arg, Meant: offered[i]})
		return c.execute(r, a.line)
	})
}

// whereabouts names an object so as to tell it from others that are in different places.
func whereabouts(c *Call, o *world.Object, others []*world.Object) string {
	name := o.NameFor(c.Actor())
	if o.Count() > 1 {
		name = o.CountedFor(c.Actor(), o.Count())
	}
	switch place := o.Location(); {
	case !slices.ContainsFunc(others, func(other *world.Object) bool { return other.Location() != place }):
		return name
	case place == c.Actor():
		return c.Format("{0} (carried)", name).String()
	case place == c.Room():
		return c.Format("{0} (here)", name).String()
	case place == nil || o.Kind() == world.Player:
		return name
	case place.IsSurface():
		return c.Format("{0} (on {name 1})", name, place).String()
	default:
		return c.Format("{0} (in {name 1})", name, place).String()
	}
}

// tellApart adds to the labels that are the same. A builder sees numbers. Anyone else sees
// the order in which copies came, since no author had the chance to name those apart.
func tellApart(c *Call, objects []*world.Object, labels []string) []string {
	apart := slices.Clone(labels)
	for i, o := range objects {
		before := slices.Contains(labels[:i], labels[i])
		switch after := slices.Contains(labels[i+1:], labels[i]); {
		case !before && !after:
		case c.Actor().Role() >= world.RoleBuilder:
			apart[i] += " (" + o.ID().String() + ")"
		case o.Parent() == nil && o.HeirCount() == 0:
		case !before:
			apart[i] = c.Format("{0} (the oldest here)", labels[i]).String()
		case !after:
			apart[i] = c.Format("{0} (the newest here)", labels[i]).String()
		default:
			apart[i] = c.Format("{0} (number {1})", labels[i], i+1).String()
		}
	}
	return apart
}
