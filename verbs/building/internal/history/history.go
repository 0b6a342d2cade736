// Package history has the building verbs that go back in time: @undo, @history,
// @restore, @takeback and @purgehistory.
package history

import (
	"context"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// Install adds them to a game.
func Install(game *dispatch.Game) {
	game.Use(recordUndoable)
	anyObject := build.Text("object")
	anyObject.Complete = arg.Object.Complete
	game.Add(
		build.ForBuilders(dispatch.Verb1("@undo *", arg.OneOf("skip").Optional(), undo)).Help(
			"Take back your last building command, and the one before if you ask again.\n"+
				"If a later change is in the way, \"@undo skip\" lets that command stand."),
		build.ForBuilders(dispatch.Verb1("@history *", anyObject, showHistory)).Yields().Help(
			"See who changed an object, and what and when, even if it has been destroyed.\n"+
				"End with a time to see the changes before it: @history lamp 2h"),
		build.ForBuilders(dispatch.Verb1("@restore *", anyObject.Named("object time"), restore)).Yields().Help(
			"Make an object as it was at a time, even if it has been destroyed. A room gets its exits back.\n"+
				"The time is in UTC, as @history shows it, or a time ago: @restore lamp 10m"),
		dispatch.Verb2("@takeback *", doerArg.Leading(), build.Text("time"), takeBack).Group(build.Group).Role(world.RoleAdmin).Yields().Help(
			"Take back all that someone has done to objects since a time: @takeback Bob 2h\n"+
				"It shows what it would do and what is in the way, and acts once you add \"confirm\"."),
		dispatch.Verb1("@purgehistory *", build.Text("time").Optional(), purgeHistory).Group(build.Group).Role(world.RoleAdmin).Yields().Help(
			"Forget the world's past for good, with the deleted messages in it.\nGive a time to forget only up to it: @purgehistory 3d"))
}

// inHistory searches the history outside the transaction, and goes on with what it finds.
func inHistory[T any](c *dispatch.Call, search func(context.Context, *history.Store) (T, error), then func(*dispatch.Call, T) error) error {
	past := history.Of(c.Tx)
	if past == nil {
		return c.Refuse("This game keeps no history.")
	}
	dispatch.Await(c, func(ctx context.Context) (T, error) { return search(ctx, past) }, then)
	return nil
}
