package vitals

import (
	"iter"
	"maps"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Trait is something that one is or is not, such as invisible. An object has it by its property
// "trait.NAME", by an [Effect], or by using gear that has "grants.NAME". Asking is cheap enough for a rule of sight.
type Trait struct {
	name     string
	own      world.Prop[bool]
	affected world.Prop[int]
	giver    world.Prop[*world.Object]
}

// These begin the properties of traits. Givers hold, on a wearer, the thing that grants each.
const traits, grants, givers = "trait.", "grants.", "_verbena.granted."

// NewTrait returns the trait of that name.
func NewTrait(name string) Trait {
	return Trait{name, world.Prop[bool](traits + name), world.Prop[int](affected + traits + name), world.Prop[*world.Object](givers + name)}
}

func (t Trait) String() string { return t.name }

// Of reports whether the object has the trait.
func (t Trait) Of(o *world.Object) bool {
	if t.own.Read(o) || t.affected.Has(o) {
		return true
	}
	giver := t.giver.Get(o)
	return giver != nil && giver.Location() == o
}

// Set gives an object the trait for good, or takes that away.
func (t Trait) Set(o *world.Object, has bool) { t.own.Set(o, has) }

// Declare gives the trait a line of help of its own.
func (t Trait) Declare(game *dispatch.Game, kinds []world.Kind, help string) {
	t.own.Declare(game, world.About[bool]{For: kinds, Help: help})
}

// RefreshTraits notes the traits that someone has from their gear. A set calls it once a thing has gone into use or out of it.
func RefreshTraits(who, changed *world.Object, inUse iter.Seq[*world.Object]) {
	if len(grantsOf(changed)) == 0 && !hasGivers(who) {
		return
	}
	for name := range maps.Collect(who.Props(givers)) {
		who.SetValue(name, world.Value{})
	}
	for thing := range inUse {
		for _, name := range grantsOf(thing) {
			NewTrait(name).giver.Set(who, thing)
		}
	}
}

func hasGivers(who *world.Object) bool {
	for range who.Props(givers) {
		return true
	}
	return false
}

func grantsOf(thing *world.Object) (names []string) {
	const mostRead, longest = 8, 40
	read := 0
	for at := thing; at != nil; at = at.Parent() {
		for name := range at.Props(grants) {
			if read++; read > mostRead {
				return names
			}
			if len(name) <= longest && world.Prop[bool](name).Read(thing) {
				names = append(names, strings.TrimPrefix(name, grants))
			}
		}
	}
	return names
}

func declareTraits(game *dispatch.Game) {
	world.Prop[bool](traits).Declare(game, world.About[bool]{Help: "It has the trait NAME, such as flying, for good. Other sets give traits their meanings."})
	world.Prop[bool](grants).Declare(game, world.About[bool]{For: kit.ForThings, Help: "Whoever is using the thing has the trait NAME. A thing grants eight at most."})
}
