package admin

import (
	"cmp"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var muteTime = limit.New("mute-time", 10*time.Minute, "Length of a mute for which no time is given")

const (
	muted world.Prop[term] = account.MuteProperty
	// mutedAs is the character that a mute named, if that is not the account's first.
	mutedAs  world.Prop[world.ID] = "_verbena.muted-as"
	muteEnds world.Event          = "admin.mute-ends"
)

// A mute has three layers. Verbs that speak or build are refused with a reason.
// Whatever else the player sets off, as by an author's untagged verb, is dropped
// at delivery. And no post that they cause is stored in a channel.
func installMuting(game *dispatch.Game) {
	addForAdmins(game,
		dispatch.Verb2("@mute *", speakerArg.Leading(), penaltyArg, mute).Help(
			"Keep a player from reaching anyone for a time, as in \"@mute Bob 2h spamming\".\n"+
				"They can still listen and move about. A guest's mute falls on new guests from the same address or key."),
		dispatch.Verb1("@unmute *", speakerArg, unmute).Help("End a mute early."),
	)
	game.Use(refuseMuted)
	game.Filter(func(actor, hearer *world.Object) bool {
		if !account.Muted(actor) {
			return true
		}
		first := actor.Account()
		// Nothing is stored during a mute, so all that is was said before it.
		return !account.Sanction{On: cmp.Or(mutedAs.Get(first), first.ID()), Since: actor.Tx().Now()}.Holds(actor, hearer)
	})
	game.On(chat.Posted, func(tx *world.Tx, _ world.Trigger) error { return silenced(tx) })
	game.On(muteEnds, func(tx *world.Tx, t world.Trigger) error { endMute(tx, t.Object); return nil })
	game.On(account.GuestCame, func(tx *world.Tx, _ world.Trigger) error {
		v, _ := guests.Of(tx.Actor())
		if m, ok := guests.MuteOn(tx, v); ok {
			beginMute(tx, tx.Actor(), term{m.Until, m.Reason})
		}
		return nil
	})
	game.Greet(func(c *dispatch.Call) error {
		if me := c.Actor(); account.Muted(me) {
			officially(c.Tx, func() { c.Reply("<yellow>{0}</>", muteNotice(c.Tx, me)) })
		}
		return nil
	})
}

func muteNotice(tx *world.Tx, p *world.Object) styled.Text {
	t := muted.Get(p.Account())
	return withReason(tx, tx.Format("You are muted for {0}.", t.left(tx)), t.Reason)
}

// silenced returns a refusal if the actor is muted.
func silenced(tx *world.Tx) error {
	if p := tx.Actor(); account.Muted(p) {
		return tx.Refuse("{0}", muteNotice(tx, p))
	}
	return nil
}

func refuseMuted(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		if !account.Muted(c.Actor()) {
			return next(c)
		}
		// Names and descriptions are words too, so building stops as well.
		if verb := c.Verb(); slices.Contains(verb.Tags, basics.Speech) || verb.Role >= world.RoleBuilder {
			return silenced(c.Tx)
		}
		return next(c)
	}
}

func mute(c *dispatch.Call, who person, s penalty) error {
	if err := mayDiscipline(c, who.player); err != nil {
		return err
	}
	s.length = cmp.Or(s.length, muteTime.In(c.Limits()))
	t := s.fromNow(c.Tx)
	if who.outsider.ID != "" {
		who.outsider.Mute(c.Tx, t.Until, t.Reason)
		confirm(c, "muted "+who.outsider.Name+t.rest(c.Tx))
		return nil
	}
	hit := []*world.Object{who.player}
	if who.isGuest() {
		muteOrigins(c.Tx, who.visit, t)
		if who.player == nil { // who may be back already
			hit = followers(c.Tx, who.visit)
		}
	}
	for _, p := range hit {
		beginMute(c.Tx, p, t)
		inform(c.Tx, p, "{0}", withReason(c.Tx, c.Format("An admin has muted you for {0}.", t.left(c.Tx)), t.Reason))
	}
	confirm(c, "muted "+who.name()+t.rest(c.Tx))
	noteCharacters(c, who.player)
	if who.player == nil && len(hit) > 0 {
		c.Reply("That muted {0}, from the same address or key.", hit)
	}
	return nil
}

func muteOrigins(tx *world.Tx, v guests.Visit, t term) {
	for origin, m := range guests.Mutes.All(tx) {
		if !m.Until.After(tx.Now()) {
			guests.Mutes.Delete(tx, origin)
		}
	}
	if m, ok := guests.MuteOn(tx, v); ok { // the earlier guests stay under it
		v.Guest = m.Guest
	}
	for _, origin := range v.Origins {
		guests.Mutes.Put(tx, origin, guests.Mute{Visit: v, Until: t.Until, Reason: t.Reason})
	}
}

// followers returns the guests in the world who came with or after a visit, from its origin.
func followers(tx *world.Tx, v guests.Visit) []*world.Object {
	return slices.DeleteFunc(tx.Players(), func(p *world.Object) bool {
		later, ok := guests.Of(p)
		return !ok || p.Role() != world.RoleGuest || !later.Follows(v)
	})
}

func beginMute(tx *world.Tx, p *world.Object, t term) {
	if mutedAs.Unset(p.Account()); p != p.Account() {
		mutedAs.Set(p.Account(), p.ID())
	}
	p = p.Account()
	muted.Set(p, t)
	p.Cancel(muteEnds)
	officially(tx, func() { tx.After(t.Until.Sub(tx.Now()), p, muteEnds) })
}

func endMute(tx *world.Tx, p *world.Object) {
	if p = p.Account(); account.Muted(p) {
		muted.Unset(p)
		mutedAs.Unset(p)
		p.Cancel(muteEnds)
		inform(tx, p, "You are no longer muted.")
	}
}

func unmute(c *dispatch.Call, who person) error {
	if who.outsider.ID != "" {
		return unmuteOutsider(c, who.outsider)
	}
	m, byOrigin := guests.MuteOn(c.Tx, who.visit)
	if byOrigin = byOrigin && who.isGuest(); !byOrigin && !account.Muted(who.player) {
		return c.Refuse("{0} is not muted.", who.name())
	}
	if byOrigin {
		for _, origin := range slices.Concat(m.Origins, who.visit.Origins) {
			guests.Mutes.Delete(c.Tx, origin)
		}
		for _, p := range followers(c.Tx, m.Visit) {
			endMute(c.Tx, p)
		}
	}
	endMute(c.Tx, who.player)
	confirm(c, "unmuted "+who.name()+".")
	return nil
}
