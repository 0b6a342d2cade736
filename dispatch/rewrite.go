package dispatch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxGrowth = limit.New("rewrite-growth", 1000, "Bytes that aliases and rules may add to one line")

// rule is a compiled rewrite, with the word that a line must begin with to fit it, if any.
type rule struct {
	*listparse.Parser
	first    string
	anchored bool
	tokens   int
}

func newRule(parser *listparse.Parser) rule {
	pattern, _, _ := strings.Cut(parser.String(), " = ")
	r := rule{Parser: parser, tokens: len(strings.Fields(pattern))}
	lead, anchored := parser.Lead()
	if r.anchored = anchored; anchored {
		r.first = match.Fold(lead)
	}
	return r
}

// cost is the steps that a search of so many words may take.
func (r *rule) cost(words int) int {
	if r.anchored {
		return r.tokens
	}
	return r.tokens * words
}

// understand turns what was typed into the line that templates are matched against.
// Any further commands in it are left in c.rest.
func (c *Call) understand(cmd command, trace *tracer) (string, error) {
	cmd.line = strings.TrimSpace(cmd.line)
	typed := c.cutCommand(cmd)
	if !cmd.expanded {
		c.typed = typed
	}
	line, _, err := c.rewrite(typed, cmd.expanded || c.secret, trace)
	if err == nil && c.d.game.chains && strings.Contains(line, aliasBreak) {
		line, _, err = c.rewrite(c.cutAlias(line), true, trace)
	}
	return line, err
}

// rewrite applies shorthand, aliases unless they have been expanded, and rules.
// Verbatim says that the whole line was speech.
func (c *Call) rewrite(typed string, expanded bool, trace *tracer) (line string, verbatim bool, err error) {
	line, verbatim = c.command(strings.TrimSpace(typed))
	if verbatim && c.secret {
		return "", true, c.heldBack()
	}
	if trace.rewrite("shorthand", typed, line); verbatim || line == "" {
		return line, verbatim, nil
	}
	line = c.d.unpack(line)
	stop := ""
	if bare := noun.TrimEnd(line, ".! "); bare != line && bare != "" && c.freeText(line) == len(line) {
		trace.rewrite("closing full stop", line, bare)
		line, stop = bare, line[len(bare):]
	}
	pass := rewriting{c: c, expanded: expanded}
	rewritten, changes, err := pass.run(line)
	if changes > 1 && c.freeText(rewritten) < len(rewritten) {
		// It has turned out to be free text, which earlier rules may have touched.
		careful := rewriting{c: c, expanded: expanded, headOnly: true}
		if line, _, err := careful.run(line); err == nil && c.freeText(line) < len(line) {
			rewritten, pass = line, careful
		}
	}
	if pass.trace = trace; trace != nil {
		_, _, err = pass.run(line)
	}
	if stop != "" && changes > 0 && c.freeText(rewritten) < len(rewritten) && strings.HasSuffix(rewritten, line[strings.LastIndexByte(line, ' ')+1:]) {
		rewritten += stop // it was the end of a sentence after all
	}
	return rewritten, false, err
}

// command undoes sigils and a chat game's prefix. Spoken says that the whole
// line was speech.
func (c *Call) command(line string) (command string, spoken bool) {
	g := &c.d.game
	if g.prefix != "" && line != "" {
		rest, prefixed := strings.CutPrefix(line, g.prefix)
		switch {
		case prefixed && strings.HasPrefix(rest, g.prefix):
			return g.speech + " " + rest, true
		case prefixed || c.session.conn.Peer().Once || c.session.performer != nil:
			if line = strings.TrimSpace(rest); c.d.syntaxesFor(line) == &noSyntaxes && c.d.syntaxesFor("@"+line) != &noSyntaxes {
				line = "@" + line
			}
		case line[0] != '@' || c.d.syntaxesFor(line) == &noSyntaxes: // "@claim CODE" must never be said aloud
			return g.speech + " " + line, true
		}
	}
	for _, mark := range c.d.sigils {
		if rest, ok := strings.CutPrefix(line, mark); ok && mark != "" {
			if inside := noun.Unquote(line); inside != line && !strings.Contains(inside, mark) {
				rest = inside
			}
			return strings.TrimSpace(g.sigils[mark] + " " + strings.TrimSpace(rest)), true
		}
	}
	return line, false
}

// rewriting is one pass of the player's aliases and then the game's rules, each once.
type rewriting struct {
	c        *Call
	expanded bool // the aliases are left out
	headOnly bool // a rule may only replace the line's first words
	trace    *tracer
}

