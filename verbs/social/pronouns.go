package social

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// Pronouns is "she", "he", "they" or "it", for a player, a creature or a thing.
const Pronouns world.Prop[string] = "pronouns"

var genders = map[string]grammar.Gender{
	"she": grammar.Feminine, "her": grammar.Feminine, "he": grammar.Masculine, "him": grammar.Masculine,
	"they": grammar.Epicene, "them": grammar.Epicene, "it": grammar.Neuter,
	"ella": grammar.Feminine, "él": grammar.Masculine, "el": grammar.Masculine, "elle": grammar.Epicene,
}

// genderOf reads "she", and also "she/her".
func genderOf(pronouns string) grammar.Gender {
	first, _, _ := strings.Cut(strings.ToLower(pronouns), "/")
	return genders[first]
}

func installPronouns(game *dispatch.Game) {
	Pronouns.Declare(game, world.About[string]{Help: "How it is spoken of: she, he, they or it."})
	game.Gender(func(o *world.Object) grammar.Gender { return genderOf(Pronouns.Get(o)) })
	choice := arg.Word.Named("she|he|they|it").Optional()
	choice.Complete = arg.OneOf("she", "he", "they", "it").Complete
	game.Add(dispatch.Verb1("pronouns|pronoun *", choice, choosePronouns).Yields().Group("You").
		Help("Choose how messages refer to you, or see your choice."))
}

func choosePronouns(c *dispatch.Call, choice string) error {
	if choice != "" {
		gender := genderOf(choice)
		if gender == grammar.Ungendered {
			return c.Refuse("Choose she, he, they or it.")
		}
		Pronouns.Set(c.Actor(), [...]string{grammar.Feminine: "she", grammar.Masculine: "he", grammar.Epicene: "they", grammar.Neuter: "it"}[gender])
	}
	c.Reply("Your pronouns are {0}.", strings.ToLower(c.FormatFor(nil, "{they 0}/{them 0}", c.Actor()).String()))
	return nil
}
