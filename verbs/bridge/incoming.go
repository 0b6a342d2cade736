package bridge

import (
	"cmp"
	"errors"
	"strings"

	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var speakerRate = limit.NewTraffic("bridge-rate", 10, "Messages a second from one person across a bridge, after 200 at once; more are dropped")

// Incoming is what a link has heard.
type Incoming struct {
	chat.Incoming
	// Direct says that it was for the bridge alone, and not for the channel.
	Direct bool
	// Edited says that it replaces the message with the same Ref.
	Edited bool
	// Position, if set, is stored together with the message. A link whose network
	// has a history reads it back with [Channel.Position], to go on from there.
	Position string
}

// Hear says a message in the channel, or answers it if it is "!who". A refusal, as
// by a mute, is no error: [Channel.Next] offers the reason to its speaker.
func (c *Channel) Hear(in Incoming) error {
	if !c.admits(cmp.Or(in.ID, in.Name)) {
		c.Warn(errors.New("someone is flooding, and what is beyond the limit bridge-rate is dropped"))
		return nil
	}
	return c.do(func(tx *world.Tx) error {
		before := c.bridge.Latest(tx)
		if err := c.hear(tx, in); err != nil && !errors.Is(err, chat.ErrNotBridged) && !in.Bot && c.refusals.Allow() {
			if tx.Refused(err) {
				c.notify(tx, in.Name, err.Error())
			} else {
				c.notify(tx, in.Name, tx.Format("The game did not take your message.").String())
			}
		}
		p := c.progress(tx)
		moved := p.Sent == before && c.bridge.Latest(tx) == before+1
		if moved { // which saves Next a write of its own
			p.Sent++
		}
		if in.Position != "" {
			p.Position, moved = in.Position, true
		}
		if moved {
			c.save(tx, p)
		}
		return nil
	})
}

func (c *Channel) admits(speaker string) bool {
	const burst, mostSpeakers = 200, 1000
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.speakers[speaker] == nil {
		if c.speakers == nil || len(c.speakers) == mostSpeakers {
			c.speakers = map[string]*rate.Limiter{}
		}
		perSecond := speakerRate.In(c.limits)
		c.speakers[speaker] = rate.NewLimiter(rate.Limit(perSecond), max(burst, perSecond))
	}
	return c.speakers[speaker].Allow()
}

func (c *Channel) hear(tx *world.Tx, in Incoming) error {
	asked := strings.ToLower(strings.TrimSpace(in.Text))
	switch {
	case !in.Time.IsZero() && tx.Now().Sub(in.Time) > maxDelay.In(c.limits) && !in.Edited:
		return nil
	case in.Edited:
		return c.bridge.Edit(tx, in.Incoming)
	case (asked == "!who" || asked == "who" && in.Direct) && !in.Bot && !in.Emote:
		return c.answerWho(tx, in)
	case in.Direct:
		return tx.Refuse("I only answer !who. Speak in the channel to reach the game.")
	}
	return c.bridge.Post(tx, in.Incoming)
}

func (c *Channel) answerWho(tx *world.Tx, in Incoming) error {
	const most = 50
	names, err := c.bridge.Who(tx, in.Incoming)
	if err != nil || !c.answers.Allow() {
		return err
	}
	count, to := len(names), ""
	if count > most {
		names = append(names[:most], tx.Format("and more").String())
	} else if count == 0 {
		names = []string{tx.Format("nobody").String()}
	}
	if in.Direct {
		to = in.Name
	}
	c.notify(tx, to, tx.Format("{0} in the game: {1}", count, strings.Join(names, ", ")).String())
	return nil
}

// Delete deletes the messages that were heard with these values of Ref.
func (c *Channel) Delete(refs ...string) error {
	return c.do(func(tx *world.Tx) error { c.bridge.Delete(tx, refs...); return nil })
}

// Position returns the last that was heard, or "".
func (c *Channel) Position() (position string, err error) {
	err = c.do(func(tx *world.Tx) error { position = c.progress(tx).Position; return nil })
	return position, err
}
