package chat

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxTopic = limit.New("topic-length", 200, "Characters in a channel's topic or an away note")

func installTopics(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("topic", func(c *dispatch.Call) error { return inChannel(showTopic)(c, nil) }).Group(channels).
			Help("See the topic of the channel that you speak in, or with #CHANNEL after it, of another."),
		dispatch.Verb1("topic *", arg.Text, setTopic).Tag(basics.Speech).Group(channels).
			Help("Set the topic, if the channel is yours. A lone - clears it.\nBegin with #CHANNEL for another than the one that you speak in."),
	)
}

func (ch *channel) topicFor(tx *world.Tx, reader *world.Object) string {
	if !heeds(tx, reader, ch.TopicBy, time.Time{}) {
		return ""
	}
	return ch.Topic
}

func showTopic(c *dispatch.Call, ch *channel) error {
	if topic := ch.topicFor(c.Tx, c.Actor()); topic != "" {
		c.Reply("The topic of {0} is: {1}", ch, topic)
	} else {
		c.Reply("{0} has no topic.", ch)
	}
	if notice := ch.bridgeNotice(c.Tx); notice != nil {
		c.Reply("{0}", notice)
	}
	return nil
}

func setTopic(c *dispatch.Call, topic string) error {
	named, rest := cutChannel(c, topic)
	if named != "" {
		topic = rest
	} else if name, ok := strings.CutPrefix(topic, "#"); ok && labels(c.Tx, name) {
		named = topic // a slip of the finger must not become the topic
	}
	ch, err := orCurrent(c, nil)
	if named != "" {
		ch, err = parseChannel(c, named)
	}
	switch {
	case err != nil:
		return err
	case topic == "":
		return showTopic(c, ch)
	}
	if err := mustRun(c, ch); err != nil {
		return err
	}
	if err := checkBrief(c, topic); err != nil {
		return err
	}
	ch.Topic, ch.TopicBy = topic, c.Actor().ID()
	if topic == "-" {
		ch.Topic = ""
	}
	ch.save(c.Tx)
	if note := (world.Note{View: ch.String()}); ch.Topic == "" {
		tellNews(c.Tx, ch.withActor(c), note, "<dim>[{0}] -- {actor} {clear} the topic.</>", ch)
	} else {
		tellNews(c.Tx, ch.withActor(c), note, "<dim>[{0}] -- {actor} {set} the topic:</> {1}", ch, topic)
	}
	for _, conn := range viewers(present(c.Tx, ch.Name, nil)...) {
		c.EmitTo(conn, topicEvent, viewState{View: ch.String(), Title: ch.String(), Topic: ch.topicFor(c.Tx, conn.Player())})
	}
	record(c, "topic: "+ch.Topic, ch)
	return nil
}

func checkBrief(c *dispatch.Call, text string) error {
	if most := maxTopic.In(c.Limits()); utf8.RuneCountInString(text) > most {
		return c.Refuse("That is too long: use {0} characters at most.", most)
	}
	return nil
}
