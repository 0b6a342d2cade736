package basics

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// topic is a page of help that is no verb's.
type topic struct {
	names    []string
	declared string // the names, as Go gave them
	text     styled.Markup
	// stored is the property of the help object that holds the text, if Go does not.
	stored string
}

// HelpKey is the key of the object that holds the topics of world files and builders, under [world.TopicPrefix].
const HelpKey = "help"

var declaredTopics = dispatch.NewSetting[[]topic](nil)

// Topic adds a page of help that is no verb's, in place of any of that name. Other
// names may follow the first, with commas between.
func Topic(game *dispatch.Game, names string, text styled.Markup) {
	t := topic{names: namesOf(names), declared: names, text: text}
	others := slices.DeleteFunc(slices.Clone(declaredTopics.Of(game)), func(old topic) bool { return old.names[0] == t.names[0] })
	declaredTopics.Set(game, append(others, t))
}

// HasTopic reports whether help has a topic of that name.
func HasTopic(tx *world.Tx, name string) bool { return topicNamed(topics(tx), name) != nil }

func namesOf(list string) (names []string) {
	for name := range strings.SplitSeq(list, ",") {
		names = append(names, topicName(name))
	}
	return names
}

func topicName(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.NewReplacer("-", " ", "'", "").Replace(name))), " ")
}

// topics returns the stored ones first, so that a world can reword a set's.
func topics(tx *world.Tx) (all []topic) {
	if holder := tx.ByKey(HelpKey); holder != nil {
		for prop := range holder.Props(world.TopicPrefix) {
			all = append(all, topic{names: strings.Split(strings.ReplaceAll(prop[len(world.TopicPrefix):], "-", " "), "."), stored: prop})
		}
	}
	for _, t := range declaredTopics.In(tx) {
		if own := tx.Reworded(t.declared); own != t.declared {
			t.names = append(namesOf(own), t.names...)
		}
		all = append(all, t)
	}
	return all
}

func topicNamed(all []topic, name string) *topic {
	name = topicName(name)
	for i := range all {
		if slices.Contains(all[i].names, name) {
			return &all[i]
		}
	}
	return nil
}

func (t *topic) page(tx *world.Tx) styled.Text {
	if t.stored == "" {
		return styled.Markup(tx.Reworded(string(t.text))).Text()
	}
	v, _ := tx.ByKey(HelpKey).Stored(t.stored)
	return v.Text()
}
