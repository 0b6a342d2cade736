package discord

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/chat"
)

// snowflake is an id, in decimal digits. A later one is greater.
type snowflake string

func (s snowflake) compare(other snowflake) int {
	return cmp.Or(cmp.Compare(len(s), len(other)), cmp.Compare(s, other))
}

type user struct {
	ID snowflake `json:"id"`
	// Name is unique, as the name that Discord displays is not.
	Name string `json:"username"`
	Bot  bool   `json:"bot"`
}

// message has what the bridge reads of a message, or of an event about one.
type message struct {
	ID          snowflake `json:"id"`
	IDs         []string  `json:"ids"`
	Channel     string    `json:"channel_id"`
	Type        int       `json:"type"`
	Author      user      `json:"author"`
	Webhook     string    `json:"webhook_id"`
	Content     string    `json:"content"`
	Time        time.Time `json:"timestamp"`
	Edited      time.Time `json:"edited_timestamp"`
	Mentions    []user    `json:"mentions"`
	Attachments []struct {
		URL string `json:"url"`
	} `json:"attachments"`
	Stickers []struct {
		Name string `json:"name"`
	} `json:"sticker_items"`
}

// The types of message that people write. The rest are Discord's own news.
const (
	typeDefault = 0
	typeReply   = 19
)

// recent returns the channel's latest hundred messages, oldest first.
func (l *link) recent(ctx context.Context) (all []message, err error) {
	err = l.api.get(ctx, l.messages()+"?limit=100", &all)
	slices.SortFunc(all, func(a, b message) int { return a.ID.compare(b.ID) })
	return all, err
}

// catchUp passes on what was said and edited while there was no session. A new bridge starts from now.
func (g *gateway) catchUp(ctx context.Context) error {
	stored, err := g.game.Position()
	if err != nil {
		return err
	}
	all, err := g.recent(ctx)
	if err != nil {
		return err
	}
	g.position, g.fetched = snowflake(stored), map[snowflake]bool{}
	if stored == "" {
		if g.position = "0"; len(all) > 0 {
			g.position = all[len(all)-1].ID
		}
		return g.game.Hear(bridge.Incoming{Position: string(g.position)})
	}
	for _, m := range all {
		if m.ID.compare(snowflake(stored)) > 0 {
			err = g.hear(m, false)
			g.fetched[m.ID] = true
		} else if len(m.Attachments) == 0 { // whose addresses change, and would look like an edit
			err = g.follow("MESSAGE_UPDATE", m)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *gateway) follow(event string, m message) error {
	switch {
	case event == "MESSAGE_CREATE" && !g.fetched[m.ID]:
		return g.hear(m, false)
	case event == "MESSAGE_UPDATE" && !m.Edited.IsZero(): // rather than a pin, or a link's preview
		return g.hear(m, true)
	case event == "MESSAGE_DELETE":
		return g.game.Delete(string(m.ID))
	case event == "MESSAGE_DELETE_BULK":
		return g.game.Delete(m.IDs...)
	}
	return nil
}

func (g *gateway) hear(m message, edited bool) error {
	if m.Author.ID == g.session.Me.ID || m.Type != typeDefault && m.Type != typeReply {
		return nil
	}
	in := chat.Incoming{Name: m.Author.Name, ID: string(m.Author.ID), Ref: string(m.ID), Time: m.Time, Bot: m.Author.Bot || m.Webhook != ""}
	if in.Bot { // which may choose anyone's name
		in.Name = "[bot]" + in.Name
	}
	if in.Text, in.Emote = m.plain(); !edited && m.ID.compare(g.position) > 0 {
		g.position = m.ID
	}
	return g.game.Hear(bridge.Incoming{Incoming: in, Edited: edited, Position: string(g.position)})
}

var (
	// action is what Discord's /me sends.
	action = regexp.MustCompile(`^_([^_\n]+)_$`)
	tag    = regexp.MustCompile(`<(@[!&]?|#|t:|a?:\w+:|/[\w -]+:)(-?\d+)(?::\w)?>`)
)

// plain returns the words of a message, with Discord's tags spelled out and the addresses of its files.
func (m message) plain() (text string, emote bool) {
	text = m.Content
	if acted := action.FindStringSubmatch(text); acted != nil {
		text, emote = acted[1], true
	}
	parts := []string{tag.ReplaceAllStringFunc(text, m.spell)}
	for _, sticker := range m.Stickers {
		parts = append(parts, ":"+sticker.Name+":")
	}
	for _, file := range m.Attachments {
		parts = append(parts, file.URL)
	}
	return strings.Join(parts, " "), emote
}

func (m message) spell(whole string) string {
	found := tag.FindStringSubmatch(whole)
	switch kind, id := found[1], found[2]; kind {
	case "@", "@!":
		if i := slices.IndexFunc(m.Mentions, func(u user) bool { return u.ID == snowflake(id) }); i >= 0 {
			return "@" + m.Mentions[i].Name
		}
		return "@…"
	case "@&":
		return "@…"
	case "#":
		return "#…"
	case "t:":
		seconds, _ := strconv.ParseInt(id, 10, 64) // too long a number gives some time or other
		return time.Unix(seconds, 0).UTC().Format("2006-01-02 15:04 UTC")
	default:
		if kind[0] == '/' {
			return strings.TrimSuffix(kind, ":")
		}
		return strings.TrimPrefix(kind, "a")
	}
}
