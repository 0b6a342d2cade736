package chat

import (
	"slices"
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxMissed = limit.New("missed-shown", 50, "Missed messages of one channel that are shown on returning")

// bookmarks is where a player has got to. It is a row rather than a property,
// since reading is no change to the player that anything else need look at.
type bookmarks struct {
	// Read has the id of the newest message seen in each of their channels.
	Read map[string]int `json:"read,omitempty"`
	// Live says that they are shown every post as it comes. Read is then left
	// behind, so that a post writes nothing for its hearers, and catches up when they go.
	Live bool `json:"live,omitempty"`
	// Partners are the other parties of the conversations that they keep.
	Partners []world.ID `json:"partners,omitempty"`
	// Spoke has when they last spoke in each slow channel.
	Spoke map[string]time.Time `json:"spoke,omitempty"`
}

const allBookmarks world.Table[bookmarks] = "verbena.chat.bookmarks"

func bookmarksOf(tx *world.Tx, p *world.Object) *bookmarks {
	b, _ := allBookmarks.Get(tx, number(p.ID()))
	if b.Read == nil {
		b.Read = map[string]int{}
	}
	return &b
}

func (b *bookmarks) save(tx *world.Tx, p *world.Object) {
	if len(b.Read)+len(b.Partners)+len(b.Spoke) == 0 {
		allBookmarks.Delete(tx, number(p.ID()))
	} else {
		allBookmarks.Put(tx, number(p.ID()), *b)
	}
}

// hearsAll reports whether a player has a connection that shows every message as it
// comes. One with views may not, and so says for itself what has been read.
func hearsAll(p *world.Object) bool {
	for conn := range p.Conns() {
		if peer := conn.Peer(); !peer.Views && !peer.Once {
			return true
		}
	}
	return false
}

// catchUp marks a player's channels as read to the end if all says so, and
// otherwise only those without a mark. It drops the marks of channels that they have left.
func catchUp(tx *world.Tx, p *world.Object, b *bookmarks, all bool) {
	read := map[string]int{}
	for _, ch := range channelsOf(tx, p) {
		id, marked := b.Read[ch.Name]
		if all || !marked || id > ch.Next {
			id = ch.Next
		}
		read[ch.Name] = id
	}
	b.Read, b.Live = read, hearsAll(p)
	b.save(tx, p)
}

func installUnread(game *dispatch.Game) {
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		b := bookmarksOf(tx, t.Object)
		catchUp(tx, t.Object, b, b.Live)
		return nil
	})
	// Nobody disconnects when the server stops, and nothing is said until it starts again.
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		for key, b := range allBookmarks.All(tx) {
			if p := tx.Object(parseNumber(key)); p != nil && b.Live {
				catchUp(tx, p, &b, true)
			}
		}
		return nil
	})
}

// forget removes all that is kept for a player who no longer exists.
func forget(tx *world.Tx, p *world.Object) {
	for _, partner := range bookmarksOf(tx, p).Partners {
		release(tx, p.ID(), partner)
	}
	allBookmarks.Delete(tx, number(p.ID()))
}

// unread is what a reader has yet to see of a thread.
type unread struct{ messages, mentions int }

// unreadAfter counts the messages after an id. What it cannot afford to look at counts too.
func (t thread) unreadAfter(tx *world.Tx, reader *world.Object, read int, room *allowance) (u unread) {
	const leastCost = 100 // so that short messages use up the allowance too
	for e := range t.back(tx, read, newest) {
		if *room -= leastCost; !room.spend(&e) {
			u.messages += e.id - max(read, t.First)
			break
		}
		if counts, mentions := t.weigh(tx, &e, reader); mentions {
			u.messages, u.mentions = u.messages+1, u.mentions+1
		} else if counts {
			u.messages++
		}
	}
	return u
}

// weigh reports whether a message counts while it is unread, and whether as one that is for the reader.
func (t thread) weigh(tx *world.Tx, e *entry, reader *world.Object) (counts, mentions bool) {
	counts = !e.by(reader) && e.readableBy(tx, reader)
	return counts, counts && (t.with != 0 || len(namings(body(e.Text), reader)) > 0)
}

// welcomeBack shows a player who has logged in what they have missed.
func welcomeBack(c *dispatch.Call) error {
	me := c.Actor()
	b := bookmarksOf(c.Tx, me)
	// Live is stale if a terminal has gone while a page stayed.
	catchUp(c.Tx, me, b, b.Live && hearsElsewhere(c))
	if !inViews(c) {
		showMissed(c, b)
		catchUp(c.Tx, me, b, true)
	}
	return deliverWaiting(c)
}

func hearsElsewhere(c *dispatch.Call) bool {
	return slices.ContainsFunc(slices.Collect(c.Actor().Conns()), func(conn *world.Conn) bool {
		return conn != c.Conn() && !conn.Peer().Views && !conn.Peer().Once
	})
}

// showMissed ends with the channel that the actor speaks in, which in a chat game is shown even with nothing new.
func showMissed(c *dispatch.Call, b *bookmarks) {
	me, counting := c.Actor(), allow(c.Tx)
	channels := channelsOf(c.Tx, me)
	for i, ch := range channels {
		t, read := ch.thread(), b.Read[ch.Name]
		room := new(*allow(c.Tx) / allowance(len(channels)))
		missed, more := t.latest(c.Tx, me, read, newest, maxMissed.In(c.Limits()), room)
		var earlier []entry
		if i == len(channels)-1 && hasLobby.In(c.Tx) && !more {
			earlier, _ = t.latest(c.Tx, me, 0, read+1, max(recap.In(c.Limits())-len(missed), 0), room)
		}
		if len(earlier)+len(missed) == 0 {
			continue
		}
		r := recite(c, c.Format("<dim>Earlier in {0}</>", ch))
		r.messages(t, earlier)
		if more {
			count := t.unreadAfter(c.Tx, me, read, counting).messages
			r.remark(c.Format("<yellow>-- {0} new since your last visit, of which these are the latest. {1} shows more.</>",
				count, c.Hint("history "+ch.Name+" "+strconv.Itoa(t.Next-read))))
		} else if len(missed) > 0 {
			r.remark(c.Format("<yellow>-- {0} new since your last visit:</>", len(missed)))
		}
		r.messages(t, missed)
		r.end()
	}
}

// readIn returns the id of the newest message that has been seen in a channel.
func (b *bookmarks) readIn(ch *channel) int {
	if id, marked := b.Read[ch.Name]; marked && !b.Live {
		return id
	}
	return ch.Next
}