// run returns the rewritten line, and counts the replacements.
func (p rewriting) run(line string) (result string, changes int, err error) {
	c := p.c
	most := len(line) + maxGrowth.In(c.Limits())
	var words []any
	var first, claimed string
	sources := [...][]rule{nil, c.d.rules}
	if !p.expanded {
		sources[0] = c.compiledAliases()
	}
	for source, rules := range sources {
		for i := range rules {
			if words == nil {
				if c.d.startsReserved(line) || line == "" || changes > 0 && strings.Contains(line, aliasBreak) {
					return line, changes, nil
				}
				c.spend(len(line))
				words = c.work.words.cut(line, len(line))
				first = match.Fold(noun.Unquote(textOf(words[0])))
			}
			r := &rules[i]
			if r.first != "" && r.first != first {
				continue
			}
			if !c.spend(r.cost(len(words))) {
				return "", 0, errExhausted
			}
			at, found := r.Search(words)
			if !found {
				continue
			}
			frozen := c.freeText(line)
			if source > 0 && at.Start == 0 && claimed == "" {
				if taker := c.objectTaking(line); taker != nil && !taker.builders {
					return line, changes, nil
				} else if taker != nil {
					claimed = line
				}
			}
			if !c.spend(len(line) + 3*r.cost(len(words))) {
				return "", 0, errExhausted
			}
			next, n, ok := c.applyRule(r.Parser, line, at, frozen, p.headOnly, most)
			if !ok || len(next) > most {
				return "", 0, c.Refuse("The rule {0} makes that line too long: a line may grow by {1} bytes.",
					strings.ReplaceAll(r.String(), aliasBreak, ";"), maxGrowth.In(c.Limits()))
			}
			if claimed == "" {
				p.trace.rule(source == 0, r.Parser, line, next)
			}
			line, changes, words = next, changes+n, nil
		}
	}
	if claimed != "" && !c.d.syntaxesFor(line).protected { // a synonym for a protected verb is protected too
		return claimed, 0, nil
	}
	return line, changes, nil
}

// objectTaking returns the verb of an object in reach that understands the line
// last gathered, or nil. Objects outrank the game, and so its synonyms too: "enter boat"
// must not become "go boat". A direction is left to the game's shorthand for it,
// and a visiting object has only the lines that name it.
func (c *Call) objectTaking(line string) *candidate {
	c.reach = reachMemo{}
	for i := range c.work.candidates {
		at := &c.work.candidates[i]
		switch {
		case at.this == nil || at.parts[0].Kind != match.Words && (!at.byName || c.isDirection(line)):
			continue
		case at.rank == visitingRank && (at.byName || !slices.ContainsFunc(at.verb.args, func(a argSpec) bool { return a.this })):
			if c.passedOver.syntax == nil {
				c.passedOver, c.passedLine = *at, line
			}
			continue
		}
		syntax, this := c.syntax, c.this
		c.syntax, c.this = at.syntax, at.this
		a := c.fit(*at, line)
		if c.syntax, c.this, c.misread = syntax, this, ""; a.settled() {
			return at
		}
	}
	return nil
}

func (c *Call) isDirection(word string) bool {
	_, ok := c.Direction(word)
	return ok
}

// applyRule runs a rule that is known to match the line's words at the given
// place. The line is free text from frozen on.
func (c *Call) applyRule(rule *listparse.Parser, line string, at listparse.Range, frozen int, headOnly bool, most int) (result string, changes int, ok bool) {
	words := c.work.words.cut(line, frozen)
	if headOnly {
		if at.Start > 0 || at.End > len(words) {
			return line, 0, true
		}
		words = c.work.words.cut(line, min(frozen, len(join(words[:at.End]))))
	}
	replaced, ranges, ok := rule.SubWithin(words, most, &c.work.words.rewritten)
	if len(ranges) == 0 {
		return line, 0, ok
	}
	return strings.TrimSpace(join(replaced)), len(ranges), ok
}

// freeText returns where the line's free text begins, or its length if it has none.
func (c *Call) freeText(line string) int {
	from := len(line)
	var last *syntax
	for _, at := range c.gather(line) {
		if at.syntax == last || at.rank == visitingRank && c.d.standsFirm(line) {
			continue
		}
		last = at.syntax
		i := slices.IndexFunc(at.verb.args, func(a argSpec) bool { return a.verbatim })
		if i < 0 || at.parts[0].Kind != match.Words || !c.spend(at.cost(line)) {
			continue
		}
		at.template.Splits(line, c.work.fields, func(fields []match.Field) bool {
			start := fields[at.fieldOf[i]].Start
			for j := i - 1; j >= 0 && at.verb.args[j].leading; j-- {
				start = wordEnd(line, start)
			}
			from = min(from, start)
			return true
		})
	}
	return from
}

// Rule compiles a rewrite rule with the game's matchers and modifiers, for trying
// it alone. The function returned gives a line's elements after the rule has run.
func (g *Game) Rule(rule string) (func(line string) ([]string, error), error) {
	const most = 1 << 20
	parser, err := listparse.Compile(rule, g.meta())
	if err != nil {
		return nil, err
	}
	return func(line string) ([]string, error) {
		replaced, _, ok := parser.SubWithin(new(wordList).cut(line, len(line)), most+len(line), nil)
		if !ok {
			return nil, fmt.Errorf("the rule grows the line by more than %d bytes", most)
		}
		elements := make([]string, len(replaced))
		for i, e := range replaced {
			elements[i] = textOf(e)
		}
		return elements, nil
	}, nil
}
