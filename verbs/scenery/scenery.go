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

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Bounds on the links in one description.
const mostLinks, longestLink = 12, 100

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	world.Prop[styled.Markup](world.SceneryPrefix).Declare(game, world.About[styled.Markup]{
		Help: "What a player reads on looking at NAME here. Dots part its names, and hyphens the words of one name."})
	game.Add(dispatch.Verb1("l?ook *", pieceArg, func(c *dispatch.Call, p piece) error {
		c.Reply("{0}", p.Text())
		return nil
	}).Also("l?ook at|in|inside|into|on *").OnEvery(world.Room).Unlisted().Tag(basics.Sight).Help("Look at a part of the scenery."))
	game.Unnamed(func(c *dispatch.Call, phrase string) error {
		if p, ok := find(c.Actor(), phrase); ok {
			return c.Refuse("That is part of the scenery, and best left as it is. You can {0}.", c.Hint(c.Reworded("look at")+" "+p.Name))
		}
		return nil
	})
	plain := basics.Description.Of(game)
	basics.Description.Set(game, func(tx *world.Tx, viewer, o *world.Object) styled.Text { return linked(viewer, plain(tx, viewer, o)) })
}

// linked makes a link of each run of bold words that something here answers to.
func linked(viewer *world.Object, text styled.Text) styled.Text {
	if viewer == nil || !viewer.Rich() {
		return text
	}
	tried := 0
	for i := range text {
		span := &text[i]
		if span.Style&styled.Bold == 0 || span.Command != "" || len(span.Text) > longestLink || tried == mostLinks {
			continue
		}
		tried++
		_, answered := find(viewer, span.Text)
		if answered || anyNear(viewer, func(o *world.Object) bool { return o.NameFor(viewer) == o.Name() && dispatch.Names(span.Text, o) }) {
			span.Command = dispatch.Command(viewer.Tx(), viewer.Tx().Reworded("look at")+" "+strings.TrimSpace(span.Text))
		}
	}
	return text
}
