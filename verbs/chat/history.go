package chat

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	recap    = limit.New("history-shown", 15, "Messages shown on joining a channel")
	maxReply = limit.New("history-size", 128<<10, "Bytes of messages shown at one request for history, and stored for one conversation")
)

// excerpt is what history is asked for. Either part may be left out.
type excerpt struct {
	thread *thread
	count  int
}

func parseExcerpt(c *dispatch.Call, text string) (e excerpt, err error) {
	for word := range strings.FieldsSeq(text) {
		switch n, notNumber := strconv.Atoi(word); {
		case notNumber == nil && n > 0 && e.count == 0:
			e.count = n
		case notNumber == nil || e.thread != nil:
			return e, dispatch.ErrUsage
		default:
			if e.thread, err = parseThread(c, word); err != nil {
				return e, err
			}
		}
	}
	return e, nil
}

// parseThread reads "#channel", "@player" or a view. A bare name is a channel if there is one.
func parseThread(c *dispatch.Call, text string) (*thread, error) {
	name, isPlayer := strings.CutPrefix(text, "@")
	if _, isChannel := allChannels.Get(c.Tx, canonical(text)); isPlayer || !isChannel && text[0] != '#' {
		me := c.Actor().ID()
		if with := cmp.Or(parseNumber(name), partnerNamed(c, name)); with != 0 && with != me && canTalk(c, with) {
			p := c.Player(name)
			return new(callee{p, p != nil && p.ID() == with && !p.KnownTo(c.Actor())}.in(c, between(c.Tx, me, with))), nil
		} else if isPlayer {
			return nil, c.Refuse(`You have no conversation with "{0}".`, name)
		}
	}
	ch, err := parseChannel(c, text)
	if err != nil {
		return nil, err
	}
	return new(ch.thread()), nil
}

// canTalk reports whether a number is a player's, or that of a departed guest whose conversation the actor keeps.
func canTalk(c *dispatch.Call, with world.ID) bool {
	mine, _ := between(c.Tx, c.Actor().ID(), with).sides(c.Actor().ID())
	p := c.Object(with)
	return mine.Keeps || p != nil && p.Kind() == world.Player
}

// threadOrCurrent returns the thread that was named, or else the one that the actor speaks in.
func threadOrCurrent(c *dispatch.Call, named *thread) (*thread, error) {
	if named != nil {
		return named, nil
	}
	if view := viewOf(c.Tx, c.Conn()); strings.HasPrefix(view, "@") {
		return parseThread(c, view)
	}
	ch, err := orCurrent(c, nil)
	if err != nil {
		return nil, err
	}
	return new(ch.thread()), nil
}

func installHistory(game *dispatch.Game) {
	which := dispatch.Arg[excerpt]{Name: "channel count", Parse: parseExcerpt, Complete: channelArg.Complete}
	game.Add(dispatch.Verb1("history *", which.Optional(), history).Group(channels).
		Help("Read what was said lately in a channel.\nGive a channel, a number of messages, or both. A player's name gives your tells with them."))
}

func history(c *dispatch.Call, e excerpt) error {
	t, err := threadOrCurrent(c, e.thread)
	switch {
	case err != nil:
		return err
	case replay(c, *t, cmp.Or(e.count, 2*recap.In(c.Limits()))):
	case t.with != 0:
		c.Reply("There are no tells between you and {0}.", t.title)
	default:
		c.Reply("There is nothing to read in {0} yet.", t.title)
	}
	return nil
}

// replay shows the latest messages that the actor heeds, and reports whether there were any.
func replay(c *dispatch.Call, t thread, count int) bool {
	found, _ := t.latest(c.Tx, c.Actor(), 0, newest, count, allow(c.Tx))
	if len(found) == 0 {
		return false
	}
	title := c.Format("<dim>Earlier in {0}</>", t.title)
	if t.with != 0 {
		title = c.Format("<dim>Earlier with {0}</>", t.title)
	}
	r := recite(c, title)
	r.messages(t, found)
	r.end()
	return true
}

// Received returns, oldest first, up to count of the latest stored words that a player has had from another:
// tells, and then posts in their channels. It is for a report, since they may have come while the reader was away.
func Received(tx *world.Tx, reader *world.Object, from world.ID, count int) (lines []styled.Text) {
	threads := []thread{between(tx, reader.ID(), from).thread(tx, reader.ID())}
	for _, ch := range channelsOf(tx, reader) {
		threads = append(threads, ch.thread())
	}
	var found []recalled
	room := 4 * *allow(tx)
	for _, t := range threads {
		for e := range t.back(tx, 0, newest) {
			if len(found) == count || !room.spend(&e) {
				break
			}
			if e.Player == from && !e.Unheard {
				found = append(found, t.recall(tx, &e, reader))
			}
		}
	}
	slices.Reverse(found)
	slices.SortStableFunc(found, func(a, b recalled) int { return a.note.Time.Compare(b.note.Time) })
	for _, line := range found {
		lines = append(lines, line.text)
	}
	return lines
}

// recital is a reply that quotes stored messages. A connection with views gets
// each by itself, to time in its own zone and to remove if the message is deleted.
type recital struct {
	c     *dispatch.Call
	apart bool
	lines []styled.Text
}

func recite(c *dispatch.Call, title styled.Text) *recital {
	r := &recital{c: c, apart: c.Conn().Peer().Views}
	if r.apart {
		r.remark(c.Format("{0}<dim>:</>", title))
	} else {
		r.remark(c.Format("{0} <dim>(times in {1}):</>", title, zoneOf(c.Actor()).String()))
	}
	return r
}

func (r *recital) remark(text styled.Text) {
	if r.apart {
		r.c.Show(r.c.Conn(), text)
	} else {
		r.lines = append(r.lines, text)
	}
}

func (r *recital) add(line recalled) {
	if !r.apart {
		r.remark(stamped(r.c.Tx, line.note.Time, zoneOf(r.c.Actor()), line.text))
		return
	}
	line.note.Quoted, line.note.Said = true, nil
	r.c.Noting(line.note, func() { r.remark(line.text) })
}

func (r *recital) messages(t thread, entries []entry) {
	for i := range entries {
		r.add(t.recall(r.c.Tx, &entries[i], r.c.Actor()))
	}
}

func (r *recital) end() {
	if !r.apart {
		r.c.Show(r.c.Conn(), styled.Join(r.lines, "\n"))
	}
}
