package chat

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxPostSize  = limit.New("post-size", 4096, "Bytes in one post to a channel by Go code")
	maxPostLines = limit.New("post-lines", 20, "Lines in one post to a channel by Go code")
)

// Message is one line said in a channel.
type Message struct {
	// Channel is the channel's name, in lower case and without its #.
	Channel string `json:"channel"`
	// From is the name that the speaker had at the time.
	From string `json:"from"`
	// Player is who spoke, or whose command made a bot speak; or 0.
	Player world.ID  `json:"player,omitempty"`
	Text   string    `json:"text"`
	Time   time.Time `json:"time"`
	// Emote says that the text is acted out rather than said.
	Emote bool `json:"emote,omitempty"`
	// Bot says that it came from [Hub.Post]. A bot that answers messages
	// should pass over these, or it may answer itself for ever.
	Bot bool `json:"bot,omitempty"`
	// Missed counts the messages just before this one that a listener lost by falling behind.
	Missed int `json:"-"`
}

func (h *Hub) installSpeaking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("chat *", arg.Text, func(c *dispatch.Call, text string) error { return h.speak(c, nil, text, false) }).
			Tag(basics.Speech).Group(channels).Help("Speak in the channel that you joined last."),
		dispatch.Verb2("post *", channelArg.Leading(), arg.Text, func(c *dispatch.Call, ch *channel, text string) error {
			return h.speak(c, ch, text, false)
		}).Tag(basics.Speech).Group(channels).
			Help("Speak in another of your channels, without switching to it.\nThe command #NAME TEXT does the same."),
	)
	game.Sigil("#", "post")
}

func (h *Hub) speak(c *dispatch.Call, named *channel, text string, emote bool) error {
	ch, err := orCurrent(c, named)
	if err != nil {
		return err
	}
	if err := mustBelong(c, ch); err != nil {
		return err
	}
	return h.publish(c.Tx, ch, Message{From: c.Actor().Name(), Text: text, Emote: emote})
}

// Post says something in a channel under a bot's name, which is one word. Code
// outside a command gets its transaction from the server's Do.
//
// The text may come from anywhere: it is cleaned of control characters, and each
// of its lines becomes a message marked as the bot's, so it cannot pass for a
// player or for the game. Posted inside a command, it counts as caused by that
// player, so ignoring and muting apply.
func (h *Hub) Post(tx *world.Tx, channel, bot, text string) error {
	if err := checkWord(tx, "bot", bot); err != nil {
		return err
	}
	lines := slices.DeleteFunc(strings.Split(styled.Clean(text), "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
	size, most := maxPostSize.In(tx.Limits()), maxPostLines.In(tx.Limits())
	if len(lines) == 0 || len(lines) > most || len(text) > size {
		return fmt.Errorf("A post needs from 1 to %d lines of text, and %d bytes at most.", most, size)
	}
	return tx.Try(func() error {
		for _, line := range lines {
			ch, exists := allChannels.Get(tx, canonical(channel)) // afresh, since a hook may have posted
			if !exists {
				return fmt.Errorf("There is no channel named %q.", channel)
			}
			if err := h.publish(tx, &ch, Message{From: bot, Text: line, Bot: true}); err != nil {
				return err
			}
		}
		return nil
	})
}

func (h *Hub) publish(tx *world.Tx, ch *channel, m Message) error {
	m.Channel, m.Player, m.Time = ch.Name, tx.Actor().ID(), tx.Now().UTC()
	ch.store(tx, m)
	broadcast(tx, m)
	h.notify(tx, m)
	return tx.Fire(nil, Posted, m.Channel, m.From, m.Text)
}

// broadcast words a message once for the channel, and again for each member it mentions.
func broadcast(tx *world.Tx, m Message) {
	mentions := m.mentions(tx)
	tx.TellAll(func(yield func(*world.Object) bool) {
		for p := range present(tx, m.Channel) {
			if at := mentions[p]; at != nil {
				tx.Tell(p, "{0}", m.line(at))
			} else if !yield(p) {
				return
			}
		}
	}, "{0}", m.line(nil))
}
