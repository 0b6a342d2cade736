package chat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// wordList is a private property that holds distinct words in order. It is kept
// as " one two ", so that has needs no decoding: it runs for every hearer of
// every message.
type wordList world.Prop[string]

func (l wordList) text(o *world.Object) string { return o.Value(string(l)).String() }

func (l wordList) has(o *world.Object, word string) bool {
	return strings.Contains(l.text(o), " "+word+" ")
}

func (l wordList) all(o *world.Object) []string { return strings.Fields(l.text(o)) }

// last returns the word most recently added, or "".
func (l wordList) last(o *world.Object) string {
	text := strings.TrimSuffix(l.text(o), " ")
	return text[strings.LastIndexByte(text, ' ')+1:]
}

func (l wordList) set(o *world.Object, words []string) {
	if len(words) == 0 {
		world.Prop[string](l).Unset(o)
	} else {
		world.Prop[string](l).Set(o, " "+strings.Join(words, " ")+" ")
	}
}

func (l wordList) without(o *world.Object, word string) []string {
	return slices.DeleteFunc(l.all(o), func(w string) bool { return w == word })
}

// add puts the word last, whether or not it was there.
func (l wordList) add(o *world.Object, word string) { l.set(o, append(l.without(o, word), word)) }

func (l wordList) remove(o *world.Object, word string) {
	if l.has(o, word) {
		l.set(o, l.without(o, word))
	}
}
