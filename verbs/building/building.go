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
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/building/internal/history"
	"github.com/verbena-mud/verbena/verbs/building/internal/workshop"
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
	history.Install(game)
	changers := slices.Concat(objectVerbs(), roomVerbs(), propertyVerbs(), scriptVerbs(scripts),
		yielding(spawnVerb(), unlinkVerb(), doorVerb(), sceneryVerb(), topicVerb(), areaVerb(), wipeVerb()))
	for _, verb := range changers {
		game.Add(build.ForBuilders(verb).Tag(history.Undoable))
	}
	for _, verb := range slices.Concat(inspectingVerbs(scripts), yielding(areaAccessVerbs()...), []*dispatch.Verb{teleportVerb()}) {
		game.Add(build.ForBuilders(verb))
	}
	game.Add(ownerVerb().Group(build.Group).Role(world.RoleAdmin).Tag(history.Undoable))
	game.Add(describeVerb().Group(build.Group).Tag(history.Undoable, basics.Speech))
	installPasting(game, scripts)
	operations := slices.Concat(scripts.Operations(), standardOperations())
	installEditing(game, operations)
	workshop.Install(game, operations)
	installDefences(game)
	basics.Topic(game, "scripts", scriptsTopic)
	game.Greet(func(c *dispatch.Call) error {
		if missed := scripts.Missed(c.Actor()); len(missed) > 0 {
			c.Reply("While you were away:\n{0}", styled.Join(missed, "\n"))
		}
		return nil
	})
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

// changing makes a handler that first checks the actor's right to its object.
func changing[T any](do func(*dispatch.Call, *world.Object, T) error) func(*dispatch.Call, *world.Object, T) error {
	return func(c *dispatch.Call, o *world.Object, x T) error {
		if err := build.MayChange(c, o); err != nil {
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
	if err := cmp.Or(c.Err(), build.CheckImitation(c, o)); err != nil {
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

// changingProperty makes a handler that first checks the actor's right to the property's object.
func changingProperty(do func(*dispatch.Call, build.Property, string) error) func(*dispatch.Call, build.Property, string) error {
	return func(c *dispatch.Call, p build.Property, value string) error {
		if err := build.MayChange(c, p.Object); err != nil {
			return err
		}
		return do(c, p, value)
	}
}
