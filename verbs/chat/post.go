package chat

import (
	"fmt"
	"regexp"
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
	maxPostSize  = limit.New("post-size", 4096, "Bytes in one post to a channel by Go code or from a bridge")
	maxPostLines = limit.New("post-lines", 20, "Lines in one post to a channel by Go code")
	maxLines     = limit.New("message-lines", 100, "Lines in one message that a player pastes into chat")
)

// Message is one thing said in a channel. A player's may have several lines.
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
	// Network is that of the [Bridge] by which it came, if it did. From then ends in @ and this.
	Network string `json:"network,omitempty"`
	// Missed counts the messages just before this one that a listener lost by falling behind.
	Missed int `json:"-"`
}

func (h *Hub) installSpeaking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("chat *", arg.Text, func(c *dispatch.Call, text string) error { return h.speak(c, nil, text, false) }).
			Protected().Tag(basics.Speech).Group(channels).Help("Speak in the channel that you joined last."),
		dispatch.Verb2("post *", channelArg.Leading(), arg.Text, func(c *dispatch.Call, ch *channel, text string) error {
			return h.speak(c, ch, text, false)
		}).Protected().Tag(basics.Speech).Group(channels).
			Help("Speak in another of your channels, without switching to it.\nThe command #NAME TEXT does the same."),
	)
	game.Sigil("#", "post")
}

// cutChannel takes "#dev" off the front of "#dev the plan", if there is such a channel.
func cutChannel(c *dispatch.Call, text string) (named, rest string) {
	end := strings.IndexAny(text+" ", " \n")
	if strings.HasPrefix(text, "#") {
		named = strings.TrimRight(text[:end], ":")
		if _, exists := allChannels.Get(c.Tx, canonical(named)); exists {
			return named, strings.TrimPrefix(strings.TrimLeft(text[end:], " "), "\n")
		}
	}
	return "", text
}

// meantForOne is a paste that begins as a tell does.
var meantForOne = regexp.MustCompile(`(?i)^` + prefix + `(tell|msg|page|reply|r|whisper) .*\n`)

// say takes a chat game's plain text, for the channel that it names or else for where the actor speaks.
func (h *Hub) say(c *dispatch.Call, text string, emote bool) error {
	if most := maxLines.In(c.Limits()); strings.Count(text, "\n") >= most {
		return c.Refuse("That was not sent: a message may have {0} lines.", most)
	}
	view := viewOf(c.Tx, c.Conn())
	if with, private := strings.CutPrefix(view, "@"); private {
		if to := c.Object(parseNumber(with)); to != nil && to.Kind() == world.Player {
			return tell(c, callee{player: to}, text, emote)
		}
		return c.Refuse("That was not sent: they have left for good.")
	}
	if meantForOne.MatchString(text) {
		return c.Refuse("That was not sent: several lines are one message, and all the channel would read it. Tell one line at a time, or in a browser use {0} PLAYER first.", c.Command("query"))
	}
	if named, rest := cutChannel(c, text); named != "" && rest != "" && !emote {
		ch, err := parseChannel(c, named)
		if err != nil {
			return err
		}
		return h.speak(c, ch, rest, false)
	}
	if inViews(c) && !strings.HasPrefix(view, "#") && joined.last(c.Actor()) != "" { // it might be meant for one player
		return c.Refuse("That was not sent, since the game does not know which channel you are looking at. Choose one, and try again.")
	}
	return h.speak(c, nil, text, emote)
}

func (h *Hub) speak(c *dispatch.Call, named *channel, text string, emote bool) error {
	ch, err := orCurrent(c, named)
	if err == nil {
		err = mustBelong(c, ch)
	}
	if err == nil {
		err = takeTurn(c.Tx, c.Actor(), ch)
	}
	if err != nil {
		return err
	}
	if view := viewOf(c.Tx, c.Conn()); view != "" && view != ch.String() {
		c.Reply("<dim>That went to {0}.</>", ch.link(c))
	}
	return h.publish(c.Tx, ch, entry{Message: Message{From: c.Actor().Name(), Text: text, Emote: emote}})
}

// Post says something in a channel under a bot's name, which is one word. Code
// outside a command gets its transaction from the server's Do.
//
// The text may come from anywhere: it is cleaned of control characters, and each
// of its lines becomes a message marked as the bot's, so it cannot pass for a
// player or for the game. Posted inside a command, it counts as caused by that
// player, so ignoring and muting apply.
func (h *Hub) Post(tx *world.Tx, channel, bot, text string) error {
	if !labels(tx, bot) {
		return tx.Refuse("A bot's name begins with a letter, and has up to {0} letters, digits, hyphens and underscores.", maxChannelName.In(tx.Limits()))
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
			if err := h.publish(tx, &ch, entry{Message: Message{From: bot, Text: line, Bot: true}}); err != nil {
				return err
			}
		}
		return nil
	})
}

func (h *Hub) publish(tx *world.Tx, ch *channel, e entry) error {
	e.Channel, e.Player, e.Time = ch.Name, tx.Actor().ID(), tx.Now().UTC()
	e.Private = ch.Private && len(*attached.In(tx)) > 0
	t := ch.thread()
	t.add(tx, &e)
	t.keepOnly(tx, maxHistory.In(tx.Limits()))
	ch.save(tx)
	broadcast(tx, t, &e)
	h.notify(tx, e.Message)
	return tx.Fire(nil, Posted, e.Channel, e.From, e.Text)
}

// audience is the members who read a post in the same words.
type audience struct {
	zone      *time.Location
	disguise  string
	mentioned *world.Object // who is an audience alone
}

// broadcast words a message once for each audience. Most members are in the usual one.
func broadcast(tx *world.Tx, t thread, e *entry) {
	said := body(e.Text)
	named := mentions(tx, said)
	var others []audience
	var hearers map[audience][]*world.Object
	usual := t.wordPost(tx, e, said, nil, "")
	speaker := tx.Object(e.Player)
	tx.Noting(usual.note, func() {
		tx.TellAll(func(yield func(*world.Object) bool) {
			for s := range seated(tx, e.Channel) {
				p := s.player
				a := audience{zone: clock(s.card.zone, s.card.times), disguise: e.disguiseOf(speaker, p)}
				if named[p] != nil && !e.by(p) {
					a.mentioned = p
				}
				switch {
				case e.Outsider != "" && e.outsider().ignoredBy(p):
				case a != audience{}:
					if hearers == nil {
						hearers = map[audience][]*world.Object{}
					}
					if hearers[a] = append(hearers[a], p); len(hearers[a]) == 1 {
						others = append(others, a)
					}
				case !yield(p):
					return
				}
			}
		}, "{0}", usual.text)
	})
	for _, a := range others {
		line := t.wordPost(tx, e, said, named[a.mentioned], a.disguise)
		line.note.Alert = a.mentioned != nil && rings(a.mentioned, false)
		tellIn(tx, a.zone, line, hearers[a]...)
	}
}
