package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var irregularNouns = map[string]string{
	"child": "children", "foot": "feet", "goose": "geese", "man": "men", "woman": "women", "mouse": "mice", "louse": "lice",
	"ox": "oxen", "person": "people", "tooth": "teeth", "die": "dice", "penny": "pennies",
	"calf": "calves", "dwarf": "dwarves", "elf": "elves", "half": "halves", "hoof": "hooves", "knife": "knives", "leaf": "leaves",
	"life": "lives", "loaf": "loaves", "scarf": "scarves", "sheaf": "sheaves", "shelf": "shelves", "staff": "staves",
	"thief": "thieves", "wife": "wives", "wolf": "wolves",
	"echo": "echoes", "hero": "heroes", "potato": "potatoes", "tomato": "tomatoes", "cactus": "cacti", "fungus": "fungi",
	"deer": "deer", "fish": "fish", "sheep": "sheep", "salmon": "salmon", "trout": "trout",
}

// compoundEnds are the irregular nouns that also end longer words, as in "guardsman".
var compoundEnds = []string{"woman", "man", "knife", "wife", "wolf", "shelf", "leaf", "fish", "child", "mouse"}

var regularLookalikes = []string{"human", "shaman", "talisman", "ottoman", "caiman", "roman", "german"}

// head returns where in a name the word that takes the plural lies: "bottle" in
// "green bottle of wine".
func head(name string) (from, to int) {
	to = len(name)
	for _, after := range [...]string{" of ", " with ", " from ", " in ", " on ", " for ", " named ", " marked ", " (", ", "} {
		if i := strings.Index(name[:to], after); i > 0 && (after != ", " || strings.HasPrefix(name[i:], ", the ")) {
			to = i
		}
	}
	return strings.LastIndexAny(name[:to], " -") + 1, to
}

// Plural returns a name for several: "cherries", "knives", "bottles of wine".
func (english) Plural(name string) string {
	from, to := head(name)
	return name[:from] + pluralWord(name[from:to]) + name[to:]
}

func pluralWord(word string) string {
	lower := strings.ToLower(word)
	if len(lower) != len(word) || word == "" {
		return word + "s"
	}
	if plural, ok := irregularNouns[lower]; ok {
		return word[:1] + plural[1:]
	}
	for _, end := range compoundEnds {
		if strings.HasSuffix(lower, end) && !slices.Contains(regularLookalikes, lower) {
			return word[:len(word)-len(end)] + irregularNouns[end]
		}
	}
	switch {
	case endsWith(lower, "s", "sh", "ch", "x", "z"):
		return word + "es"
	case endsWith(lower, "y") && len(word) > 1 && !endsWith(lower, "ay", "ey", "iy", "oy", "uy"):
		return word[:len(word)-1] + "ies"
	}
	return word + "s"
}

// Singulars returns the names of which a phrase in lower case could be the plural.
func (english) Singulars(phrase string) (names []string) {
	from, to := head(phrase)
	word := phrase[from:to]
	add := func(singular string) {
		if name := phrase[:from] + singular + phrase[to:]; singular != "" && name != phrase && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, end := range [...][2]string{{"s", ""}, {"es", ""}, {"ies", "y"}, {"ves", "f"}, {"ves", "fe"}, {"ves", "ff"}, {"men", "man"}} {
		if stem, ok := strings.CutSuffix(word, end[0]); ok {
			add(stem + end[1])
		}
	}
	add(irregularPlurals[word])
	return names
}

var irregularPlurals = func() map[string]string {
	singulars := map[string]string{}
	for singular, plural := range irregularNouns {
		singulars[plural] = singular
	}
	return singulars
}()

// soundsVowel guesses from its spelling whether a name takes "an".
func soundsVowel(name string) bool {
	initial, size := utf8.DecodeRuneInString(name)
	next, _ := utf8.DecodeRuneInString(name[size:])
	switch initial = unicode.ToLower(initial); {
	case unicode.IsDigit(initial):
		digits := len(name) - len(strings.TrimLeft(name, "0123456789"))
		return initial == '8' || digits%3 == 2 && beginsWith(name, "11", "18")
	case next == '-' || next == ' ' || size == len(name): // a letter, said by its name
		return strings.ContainsRune("aefhilmnorsx", initial)
	case initial == 'h':
		return beginsWith(strings.ToLower(name), "hour", "honest", "honor", "honour", "heir")
	case initial == 'e' || initial == 'o' || initial == 'u':
		return !beginsWith(strings.ToLower(name), "eu", "ewe", "one ", "one-", "once", "unic", "unif", "unio", "uniq", "unit", "univ", "use", "usu", "uten", "uku")
	}
	return strings.ContainsRune("aiàáâäèéêëìíîïòóôöùúû", initial)
}

func beginsWith(s string, starts ...string) bool {
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(s, start) })
}

func endsWith(s string, ends ...string) bool {
	return slices.ContainsFunc(ends, func(end string) bool { return strings.HasSuffix(s, end) })
}
