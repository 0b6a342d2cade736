package habits

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// installPrepositions lets put and give do without their "in" and "to".
func installPrepositions(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("put *", dispatch.Arg[string]{Name: "things container", Parse: withoutPreposition}, runInFull).
			OnEvery(world.Room).Unlisted().Tag(basics.Handling).Help("Put something you carry into a container."),
		dispatch.Verb1("give|hand *", dispatch.Arg[string]{Name: "things person", Parse: withoutTo}, runInFull).
			OnEvery(world.Room).Unlisted().Tag(basics.Handling).Help("Hand over something you carry."),
	)
}

func runInFull(c *dispatch.Call, line string) error {
	c.Then(line)
	return nil
}

// withoutTo reads "give knife rax", and returns the line with its "to".
func withoutTo(c *dispatch.Call, text string) (string, error) {
	words := strings.Fields(text[:min(len(text), 100)])
	isTo := func(word string) bool {
		return strings.EqualFold(word, "to") || grammar.OneOf(word, c.Language().Words().To...)
	}
	if len(words) < 2 || len(text) > 100 || slices.ContainsFunc(words, isTo) {
		return "", dispatch.ErrNotMine
	}
	names := func(among []*world.Object, phrase ...string) bool {
		name := strings.TrimLeft(strings.Join(phrase, " "), "0123456789.") // as in "2.guard"
		return name != "" && slices.ContainsFunc(among, func(o *world.Object) bool { return o != c.Actor() && c.Names(name, o) })
	}
	people, held, last := kit.Beings(c.Room()), slices.Collect(c.Actor().Contents()), words[len(words)-1]
	if names(people, words...) || names(held, words...) || names(people, words[0]) && (names(held, last) || !names(people, last)) {
		return "", dispatch.ErrNotMine
	}
	if !names(people, last) {
		return "", absentee(c, words)
	}
	at := len(words) - 1
	for at > 1 && names(people, words[at-1:]...) {
		at--
	}
	return "give " + strings.Join(words[:at], " ") + " to " + strings.Join(words[at:], " "), nil
}

// absentee refuses "give knife rax" or "give 5 coins rax" for want of Rax.
func absentee(c *dispatch.Call, words []string) error {
	at := len(words)
	for ; at > 0; at-- {
		if _, err := basics.Spare.Parse(c, strings.Join(words[:at], " ")); !c.Refused(err) {
			break
		}
	}
	if _, counts := c.Language().Words().ParseNumber(words[0]); counts && at < 2 {
		if at = 2; len(words) > 2 && grammar.OneOf(words[2], "coin", "coins") { // "5 gold coins"
			at++
		}
	}
	if 0 < at && at < len(words) {
		if _, err := arg.Person.Parse(c, strings.Join(words[at:], " ")); c.Refused(err) {
			return err
		}
	}
	return dispatch.ErrNotMine
}

// withoutPreposition reads "put bread bag", and returns the line with its "in".
func withoutPreposition(c *dispatch.Call, text string) (string, error) {
	words, small := strings.Fields(text[:min(len(text), 100)]), c.Language().Words().IsSmall
	if len(words) < 2 || len(text) > 100 || slices.ContainsFunc(words[1:], small) || small(words[0]) && words[0] != "all" {
		return "", dispatch.ErrNotMine
	}
	things, last := strings.Join(words[:len(words)-1], " "), words[len(words)-1]
	if o, err := arg.Near.Parse(c, last); err != nil || o.Kind() != world.Container || c.Names(text, o) {
		return "", dispatch.ErrNotMine
	}
	return "put " + things + " in " + last, nil
}
