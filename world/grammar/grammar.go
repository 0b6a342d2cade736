// Package grammar holds all that Verbena knows of a human language: how a sentence
// refers to something, how words agree with it, and the small words of a command.
// [English] is built in, package dispatch/wording/spanish has another, and a game may bring its own.
package grammar

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/styled"
)

// Language is one language's grammar. Its methods must change nothing.
type Language interface {
	// Words returns its small words, the same each time.
	Words() *Words
	// Refer says how a sentence refers to a noun.
	Refer(n Noun, use Use) Reference
	// Agree inflects a word that a format has in braces, such as a verb, for its subject.
	Agree(word string, subject Subject) string
	// Plural returns a name for several, and Singulars the names of which a
	// phrase, in lower case and without accents, could be the plural.
	Plural(name string) string
	Singulars(phrase string) []string
	// Finish makes the changes that depend on neighbouring words, such as contractions.
	// Refer and Agree may leave it marks, as control characters, which it must remove.
	Finish(text styled.Text) styled.Text
}

// Gender chooses pronouns, and in some languages articles and endings.
type Gender uint8

// The genders.
const (
	// Ungendered leaves it to the language: in English, "they" for a person and "it" for the rest.
	Ungendered Gender = iota
	// Feminine is "she".
	Feminine
	// Masculine is "he".
	Masculine
	// Epicene is "they".
	Epicene
	// Neuter is "it".
	Neuter
)

// Noun is something as one reader perceives it.
type Noun struct {
	// Name may begin with an article. Article is the author's own choice of one, or "none".
	Name, Article string
	Gender        Gender
	// Count is how many there are. Plural says that the name is a plural already, and
	// Stack that it can be counted even so.
	Count         int
	Plural, Stack bool
	// You is the reader, and a Person is called "they" if nothing else is known. A Proper
	// name takes no article, and a Way is an exit whose name is a direction.
	You, Person, Proper, Way bool
}

// Use is the part that a noun plays in a sentence.
type Use uint8

// The uses. Those from AsSubject on are pronouns.
const (
	Definite   Use = iota // the lamp
	Indefinite            // a lamp, three lamps
	Owner                 // the lamp's
	AsSubject             // she
	AsObject              // her
	AsOwner               // her
	AsSelf                // herself
)

// Reference is the words for a noun, such as "the " and "lamp", and what agrees with them.
type Reference struct {
	Before, Name string
	Subject      Subject
}

// Subject is what words agree with: any of these, joined with |.
type Subject uint8

// The marks of a subject.
const (
	Reader Subject = 1 << iota
	Several
	Female
)

// Words are a language's small words, in lower case. Where there is a list, any of
// them is understood, and the first is the one that is written. And, Or and Cancel must not be empty.
type Words struct {
	// Code is the language's tag, such as "es".
	Code string

	// Someone, Something and Somewhere stand for what is not seen, and Nothing for an empty list.
	Someone, Something, Somewhere, Nothing string
	// Articles may come before any name, and The before a number or an ordinal too.
	Articles, The []string
	// To comes before whoever is addressed, so it is never the start of a name.
	To      []string
	And, Or []string
	// All, But, Half, Of and My are as in "all but half of my coins".
	All, But, Half, Of, My []string
	// Me, Here, It, Them and Person ("him", "her") are the pronouns of a command.
	Me, Here, It, Them, Person []string
	// Gendered has those of the pronouns that are Feminine or Masculine by grammar. Such a
	// one means the latest thing named that agrees with it.
	Gendered map[string]Gender
	// Numbers and Ordinals give the value of each such word. The ordinal "last" is -1.
	Numbers, Ordinals map[string]int
	// Then parts two commands, and Cancel drops a question.
	Then, Cancel []string
	// Directions has the language's own for each English name, or is nil.
	Directions map[string]Direction
	// Small holds the words that only hold a sentence together, and Common the everyday
	// words of commands. Neither is taken for a password, or for a slip in typing a verb.
	Small, Common map[string]bool
	// HeadFirst says that a name's noun comes before its adjectives.
	HeadFirst bool
	// Unpack, if set, parts a verb from a pronoun that is joined to it. The pronoun is
	// empty if the rest of the line names the same thing again.
	Unpack func(word, rest string) (verb, pronoun string)
}

// Direction is a language's words for a direction: "norte", "n" and "el norte".
type Direction struct{ Name, Short, Phrase string }

// OneOf reports whether a text is one of the words, in any case.
func OneOf(text string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(text) && strings.EqualFold(w, text) {
			return true
		}
	}
	return false
}

// ParseNumber reads a whole number in digits or in words.
func (w *Words) ParseNumber(word string) (int, bool) {
	if word == "" {
		return 0, false
	}
	if word[0] <= '9' {
		n, err := strconv.Atoi(word)
		return n, err == nil
	}
	if n, ok := w.Numbers[strings.ToLower(word)]; ok {
		return n, true
	}
	return -1, false
}

// IsSmall reports whether a word is one of Small.
func (w *Words) IsSmall(word string) bool { return w.Small[strings.ToLower(word)] }

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
