package worldfile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world"
)

// helpKey is the key of the object that holds the help topics.
const helpKey = "help"

// packNames spells names as the end of a property's name, or gives "" if they
// have no letter or digit: scenery.rope.bell-rope is the rope, or the bell rope.
func packNames(names []string) string {
	var packed []string
	for _, name := range names {
		name = strings.NewReplacer("'", "", "’", "").Replace(strings.ToLower(name))
		words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if name = strings.Join(words, "-"); name != "" && !slices.Contains(packed, name) {
			packed = append(packed, name)
		}
	}
	return strings.Join(packed, ".")
}

// unpackNames gives the names as a file lists them, or "" if no list packs to that.
func unpackNames(packed string) string {
	list := strings.NewReplacer(".", ", ", "-", " ").Replace(packed)
	if packNames(strings.Split(list, ",")) != packed {
		return ""
	}
	return list
}

// listed reads a line of scenery or a topic: names between commas, and a text.
func (r *reader) listed(e *entry, prefix string, p pair) {
	switch packed := packNames(strings.Split(p.name, ",")); {
	case packed == "":
		r.fail(r.at(p.key), "%q has no word that a player could type", p.name)
	case isNull(p.value):
		r.fail(r.at(p.key), "%s has no text; write the names with commas between them, a colon and the text, on a line of their own", p.name)
	default:
		r.set(e, prefix+packed, p, r.markup(p))
	}
}

func (r *reader) help(section pair) {
	for _, p := range r.pairs(section.value, section.name) {
		r.listed(r.topicsAt(r.at(section.key)), world.TopicPrefix, p)
	}
}

// topicsAt returns the one entry for all the files' topics. It has no name, so it
// only adds to the topics that the world has.
func (c *Content) topicsAt(at position) *entry {
	if c.topics == nil {
		c.topics = &entry{key: helpKey, at: at, topical: true}
		c.add(c.topics)
	}
	return c.topics
}

// isListed reports whether a property can be written as a line of scenery or a topic.
func isListed(prefix, name string, v world.Value) bool {
	packed, ok := strings.CutPrefix(name, prefix)
	return ok && unpackNames(packed) != "" &&
		(v.Kind() == world.MarkupValue || v.Kind() == world.TextValue && string(v.Text().Markup()) == v.String())
}

// onlyTopics reports whether the section help says all that there is to say of o.
func (ex *exporter) onlyTopics(o *world.Object) bool {
	if o == nil || o.Name() != helpKey || o.Kind() != world.Thing || o.Location() != nil || o.Parent() != nil ||
		bound(o) || ex.wanted[o] || len(slices.Collect(o.Aliases())) > 0 {
		return false
	}
	topics := 0
	for name, v := range o.Props("") {
		if topics++; !isListed(world.TopicPrefix, name, v) {
			return false
		}
	}
	return topics > 0
}

func (ex *exporter) help(o *world.Object) {
	ex.under("help", func() {
		for name, v := range o.Props(world.TopicPrefix) {
			ex.value(unpackNames(strings.TrimPrefix(name, world.TopicPrefix)), v)
		}
	})
}
