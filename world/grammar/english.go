package grammar

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

// English is the language of a game that has chosen no other.
var English Language = english{}

type english struct{}

var englishWords = &Words{
	Code:    "en",
	Someone: "someone", Something: "something", Somewhere: "somewhere", Nothing: "nothing",
	Articles: []string{"the", "a", "an", "some"}, The: []string{"the"}, To: []string{"to"},
	And: []string{"and", "&"}, Or: []string{"or"},
	All: []string{"all", "everything", "every", "both"}, But: []string{"but", "except"},
	Half: []string{"half"}, Of: []string{"of"}, My: []string{"my"},
	Me: []string{"me", "myself", "self"}, Here: []string{"here"}, It: []string{"it"}, Them: []string{"them"}, Person: []string{"him", "her"},
	Numbers: englishNumbers(),
	Ordinals: map[string]int{
		"first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "sixth": 6, "seventh": 7, "eighth": 8, "ninth": 9, "tenth": 10,
		"eleventh": 11, "twelfth": 12, "thirteenth": 13, "fourteenth": 14, "fifteenth": 15, "sixteenth": 16, "seventeenth": 17,
		"eighteenth": 18, "nineteenth": 19, "twentieth": 20, "last": -1,
	},
	Then: []string{"then"}, Cancel: []string{"cancel"},
	Small: wordSet(smallEnglish), Common: wordSet(commonEnglish),
}

func (english) Words() *Words { return englishWords }

func (english) Finish(text styled.Text) styled.Text { return text }

func (e english) Refer(n Noun, use Use) Reference {
	if n.You || use >= AsSubject {
		return e.pronoun(n, use)
	}
	var r Reference
	if n.Plural || n.Count > 1 {
		r.Subject = Several
	}
	r.Before, r.Name = e.article(n, use == Indefinite || n.Count > 1)
	switch {
	case n.Count <= 1:
	case r.Before == "a " || r.Before == "an " || r.Before == "the " && n.Person:
		r.Before, r.Name = spelled(n.Count)+" ", e.Plural(r.Name)
	case n.Stack && n.Plural:
		r.Before = spelled(n.Count) + " "
	default:
		r.Name += " (×" + strconv.Itoa(n.Count) + ")"
	}
	if use == Owner {
		r.Name += "'s"
	}
	return r
}

// article returns the name without any article of its own, and what goes before it.
func (english) article(n Noun, indefinite bool) (before, name string) {
	article, name := n.Article, n.Name
	first, rest, several := strings.Cut(name, " ")
	initial, _ := utf8.DecodeRuneInString(name)
	switch {
	case n.Proper:
		return "", name
	case n.Way:
		return "the way ", name
	case several && (first == "a" || first == "an" || first == "some" || first == "the"):
		article, name = first, rest
	case article == "none" || article == "" && unicode.IsUpper(initial):
		return "", name
	}
	switch {
	case !indefinite:
		return "the ", name
	case article != "":
		return article + " ", name
	case n.Plural:
		return "some ", name
	case soundsVowel(name):
		return "an ", name
	}
	return "a ", name
}

func (english) pronoun(n Noun, use Use) Reference {
	words, subject := [...]string{"it", "it", "its", "itself"}, Subject(0)
	switch {
	case n.You:
		words, subject = [...]string{"you", "you", "your", "yourself"}, Reader
	case n.Gender == Feminine:
		words = [...]string{"she", "her", "her", "herself"}
	case n.Gender == Masculine:
		words = [...]string{"he", "him", "his", "himself"}
	case n.Gender == Epicene || n.Gender == Ungendered && (n.Person || n.Plural || n.Count > 1):
		words, subject = [...]string{"they", "them", "their", "themselves"}, Several
	}
	switch use {
	case Owner:
		use = AsOwner
	case Definite, Indefinite:
		use = AsObject
	}
	return Reference{Name: words[use-AsSubject], Subject: subject}
}

var irregularVerbs = map[string]string{
	"are": "is", "aren't": "isn't", "were": "was", "have": "has", "haven't": "hasn't", "don't": "doesn't",
	"can": "can", "can't": "can't", "will": "will", "won't": "won't",
}

// Agree takes a verb as it goes with "you", or both of its forms as in "were|was".
func (english) Agree(verb string, subject Subject) string {
	plural, singular, both := strings.Cut(verb, "|")
	switch {
	case subject&(Reader|Several) != 0:
		return plural
	case both:
		return singular
	case irregularVerbs[verb] != "":
		return irregularVerbs[verb]
	case endsWith(verb, "s", "sh", "ch", "x", "z", "o") && !endsWith(verb, "oo"):
		return verb + "es"
	case endsWith(verb, "y") && len(verb) > 1 && !endsWith(verb, "ay", "ey", "iy", "oy", "uy"):
		return verb[:len(verb)-1] + "ies"
	}
	return verb + "s"
}
