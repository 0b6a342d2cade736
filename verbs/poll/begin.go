package poll

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/form"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const draftFormat = `
<words question>
<count n>
$n{
    <words option>
    >>> $option
}
>>> {'question': $question, 'options': %n}`

type draft struct {
	Question string
	Options  []string
}

func draftForm(tx *world.Tx) (*form.Form[draft], error) {
	mostOptions, mostText := maxOptions.In(tx.Limits()), maxText.In(tx.Limits())
	return form.Compile[draft](draftFormat, form.Options{
		Prompts: map[string]string{
			"question": tx.Format("What is the question?").String(),
			"n":        tx.Format("How many options, from 2 to {0}?", mostOptions).String(),
			"option":   tx.Format("Option:").String(),
		},
		Globals: map[string]any{
			"words": func(text string) (string, error) {
				if text == "" {
					return "", tx.Refuse("That cannot be empty.")
				} else if utf8.RuneCountInString(text) > mostText {
					return "", tx.Refuse("That is too long: use {0} characters at most.", mostText)
				}
				return text, nil
			},
			"count": func(text string) (int, error) {
				if n, ok := tx.Language().Words().ParseNumber(text); ok && 2 <= n && n <= mostOptions {
					return n, nil
				}
				return 0, tx.Refuse("Give a number from 2 to {0}.", mostOptions)
			},
		},
	})
}

func begin(c *dispatch.Call, question string) error {
	if err := checkRoom(c); err != nil {
		return err
	}
	f, err := draftForm(c.Tx)
	switch {
	case err != nil:
		return err
	case question == "":
		return f.Ask(c, publish)
	}
	return f.Ask(c, publish, question)
}

// checkRoom returns why the actor cannot open a poll now, or nil.
func checkRoom(c *dispatch.Call) error {
	if own := ownPoll(c.Tx); own != nil {
		return c.Refuse("Your poll {0} is still open. End it first with {1}.", own.Number, c.Hint("endpoll"))
	}
	if open, _ := stored(c.Tx); len(open) >= maxOpen.In(c.Limits()) {
		return c.Refuse("There is no room for another poll. Wait for one to end.")
	}
	return nil
}

func publish(c *dispatch.Call, d draft) error {
	if err := checkRoom(c); err != nil { // others have had time to open theirs
		return err
	}
	for i, option := range d.Options {
		if first := slices.IndexFunc(d.Options, func(o string) bool { return strings.EqualFold(o, option) }); first < i {
			return c.Refuse("Options {0} and {1} are the same.", first+1, i+1)
		}
	}
	last, _ := counters.Get(c.Tx, "last")
	counters.Put(c.Tx, "last", last+1)
	p := poll{Number: last + 1, Author: c.Actor().ID(), Question: d.Question, Options: d.Options, Counts: make([]int, len(d.Options))}
	p.save(c.Tx)
	c.After(lifetime.In(c.Limits()), c.Actor(), timeUp, p.key())

	var lines []styled.Text
	for i, option := range p.Options {
		lines = append(lines, c.Format("  {0}. {1}", i+1, styled.Link(option, c.Command(p.voteCommand(i))).In(styled.Cyan)))
	}
	how := c.Format("vote NUMBER")
	if open, _ := stored(c.Tx); len(open) > 1 {
		how = c.Format("vote NUMBER in poll {0}", p.key())
	}
	c.TellAll(c.Online(), "<magenta>{actor}</> {open} poll {0}: <bold>{1}</>\n{2}\nTo vote, type {3}.",
		p.Number, p.Question, styled.Join(lines, "\n"), c.Command(how.String()))
	return nil
}
