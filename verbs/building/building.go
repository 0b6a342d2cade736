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
	"github.com/verbena-mud/verbena/dispatch/arg"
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
	s := scripting{scripts}
	for _, verb := range changingVerbs(s) {
		game.Add(build.ForBuilders(verb).Tag(history.Undoable))
	}
	for _, verb := range otherVerbs(s) {
		game.Add(build.ForBuilders(verb))
	}
	game.Add(
		dispatch.Verb2("@owner|@chown *=*", build.Object, arg.Player.Optional(), setOwner).Role(world.RoleAdmin).Tag(history.Undoable).Group(build.Group).
			Help("Hand an object to a builder, or with no name to the game.\nIts scripts then have the new owner's rights, so read them first."),
		dispatch.Verb2("@desc?ribe * as *", described, prose("description").Optional(), describe).Also("@desc?ribe *=*").
			Tag(history.Undoable, basics.Speech).Group(build.Group).
			Help("Say what others see when they look at you: @describe me as Tall and muddy.\n\\n starts a new line. Builders can describe whatever they own."),
	)
	game.Mode(pasteMode, dispatch.Mode{Line: s.goOn, Show: showPaste})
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

// warn adds a doubt to the reply of a command that goes ahead.
func warn(c *dispatch.Call, format styled.Markup, args ...any) {
	c.Reply("{0}", c.Format(format, args...).In(styled.Yellow))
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
