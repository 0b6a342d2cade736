package bridge

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxBacklog = limit.New("bridge-backlog", 200, "Messages that wait to cross a bridge; the oldest are left out")
	maxDelay   = limit.New("bridge-backlog-time", time.Hour, "Age beyond which a message no longer crosses a bridge")
)

// Outgoing is something for a link to send. Its texts have no control characters but the newline.
type Outgoing struct {
	// From is the speaker, or "" if the bridge itself speaks. To is then "", or the one person to tell.
	From, To string
	// Text is what is left to send. It may be long, and have several lines: see [Cut].
	Text  string
	Emote bool
	Time  time.Time
	// ID is the same whenever this is offered again, even after a restart.
	ID string
	// LastRef is the latest that was given to [Channel.Take].
	LastRef string
	// Retract, if set, is all that there is: a ref whose message the game has deleted.
	Retract string

	number, offset int
}

// Next waits for something to send. It offers the same again until that is taken.
func (c *Channel) Next(ctx context.Context) (out Outgoing, err error) {
	for ctx.Err() == nil {
		if err = c.do(func(tx *world.Tx) error { out = c.next(tx); return nil }); err != nil {
			return Outgoing{}, err
		}
		c.mu.Lock()
		if len(c.notices) > 0 {
			out = c.notices[0]
		}
		c.mu.Unlock()
		if out != (Outgoing{}) {
			out.ID = fmt.Sprint(out.number, "/", out.Time.UnixNano(), "/", len(out.Text))
			return out, nil
		}
		select {
		case <-c.woken:
		case <-ctx.Done():
		}
	}
	return Outgoing{}, ctx.Err()
}

// passedOn matches the way in which a bridge words a message from another network.
var passedOn = regexp.MustCompile(`(<|\* )[^\s<>]+@[a-z0-9]+[> ]`)

// mayLoop reports whether a message from outside could be one that has been here before.
func mayLoop(m chat.Message) bool { return m.Network != "" && (m.Bot || passedOn.MatchString(m.Text)) }

func (c *Channel) next(tx *world.Tx) (out Outgoing) {
	p, latest := c.progress(tx), c.bridge.Latest(tx)
	before, leftOut := p.Sent, false
	for {
		m, number := c.bridge.Next(tx, p.Sent)
		if number == 0 {
			p.Sent = latest
			break
		}
		text, offset := styled.Clean(m.Text), 0
		if number == p.Begun {
			offset = min(p.Offset, len(text))
		}
		text = text[offset:]
		if p.Sent = number; mayLoop(m) || strings.TrimSpace(text) == "" {
			continue
		} else if oldest := latest - maxBacklog.In(c.limits); number <= oldest || tx.Now().Sub(m.Time) > maxDelay.In(c.limits) {
			p.Sent, leftOut = max(number, oldest), true
			continue
		}
		p.Sent = number - 1
		out = Outgoing{From: speaker(tx, m), Text: text, Emote: m.Emote, Time: m.Time, LastRef: p.LastRef, number: number, offset: offset}
		break
	}
	if p.Sent != before {
		c.save(tx, p)
	}
	if leftOut && c.apologies.Allow() {
		c.notify(tx, "", tx.Format("Some messages from the game waited too long, and are left out.").String())
		c.log.Warn("bridge has left out messages that were beyond the limit bridge-backlog or bridge-backlog-time")
	}
	if out.number == 0 && len(p.Retract) > 0 {
		out.Retract = p.Retract[0]
	}
	return out
}

func speaker(tx *world.Tx, m chat.Message) string {
	const longest = 120
	name, _ := Cut(styled.CleanLine(m.From), longest)
	if m.Bot {
		name += tx.Format("<dim> (bot)</>").String()
	}
	return name
}

// Take records that the first size bytes of the text are dealt with. It reports false if they should
// not be sent after all, as when the message has been deleted meanwhile.
//
// A link that takes before it sends never doubles a message, and a crash may lose one. One that
// takes afterwards loses none, and must know a repeat by [Outgoing.ID]. That one can also give
// the network's ref for what it sent, to have that retracted if the game deletes the message.
func (c *Channel) Take(out Outgoing, size int, ref string) (stands bool, err error) {
	if out.number == 0 && out.Retract == "" {
		c.takeNotice(size)
		return true, nil
	}
	err = c.do(func(tx *world.Tx) error {
		p := c.progress(tx)
		switch stands = c.stands(tx, out); {
		case out.Retract != "":
			p.Retract, stands = slices.DeleteFunc(p.Retract, func(ref string) bool { return ref == out.Retract }), true
		case !stands:
			p.retract(ref)
		case size < len(out.Text):
			p.Begun, p.Offset = out.number, out.offset+size
		default:
			p.Sent, p.Begun, p.Offset = out.number, 0, 0
		}
		if ref != "" {
			if p.LastRef = ref; stands {
				c.keepCopy(tx, out.number, ref)
			}
		}
		c.save(tx, p)
		return nil
	})
	return stands && err == nil, err
}

// PutBack undoes the latest [Channel.Take], for a link that knows that nothing arrived.
func (c *Channel) PutBack(out Outgoing) error {
	return c.do(func(tx *world.Tx) error {
		if p := c.progress(tx); c.stands(tx, out) {
			p.Sent, p.Begun, p.Offset = out.number-1, out.number, out.offset
			c.save(tx, p)
		}
		return nil
	})
}

// stands reports whether a message of the channel is still there, and still to cross.
func (c *Channel) stands(tx *world.Tx, out Outgoing) bool {
	if out.number == 0 {
		return false
	}
	m, number := c.bridge.Next(tx, out.number-1)
	return number == out.number && m.Time.Equal(out.Time)
}

func (c *Channel) takeNotice(size int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.notices) > 0 && size < len(c.notices[0].Text) {
		c.notices[0].Text = c.notices[0].Text[size:]
	} else if len(c.notices) > 0 {
		c.notices = c.notices[1:]
	}
}
