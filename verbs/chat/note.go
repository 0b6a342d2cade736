package chat

import (
	"fmt"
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

// note is a tell or an invitation, on its way to one player.
type note struct {
	From       world.ID  `json:"from"`
	Name       string    `json:"name"`
	Time       time.Time `json:"time"`
	Text       string    `json:"text,omitempty"`
	Invitation string    `json:"invitation,omitempty"` // a channel
}

// A note that waits is a property of its own, so that long ones cannot add up
// to more than a property holds. They are numbered from 0 without gaps.
func keptAt(i int) world.Prop[note] { return world.Prop[note](fmt.Sprintf("_note.%d", i)) }

func kept(p *world.Object) (notes []note) {
	for i := 0; keptAt(i).Has(p); i++ {
		notes = append(notes, keptAt(i).Get(p))
	}
	return notes
}

// send delivers a note from the actor, or keeps it. A sender who is not heard
// is not told so.
func send(c *dispatch.Call, to *world.Object, n note) error {
	n.From, n.Name, n.Time = c.Actor().ID(), c.Actor().Name(), c.Now().UTC()
	switch {
	case !c.Hears(to):
		return nil
	case to.Online():
		c.Tell(to, "{0}", n.open(c, to))
		return nil
	}
	waiting, mine := kept(to), 0
	for _, other := range waiting {
		if other.From == n.From {
			mine++
		}
	}
	if len(waiting) >= maxKept.In(c.Limits()) || mine >= maxKeptEach.In(c.Limits()) {
		return c.Refuse("{0} {have} too many messages waiting, so that one was not sent. Try when they are back.", to)
	}
	keptAt(len(waiting)).Set(to, n)
	return nil
}

// open words a note for its reader, who can then reply to it.
func (n note) open(c *dispatch.Call, reader *world.Object) styled.Text {
	if n.Invitation != "" {
		return c.Format("<magenta>{0} invites you to #{1}.</> Type {2} to go in.", n.Name, n.Invitation, c.Hint("join "+n.Invitation))
	}
	if sender := c.Object(n.From); sender != nil {
		lastTeller.Set(reader, sender)
	} else {
		lastTeller.Unset(reader) // or a reply would go to someone else
	}
	return c.Format(`<magenta><bold>{0}</> tells you,</> "{1}"`, n.Name, n.Text)
}

// deliverKept shows the actor what has waited. A note from someone who is held
// back for another reason than ignoring, such as a mute, goes on waiting.
func deliverKept(c *dispatch.Call) error {
	var lines []styled.Text
	me, held := c.Actor(), 0
	for i, n := range kept(me) {
		keptAt(i).Unset(me)
		switch {
		case ignores(me, n.From) || n.Invitation != "" && !invited.has(me, n.Invitation):
		case heeds(c.Tx, me, n.From):
			lines = append(lines, c.Format("<dim>{0}</> {1}", stamp(c.Tx, n.Time), n.open(c, me)))
		default:
			keptAt(held).Set(me, n)
			held++
		}
	}
	if len(lines) > 0 {
		c.Reply("<bold>While you were away</> <dim>(times in UTC)</>:\n{0}", styled.Join(lines, "\n"))
	}
	return nil
}
