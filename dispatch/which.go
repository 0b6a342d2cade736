package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
)

// ambiguity is the failure of a phrase that fits several objects. The line is
// taken back, the player is asked, and the line runs again with the answer known.
type ambiguity struct {
	phrase string
	arg    int
	among  []*world.Object
}

func (a *ambiguity) Error() string { return `"` + a.phrase + `" fits more than one thing.` }

func (a *ambiguity) ask(p *parser) {
	const most = 20
	offered := a.among[:min(len(a.among), most)]
	labels := make([]string, len(offered))
	for i, o := range offered {
		labels[i] = p.whereabouts(o, a.among)
	}
	labels = p.tellApart(offered, labels)
	line, earlier := p.line, p.choices
	p.offer(p.Format(`Which "{0}" do you mean?`, shorten(a.phrase)), labels, len(a.among)-len(offered), func(p *parser, i int) error {
		p.choices = append(slices.Clip(earlier), a.meaning(offered[i]))
		return p.runRewritten(line)
	})
}

// meaning returns the answer that the phrase means this object.
func (a *ambiguity) meaning(o *world.Object) lookup.Choice {
	return lookup.Choice{Phrase: a.phrase, Arg: a.arg, Meant: o}
}

// whereabouts names an object so as to tell it from others that are in different places.
func (p *parser) whereabouts(o *world.Object, others []*world.Object) string {
	name := o.NameFor(p.Actor())
	if o.Count() > 1 {
		name = o.CountedFor(p.Actor(), o.Count())
	}
	switch place := o.Location(); {
	case !slices.ContainsFunc(others, func(other *world.Object) bool { return other.Location() != place }):
		return name
	case place == p.Actor():
		return p.Format("{0} (carried)", name).String()
	case place == p.Room():
		return p.Format("{0} (here)", name).String()
	case place == nil || o.Kind() == world.Player:
		return name
	case place.IsSurface():
		return p.Format("{0} (on {name 1})", name, place).String()
	default:
		return p.Format("{0} (in {name 1})", name, place).String()
	}
}

// tellApart adds to the labels that are the same. A builder sees numbers. Anyone else sees
// the order in which copies came, since no author had the chance to name those apart.
func (p *parser) tellApart(objects []*world.Object, labels []string) []string {
	apart := slices.Clone(labels)
	for i, o := range objects {
		before := slices.Contains(labels[:i], labels[i])
		switch after := slices.Contains(labels[i+1:], labels[i]); {
		case !before && !after:
		case p.Actor().Role() >= world.RoleBuilder:
			apart[i] += " (" + o.ID().String() + ")"
		case o.Parent() == nil && o.HeirCount() == 0:
		case !before:
			apart[i] = p.Format("{0} (the oldest here)", labels[i]).String()
		case !after:
			apart[i] = p.Format("{0} (the newest here)", labels[i]).String()
		default:
			apart[i] = p.Format("{0} (number {1})", labels[i], i+1).String()
		}
	}
	return apart
}
