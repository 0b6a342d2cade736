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

var stock = map[styled.Markup]Class{
	"mage": {
		Help:  "Frail, with spells that burn, bind and hide.",
		Gains: map[string]float64{"maxhp": -2, "maxmana": 8},
		Learns: map[string]int{
			"magic missile": 1, "detect magic": 1, "detect invisibility": 2, "armor": 2, "chill touch": 3, "infravision": 3,
			"invisibility": 4, "burning hands": 4, "giant strength": 5, "locate object": 6, "shocking grasp": 6, "sleep": 7,
			"faerie fire": 7, "blindness": 8, "lightning bolt": 8, "refresh": 8, "detect poison": 9, "fly": 10, "color spray": 10,
			"weaken": 11, "shield": 11, "energy drain": 12, "identify": 12, "curse": 13, "poison": 13, "teleport": 13, "fireball": 14,
			"dispel magic": 15, "charm person": 15, "enchant weapon": 16, "enchant armor": 16, "haste": 18, "mass invisibility": 20,
			"pass door": 22, "stone skin": 24, "acid blast": 26,
		},
	},
	"cleric": {
		Help:  "Heals and shields companions, and smites at need.",
		Gains: map[string]float64{"maxmana": 6},
		Learns: map[string]int{
			"cure light": 1, "armor": 1, "cause light": 1, "create food": 2, "create water": 2, "detect poison": 3, "bless": 3,
			"detect alignment": 4, "cure blindness": 4, "cure serious": 5, "refresh": 5, "cause serious": 6, "detect invisibility": 6,
			"blindness": 6, "infravision": 7, "protection from evil": 7, "protection from good": 7, "remove poison": 7, "poison": 8,
			"group armor": 8, "cure critical": 9, "word of recall": 10, "summon": 10, "earthquake": 10, "identify": 11, "waterwalk": 11,
			"cause critical": 12, "remove curse": 12, "cure disease": 12, "dispel evil": 13, "dispel good": 13, "sanctuary": 14, "call lightning": 15,
			"heal": 16, "sense life": 16, "create spring": 17, "control weather": 17, "harm": 18, "flamestrike": 20, "group heal": 22, "group recall": 24,
		},
	},
	"thief": {
		Help:   "Strikes first from the shadows, and opens what is locked.",
		Gains:  map[string]float64{"maxstamina": 2, "accuracy": 0.25},
		Learns: map[string]int{"backstab": 1, "sneak": 1, "pick lock": 1, "hide": 2, "steal": 3, "track": 4, "kick": 5},
	},
	"warrior": {
		Help:   "Hits hard, lasts long, and stands between others and harm.",
		Gains:  map[string]float64{"maxhp": 3, "maxstamina": 2, "damage": 0.25},
		Learns: map[string]int{"kick": 1, "rescue": 2, "bash": 3, "track": 6},
	},
}

func isStock(name string) bool { _, ok := stock[styled.Markup(name)]; return ok }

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
