// Package preferences has what a player of a fighting game sets for themselves:
// wimpy, autoloot, autogold, a title and a prompt of their own.
//
// It needs packages vitals and combat. A player's prompt takes the place of what the sets
// before this one put there, so install it after those.
package preferences

import (
	"cmp"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxTitle  = limit.New("title-length", 40, "Characters of a player's title")
	maxPrompt = limit.New("prompt-length", 80, "Characters of a player's own prompt")
)

const heading = "You"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vitals", vitals.HP)
	kit.Needs(game, "combat", combat.Peaceful)
	installFighting(game)
	installPrompt(game)
	game.Add(
		dispatch.Verb1("title *", arg.Text.Optional(), setTitle).Yields().Tag(basics.Speech).Group(heading).
			Help("Choose the words that follow your name, as in \"title the Bold\".\n\"title off\" removes them."),
		dispatch.Verb0("toggle", list).Yields().Group(heading).Help("See your wimpy, autoloot, autogold, title and prompt."),
	)
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if title := basics.TitleOf(tx.Actor(), t.Object); title != "" {
			tx.Tell(tx.Actor(), "{0} {are} known as {name 0} {1}.", t.Object, title)
		}
		return nil
	})
	invariant.Each(game, "a player's title and prompt are within their limits", func(tx *world.Tx, o *world.Object) error {
		title, prompt := basics.Title.Get(o), ownPrompt.Get(o)
		if utf8.RuneCountInString(title) > maxTitle.In(tx.Limits()) || utf8.RuneCountInString(prompt) > maxPrompt.In(tx.Limits()) {
			return fmt.Errorf("%s has %q and %q", o, title, prompt)
		}
		return nil
	})
}

func isOff(c *dispatch.Call, text string) bool {
	return grammar.OneOf(text, "off", "none", "default", c.Format("no").String())
}

func tooLong(c *dispatch.Call, text string, most int) error {
	if utf8.RuneCountInString(text) > most {
		return c.Refuse("That is too long. It can have {0} characters.", most)
	}
	return nil
}

func setTitle(c *dispatch.Call, text string) error {
	me := c.Actor()
	if err := tooLong(c, text, maxTitle.In(c.Limits())); err != nil {
		return err
	}
	if isOff(c, text) {
		basics.Title.Unset(me)
	} else if text != "" {
		basics.Title.Set(me, text)
	}
	if title := basics.Title.Get(me); title != "" {
		c.Reply("{0} {are} known as {name 0} {1}.", me, title)
	} else {
		c.Reply("You have no title.")
	}
	return nil
}

func list(c *dispatch.Call) error {
	me, no := c.Actor(), c.Format("no").String()
	row := func(verb, value string) []styled.Text {
		return []styled.Text{c.Hint(verb), styled.Plain(cmp.Or(value, no))}
	}
	when := func(on bool, value string) string {
		if on {
			return value
		}
		return ""
	}
	yes := c.Format("yes").String()
	c.Reply("{0}", styled.Table(nil,
		row("wimpy", when(wimpy.Has(me), strconv.Itoa(wimpy.Get(me)))), row("autoloot", when(autoloot.Get(me), yes)), row("autogold", when(autogold.Get(me), yes)),
		row("title", basics.Title.Get(me)), row("prompt", ownPrompt.Get(me))))
	return nil
}
