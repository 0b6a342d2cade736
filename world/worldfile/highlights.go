package worldfile

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// warnOfHighlights lists the words that a description puts in bold, and so invites
// players to look at, though nothing in its room is called that.
func (im *importer) warnOfHighlights() {
	for _, c := range im.changes {
		desc := c.entry.field(propMark + string(world.Desc))
		if desc == nil {
			continue
		}
		for _, phrase := range highlights(desc.value.Text()) {
			words := nameWords(phrase)
			if !answers(c.object, words) && (c.object.Room() == nil || !answers(c.object.Room(), words)) {
				im.note(desc.at, "nothing here answers to %q; add it to the scenery, or to a thing's aliases", phrase)
			}
		}
	}
}

// highlights leaves out what is bold to be loud: a sentence, or a bright colour.
func highlights(text styled.Text) (phrases []string) {
	const longest = 4
	for _, span := range text {
		phrase := strings.TrimSpace(span.Text)
		plain := span.Style&^(styled.Italic|styled.Underline) == styled.Bold
		if n := len(nameWords(phrase)); plain && n > 0 && n <= longest && !strings.ContainsAny(phrase, ".!?:") {
			phrases = append(phrases, phrase)
		}
	}
	return phrases
}

// nameWords returns the words of a name that a player has to type.
func nameWords(name string) []string {
	words := strings.FieldsFunc(packNames([]string{name}), func(r rune) bool { return r == '-' })
	return slices.DeleteFunc(words, func(word string) bool { return word == "the" || word == "a" || word == "an" })
}

// answers reports whether the words name the object, its door, a verb or scenery of its, or anything in it.
func answers(o *world.Object, words []string) bool {
	door, _ := o.Stored(string(world.Door))
	names := []string{strings.Join(append(slices.Collect(o.Aliases()), o.Name(), door.String()), " ")}
	if o.Kind() == world.Room {
		names = nil
	}
	for holder := o; holder != nil; holder = holder.Parent() {
		for _, prefix := range []string{world.SceneryPrefix, verbPrefix} {
			for name := range holder.Props(prefix) {
				names = append(names, strings.Split(strings.TrimPrefix(name, prefix), ".")...)
			}
		}
	}
	for _, name := range names {
		known := nameWords(name)
		unknown := func(word string) bool {
			return !slices.Contains(known, word) && (o.Kind() == world.Room || !slices.Contains(known, strings.TrimSuffix(word, "s")))
		}
		if !slices.ContainsFunc(words, unknown) {
			return true
		}
	}
	inside := slices.Concat(slices.Collect(o.Contents()), slices.Collect(o.Exits()))
	return slices.ContainsFunc(inside, func(inner *world.Object) bool { return answers(inner, words) })
}
