package chat

import (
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
	game.Add(
		dispatch.Verb0("channels|rooms", listChannels).Group(channels).Help("List the channels that you can join."),
		dispatch.Verb1("join *", channelArg, join).Group(channels).
			Help("Join a channel, or switch to one of yours.\nYou hear all your channels, and speak in the one that you joined last."),
		dispatch.Verb1("leave|part *", channelArg.Optional(), inChannel(leave)).Group(channels).Help("Stop hearing a channel."),
		dispatch.Verb1("members|names *", channelArg.Optional(), inChannel(listMembers)).Group(channels).Help("See who is in a channel."),
	)
}

func join(c *dispatch.Call, ch *channel) error {
	me := c.Actor()
	if joined.has(me, ch.Name) {
		joined.add(me, ch.Name)
		c.Reply("You now speak in {0}.", ch)
		return nil
	}
	if most := maxJoined.In(c.Limits()); len(joined.all(me)) >= most {
		return c.Refuse("You are in {0} channels, which is the limit. Leave one first.", most)
	}
	tellChannel(c.Tx, ch, "<dim>[{0}] -- {actor} {have} joined.</>")
	joined.add(me, ch.Name)
	invited.remove(me, ch.Name)
	if c.Command("") == "" {
		c.Reply("You join {0}. Speak there with <cyan>chat TEXT</> or <cyan>{0} TEXT</>.", ch)
	} else {
		c.Reply("You join {0}, and now speak there.", ch)
	}
	introduce(c, ch)
	return nil
}

// introduce shows a channel to someone who has just come.
func introduce(c *dispatch.Call, ch *channel) {
	if topic := ch.topicFor(c); topic != "" {
		c.Reply("<dim>Topic:</> {0}", topic)
	}
	if few, crowded := gathering(c.Tx, ch.Name); !crowded && len(few) > 1 {
		c.Reply("<dim>Here now:</> {0}", roll(c, few, len(few)))
	}
	replay(c, ch, recap.In(c.Limits()))
}

func leave(c *dispatch.Call, ch *channel) error {
	if !joined.has(c.Actor(), ch.Name) {
		return c.Refuse("You are not in {0}. {1} shows where you are.", ch, c.Hint("channels"))
	}
	expel(c.Tx, c.Actor(), ch, "You leave {0}.")
	tellChannel(c.Tx, ch, "<dim>[{0}] -- {actor} {have} left.</>")
	return nil
}

// expel takes a member out of a channel, and tells them where their words now go.
func expel(tx *world.Tx, p *world.Object, ch *channel, why styled.Markup) {
	spokeThere := joined.last(p) == ch.Name
	joined.remove(p, ch.Name)
	markStale(tx, ch.Name)
	if next := joined.last(p); spokeThere && next != "" {
		why += " You now speak in #{1}."
	}
	as(tx, nil, func() { tx.Tell(p, why, ch, joined.last(p)) })
}

// gathering returns a channel's online members, or says that they are a crowd.
// It stops counting there, so that a login to a vast channel stays cheap.
func gathering(tx *world.Tx, name string) (few []*world.Object, crowded bool) {
	most := maxCrowd.In(tx.Limits())
	for p := range present(tx, name) {
		if len(few) == most {
			return nil, true
		}
		few = append(few, p)
	}
	return few, false
}

// tellChannel shows a coming or going, unless the channel is crowded.
func tellChannel(tx *world.Tx, ch *channel, format styled.Markup) {
	few, _ := gathering(tx, ch.Name)
	tx.TellAll(slices.Values(few), format, ch)
}

// tellCompany tells, once each, the others in those of a player's channels that are not crowded.
func tellCompany(tx *world.Tx, p *world.Object, format styled.Markup, args ...any) {
	var company []*world.Object
	seen := map[*world.Object]bool{p: true}
	for _, name := range joined.all(p) {
		few, _ := gathering(tx, name)
		for _, other := range few {
			if !seen[other] {
				seen[other], company = true, append(company, other)
			}
		}
	}
	tx.TellAll(slices.Values(company), format, args...)
}

func listChannels(c *dispatch.Call) error {
	online := map[string]int{}
	for p := range c.Online() {
		for name := range strings.FieldsSeq(joined.text(p)) {
			online[name]++
		}
	}
	var lines []styled.Text
	for name, ch := range allChannels.All(c.Tx) {
		if !ch.admits(c.Actor()) {
			continue
		}
		line := c.Format("  {0} <dim>({1} online{2})</>", ch.link(c), online[name], ch.standing(c.Actor()))
		if topic := ch.topicFor(c); topic != "" {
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

func (ch *channel) standing(p *world.Object) (notes string) {
	if ch.Private {
		notes = ", private"
	}
	switch {
	case joined.last(p) == ch.Name:
		notes += ", you speak here"
	case joined.has(p, ch.Name):
		notes += ", joined"
	case invited.has(p, ch.Name):
		notes += ", invited"
	}
	return notes
}

func listMembers(c *dispatch.Call, ch *channel) error {
	most := maxCrowd.In(c.Limits())
	here := slices.Collect(present(c.Tx, ch.Name))
	absent := slices.DeleteFunc(c.Players(), func(p *world.Object) bool { return p.Online() || !joined.has(p, ch.Name) })
	lines := []styled.Text{c.Format("<bold>{0} online in {1}:</> {2}", len(here), ch, roll(c, here, most))}
	if len(absent) > 0 {
		lines = append(lines, c.Format("<dim>Offline:</> {0}", roll(c, absent, most)))
	}
	if owner := c.Object(ch.Owner); owner != nil {
		lines = append(lines, c.Format("<dim>Owner:</> {name 0}", owner))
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
		names = append(names, styled.Plain(p.Name()).In(nameColor(p.Name())))
	}
	if len(players) > most {
		names = append(names, c.Format("and more"))
	}
	return styled.Join(names, ", ")
}
