package dispatch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world/styled"
)

// question awaits a connection's next line.
type question struct {
	secretPrompt string
	verb, label  string // that asked, and what
	tag          string // of the links that answer it
	// optional says that a command may come in place of the answer.
	optional bool
	// take deals with the line, unless it is no answer but a new command.
	take func(p *parser, line string) (answered bool, err error)
}

// Choose offers numbered options, and calls then with the index of the one that
// the player picks by number or by word. Any other line is a new command.
//
// Then runs in a later transaction, past the verb's permissions and the
// middleware again. The world may have changed meanwhile, and a restart forgets
// the question.
func (c *Call) Choose(question string, options []string, then func(c *Call, choice int) error) {
	from := c.target
	c.parser.offer(styled.Plain(c.Reworded(question)), slices.Clone(options), 0, func(p *parser, i int) error {
		return p.resume(from, func(c *Call) error { return then(c, i) })
	})
}

// resume runs an answer's handler as a part of the verb that asked.
func (p *parser) resume(from target, handler Handler) error {
	p.target, p.result.Verb = from, from.verbName()
	return p.asPuppet(from.verbName(), func() error {
		if err := p.permitted(p.syntax); err != nil {
			return err
		}
		if err := p.guarded(p.syntax); err != nil {
			return err
		}
		return p.invoke(handler)
	})
}

// offer shows numbered options, and waits for the player to pick one.
func (p *parser) offer(text styled.Text, options []string, unshown int, then func(*parser, int) error) {
	lines, tag := []styled.Text{text}, p.d.newTag(p.Tx)
	for i, option := range options {
		number := strconv.Itoa(i + 1)
		lines = append(lines, p.Format("  {0}. {1}", number, styled.Link(option, p.d.game.prefix+number+tag).In(styled.Cyan)))
	}
	if unshown > 0 {
		lines = append(lines, p.Format("  and {0} more, which you can reach with a fuller name.", unshown))
	}
	p.Show(p.Conn(), styled.Join(lines, "\n"))
	p.question = &question{optional: true, tag: tag, take: func(p *parser, line string) (bool, error) {
		picked, isAnswer := p.pick(options, noun.Tidy(strings.TrimSpace(line)))
		switch {
		case !isAnswer:
			return false, nil
		case len(picked) != 1:
			return true, p.Refuse("Answer with a number from 1 to {0}, or type another command.", len(options))
		}
		p.session.question = nil
		return true, then(p, picked[0])
	}}
}

// pick returns the options that an answer fits best.
func (p *parser) pick(options []string, answer string) (picked []int, isAnswer bool) {
	if answer == "" {
		return nil, true
	}
	n := noun.Matcher{Words: p.d.words} // isCommand uses the parser's
	n.Set(answer)
	n.Set(strings.TrimSuffix(n.Folded(), " one")) // "the red one"
	number, isNumber := noun.Ordinal(p.d.words, n.Folded())
	if !isNumber {
		number, isNumber = p.d.words.ParseNumber(n.Folded())
	}
	if isNumber && number == noun.Last {
		return []int{len(options) - 1}, true
	} else if isNumber && 1 <= number && number <= len(options) {
		return []int{number - 1}, true
	}
	best := noun.PrefixFit
	if p.isCommand(answer) { // "i" is the inventory, not the iron key
		best = noun.WordFit
	}
	for i, option := range options {
		score := n.FitName(option)
		if score == noun.NoFit {
			score = n.FitWords()
		}
		if !p.spend(n.Work()) {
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
	if len(picked) > 1 && best < noun.NameFit && p.isCommand(answer) || p.d.game.prefix != "" && strings.HasPrefix(answer, p.d.game.prefix) {
		return nil, false
	}
	return picked, isNumber || len(picked) > 0
}

// Ask puts a question, and calls then with the player's next line, whatever it
// is, as [Call.Choose] does with a choice. If then returns an error the player
// reads it and answers again. The line "cancel" drops the question, and the verb
// that quits still does.
func (c *Call) Ask(question string, then func(c *Call, answer string) error) {
	question = c.Reworded(question)
	c.Show(c.Conn(), styled.Plain(question))
	c.question = openQuestion(c.target, "", then)
	c.question.verb, c.question.label = c.verbName(), strings.TrimPrefix(c.ownName()+": "+question, ": ")
}

// ownName returns the running verb's name as a player would type it, or "".
func (c *Call) ownName() string {
	if c.syntax == nil {
		return ""
	}
	return c.Command(c.verbName())
}

// AskSecret is [Call.Ask] for a password. The question is a short label, such
// as "Password:", and the answer is neither echoed nor kept in a history.
func (c *Call) AskSecret(label string, then func(c *Call, answer string) error) {
	c.question = openQuestion(c.target, c.Reworded(label), then)
}

// openQuestion returns a question that takes any line for its answer.
func openQuestion(from target, secretPrompt string, then func(*Call, string) error) *question {
	return &question{secretPrompt: secretPrompt, take: func(p *parser, line string) (bool, error) {
		p.hideIf(secretPrompt != "")
		line = strings.TrimSpace(line)
		if p.cancels(line) {
			p.session.question, p.session.queue = nil, queue{}
			p.Reply("Cancelled.")
			return true, nil
		}
		if quit := p.d.wayOut(line); quit != "" {
			p.session.question = nil
			return true, p.runRewritten(quit)
		}
		answer := func(c *Call) error { return then(c, line) }
		if err := p.Try(func() error { return p.resume(from, answer) }); err != nil {
			return true, p.Refuse("{0} Answer again, or type cancel.", p.wording(err))
		}
		p.session.question = nil
		return true, nil
	}}
}
