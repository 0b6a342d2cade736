package admin

import (
	"cmp"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
)

// TakeFeedback adds bug, typo and idea, which file a report that names the room and quotes no messages.
// The limits on reports count these apart, so they never crowd out a report of a player. It needs [Install].
func TakeFeedback(game *dispatch.Game) {
	for _, kind := range []struct{ word, help string }{
		{"bug", "Tell the admins of something that does not work. They see where you are."},
		{"typo", "Tell the admins of a mistake in the text. They see where you are."},
		{"idea", "Suggest something to the admins. They see where you are."},
	} {
		game.Add(dispatch.Verb1(kind.word+" *", arg.Text, func(c *dispatch.Call, text string) error {
			return sendFeedback(c, kind.word, text)
		}).Yields().Protected().Tag(basics.Speech).Group("Talking").Help(kind.help))
	}
}

func sendFeedback(c *dispatch.Call, kind, text string) error {
	r := newReport(c, text)
	r.About, r.Feedback = "("+kind+")", true
	if room := c.Room(); room != nil {
		r.Where = room.Name() + " (" + cmp.Or(room.Key(), room.ID().String()) + ")"
	}
	if _, err := file(c, r, nil); err != nil {
		return err
	}
	c.Reply("Thank you. That has gone to the admins.")
	return nil
}
