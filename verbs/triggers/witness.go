package triggers

import (
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// witness gives the act triggers of a room's creatures a sentence in tbaMUD's English, of which the actor is the subject.
func witness(tx *world.Tx, actor, place, target *world.Object, predicate string) {
	for _, host := range awake(creaturesIn(place, actor)) {
		if !actor.Exists() || !host.Sees(actor) {
			continue
		}
		sentence, with := actor.Indefinite()+" "+predicate, variables{}
		if target.Exists() {
			called := target.Indefinite()
			if target == host {
				called = "you"
			}
			sentence += " " + called + "."
			with[map[bool]string{true: "victim", false: "object"}[kindOf(target) == mobile]] = uid(target)
		}
		notice(tx, host, actor, sentence, with)
	}
}

func notice(tx *world.Tx, host, actor *world.Object, sentence string, with variables) {
	with["arg"] = dg.Quote(sentence)
	cause{kind: "act", actor: actor, with: with, fits: mentioned(sentence), safeguard: listening}.fire(tx, host)
}

// witnessVerb words a verb by its name: "Ada kisses you."
func witnessVerb(tx *world.Tx, actor, place *world.Object, name string, target *world.Object) {
	switch {
	case strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLower(r) }):
	case target == nil:
		witness(tx, actor, place, nil, thirdPerson(name)+".")
	default:
		witness(tx, actor, place, target, thirdPerson(name))
	}
}

func thirdPerson(verb string) string {
	for _, end := range []string{"s", "sh", "ch", "x", "o"} {
		if strings.HasSuffix(verb, end) {
			return verb + "es"
		}
	}
	return verb + "s"
}
