package newcomer_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/newcomer"
)

func ExampleInstall() {
	game := dispatch.NewGame("halls")
	newcomer.Install(game)
	newcomer.Questions.Set(game, []newcomer.Question{{Text: "Who are your people?", Answers: []newcomer.Answer{
		{Text: "Dwarves", Numbers: map[string]int{"strength": 14}, Kit: []string{"axe"}},
		{Text: "Elves", Numbers: map[string]int{"dexterity": 14}, Kit: []string{"bow"}},
	}}})
}
