package admin

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var muteTime = limit.New("mute-time", 10*time.Minute, "Length of a mute for which no time is given")

const (
	muted    world.Prop[term] = "_muted"
	muteEnds world.Event      = "admin.mute-ends"
)

// A mute has three layers. Verbs that speak or build are refused with a reason.
// Whatever else the player sets off, as by an author's untagged verb, is dropped
// at delivery. And no post that they cause is stored in a channel.
func installMuting(game *dispatch.Game) {
	addForAdmins(game,
		dispatch.Verb2("@mute *", playerArg.Leading(), sentenceArg, mute).
			Help("Keep a player from reaching anyone for a time, as in \"@mute Bob 2h spamming\".\nThey can still listen and move about."),
		dispatch.Verb1("@unmute *", playerArg, func(c *dispatch.Call, p *world.Object) error {
			if !muted.Has(p) {
				return c.Refuse("{0} {are} not muted.", p)
			}
			unmute(c.Tx, p)
			report(c, "unmuted "+p.Name()+".")
			return nil
		}).Help("End a mute early."),
	)
	game.Use(refuseMuted)
	game.Filter(func(actor, _ *world.Object) bool { return !muted.Has(actor) })
	game.On(chat.Posted, func(tx *world.Tx, _ world.Trigger) error { return silenced(tx) })
	game.On(muteEnds, func(tx *world.Tx, t world.Trigger) error { unmute(tx, t.Object); return nil })
}

// silenced returns a refusal if the actor is muted.
func silenced(tx *world.Tx) error {
	if p := tx.Actor(); muted.Has(p) {
		return errors.New("You are muted" + muted.Get(p).rest(tx))
	}
	return nil
}

func refuseMuted(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		// Names and descriptions are words too, so building stops as well.
		if verb := c.Verb(); slices.Contains(verb.Tags, basics.Speech) || verb.Role >= world.RoleBuilder {
			if err := silenced(c.Tx); err != nil {
				return err
			}
		}
		return next(c)
	}
}

func mute(c *dispatch.Call, p *world.Object, s sentence) error {
	if err := mayDiscipline(c, p); err != nil {
		return err
	}
	s.length = cmp.Or(s.length, muteTime.In(c.Limits()))
	t := s.fromNow(c.Tx)
	muted.Set(p, t)
	p.Cancel(muteEnds)
	c.After(s.length, p, muteEnds)
	inform(c.Tx, p, "An admin has muted you{0}", t.rest(c.Tx))
	report(c, "muted "+p.Name()+t.rest(c.Tx))
	return nil
}

func unmute(tx *world.Tx, p *world.Object) {
	muted.Unset(p)
	p.Cancel(muteEnds)
	inform(tx, p, "You are no longer muted.")
}
