package chat

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
)

// Moderated is fired, on no object, after an admin has deleted what others said. Its
// argument ends a sentence about the actor, as in "deleted a message of Bo in #lobby."
const Moderated world.Event = "verbena.chat.moderated"

// These are fired on no object, and cannot be refused. The first argument of each is a channel.
const (
	// Erased follows the deletion of messages. Their numbers are its other arguments.
	Erased world.Event = "verbena.chat.erased"
	// Dissolved follows the deletion of a channel. A new one of that name counts from 1 again.
	Dissolved world.Event = "verbena.chat.dissolved"
)

func deleteVerb(template string) *dispatch.Verb {
	return dispatch.Verb1(template, arg.Text.Named("number or words").Optional(), unsay).Yields().Protected().Group(channels).
		Help("Delete a message of yours: the latest, the one with a number that a search gave, or the latest with some words.\n" +
			"Begin with #CHANNEL or @PLAYER for another than your present channel. An admin can delete anyone's.")
}

func purgeVerb() *dispatch.Verb {
	name := arg.Word.Named("player")
	name.Complete = arg.Player.Complete
	return dispatch.Verb1("purge *", name, purge).Yields().Role(world.RoleAdmin).Group(channels).
		Help("Delete all that someone has said in channels and tells, even a guest who has left.")
}

func unsay(c *dispatch.Call, text string) error {
	named, which, err := cutThread(c, text)
	if err != nil {
		return err
	}
	t, err := threadOrCurrent(c, named)
	if err != nil {
		return err
	}
	me := c.Actor()
	moderates := me.Role() == world.RoleAdmin && t.with == 0
	e, found := pick(c, *t, which, moderates)
	switch {
	case !found:
		return c.Refuse("There is no such message of yours here. {0} TEXT gives the numbers of messages.", c.Command(searchWord(c)))
	case !e.by(me) && !moderates:
		return c.Refuse("That message is not yours. Only its author or an admin can delete it.")
	}
	remove(c.Tx, *t, me.ID(), []int{e.id}, viewers(slices.Collect(c.Online())...))
	if e.by(me) {
		c.Reply("Your message is deleted.")
		return nil
	}
	c.Reply("You delete a message of {0} in {1}.", e.From, t.title)
	return moderated(c, fmt.Sprintf("deleted a message of %s in %s.", e.From, t.title))
}

func searchWord(c *dispatch.Call) string {
	if hasLobby.In(c.Tx) {
		return "search"
	}
	return "searchchat"
}

// pick finds a message by its id, or else the actor's latest with some words in it. A moderator's words fit anyone's.
func pick(c *dispatch.Call, t thread, which string, moderates bool) (entry, bool) {
	me := c.Actor()
	if id, err := strconv.Atoi(which); err == nil {
		e, ok := t.get(c.Tx, id)
		return e, ok && (moderates || e.readableBy(c.Tx, me))
	}
	which, room := strings.ToLower(which), 4**allow(c.Tx)
	for e := range t.back(c.Tx, 0, newest) {
		if (e.by(me) || moderates && which != "") && strings.Contains(strings.ToLower(e.Text), which) {
			return e, true
		}
		if !room.spend(&e) {
			break
		}
	}
	return entry{}, false
}

