package chat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxConversations = limit.New("conversations", 100, "Conversations that one player keeps; one that they never answered is forgotten first")

// conversation is the row of the tells between two players. It lasts while either keeps it.
type conversation struct {
	rowRange
	// Size is the bytes of text that are stored.
	Size    int      `json:"size"`
	Parties [2]party `json:"parties"`
}

type party struct {
	ID world.ID `json:"id"`
	// Name outlasts a guest.
	Name string `json:"name"`
	// Read is the id of the newest message that they have seen.
	Read   int  `json:"read,omitempty"`
	Keeps  bool `json:"keeps,omitempty"`
	Spoke  bool `json:"spoke,omitempty"`
	Closed bool `json:"closed,omitempty"` // left out of their views until the next tell
}

const allConversations world.Table[conversation] = "verbena.chat.conversations"

func (cv *conversation) key() string {
	return number(cv.Parties[0].ID) + "-" + number(cv.Parties[1].ID)
}

// between returns the conversation of two players, which is empty if they have had none.
func between(tx *world.Tx, a, b world.ID) *conversation {
	cv := conversation{Parties: [2]party{{ID: min(a, b)}, {ID: max(a, b)}}}
	if stored, ok := allConversations.Get(tx, cv.key()); ok {
		cv = stored
	}
	return &cv
}

func (cv *conversation) sides(me world.ID) (mine, other *party) {
	if cv.Parties[0].ID == me {
		return &cv.Parties[0], &cv.Parties[1]
	}
	return &cv.Parties[1], &cv.Parties[0]
}

func (cv *conversation) thread(tx *world.Tx, me world.ID) thread {
	_, other := cv.sides(me)
	title := other.Name
	if p := tx.Object(other.ID); p != nil {
		title = p.NameFor(tx.Object(me))
	}
	return thread{&cv.rowRange, tells, cv.key(), "@" + number(other.ID), title, other.ID, false}
}

func (cv *conversation) save(tx *world.Tx) {
	if cv.Parties[0].Keeps || cv.Parties[1].Keeps {
		allConversations.Put(tx, cv.key(), *cv)
		return
	}
	cv.thread(tx, 0).keepOnly(tx, 0)
	allConversations.Delete(tx, cv.key())
}

// add stores a tell, and forgets the oldest beyond the limits, unless it waits for an absent hearer.
func (cv *conversation) add(tx *world.Tx, e *entry, from, to *world.Object) {
	t := cv.thread(tx, from.ID())
	speaker, hearer := cv.sides(from.ID())
	t.add(tx, e)
	cv.Size += len(e.Text)
	speaker.Name, hearer.Name, speaker.Spoke = from.Name(), to.Name(), true
	if speaker.Read == e.id-1 {
		speaker.Read = e.id
	}
	if hearer.Read == e.id-1 && (e.Unheard || hearsAll(to)) {
		hearer.Read = e.id
	}
	for (cv.Size > maxReply.In(tx.Limits()) || cv.Next-cv.First > maxHistory.In(tx.Limits())) &&
		cv.First < cv.Next-1 && (to.Online() || e.Unheard || cv.First < hearer.Read) {
		cv.First++
		cv.erase(tx, cv.First)
	}
	cv.save(tx)
}

func (cv *conversation) erase(tx *world.Tx, id int) {
	t := cv.thread(tx, 0)
	e, _ := t.get(tx, id)
	cv.Size -= len(e.Text)
	t.erase(tx, id)
}

// keep lists the conversation among a player's, and reports whether that is news to their views.
func (cv *conversation) keep(tx *world.Tx, p *world.Object) (news bool) {
	mine, other := cv.sides(p.ID())
	if news, mine.Closed = mine.Closed, false; mine.Keeps {
		return news
	}
	mine.Keeps = true
	b := bookmarksOf(tx, p)
	for len(b.Partners) >= max(maxConversations.In(tx.Limits()), 1) {
		i := leastMissed(tx, p, b.Partners)
		release(tx, p.ID(), b.Partners[i])
		b.Partners = slices.Delete(b.Partners, i, i+1)
	}
	b.Partners = append(b.Partners, other.ID)
	b.save(tx, p)
	return true
}

// leastMissed picks the conversation to forget, so that strangers cannot push out one that matters.
func leastMissed(tx *world.Tx, p *world.Object, partners []world.ID) (least int) {
	lowest := newest
	for i, partner := range partners {
		cv := between(tx, p.ID(), partner)
		mine, _ := cv.sides(p.ID())
		worth := 0
		for _, matters := range []bool{mine.Spoke, mine.Read < cv.Next, tx.Object(partner) != nil} {
			if worth *= 2; matters {
				worth++
			}
		}
		if worth < lowest {
			least, lowest = i, worth
		}
	}
	return least
}

func release(tx *world.Tx, me, partner world.ID) {
	cv := between(tx, me, partner)
	mine, _ := cv.sides(me)
	mine.Keeps, mine.Read = false, cv.Next
	cv.save(tx)
}

func conversationsOf(tx *world.Tx, p *world.Object) (all []*conversation) {
	for _, partner := range bookmarksOf(tx, p).Partners {
		all = append(all, between(tx, p.ID(), partner))
	}
	return all
}

// partnerNamed returns the player of that name, or else a departed guest with whom the actor has talked; or 0.
func partnerNamed(c *dispatch.Call, name string) world.ID {
	if p := c.Player(name); p != nil {
		return p.ID()
	}
	for _, cv := range slices.Backward(conversationsOf(c.Tx, c.Actor())) {
		if _, other := cv.sides(c.Actor().ID()); strings.EqualFold(other.Name, name) {
			return other.ID
		}
	}
	return 0
}
