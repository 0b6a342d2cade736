package history

import (
	"context"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/admin/audit"
	"github.com/verbena-mud/verbena/world/history"
)

func purgeHistory(c *dispatch.Call, typed string) error {
	typed, confirmed := cutConfirm(typed)
	until, command, did := c.Now().Add(time.Minute), "@purgehistory confirm", "purged all of the history."
	if typed != "" {
		var err error
		if until, err = history.ParseMoment(typed, c.Now()); err != nil {
			return c.Refuse("{0}.", err)
		}
		if err := checkPast(c, until); err != nil {
			return err
		}
		command, did = "@purgehistory "+exact(until)+" confirm", "purged the history up to "+shown(until)+"."
	}
	if !confirmed {
		c.Reply("Nothing that is purged can be listed or restored again. To go ahead: {0}", c.Hint(command))
		return nil
	}
	type purge struct{ before, after history.Reach }
	return inHistory(c, func(_ context.Context, past *history.Store) (p purge, err error) {
		if p.before, err = past.Reach(); err != nil {
			return p, err
		}
		if err := past.Purge(until); err != nil {
			return p, err
		}
		p.after, err = past.Reach()
		return p, err
	}, func(c *dispatch.Call, p purge) error {
		if p.before.From.IsZero() || p.after.From.Equal(p.before.From) && len(p.after.Snapshots) == len(p.before.Snapshots) {
			c.Reply("There is no history that old, so nothing was purged. {0}", p.after.String())
			return nil
		}
		c.Reply("Purged, though backups keep what they had. {0}", p.after.String())
		return audit.Note(c.Tx, did)
	})
}
