package dispatch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxGrowth = limit.New("rewrite-growth", 1000, "Bytes that aliases and rules may add to one line")

// rule is a compiled rewrite, with the word that a line must begin with to fit it, if any.
type rule struct {
	*listparse.Parser
	first string
}

func newRule(parser *listparse.Parser) rule {
	if lead, anchored := parser.Lead(); anchored {
		return rule{parser, match.Fold(lead)}
	}
	return rule{Parser: parser}
}

// understand turns what was typed into the line that templates are matched against.
func (c *Call) understand(typed string, trace *tracer) (string, error) {
	line, spoken := c.command(strings.TrimSpace(typed))
	trace.rewrite("shorthand", typed, line)
	if spoken || line == "" {
		return line, nil
	}
	if bare := trimEnd(line, ".! "); bare != line && bare != "" && c.freeText(line) == len(line) {
		trace.rewrite("closing full stop", line, bare)
		line = bare
	}
	rewritten, changes, err := c.applyRules(line, false, nil)
	headOnly := false
	if changes > 1 && c.freeText(rewritten) < len(rewritten) {
		// It has turned out to be free text, which earlier rules may have touched.
		if careful, _, err := c.applyRules(line, true, nil); err == nil && c.freeText(careful) < len(careful) {
			rewritten, headOnly = careful, true
		}
	}
	if trace != nil {
		_, _, err = c.applyRules(line, headOnly, trace)
	}
	return rewritten, err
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
		case prefixed || c.session.conn.Peer().Once:
			if line = strings.TrimSpace(rest); c.d.syntaxesFor(line) == &noSyntaxes && c.d.syntaxesFor("@"+line) != &noSyntaxes {
				line = "@" + line
			}
		case line[0] != '@' || c.d.syntaxesFor(line) == &noSyntaxes: // "@claim CODE" must never be said aloud
			return g.speech + " " + line, true
		}
	}
	for _, mark := range c.d.sigils {
		if rest, ok := strings.CutPrefix(line, mark); ok && mark != "" {
			if inside := unquote(line); inside != line && !strings.Contains(inside, mark) {
				rest = inside
			}
			return strings.TrimSpace(g.sigils[mark] + " " + strings.TrimSpace(rest)), true
		}
	}
	return line, false
}

// applyRules runs the player's aliases and then the game's rules, each once,
// and counts the replacements. With headOnly a rule may only replace the line's
// first words.
func (c *Call) applyRules(line string, headOnly bool, trace *tracer) (result string, changes int, err error) {
	most := len(line) + maxGrowth.In(c.Limits())
	var words []any
	var first string
	for source, rules := range [...][]rule{c.compiledAliases(), c.d.rules} {
		for i := range rules {
			if words == nil {
				if c.d.startsReserved(line) || line == "" {
					return line, changes, nil
				}
				words = c.d.words.cut(line, len(line))
				first = match.Fold(unquote(textOf(words[0])))
			}
			r := &rules[i]
			if r.first != "" && r.first != first {
				continue
			}
			at, found := r.Search(words)
			if !found {
				continue
			}
			frozen := c.freeText(line)
			if source > 0 && at.Start == 0 && c.objectTakes(line) {
				return line, changes, nil
			}
			next, n, ok := c.applyRule(r.Parser, line, at, frozen, headOnly, most)
			if !ok || len(next) > most {
				return "", 0, c.Refuse("The rule {0} makes that line too long: a line may grow by {1} bytes.",
					r.String(), maxGrowth.In(c.Limits()))
			}
			trace.rule(source == 0, r.Parser, line, next)
			line, changes, words = next, changes+n, nil
		}
	}
	return line, changes, nil
}

// objectTakes reports whether a verb of an object in reach understands the line
// last gathered. Objects outrank the game, and so its synonyms too: "enter boat"
// must not become "go boat". A direction is left to the game's shorthand for it.
func (c *Call) objectTakes(line string) bool {
	for _, at := range c.d.candidates {
		if at.this == nil || at.parts[0].Kind != match.Words && (!at.byName || isDirection(line)) {
			continue
		}
		syntax, this := c.syntax, c.this
		c.syntax, c.this = at.syntax, at.this
		a := c.fit(at, line)
		if c.syntax, c.this = syntax, this; a.settled() {
			return true
		}
	}
	return false
}

func isDirection(word string) bool {
	_, ok := world.ParseDirection(word)
	return ok
}

// applyRule runs a rule that is known to match the line's words at the given
// place. The line is free text from frozen on.
func (c *Call) applyRule(rule *listparse.Parser, line string, at listparse.Range, frozen int, headOnly bool, most int) (result string, changes int, ok bool) {
	words := c.d.words.cut(line, frozen)
	if headOnly {
		if at.Start > 0 || at.End > len(words) {
			return line, 0, true
		}
		words = c.d.words.cut(line, min(frozen, len(join(words[:at.End]))))
	}
	replaced, ranges, ok := rule.SubWithin(words, most, &c.d.words.rewritten)
	if len(ranges) == 0 {
		return line, 0, ok
	}
	return strings.TrimSpace(join(replaced)), len(ranges), ok
}

// freeText returns where the line's free text begins, or its length if it has none.
func (c *Call) freeText(line string) int {
	from := len(line)
	for _, at := range c.gather(line) {
		i := slices.IndexFunc(at.verb.args, func(a argSpec) bool { return a.verbatim })
		if i < 0 || at.parts[0].Kind != match.Words {
			continue
		}
		at.template.Splits(line, c.d.fields, func(fields []match.Field) bool {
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
