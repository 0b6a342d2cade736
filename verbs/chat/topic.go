package chat

import (
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxTopic = limit.New("topic-length", 200, "Characters in a channel's topic or an away note")

func installTopics(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("topic", showTopic).Group(channels).Help("See the topic of the channel that you speak in."),
		dispatch.Verb1("topic *", arg.Text, setTopic).Tag(basics.Speech).Role(world.RolePlayer).Group(channels).
			Help("Set the topic, if the channel is yours. A lone - clears it."),
	)
}

func (ch *channel) topicFor(c *dispatch.Call) string {
	if !heeds(c.Tx, c.Actor(), ch.TopicBy) {
		return ""
	}
	return ch.Topic
}

func showTopic(c *dispatch.Call) error {
	ch, err := orCurrent(c, nil)
	if err != nil {
		return err
	}
	if topic := ch.topicFor(c); topic != "" {
		c.Reply("The topic of {0} is: {1}", ch, topic)
	} else {
		c.Reply("{0} has no topic.", ch)
	}
	return nil
}

func setTopic(c *dispatch.Call, topic string) error {
	ch, err := orCurrent(c, nil)
	if err != nil {
		return err
	}
	if err := mustRun(c, ch); err != nil {
		return err
	}
	if err := checkBrief(c, topic); err != nil {
		return err
	}
	var news styled.Markup = "<dim>[{0}] -- {actor} {set} the topic:</> {1}"
	if topic == "-" {
		topic, news = "", "<dim>[{0}] -- {actor} {clear} the topic.</>"
	}
	ch.Topic, ch.TopicBy = topic, c.Actor().ID()
	ch.save(c.Tx)
	c.TellAll(present(c.Tx, ch.Name), news, ch, topic)
	record(c, "topic: "+topic, ch)
	return nil
}

func checkBrief(c *dispatch.Call, text string) error {
	if most := maxTopic.In(c.Limits()); utf8.RuneCountInString(text) > most {
		return c.Refuse("That is too long: use {0} characters at most.", most)
	}
	return nil
}
