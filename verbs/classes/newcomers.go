package classes

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// AskNewcomers makes the stock first question of package newcomer give a class. Its three answers keep
// their kits. More are added for a mage, a cleric, and each class of the game's own that no answer gives.
func AskNewcomers(game *dispatch.Game) {
	questions := slices.Clone(newcomer.Questions.Of(game))
	callings := []struct {
		class string
		text  styled.Markup
	}{
		{"warrior", "A woodcutter: strong, with a hatchet (warrior)"},
		{"thief", "A poacher: quick, with a skinning knife (thief)"},
		{"warrior", "A drover: hardy, with a cudgel (warrior)"},
		{"mage", "A scribe: clever, with a knife and a head for spells (mage)"},
		{"cleric", "A pilgrim: wise, with a cudgel and healing prayers (cleric)"},
	}
	if len(questions) == 0 || len(questions[0].Answers) != 3 {
		game.Fail(errors.New("classes.AskNewcomers needs the stock first question; in one of your own, give each answer the word class"))
		return
	}
	answers := append(slices.Clone(questions[0].Answers),
		newcomer.Answer{Numbers: map[string]int{vitals.Intelligence.Name: 16}, Kit: []string{"kit.knife"}},
		newcomer.Answer{Numbers: map[string]int{vitals.Wisdom.Name: 16}, Kit: []string{"kit.cudgel"}})
	for i, calling := range callings {
		answers[i].Text, answers[i].Words = calling.text, merged(answers[i].Words, map[string]string{string(Name): calling.class})
	}
	questions[0].Answers = answers
	newcomer.Questions.Set(game, questions)
	newcomer.MoreAnswers.Set(game, ownAnswers)
	kit.Needs(game, "classes", Definition)
	game.Check(checkAnswers)
	everyone := newcomer.Everyone.Of(game)
	everyone.Text = "Try <cyan>score</>, <cyan>equipment</> and <cyan>practice</>, and <cyan>consider</> a creature before you <cyan>kill</> it."
	newcomer.Everyone.Set(game, everyone)
}

func checkAnswers(tx *world.Tx) (err error) {
	for _, q := range newcomer.Questions.In(tx) {
		for _, a := range q.Answers {
			if name, gives := a.Words[string(Name)]; gives {
				if _, ok := Named(tx, name); !ok {
					err = errors.Join(err, fmt.Errorf("a newcomer's answer gives the class %.60q, which the game lacks", name))
				}
			}
		}
	}
	return err
}

// ownAnswers adds the game's own classes to a question that gives a class.
func ownAnswers(tx *world.Tx, q newcomer.Question) (more []newcomer.Answer) {
	given := map[string]bool{}
	for _, a := range q.Answers {
		if name, ok := a.Words[string(Name)]; ok {
			given[canonical(name)] = true
		}
	}
	if len(given) == 0 {
		return nil
	}
	for _, class := range ownClasses(tx) {
		if given[class.Name] {
			continue
		}
		text := cases.Title(language.Und).String(tx.Reworded(class.Name))
		if class.Help != "" {
			text += ": " + tx.Reworded(string(class.Help))
		}
		more = append(more, newcomer.Answer{
			Text: styled.Markup(doubleBraces.Replace(text)), Words: map[string]string{string(Name): class.Name}, Kit: []string{"kit.knife"},
		})
	}
	return more
}

var doubleBraces = strings.NewReplacer("{", "{{", "}", "}}")