// remove erases messages of a thread as one of its readers has it, and has those of the pages that could show them drop them.
func remove(tx *world.Tx, t thread, reader world.ID, ids []int, pages []*world.Conn) {
	var doomed []entry
	for _, id := range ids {
		e, _ := t.get(tx, id)
		doomed = append(doomed, e)
	}
	var viewFor func(*world.Object) string
	if t.with == 0 {
		args := []string{t.key}
		for _, id := range ids {
			t.erase(tx, id)
			args = append(args, strconv.Itoa(id))
		}
		tx.Notify(nil, Erased, args...)
		ch, _ := allChannels.Get(tx, t.key)
		viewFor = func(p *world.Object) string {
			if ch.admits(p) {
				return t.view
			}
			return ""
		}
	} else {
		cv := between(tx, reader, t.with)
		for _, id := range ids {
			cv.erase(tx, id)
		}
		cv.save(tx)
		viewFor = func(p *world.Object) string {
			if mine, other := cv.sides(p.ID()); mine.ID == p.ID() {
				return "@" + number(other.ID)
			}
			return ""
		}
	}
	for _, conn := range pages {
		if view := viewFor(conn.Player()); view != "" {
			tx.EmitTo(conn, deletedEvent, t.deletionFor(tx, conn.Player(), deletion{View: view, IDs: ids}, doomed))
		}
	}
}

// deletion is the data of the event "deleted". Counted are those of its messages that
// were in the reader's count while unread, and Mentions those that were for the reader.
type deletion struct {
	View     string `json:"view"`
	IDs      []int  `json:"ids"`
	Counted  []int  `json:"counted,omitempty"`
	Mentions []int  `json:"mentions,omitempty"`
}

func (t thread) deletionFor(tx *world.Tx, reader *world.Object, d deletion, doomed []entry) deletion {
	if t.with == 0 && !joined.has(reader, t.key) {
		return d
	}
	for i := range doomed {
		counts, mentions := t.weigh(tx, &doomed[i], reader)
		if counts {
			d.Counted = append(d.Counted, doomed[i].id)
		}
		if mentions {
			d.Mentions = append(d.Mentions, doomed[i].id)
		}
	}
	return d
}

// purge reads all that is stored, which is why only an admin may ask for it.
func purge(c *dispatch.Call, name string) error {
	name = strings.TrimPrefix(name, "@")
	p := c.Player(name)
	outsider, isOutsider := OutsiderNamed(c.Tx, name)
	if _, isGuest := guests.Named(c.Tx, name); isOutsider && !isGuest {
		name = outsider.Name
	} else {
		isOutsider = false
	}
	theirs := func(speaker world.ID, named string) bool {
		if p != nil && speaker == p.ID() {
			return true
		}
		return c.Object(speaker) == nil && strings.EqualFold(named, name) // a guest who has left, or a bot
	}
	count, pages := 0, viewers(slices.Collect(c.Online())...)
	sweep := func(t thread, reader world.ID) {
		var ids []int
		for e := range t.back(c.Tx, 0, newest) {
			if theirs(e.Player, e.From) || isOutsider && e.outsider().overlaps(outsider) {
				ids = append(ids, e.id)
			}
		}
		if count += len(ids); len(ids) > 0 {
			remove(c.Tx, t, reader, ids, pages)
		}
	}
	for _, ch := range allChannels.All(c.Tx) {
		sweep(ch.thread(), 0)
	}
	for _, cv := range allConversations.All(c.Tx) {
		if a, b := cv.Parties[0], cv.Parties[1]; theirs(a.ID, a.Name) || theirs(b.ID, b.Name) {
			sweep(cv.thread(c.Tx, a.ID), a.ID)
		}
	}
	for _, other := range c.Players() {
		if slices.ContainsFunc(slipsOf(other), func(s slip) bool { return theirs(s.From, s.Name) }) {
			siftSlips(other, func(s slip) bool { return !theirs(s.From, s.Name) })
		}
	}
	if p == nil && count == 0 {
		return c.Refuse(`There is no player named "{0}", and no message under that name.`, name)
	}
	if p != nil {
		name = p.Name()
	}
	c.Reply("You purge {0} {0 message|messages} of {1}.", count, name)
	return moderated(c, fmt.Sprintf("purged the messages of %s, %d in all.", name, count))
}

func moderated(c *dispatch.Call, did string) error {
	log, by := c.Log(), c.Actor().Name()
	c.Afterwards(func() { log.Info("messages deleted", "admin", by, "did", did) })
	return c.Fire(nil, Moderated, did)
}
