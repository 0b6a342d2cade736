package poll

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// option is free text, which Tab completes from the open polls.
var option = dispatch.Arg[string]{
	Name: "option", Parse: arg.Text.Parse, Verbatim: true,
	Complete: func(c *dispatch.Call) (options []string) {
		open, _ := stored(c.Tx)
		for _, p := range open {
			options = append(options, p.Options...)
		}
		return options
	},
}

func (p *poll) voteCommand(choice int) string {
	return fmt.Sprintf("vote %d in poll %d", choice+1, p.Number)
}

// voteIn looks the poll up itself: if its argument failed, "vote *" would take the line.
func voteIn(c *dispatch.Call, text, number string) error {
	p, err := numbered.Parse(c, number)
	if err != nil {
		return err
	}
	return vote(c, text, p)
}

func vote(c *dispatch.Call, text string, p *poll) error {
	if p == nil {
		switch open, _ := stored(c.Tx); len(open) {
		case 0:
			return c.Refuse("No poll is open. Start one with {0}.", c.Hint("poll"))
		case 1:
			p = open[0]
		default:
			return c.Refuse("Several polls are open. Type {0} to see them, and then {1}.",
				c.Hint("polls"), c.Command(c.Format("vote {0} in poll NUMBER", text).String()))
		}
	}
	choice := p.find(text)
	switch {
	case p.Ended:
		return c.Refuse("Poll {0} has ended. Type {1} to see how.", p.Number, c.Hint("results "+p.key()))
	case choice < 0:
		return c.Refuse("Vote with a number from 1 to {0}. Type {1} to see the options.", len(p.Options), c.Hint("results "+p.key()))
	case p.cast(c.Tx, choice):
		c.Reply(`You change your vote to "{0}".`, p.Options[choice])
	default:
		c.Reply(`You vote for "{0}".`, p.Options[choice])
	}
	return nil
}

// find returns the option with that number, those words, or alone in beginning so; or -1.
func (p *poll) find(text string) int {
	n, err := strconv.Atoi(text)
	if err == nil && 1 <= n && n <= len(p.Options) {
		return n - 1
	}
	found := slices.IndexFunc(p.Options, func(o string) bool { return strings.EqualFold(o, text) })
	if found >= 0 || err == nil {
		return found
	}
	for i, o := range p.Options {
		if !strings.HasPrefix(strings.ToLower(o), strings.ToLower(text)) {
			continue
		} else if found >= 0 {
			return -1
		}
		found = i
	}
	return found
}

func endEarly(c *dispatch.Call, p *poll) error {
	if p == nil {
		p = ownPoll(c.Tx)
	}
	switch {
	case p == nil:
		return c.Refuse("You have no open poll. Type {0} for the list.", c.Hint("polls"))
	case p.Ended:
		return c.Refuse("Poll {0} has already ended.", p.Number)
	case c.Object(p.Author).Account() != c.Actor().Account() && c.Actor().Role() < world.RoleAdmin:
		return c.Refuse("Only its author or an admin can end poll {0}.", p.Number)
	}
	if author := c.Object(p.Author); author != nil {
		author.Cancel(timeUp)
	}
	p.end(c.Tx)
	return nil
}
