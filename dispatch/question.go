package dispatch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// question awaits a connection's next line.
type question struct {
	secretPrompt string
	// optional says that a command may come in place of the answer.
	optional bool
	// take deals with the line, unless it is no answer but a new command.
	take func(c *Call, r *Result, line string) (answered bool, err error)
}

// resumption is where a command left off, to go on from there in a later transaction.
type resumption struct {
	syntax *syntax
	this   *world.Object
	source string
}

// Choose offers numbered options, and calls then with the index of the one that
// the player picks by number or by word. Any other line is a new command.
//
// Then runs in a later transaction, past the verb's permissions and the
// middleware again. The world may have changed meanwhile, and a restart forgets
// the question.
func (c *Call) Choose(question string, options []string, then func(c *Call, choice int) error) {
	from := resumption{c.syntax, c.this, c.source}
	c.offer(styled.Plain(c.Reworded(question)), slices.Clone(options), 0, func(c *Call, r *Result, i int) error {
		return c.resume(r, from, func(c *Call) error { return then(c, i) })
	})
}

func (c *Call) resume(r *Result, from resumption, handler Handler) error {
	c.syntax, c.this, c.source = from.syntax, from.this, from.source
	r.Verb = c.Verb().Name
	if c.syntax != nil {
		if err := c.permitted(c.syntax); err != nil {
			return err
		}
		if err := c.guarded(c.syntax); err != nil {
			return err
		}
	}
	return c.invoke(handler)
}

func (c *Call) offer(text styled.Text, options []string, unshown int, then func(*Call, *Result, int) error) {
	lines := []styled.Text{text}
	for i, option := range options {
		number := strconv.Itoa(i + 1)
		lines = append(lines, c.Format("  {0}. {1}", number, styled.Link(option, number).In(styled.Cyan)))
	}
	if unshown > 0 {
		lines = append(lines, c.Format("  and {0} more, which you can reach with a fuller name.", unshown))
	}
	c.show(styled.Join(lines, "\n"))
	c.question = &question{optional: true, take: func(c *Call, r *Result, line string) (bool, error) {
		picked, isAnswer := c.pick(options, noun.Tidy(strings.TrimSpace(line)))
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
	n := noun.Matcher{Words: c.d.words}
	n.Set(answer)
	n.Set(strings.TrimSuffix(n.Folded(), " one")) // "the red one"
	number, isNumber := noun.Ordinal(c.d.words, n.Folded())
	if !isNumber {
		number, isNumber = c.d.words.ParseNumber(n.Folded())
	}
	if isNumber && number == noun.Last {
		return []int{len(options) - 1}, true
	} else if isNumber && 1 <= number && number <= len(options) {
		return []int{number - 1}, true
	}
	best := noun.PrefixFit
	if c.isCommand(answer) { // "i" is the inventory, not the iron key
		best = noun.WordFit
	}
	for i, option := range options {
		score := n.FitName(option)
		if score == noun.NoFit {
			score = n.FitWords()
		}
		if !c.spend(n.Work()) {
			return nil, false
		}
		if score > best {
			best, picked = score, nil
		}
		if score == best {
			picked = append(picked, i)
		}
	}
	// A word that fits two options alike, but is also a command, is the command.
	if len(picked) > 1 && best < noun.NameFit && c.isCommand(answer) || c.d.game.prefix != "" && strings.HasPrefix(answer, c.d.game.prefix) {
		return nil, false
	}
	return picked, isNumber || len(picked) > 0
}

// isCommand reports whether a verb begins as the line does, or an object here would take it.
func (c *Call) isCommand(typed string) bool {
	line, _, err := c.rewrite(typed, false, nil)
	if err != nil || line == "" {
		return false
	}
	line, _, _ = strings.Cut(line, aliasBreak)
	return c.d.syntaxesFor(line) != &noSyntaxes || slices.ContainsFunc(c.gather(line), func(at candidate) bool {
		if at.this != nil || at.verb.args[0].verbatim {
			return at.this != nil
		}
		syntax, this := c.syntax, c.this
		defer func() { c.syntax, c.this = syntax, this }()
		c.syntax, c.this = at.syntax, nil
		return c.fit(at, line).handler != nil
	})
}

// Ask puts a question, and calls then with the player's next line, whatever it
// is, as [Call.Choose] does with a choice. If then returns an error the player
// reads it and answers again. The line "cancel" drops the question, and "quit"
// still quits.
func (c *Call) Ask(question string, then func(c *Call, answer string) error) {
	c.show(styled.Plain(c.Reworded(question)))
	c.await("", then)
}

// AskSecret is [Call.Ask] for a password. The question is a short label, such
// as "Password:", and the answer is neither echoed nor kept in a history.
func (c *Call) AskSecret(label string, then func(c *Call, answer string) error) {
	c.await(c.Reworded(label), then)
}

func (c *Call) await(secretPrompt string, then func(*Call, string) error) {
	from := resumption{c.syntax, c.this, c.source}
	q := &question{secretPrompt: secretPrompt}
	q.take = func(c *Call, r *Result, line string) (bool, error) {
		r.Secret, line = secretPrompt != "", strings.TrimSpace(line)
		switch bare := strings.TrimPrefix(line, c.d.game.prefix); {
		case grammar.OneOf(bare, c.d.words.Cancel...):
			c.session.question, c.session.queue = nil, queue{}
			c.Reply("Cancelled.")
			return true, nil
		case c.d.quits(line):
			c.session.question = nil
			return true, c.execute(r, "quit")
		}
		err := c.Try(func() error { return c.resume(r, from, func(c *Call) error { return then(c, line) }) })
		if err != nil {
			return true, c.Refuse("{0} Answer again, or type cancel.", c.wording(err))
		}
		c.session.question = nil
		return true, nil
	}
	c.question = q
}
