package chat

import (
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxKept     = limit.New("kept-tells", 50, "Tells and invitations that wait for one absent player")
	maxKeptEach = limit.New("kept-tells-each", 10, "Of those, how many may be from one sender")
)

// slip is an invitation that waits for an absent player. In a world from before
// conversations were stored, it may be a tell instead.
type slip struct {
	From       world.ID  `json:"from"`
	Name       string    `json:"name"`
	Time       time.Time `json:"time"`
	Text       string    `json:"text,omitempty"`
	Invitation string    `json:"invitation,omitempty"` // a channel
}

// Each slip is a property of its own. They are numbered from 0 without gaps.
func slipAt(i int) world.Prop[slip] { return world.Prop[slip](fmt.Sprintf("_note.%d", i)) }

func slipsOf(p *world.Object) (slips []slip) {
	for i := 0; slipAt(i).Has(p); i++ {
		slips = append(slips, slipAt(i).Get(p))
	}
	return slips
}

// siftSlips takes away those of a player's slips that keep does not want.
func siftSlips(p *world.Object, keep func(slip) bool) {
	kept := 0
	for i, s := range slipsOf(p) {
		if slipAt(i).Unset(p); keep(s) {
			slipAt(kept).Set(p, s)
			kept++
		}
	}
}

// dropped has the speaker of each tell that an absent player was not to hear. Those count as
// waiting for such speakers alone, who could otherwise learn that they are ignored, and by which characters.
const dropped world.Prop[[]world.ID] = "_verbena.dropped-tells"

// mayWait returns why no more from the actor can wait for a player, or nil.
func mayWait(c *dispatch.Call, whom callee) error {
	to := whom.player
	if to.Online() {
		return nil
	}
	all, mine := 0, 0
	count := func(from world.ID, n int) {
		if all += n; c.Object(from).Account() == c.Actor().Account() {
			mine += n
		}
	}
	for _, s := range slipsOf(to) {
		count(s.From, 1)
	}
	for _, cv := range conversationsOf(c.Tx, to) {
		theirs, other := cv.sides(to.ID())
		count(other.ID, cv.Next-max(theirs.Read, cv.First))
	}
	if !c.Hears(to) {
		for _, from := range dropped.Get(to) {
			count(from, 1)
		}
	}
	if all >= maxKept.In(c.Limits()) || mine >= maxKeptEach.In(c.Limits()) {
		return c.Refuse("{0} {have} too many messages waiting, so that one was not sent. Try when they are back.", whom.called())
	}
	return nil
}

func sendInvitation(c *dispatch.Call, whom callee, ch *channel) error {
	to := whom.player
	s := slip{From: c.Actor().ID(), Name: c.Actor().Name(), Time: c.Now().UTC(), Invitation: ch.Name}
	if to.Online() {
		tellAt(c.Tx, to, world.Note{Time: s.Time, Alert: rings(to, true)}, s.inviting(c, to))
		return nil
	}
	err := mayWait(c, whom)
	slipAt(len(slipsOf(to))).Set(to, s)
	return err
}

func (s slip) entry() entry {
	return entry{Message: Message{From: s.Name, Player: s.From, Text: s.Text, Time: s.Time}}
}

func (s slip) inviting(c *dispatch.Call, reader *world.Object) styled.Text {
	e := s.entry()
	return c.FormatFor(reader, "<magenta>{0} invites you to #{1}.</> Type {2} to go in.",
		e.speaker(c.Tx, reader), s.Invitation, c.Hint("join "+s.Invitation))
}

// deliverWaiting shows the actor the invitations and tells that have waited. Those from
// someone who is held back for another reason than ignoring, such as a mute, go on waiting.
func deliverWaiting(c *dispatch.Call) error {
	me := c.Actor()
	dropped.Unset(me)
	var lines []recalled
	siftSlips(me, func(s slip) bool {
		switch {
		case ignores(me, s.From) || s.Invitation != "" && !invited.has(me, s.Invitation):
		case !heeds(c.Tx, me, s.From, s.Time):
			return true
		case s.Invitation != "":
			lines = append(lines, recalled{world.Note{Time: s.Time}, s.inviting(c, me)})
		default:
			e := s.entry()
			line := thread{with: s.From}.recall(c.Tx, &e, me)
			lines = append(lines, recalled{world.Note{Time: s.Time, From: s.From}, line.text})
		}
		return false
	})
	if !inViews(c) {
		lines = append(lines, takeUnreadTells(c.Tx, me)...)
	}
	if len(lines) == 0 {
		return nil
	}
	slices.SortStableFunc(lines, func(a, b recalled) int { return a.note.Time.Compare(b.note.Time) })
	r := recite(c, c.Format("<bold>While you were away</>"))
	for _, line := range lines {
		if r.add(line); line.note.From != 0 || line.note.ID != 0 {
			heardFrom(me, c.Object(line.note.From))
		}
	}
	r.end()
	return nil
}

// takeUnreadTells returns a player's unread tells, and marks them as read. Those
// that would make too long a greeting stay unread for the next.
func takeUnreadTells(tx *world.Tx, me *world.Object) (lines []recalled) {
	room := 4 * *allow(tx)
	for _, cv := range conversationsOf(tx, me) {
		mine, _ := cv.sides(me.ID())
		if mine.Read == cv.shownTo(tx, me) {
			continue
		}
		t := cv.thread(tx, me.ID())
		for mine.Read = max(mine.Read, cv.First); mine.Read < cv.Next && room > 0; mine.Read++ {
			if e, ok := t.get(tx, mine.Read+1); ok && !e.by(me) && e.readableBy(tx, me) {
				room.spend(&e)
				lines = append(lines, t.recall(tx, &e, me))
			}
		}
		cv.save(tx)
	}
	return lines
}
