// Package building is the stock set of verbs for making a world from inside it:
// rooms, things, properties, scripts, locks and verbs.
//
//	building.Install(game)
//
// Builders change only what they own, within a quota, and admins change
// anything. Each command that changes an object can be taken back with @undo.
// Builders are appointed with @role, which is in package admin. docs/builders/building.md
// is the builder's guide.
package building

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// Install adds the building verbs to a game, and lets it run scripts with the
// stock operations, the given ones, and those of a [script.Interpreter] that the game
// has already. To wrap the interpreter, do so afterwards.
func Install(game *dispatch.Game, ops ...script.Op) {
	scripts, ok := game.Interpreter().(*script.Interpreter)
	if !ok {
		scripts = script.New()
	}
	scripts = scripts.With(ops...)
	game.Scripts(scripts)
	scripts.SetPerformer(dispatch.Perform)
	installHistory(game)
	changers := slices.Concat(objectVerbs(), roomVerbs(), propertyVerbs(), scriptVerbs(scripts),
		yielding(spawnVerb(), unlinkVerb(), doorVerb(), sceneryVerb(), topicVerb(), areaVerb(), wipeVerb()))
	for _, verb := range changers {
		game.Add(forBuilders(verb).Tag(undoable))
	}
	for _, verb := range slices.Concat(inspectingVerbs(scripts), yielding(sharingVerbs()...), []*dispatch.Verb{teleportVerb()}) {
		game.Add(forBuilders(verb))
	}
	game.Add(ownerVerb().Group(group).Role(world.RoleAdmin).Tag(undoable))
	game.Add(describeVerb().Group(group).Tag(undoable, basics.Speech))
	installPasting(game, scripts)
	installEditing(game, scripts)
	installWorkshop(game, scripts)
	installSafeguards(game)
	basics.Topic(game, "scripts", scriptsTopic)
	game.Greet(func(c *dispatch.Call) error {
		if missed := scripts.Missed(c.Actor()); len(missed) > 0 {
			c.Reply("While you were away:\n{0}", styled.Join(missed, "\n"))
		}
		return nil
	})
}

const group = "Building"

func forBuilders(verb *dispatch.Verb) *dispatch.Verb {
	return verb.Group(group).Role(world.RoleBuilder)
}

// yielding makes verbs give way to a game's own of the same word.
func yielding(verbs ...*dispatch.Verb) []*dispatch.Verb {
	for _, verb := range verbs {
		verb.Yields()
	}
	return verbs
}

// warn adds a doubt to the reply of a command that goes ahead.
func warn(c *dispatch.Call, format styled.Markup, args ...any) {
	c.Reply("{0}", c.Format(format, args...).In(styled.Yellow))
}

// mayChange refuses unless the actor may change the object.
func mayChange(c *dispatch.Call, o *world.Object) error {
	switch {
	case c.Actor().MayChange(o):
		return nil
	case o.Kind() == world.Player:
		return c.Refuse("Only an admin can change a player.")
	case o.Owner() == nil:
		return c.Refuse("{0} {belong} to the game, and you can change only what you own.", o)
	}
	return c.Refuse("{0} {belong} to {1}, and you can change only what you own.", o, o.Owner())
}

// changing makes a handler that first checks the actor's right to its object.
func changing[T any](do func(*dispatch.Call, *world.Object, T) error) func(*dispatch.Call, *world.Object, T) error {
	return func(c *dispatch.Call, o *world.Object, x T) error {
		if err := mayChange(c, o); err != nil {
			return err
		}
		return do(c, o, x)
	}
}

// create makes an object for the actor, within their quota. Its names are
// written as "brass lamp; lantern".
func create(c *dispatch.Call, kind world.Kind, names string, in *world.Object) (*world.Object, error) {
	name, others := splitNames(names)
	o := c.Create(kind, name, in)
	if len(others) > 0 {
		o.SetAliases(others...)
	}
	return o, claim(c, o)
}

// claim makes a new object the actor's, within their quota.
func claim(c *dispatch.Call, o *world.Object) error {
	o.SetOwner(c.Actor())
	if err := cmp.Or(c.Err(), checkImitation(c, o)); err != nil {
		return err
	}
	return script.CheckQuota(c.Tx, c.Actor())
}

// splitNames reads "brass lamp; lantern; light".
func splitNames(typed string) (name string, others []string) {
	name, rest, _ := strings.Cut(typed, ";")
	for other := range strings.SplitSeq(rest, ";") {
		if other = strings.TrimSpace(other); other != "" {
			others = append(others, other)
		}
	}
	return strings.TrimSpace(name), others
}

// checkImitation refuses a builder's creature that would speak and act under a player's name.
func checkImitation(c *dispatch.Call, o *world.Object) error {
	if p := c.Player(o.Name()); o.Kind() == world.Creature && p != nil && p != c.Actor() && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("{name 0} is a player's name. Give the creature another.", p)
	}
	return nil
}

// label names an object with its number, as a link to @examine.
func label(c *dispatch.Call, o *world.Object) styled.Text {
	id := o.ID().String()
	return styled.Link(o.Name()+" ("+id+")", c.Command("@examine "+id))
}
