package chat

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxJoined = limit.New("channels-joined", 30, "Channels that one player is in, and invitations that wait for one")
	maxCrowd  = limit.New("channel-crowd", 100, "Members online above which a channel's comings and goings are not shown")
)

func installMembership(game *dispatch.Game) {
	leaving := channelArg
	leaving.Parse = func(c *dispatch.Call, text string) (*channel, error) {
		if c.Room() != nil && text[0] != '#' && !joined.has(c.Actor(), canonical(text)) && !invited.has(c.Actor(), canonical(text)) {
			return nil, dispatch.ErrNotMine // "leave inn" is about the world
		}
		return parseChannel(c, text)
	}
	game.Add(
		dispatch.Verb0("channels|rooms", listChannels).Group(channels).Help("List the channels that you can join."),
		dispatch.Verb1("join *", channelArg, join).Group(channels).
			Help("Join a channel, or switch to one of yours.\nYou hear all your channels, and speak in the one that you joined last."),
		dispatch.Verb1("leave|part *", leaving.Optional(), leave).Group(channels).Help("Stop hearing a channel."),
		dispatch.Verb1("decline *", leaving, decline).Yields().Group(channels).Help("Turn down an invitation to a channel."),
		dispatch.Verb1("members|names *", channelArg.Optional(), inChannel(listMembers)).Group(channels).Help("See who is in a channel."),
	)
}

func join(c *dispatch.Call, ch *channel) error {
	me := c.Actor()
	switchView(c.Tx, c.Conn(), ch.String(), ch.String())
	if joined.has(me, ch.Name) {
		if joined.add(me, ch.Name); !inViews(c) {
			c.Reply("You now speak in {0}.", ch)
		}
		return nil
	}
	if most := maxJoined.In(c.Limits()); len(joined.all(me)) >= most {
		return c.Refuse("You are in {0} channels, which is the limit. Leave one first.", most)
	}
	tellChannel(c.Tx, ch, "<dim>[{0}] -- {actor} {have} joined.</>")
	joined.add(me, ch.Name)
	invited.remove(me, ch.Name)
	rosterOf(c.Tx).enrol(me)
	b := bookmarksOf(c.Tx, me)
	delete(b.Read, ch.Name)
	catchUp(c.Tx, me, b, false)
	if c.Command("") == "" {
		c.Reply("You join {0}. Speak there with <cyan>chat TEXT</> or <cyan>{0} TEXT</>.", ch)
	} else {
		c.Reply("You join {0}, and now speak there.", ch)
	}
	if !inViews(c) {
		introduce(c, ch)
		replay(c, ch.thread(), recap.In(c.Limits()))
	}
	return nil
}

// introduce shows a channel to someone who has just come.
func introduce(c *dispatch.Call, ch *channel) {
	if topic := ch.topicFor(c.Tx, c.Actor()); topic != "" {
		c.Reply("<dim>Topic:</> {0}", topic)
	}
	if notice := ch.bridgeNotice(c.Tx); notice != nil {
		c.Reply("{0}", notice)
	}
	few, _ := gathering(c.Tx, ch.Name)
	if few = c.Actor().Seen(few); len(few) > 1 {
		c.Reply("<dim>Here now:</> {0}", roll(c, few, len(few)))
	}
}

func leave(c *dispatch.Call, named *channel) error {
	if with, private := strings.CutPrefix(viewOf(c.Tx, c.Conn()), "@"); private && named == nil {
		closeConversation(c, parseNumber(with))
		return nil
	}
	ch, err := orCurrent(c, named)
	if err != nil {
		return err
	}
	if me := c.Actor(); invited.has(me, ch.Name) && !joined.has(me, ch.Name) {
		return decline(c, ch)
	}
	if !joined.has(c.Actor(), ch.Name) {
		return c.Refuse("You are not in {0}. {1} shows where you are.", ch, c.Hint("channels"))
	}
	expel(c.Tx, c.Actor(), ch, c.Format("You leave {0}.", ch))
	tellChannel(c.Tx, ch, "<dim>[{0}] -- {actor} {have} left.</>")
	return nil
}

func decline(c *dispatch.Call, ch *channel) error {
	if !invited.has(c.Actor(), ch.Name) {
		return c.Refuse("You have no invitation to {0}.", ch)
	}
	invited.remove(c.Actor(), ch.Name)
	c.Reply("You decline the invitation to {0}.", ch)
	return nil
}

// expel takes a member out of a channel, and tells them why and where their words now go.
func expel(tx *world.Tx, p *world.Object, ch *channel, why styled.Text) {
	spokeThere := joined.last(p) == ch.Name
	joined.remove(p, ch.Name)
	for _, conn := range viewers(p) {
		if viewOf(tx, conn) == ch.String() {
			switchToCurrent(tx, conn)
		}
	}
	if next := joined.last(p); spokeThere && next != "" {
		why = tx.Format("{0} You now speak in #{1}.", why, next)
	}
	_ = tx.As(nil, func() error { tx.Tell(p, "{0}", why); return nil }) // from nobody, so that it passes every filter
}

