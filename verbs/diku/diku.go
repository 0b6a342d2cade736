// Package diku answers what players of Diku, CircleMUD and ROM type by habit: short
// forms such as "nor" and "exa", words such as recall and gossip, and the commands
// for spells, skills, groups and banks, of which it says that the game has none, if that is so.
//
// It goes on top of package habits and the classic sets. Its verbs give way to a game's own.
package diku

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
)

const firstSteps = `Walk with n, s, e, w, u and d. In a shop, <cyan>list</> shows what you can <cyan>buy</>.
Use gear with <cyan>wear</>, <cyan>wield</> and <cyan>hold</>. A light that you hold shows dark places.
<cyan>consider</> a creature before you <cyan>kill</> it, and <cyan>flee</> if it goes badly. Then <cyan>loot</> the corpse, <cyan>sell</> what you find, and <cyan>rest</>.
If you die, your things wait for you in your corpse. If you are lost, <cyan>home</> brings you back.`

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	installShorthand(game)
	installSynonyms(game)
	installAbsences(game)
	basics.Topic(game, "newbie, start, new, beginner, classic", firstSteps)
}

// CheckListsMail has check by itself list a player's letters, as in a post office. With more words it still looks at something.
func CheckListsMail(game *dispatch.Game) {
	const looks = "^ check = look at"
	game.RemoveRewrite(looks)
	game.Rewrite("^ check $ = mail", looks)
}

// installShorthand lets the first three letters or more stand for the commonest commands.
// Verbs such as kill and score have short forms of their own.
func installShorthand(game *dispatch.Game) {
	shorten := func(word, rest string) {
		for n := 3; n < len(word); n++ {
			game.Rewrite("^ " + word[:n] + rest)
		}
	}
	for way := range strings.FieldsSeq("north south east west down") {
		shorten(way, " $ = go "+way)
	}
	shorten("examine", " = look at")
	shorten("recall", " $ = home")
	for verb := range strings.FieldsSeq("exits rest wake close unlock hold take fill empty sell follow tell") {
		shorten(verb, " = "+verb)
	}
	game.Rewrite("^ recall $ = home")
}

// installSynonyms adds whole words as verbs, not rewrites, so that a game's own can take their place.
func installSynonyms(game *dispatch.Game) {
	for _, s := range []struct{ words, verb string }{
		{"gos?sip|holler", "shout"}, {"murder", "kill"}, {"diagnose", "look"}, {"where", "who"},
		{"weather", "time"}, {"levels", "score"}, {"areas", "area"}, {"scan", "exits"}, {"receive", "mail"},
	} {
		game.Add(dispatch.Verb1(s.words+" *", arg.Text.Optional(), func(c *dispatch.Call, rest string) error {
			c.Then(strings.TrimSpace(s.verb + " " + rest))
			return nil
		}).Yields().Unlisted().Help("Try it and see."))
	}
}
