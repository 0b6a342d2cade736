package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxTopics = limit.New("builder-topics", 20, "Help topics that one builder writes")

// writerPrefix begins the property, beside each topic, that says who wrote it.
const writerPrefix = "_verbena.writer."

// topicOf returns the help topic that the property is, if it is one.
func topicOf(p build.Property) (string, bool) {
	name, ok := strings.CutPrefix(p.Name, world.TopicPrefix)
	return name, ok && p.Object.Key() == basics.HelpKey
}

func writerOf(topic string) world.Prop[*world.Object] {
	return world.Prop[*world.Object](writerPrefix + topic)
}

// mayWriteTopic keeps a builder from rewording the game's help, or another's.
func mayWriteTopic(c *dispatch.Call, topic string) error {
	holder := c.ByKey(basics.HelpKey)
	if c.Actor().Role() == world.RoleAdmin || writerOf(topic).Get(holder) == c.Actor() {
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
	if holder != nil {
		for _, writer := range holder.Props(writerPrefix) {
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
	holder, prop := c.ByKey(basics.HelpKey), world.Prop[styled.Markup](world.TopicPrefix+topic)
	switch {
	case text == "" && !prop.Has(holder):
		return c.Refuse(`There is no topic "{0}" to remove.`, topic)
	case text == "":
		prop.Unset(holder)
		writerOf(topic).Unset(holder)
		c.Reply(`You remove the topic "{0}".`, topic)
		return nil
	case holder == nil:
		holder = c.Create(world.Thing, "help topics", nil)
		holder.SetKey(basics.HelpKey)
	}
	prop.Set(holder, styled.Markup(text))
	writerOf(topic).Set(holder, c.Actor())
	c.Reply("Everyone can now read {0}.", c.Hint("help "+topic))
	return nil
}