// tellComing shows a coming or going to those who want them, and who can see the actor.
func tellComing(tx *world.Tx, hearers []*world.Object, view string, format styled.Markup, args ...any) {
	hearers = slices.DeleteFunc(hearers, func(p *world.Object) bool { return isQuiet(p) || !p.Sees(tx.Actor()) })
	tellNews(tx, hearers, world.Note{View: view, System: true}, format, args...)
}

// tellChannel shows a coming or going, unless the channel is crowded.
func tellChannel(tx *world.Tx, ch *channel, format styled.Markup) {
	few, _ := gathering(tx, ch.Name)
	tellComing(tx, few, ch.String(), format, ch)
}

// channelMates returns, once each, the others in those of a player's channels that are not crowded.
func channelMates(tx *world.Tx, p *world.Object) (others []*world.Object) {
	seen := map[*world.Object]bool{p: true}
	for _, name := range joined.all(p) {
		few, _ := gathering(tx, name)
		for _, other := range few {
			if !seen[other] {
				seen[other], others = true, append(others, other)
			}
		}
	}
	return others
}

func listChannels(c *dispatch.Call) error {
	var lines []styled.Text
	me := c.Actor()
	b, room := bookmarksOf(c.Tx, me), allow(c.Tx)
	for name, ch := range allChannels.All(c.Tx) {
		if !ch.admits(me) {
			continue
		}
		facts := append([]styled.Text{c.Format("{0} online", len(present(c.Tx, name, me)))}, ch.standing(c)...)
		if u := ch.thread().unreadAfter(c.Tx, me, b.readIn(&ch), room); u.messages > 0 && joined.has(me, name) && inViews(c) {
			facts = append(facts, c.Format("{0} unread", u.messages))
		}
		line := c.Format("  {0} <dim>({1})</>", ch.link(c), styled.Join(facts, ", "))
		if topic := ch.topicFor(c.Tx, me); topic != "" {
			line = append(line, styled.Span{Text: " " + topic})
		}
		lines = append(lines, line)
	}
	if len(lines) == 0 {
		c.Reply("There are no channels yet. {0} NAME makes one.", c.Command("channel create"))
	} else {
		c.Reply("<bold>Channels</>, which {0} NAME enters:\n{1}", c.Command("join"), styled.Join(lines, "\n"))
	}
	return nil
}

func (ch *channel) standing(c *dispatch.Call) (facts []styled.Text) {
	if ch.Private {
		facts = append(facts, c.Format("private"))
	}
	if ch.Slow > 0 {
		facts = append(facts, c.Format("slow"))
	}
	if places := ch.bridges(c.Tx); places != "" {
		facts = append(facts, c.Format("bridged to {0}", places))
	}
	switch me := c.Actor(); {
	case cmp.Or(viewOf(c.Tx, c.Conn()), currentView(me)) == ch.String():
		facts = append(facts, c.Format("you speak here"))
	case joined.has(me, ch.Name):
		facts = append(facts, c.Format("joined"))
	case invited.has(me, ch.Name):
		facts = append(facts, c.Format("invited"))
	}
	return facts
}

func listMembers(c *dispatch.Call, ch *channel) error {
	most, me := maxCrowd.In(c.Limits()), c.Actor()
	here := present(c.Tx, ch.Name, me)
	absent := me.Seen(slices.DeleteFunc(c.Players(), func(p *world.Object) bool { return p.Online() || !joined.has(p, ch.Name) }))
	lines := []styled.Text{c.Format("<bold>{0} online in {1}:</> {2}", len(here), ch, roll(c, here, most))}
	if len(absent) > 0 {
		lines = append(lines, c.Format("<dim>Offline:</> {0}", roll(c, absent, most)))
	}
	if owner := c.Object(ch.Owner); owner != nil {
		lines = append(lines, c.Format("<dim>Owner:</> {name 0}", owner))
	}
	if notice := ch.bridgeNotice(c.Tx); notice != nil {
		lines = append(lines, notice)
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func sortByName(players []*world.Object) {
	slices.SortFunc(players, func(a, b *world.Object) int {
		return strings.Compare(strings.ToLower(a.Name()), strings.ToLower(b.Name()))
	})
}

// roll names some of the players, in order.
func roll(c *dispatch.Call, players []*world.Object, most int) styled.Text {
	if len(players) == 0 {
		return c.Format("nobody")
	}
	sortByName(players)
	var names []styled.Text
	for _, p := range players[:min(len(players), most)] {
		name := p.NameFor(c.Actor())
		names = append(names, styled.Plain(name).In(nameColor(name)))
	}
	if len(players) > most {
		names = append(names, c.Format("and more"))
	}
	return styled.Join(names, ", ")
}
