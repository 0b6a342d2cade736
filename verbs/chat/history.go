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
	maxHistory = limit.New("history", 500, "Messages stored for one channel; the oldest is forgotten")
	recap      = limit.New("history-shown", 15, "Messages shown on joining a channel")
	maxReply   = limit.New("history-size", 128<<10, "Bytes of messages shown at one request for history")
)

// stored has a row for each message, so that storing one writes no other.
const stored world.Table[Message] = "chat.history"

func (ch *channel) key(number int) string { return ch.Name + "/" + strconv.Itoa(number) }

func (ch *channel) store(tx *world.Tx, m Message) {
	stored.Put(tx, ch.key(ch.Next), m)
	ch.Next++
	ch.keepOnly(tx, maxHistory.In(tx.Limits()))
	ch.save(tx)
}

func (ch *channel) keepOnly(tx *world.Tx, newest int) {
	for ; ch.Next-ch.First > newest; ch.First++ {
		stored.Delete(tx, ch.key(ch.First))
	}
}

// excerpt is what history is asked for. Either part may be left out.
type excerpt struct {
	channel *channel
	count   int
}

func parseExcerpt(c *dispatch.Call, text string) (e excerpt, err error) {
	for word := range strings.FieldsSeq(text) {
		switch n, notNumber := strconv.Atoi(word); {
		case notNumber == nil && n > 0 && e.count == 0:
			e.count = n
		case notNumber == nil || e.channel != nil:
			return e, dispatch.ErrUsage
		default:
			if e.channel, err = parseChannel(c, word); err != nil {
				return e, err
			}
		}
	}
	return e, nil
}

func installHistory(game *dispatch.Game) {
	which := dispatch.Arg[excerpt]{Name: "channel count", Parse: parseExcerpt, Complete: channelArg.Complete}
	game.Add(dispatch.Verb1("history *", which.Optional(), history).Group(channels).
		Help("Read what was said lately in a channel.\nGive a channel, a number of messages, or both."))
}

func history(c *dispatch.Call, e excerpt) error {
	ch, err := orCurrent(c, e.channel)
	if err != nil {
		return err
	}
	if !replay(c, ch, cmp.Or(e.count, 2*recap.In(c.Limits()))) {
		c.Reply("There is nothing to read in {0} yet.", ch)
	}
	return nil
}

// replay shows the latest messages that the actor heeds, and reports whether there were any.
func replay(c *dispatch.Call, ch *channel, count int) bool {
	var lines []styled.Text
	room := maxReply.In(c.Limits())
	for n := ch.Next - 1; n >= ch.First && len(lines) < count && room > 0; n-- {
		if m, _ := stored.Get(c.Tx, ch.key(n)); heeds(c.Tx, c.Actor(), m.Player) {
			lines = append(lines, c.Format("<dim>{0}</> {1}", stamp(c.Tx, m.Time), m.line(m.mentions(c.Tx)[c.Actor()])))
			room -= len(m.Text)
		}
	}
	if len(lines) > 0 {
		slices.Reverse(lines)
		c.Reply("<dim>Earlier in {0} (times in UTC):</>\n{1}", ch, styled.Join(lines, "\n"))
	}
	return len(lines) > 0
}
