package dispatch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// question awaits a connection's next line.
type question struct {
	secretPrompt string
	// take deals with the line, unless it is no answer but a new command.
	take func(c *Call, r *Result, line string) (answered bool, err error)
}

// resumption is where a command left off, to go on from there in a later transaction.
type resumption struct {
	syntax *syntax
	this   *world.Object
}

// Choose offers numbered options, and calls then with the index of the one that
// the player picks by number or by word. Any other line is a new command.
//
// Then runs in a later transaction, past the verb's permissions and the
// middleware again. The world may have changed meanwhile, and a restart forgets
// the question.
func (c *Call) Choose(question string, options []string, then func(c *Call, choice int) error) {
	from := resumption{c.syntax, c.this}
	c.offer(question, slices.Clone(options), 0, func(c *Call, r *Result, i int) error {
		return c.resume(r, from, func(c *Call) error { return then(c, i) })
	})
}

func (c *Call) resume(r *Result, from resumption, handler Handler) error {
	c.syntax, c.this = from.syntax, from.this
	r.Verb = c.Verb().Name
	return c.invoke(handler)
}

func (c *Call) offer(text string, options []string, unshown int, then func(*Call, *Result, int) error) {
	lines := []styled.Text{styled.Plain(text)}
	for i, option := range options {
		number := strconv.Itoa(i + 1)
		lines = append(lines, c.Format("  {0}. {1}", number, styled.Link(option, number).In(styled.Cyan)))
	}
	if unshown > 0 {
		lines = append(lines, c.Format("  and {0} more, which you can reach with a fuller name.", unshown))
	}
	c.show(styled.Join(lines, "\n"))
	c.question = &question{take: func(c *Call, r *Result, line string) (bool, error) {
		picked, isAnswer := c.pick(options, tidy(strings.TrimSpace(line)))
		switch {
		case !isAnswer:
			c.session.question = nil
			return false, nil
		case len(picked) != 1:
			return true, c.Refuse("Answer with a number from 1 to {0}, or type another command.", len(options))
		}
		c.session.question = nil
		return true, then(c, r, picked[0])
	}}
}

// pick returns the options that an answer fits best.
func (c *Call) pick(options []string, answer string) (picked []int, isAnswer bool) {
	if answer == "" {
		return nil, true
	}
	var n namer
	n.set(answer)
	n.set(strings.TrimSuffix(string(n.phrase), " one")) // "the red one"
	number, isNumber := ordinal(string(n.phrase))
	if !isNumber {
		number, isNumber = ParseNumber(string(n.phrase))
	}
	if isNumber && number == last {
		return []int{len(options) - 1}, true
	} else if isNumber && 1 <= number && number <= len(options) {
		return []int{number - 1}, true
	}
	best := prefixFit
	if c.isCommand(answer) { // "i" is the inventory, not the iron key
		best = wordFit
	}
	for i, option := range options {
		score := n.fitName(option)
		if score == noFit {
			score = n.fitWords()
		}
		if score > best {
			best, picked = score, nil
		}
		if score == best {
			picked = append(picked, i)
		}
	}
	// A word that fits two options alike, but is also a command, is the command.
	if len(picked) > 1 && best < nameFit && c.isCommand(answer) || c.d.game.prefix != "" && strings.HasPrefix(answer, c.d.game.prefix) {
		return nil, false
	}
	return picked, isNumber || len(picked) > 0
}

func (c *Call) isCommand(typed string) bool {
	line, err := c.understand(typed, nil)
	return err == nil && c.d.syntaxesFor(line) != &noSyntaxes
}

// Ask puts a question, and calls then with the player's next line, whatever it
// is, as [Call.Choose] does with a choice. If then returns an error the player
// reads it and answers again. The line "cancel" drops the question, and "quit"
// still quits.
func (c *Call) Ask(question string, then func(c *Call, answer string) error) {
	c.show(styled.Plain(question))
	c.await("", then)
}

// AskSecret is [Call.Ask] for a password. The question is a short label, such
// as "Password:", and the answer is neither echoed nor kept in a history.
func (c *Call) AskSecret(label string, then func(c *Call, answer string) error) { c.await(label, then) }

func (c *Call) await(secretPrompt string, then func(*Call, string) error) {
	from := resumption{c.syntax, c.this}
	q := &question{secretPrompt: secretPrompt}
	q.take = func(c *Call, r *Result, line string) (bool, error) {
		r.Secret, line = secretPrompt != "", strings.TrimSpace(line)
		switch bare := strings.TrimPrefix(line, c.d.game.prefix); {
		case oneOf(bare, "cancel"):
			c.session.question = nil
			c.Reply("Cancelled.")
			return true, nil
		case oneOf(bare, "quit"):
			c.session.question = nil
			return true, c.execute(r, "quit")
		}
		err := c.Try(func() error { return c.resume(r, from, func(c *Call) error { return then(c, line) }) })
		if err != nil {
			return true, c.Refuse("{0} Answer again, or type cancel.", err)
		}
		c.session.question = nil
		return true, nil
	}
	c.question = q
}
