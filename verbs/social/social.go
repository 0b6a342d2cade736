// Package social has the gestures that players type by habit, such as smile and
// hug, and lets each player choose the pronouns that messages use for them.
//
// A game adds gestures with [Add], a world file as properties "social.NAME" of the
// object with the key "socials", and an admin with @social. A builder's are properties of a room.
package social

import (
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Social is one gesture.
type Social struct {
	Name string
	// Alone is the format when it has no target, and At the one with {0} for its target. Either may be empty.
	Alone, At styled.Markup
}

var declared = dispatch.NewSetting[map[string]Social](nil)

// Install adds the stock gestures, pronouns, socials and @social.
func Install(game *dispatch.Game) {
	Add(game, stock...)
	installPronouns(game)
	installStored(game)
	game.Add(dispatch.Verb0("socials|gestures|emotes", list).Yields().Group("Talking").Help("List the gestures, such as smile and hug."))
	game.Rewrite("^ thanks $ = thank", "^ thank you $ = thank", "^ hi $ = greet", "^ hello $ = greet")
}

// Add declares gestures, each in place of any of its name. They give way to the game's own verbs.
func Add(game *dispatch.Game, socials ...Social) {
	all := map[string]Social{}
	maps.Copy(all, declared.Of(game))
	for _, s := range socials {
		if _, known := all[s.Name]; !known {
			game.Add(verbFor(s.Name))
		}
		all[s.Name] = s
	}
	declared.Set(game, all)
}

var target = dispatch.Preferring(arg.Near.Named("person"), func(_ *dispatch.Call, o *world.Object) bool {
	return kit.IsBeing(o)
})

func verbFor(name string) *dispatch.Verb {
	return dispatch.Verb1(name+" *", target.Optional(), func(c *dispatch.Call, at *world.Object) error {
		return declared.In(c.Tx)[name].perform(c, at)
	}).Also(name+" at|to|with|on *").Yields().Tag(basics.Speech, basics.Body).Group("Gestures").Help("A gesture that everyone in the room sees.")
}

func (s Social) perform(c *dispatch.Call, at *world.Object) error {
	switch {
	case at != nil && s.At != "":
		c.Act(s.At, at)
	case s.Alone != "":
		c.Act(s.Alone)
	default:
		return c.Refuse("That needs someone. Try: {0} NAME", c.Command(s.Name))
	}
	return nil
}

func list(c *dispatch.Call) error {
	names := slices.AppendSeq(storedNames(c.Tx), maps.Keys(declared.In(c.Tx)))
	var items []styled.Text
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		items = append(items, styled.Plain(c.Command(name)).In(styled.Cyan))
	}
	c.Reply("Type one alone, or with a name after it:\n{0}", styled.Columns(items))
	return nil
}
