package chat

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxChannels    = limit.New("channels", 1000, "Channels in the game")
	maxChannelName = limit.New("channel-name-length", 24, "Characters in the name of a channel or a bot")
)

// channel is a channel's own row. Its members are not here: each player lists
// their channels, so joining a large one costs no more than joining a small one.
type channel struct {
	Name    string   `json:"name"`
	Topic   string   `json:"topic,omitempty"`
	TopicBy world.ID `json:"topicBy,omitempty"`
	Owner   world.ID `json:"owner,omitempty"`
	Private bool     `json:"private,omitempty"`
	// Slow is the seconds that a member waits between messages.
	Slow int `json:"slow,omitempty"`
	rowRange
}

const (
	allChannels world.Table[channel] = "chat.channels"
	// joined lists a player's channels. They speak in the last.
	joined  wordList = "_channels"
	invited wordList = "_invited"
)

var oneWord = regexp.MustCompile(`^\pL[\pL\pM\p{Nd}_-]*$`)

// canonical returns the name under which a channel is stored.
func canonical(name string) string {
	return strings.ToLower(norm.NFKC.String(strings.TrimPrefix(name, "#")))
}

func invisible(r rune) bool {
	return unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector)
}

// labels reports whether a name could label a line, as that of a channel or a bot does.
func labels(tx *world.Tx, name string) bool {
	return oneWord.MatchString(name) && !strings.ContainsFunc(name, invisible) && len([]rune(name)) <= maxChannelName.In(tx.Limits())
}

// Open makes a public channel, which admins look after, unless one of that name
// exists. A game calls it from its [world.Startup] hook.
func (h *Hub) Open(tx *world.Tx, name string) error {
	if _, exists := allChannels.Get(tx, canonical(name)); exists {
		return nil
	}
	_, err := create(tx, name, nil)
	return err
}

func create(tx *world.Tx, name string, owner *world.Object) (*channel, error) {
	ch := &channel{Name: canonical(name), Owner: owner.ID()}
	if !labels(tx, ch.Name) {
		return nil, tx.Refuse("A channel's name begins with a letter, and has up to {0} letters, digits, hyphens and underscores.", maxChannelName.In(tx.Limits()))
	}
	if most := maxChannels.In(tx.Limits()); allChannels.Len(tx) >= most {
		return nil, tx.Refuse("There are {0} channels, which is the limit. Ask an admin to delete one.", most)
	}
	ch.save(tx)
	return ch, nil
}

func (ch *channel) save(tx *world.Tx) { allChannels.Put(tx, ch.Name, *ch) }

func (ch *channel) String() string { return "#" + ch.Name }

func (ch *channel) runBy(p *world.Object) bool {
	return p.ID() == ch.Owner || p.Role() == world.RoleAdmin
}

func (ch *channel) admits(p *world.Object) bool {
	return !ch.Private || ch.runBy(p) || joined.has(p, ch.Name) || invited.has(p, ch.Name)
}

// channelsOf returns a player's channels. They speak in the last.
func channelsOf(tx *world.Tx, p *world.Object) (all []*channel) {
	for _, name := range joined.all(p) {
		if ch, exists := allChannels.Get(tx, name); exists {
			all = append(all, &ch)
		}
	}
	return all
}

// withActor returns the members who are online, and the actor even if they are no member.
func (ch *channel) withActor(c *dispatch.Call) []*world.Object {
	hearers := present(c.Tx, ch.Name, nil)
	if !slices.Contains(hearers, c.Actor()) {
		hearers = append(hearers, c.Actor())
	}
	return hearers
}

// channelArg is a channel that the actor could join, with or without its #.
var channelArg = dispatch.Arg[*channel]{Name: "channel", Parse: parseChannel, Complete: func(c *dispatch.Call) (names []string) {
	for name, ch := range allChannels.All(c.Tx) {
		if ch.admits(c.Actor()) {
			names = append(names, name)
		}
	}
	return names
}}

func parseChannel(c *dispatch.Call, text string) (*channel, error) {
	if strings.Contains(text, " ") {
		return nil, dispatch.ErrUsage
	}
	name := canonical(text)
	ch, exists := allChannels.Get(c.Tx, name)
	switch {
	case exists && ch.admits(c.Actor()):
		return &ch, nil
	case exists:
		return nil, c.Refuse("{0} is by invitation only. Ask its owner to invite you.", &ch)
	case !labels(c.Tx, name) || c.Actor().Role() == world.RoleGuest:
		return nil, c.Refuse("There is no such channel. {0} lists them.", c.Hint("channels"))
	}
	return nil, c.Refuse("There is no #{0}. {1} lists the channels, and {2} makes it.", name, c.Hint("channels"), c.Hint("channel create "+name))
}

// orCurrent returns the channel that was named, or else the one that the actor speaks in.
func orCurrent(c *dispatch.Call, named *channel) (*channel, error) {
	if named != nil {
		return named, nil
	}
	if view := viewOf(c.Tx, c.Conn()); strings.HasPrefix(view, "#") {
		return parseChannel(c, view)
	}
	if ch, ok := allChannels.Get(c.Tx, joined.last(c.Actor())); ok {
		return &ch, nil
	}
	return nil, c.Refuse("You are in no channel. {0} lists those you can join.", c.Hint("channels"))
}

// inChannel makes a handler whose channel may be left out.
func inChannel(handler func(*dispatch.Call, *channel) error) func(*dispatch.Call, *channel) error {
	return func(c *dispatch.Call, named *channel) error {
		ch, err := orCurrent(c, named)
		if err != nil {
			return err
		}
		return handler(c, ch)
	}
}

func mustBelong(c *dispatch.Call, ch *channel) error {
	if !joined.has(c.Actor(), ch.Name) {
		return c.Refuse("You are not in {0}. Type {1} first.", ch, c.Hint("join "+ch.Name))
	}
	return nil
}

func mustRun(c *dispatch.Call, ch *channel) error {
	switch owner := c.Object(ch.Owner); {
	case ch.runBy(c.Actor()):
		return nil
	case owner != nil:
		return c.Refuse("Only {0}, who owns {1}, or an admin can do that.", owner, ch)
	}
	return c.Refuse("Only an admin can do that in {0}.", ch)
}

func (ch *channel) link(c *dispatch.Call) styled.Text {
	return styled.Link(ch.String(), c.Command("join "+ch.Name)).In(styled.Cyan)
}
