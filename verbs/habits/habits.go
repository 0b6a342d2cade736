// Package habits answers what players of MUDs and of interactive fiction type by
// habit. It installs the sets social, travel, interact, locks, scenery and mail, each
// of which a game can also take alone, and adds the rest: several commands on a
// line, again, oops, asking for a missing object, stacks and surfaces, shout, show,
// finger, time, the pager and help for newcomers.
//
// It goes on top of package basics. Every verb gives way to a game's own of the same name.
package habits

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/interact"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/mail"
	"github.com/verbena-mud/verbena/verbs/scenery"
	"github.com/verbena-mud/verbena/verbs/social"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// Count makes a thing a stack of that many.
	Count world.Prop[int] = "count"
	// Surface makes a container one that things rest on.
	Surface world.Prop[bool] = "surface"
)

// Install adds it all to a game.
func Install(game *dispatch.Game) {
	mail.Install(game)
	social.Install(game)
	travel.Install(game)
	interact.Install(game)
	locks.Install(game)
	scenery.Install(game)

	game.Chain()
	game.AskForObjects()
	game.Stacks(Count)
	game.Surfaces(Surface)
	installRepeating(game)
	installPeople(game)
	installPager(game)
	basics.Topic(game, "newbie, start, new, beginner, basics", newbie)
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
	people, held, last := rule.Beings(c.Room()), slices.Collect(c.Actor().Contents()), words[len(words)-1]
	if !names(people, last) || names(people, words...) || names(held, words...) || names(people, words[0]) && names(held, last) {
		return "", dispatch.ErrNotMine
	}
	at := len(words) - 1
	for at > 1 && names(people, words[at-1:]...) {
		at--
	}
	return "give " + strings.Join(words[:at], " ") + " to " + strings.Join(words[at:], " "), nil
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

func installPager(game *dispatch.Game) {
	game.Add(dispatch.Verb1("pager|paging *", arg.OneOf("on", "off"), func(c *dispatch.Call, state string) error {
		if account.Pager.Set(c.Actor(), state == "on"); state == "on" {
			c.Reply("In a terminal, long replies now come a screen at a time.")
		} else {
			c.Reply("Long replies now come all at once.")
		}
		return nil
	}).Yields().Group("You").Help("Have a terminal show long replies a screen at a time, or all at once."))
	game.On(world.Connect, func(_ *world.Tx, t world.Trigger) error {
		if !account.Pager.Has(t.Object) {
			account.Pager.Set(t.Object, true)
		}
		return nil
	})
}

const newbie styled.Markup = `<bold>Welcome.</> You play by typing short commands, and the game answers.
<bold>Look:</> <cyan>look</> shows where you are, and <cyan>look at THING</> (or <cyan>x THING</>) anything that is mentioned.
<bold>Walk:</> <cyan>north</>, or just <cyan>n</>, and so on. <cyan>exits</> and <cyan>map</> show the way, and <cyan>home</> brings you back.
<bold>Things:</> <cyan>take</>, <cyan>drop</>, <cyan>open</>, and <cyan>i</> for what you carry. <cyan>use THING</> says what can be done with it.
<bold>People:</> <cyan>say hello</>, <cyan>smile</>, <cyan>talk to</> someone, and <cyan>who</> to see who is playing.
<bold>Quicker:</> <cyan>n;e</> is two commands, <cyan>3n</> is three steps, and <cyan>again</> repeats the last.
<cyan>help</> lists every command, and <cyan>quit</> leaves. Everything is saved as you go.`
