package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxTopics = limit.New("builder-topics", 20, "Help topics that one builder writes")

// The object with helpKey holds each topic as a property, and beside it who wrote it.
const (
	helpKey      = "help"
	topicPrefix  = "topic."
	writerPrefix = "_verbena.writer."
)

func topicVerb() *dispatch.Verb {
	return dispatch.Verb2("@topic *=*", text("name"), prose("text").Optional(), setTopic).Help(
		"Write a help topic that everyone can read: @topic bells = Ring them in the order of the rainbow.\n" +
			"Leave the text out to remove it. Once it is there, @edit help.topic.NAME opens it.")
}

// topic returns the help topic that the property is, if it is one.
func (p property) topic() (string, bool) {
	name, ok := strings.CutPrefix(p.name, topicPrefix)
	return name, ok && p.object.Key() == helpKey
}

func writerOf(topic string) world.Prop[*world.Object] {
	return world.Prop[*world.Object](writerPrefix + topic)
}

// mayWriteTopic keeps a builder from rewording the game's help, or another's.
func mayWriteTopic(c *dispatch.Call, topic string) error {
	shelf := c.ByKey(helpKey)
	if c.Actor().Role() == world.RoleAdmin || writerOf(topic).Get(shelf) == c.Actor() {
		return nil
	}
	if strings.Contains(topic, ".") { // which would give it other names
		return c.Refuse("A topic's name cannot have a dot in it.")
	}
	isVerb := slices.ContainsFunc(c.Verbs(), func(v dispatch.Info) bool {
		return slices.Contains(v.Words, topic) || slices.Contains(v.Words, "@"+topic) || strings.EqualFold(v.Group, topic)
	})
	if isVerb || basics.HasTopic(c.Tx, topic) {
		return c.Refuse(`There is already help on "{0}", and it is not yours. Choose another name.`, topic)
	}
	written := 0
	if shelf != nil {
		for _, writer := range shelf.Props(writerPrefix) {
			if writer.ID() == c.Actor().ID() {
				written++
			}
		}
	}
	if most := maxTopics.In(c.Limits()); written >= most {
		return c.Refuse("You have written {0} topics, which is the limit. Remove one with: @topic NAME =", most)
	}
	return nil
}

func setTopic(c *dispatch.Call, name, text string) error {
	topic := strings.Join(strings.Fields(strings.ToLower(name)), "-")
	if err := mayWriteTopic(c, topic); err != nil {
		return err
	}
	shelf, prop := c.ByKey(helpKey), world.Prop[styled.Markup](topicPrefix+topic)
	switch {
	case text == "" && !prop.Has(shelf):
		return c.Refuse(`There is no topic "{0}" to remove.`, topic)
	case text == "":
		prop.Unset(shelf)
		writerOf(topic).Unset(shelf)
		c.Reply(`You remove the topic "{0}".`, topic)
		return nil
	case shelf == nil:
		shelf = c.Create(world.Thing, "help topics", nil)
		shelf.SetKey(helpKey)
	}
	prop.Set(shelf, styled.Markup(text))
	writerOf(topic).Set(shelf, c.Actor())
	c.Reply("Everyone can now read {0}.", c.Hint("help "+topic))
	return nil
}
