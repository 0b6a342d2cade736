package interact

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

func installTalk(game *dispatch.Game) {
	other := dispatch.Preferring(arg.Person, func(_ *dispatch.Call, o *world.Object) bool { return o.Kind() == world.Creature })
	matter := arg.Text.Named("subject")
	game.Add(
		dispatch.Verb1("talk|speak to|with *", other, talk).Also("talk|speak *").Yields().Tag(basics.Speech, basics.Body).Group("Talking").
			Help("Strike up a conversation with someone."),
		dispatch.Verb2("ask|question * about|for *", other, matter, ask).Yields().Tag(basics.Speech, basics.Body).Group("Talking").
			Help("Ask someone about a subject."),
		dispatch.Verb1("ask|question *", other, talk).Yields().Unlisted().Tag(basics.Speech, basics.Body).Help("Strike up a conversation with someone."),
		dispatch.Verb2("tell * about *", other, matter, broach).Yields().Unlisted().Tag(basics.Speech, basics.Body).Help("Bring a subject up with someone."),
		dispatch.Verb2("talk|speak to|with * about *", other, matter, broach).Yields().Unlisted().Tag(basics.Speech, basics.Body).Help("Bring a subject up with someone."),
	)
}

func canBeAsked(c *dispatch.Call, o *world.Object) bool {
	return slices.ContainsFunc(c.VerbsOf(o), func(v dispatch.Info) bool { return slices.Contains(v.Words, "ask") })
}

func talk(c *dispatch.Call, to *world.Object) error {
	switch name := to.NameFor(c.Actor()); {
	case to == c.Actor():
		c.Reply("You have heard it all before.")
	case answered(c, to):
	case to.Kind() == world.Player:
		c.Reply("{0} {are} another player. Speak with: <cyan>{1}</> TEXT", to, c.Format("say to {0}", name))
	case canBeAsked(c, to):
		c.Reply("{0} {wait} to hear what you want. Try: <cyan>{1}</> SUBJECT", to, c.Format("ask {0} about", name))
	default:
		c.Reply("{0} {have} nothing to say to you.", to)
	}
	return nil
}

func ask(c *dispatch.Call, who *world.Object, subject string) error {
	switch {
	case who == c.Actor():
		c.Reply("You know no more than you did.")
	case who.Kind() == world.Player:
		return basics.SayTo(c.Tx, c.Actor(), who, c.Format("What about {0}?", strings.TrimRight(subject, "?")).String())
	case answered(c, who):
	default:
		c.Reply("{0} {have} nothing to say about that.", who)
	}
	return nil
}

// broach is another way to ask, which someone's own verb ask must hear too.
func broach(c *dispatch.Call, who *world.Object, subject string) error {
	if !canBeAsked(c, who) {
		return ask(c, who, subject)
	}
	return dispatch.Perform(c.Tx, c.Actor(), "ask "+who.NameFor(c.Actor())+" about "+subject)
}
