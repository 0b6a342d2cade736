package dispatch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxGrowth = limit.New("rewrite-growth", 1000, "Bytes that aliases and rules may add to one line")

// rewritten is a command as verbs' templates see it.
type rewritten struct {
	text     string
	spoken   bool      // all of it was speech
	changes  int       // that aliases and rules made
	fallback *fallback // gets the line if the game refuses it
	notes    []string  // on each change, while tracing
}

// fallback is a visiting verb, and the line that fitted it before a rule changed that.
type fallback struct {
	candidate
	line string
}

// rewrite applies shorthand, the player's aliases and the game's rules. If an
// alias stands for several commands, the others go to the front of p.rest.
func (p *parser) rewrite(cmd command) (line rewritten, err error) {
	if !cmd.expanded {
		p.typed = cmd.line
	}
	if cmd.rewritten != nil {
		line = *cmd.rewritten
	} else {
		line, err = p.rewriteText(cmd.line, cmd.expanded || p.secret)
	}
	if err == nil && p.d.game.chains && strings.Contains(line.text, aliasBreak) {
		commands, notes := p.splitAlias(line.text), line.notes
		p.rest = append(commands[1:], p.rest...)
		line, err = p.rewriteText(commands[0].line, true)
		line.notes = append(notes, line.notes...)
	}
	return line, err
}

// rewriteText is [parser.rewrite] for a step that asks what a text would become. It keeps nothing.
func (p *parser) rewriteText(typed string, skipAliases bool) (line rewritten, err error) {
	line.text = strings.TrimSpace(typed)
	text, spoken := p.expandShorthand(line.text)
	if line.spoken = spoken; spoken && p.secret {
		return rewritten{}, p.refuseSecret()
	}
	p.change(&line, text, "shorthand")
	if line.spoken || line.text == "" {
		return line, nil
	}
	whole := p.d.splitPronoun(line.text)
	bare := noun.TrimEnd(whole, ".! ")
	if bare == "" || bare != whole && p.hasFreeText(whole) {
		bare = whole
	}
	line.text = whole
	p.change(&line, bare, "closing full stop")
	rules := p.d.rules
	if !skipAliases {
		rules = p.aliasesAndRules()
	}
	notes := slices.Clip(line.notes)
	if err = p.applyRules(&line, rules, false); line.changes > 1 && p.hasFreeText(line.text) {
		// It has turned out to be free text, which an earlier rule may have touched.
		careful := rewritten{text: bare, notes: notes}
		if p.applyRules(&careful, rules, true) == nil && p.hasFreeText(careful.text) {
			line.text, line.notes = careful.text, careful.notes
		}
	}
	if bare != whole && line.changes > 0 && p.hasFreeText(line.text) && strings.HasSuffix(line.text, lastWord(bare)) {
		line.text += whole[len(bare):] // it was the end of a sentence after all
	}
	return line, err
}

// change gives a line new text, and notes why for a trace.
func (p *parser) change(line *rewritten, text, why string) {
	if p.trace != nil && text != line.text {
		line.notes = append(line.notes, text+"   ("+why+")")
	}
	line.text = text
}

// expandShorthand undoes sigils and a chat game's prefix. Spoken says that the whole line was speech.
func (p *parser) expandShorthand(line string) (command string, spoken bool) {
	g := &p.d.game
	if g.prefix != "" && line != "" {
		rest, prefixed := strings.CutPrefix(line, g.prefix)
		switch {
		case prefixed && strings.HasPrefix(rest, g.prefix):
			return g.speech + " " + rest, true
		case prefixed || p.Conn().Peer().Once || p.session.performer != nil:
			if line = strings.TrimSpace(rest); !p.d.isVerb(line) && p.d.isVerb("@"+line) {
				line = "@" + line
			}
		case line[0] != '@' || !p.d.isVerb(line): // "@claim CODE" must never be said aloud
			return g.speech + " " + line, true
		}
	}
	for _, mark := range p.d.sigils {
		if mark != "" && line != "" && line[0] == mark[0] && strings.HasPrefix(line, mark) {
			rest := line[len(mark):]
			if inside := noun.Unquote(line); inside != line && !strings.Contains(inside, mark) {
				rest = inside
			}
			return strings.TrimSpace(g.sigils[mark] + " " + strings.TrimSpace(rest)), true
		}
	}
	return line, false
}

// applyRules runs each rule once on a line. With headOnly, a rule may replace
// only the line's first words. A failure empties the line.
func (p *parser) applyRules(line *rewritten, rules []rule, headOnly bool) error {
	most := len(line.text) + maxGrowth.In(p.Limits())
	claimed := "" // the text that a builder's object understood
	for len(rules) > 0 {
		text := line.text
		if p.d.startsReserved(text) || text == "" || line.changes > 0 && strings.Contains(text, aliasBreak) {
			return nil
		}
		p.spend(len(text))
		words := p.words.cut(text, len(text))
		i, at := p.firstToMatch(rules, words)
		if i < 0 {
			break
		}
		r := &rules[i]
		rules = rules[i+1:]
		free := p.freeTextStart(text)
		if r.kind == gameRule && at.Start == 0 && claimed == "" {
			if taker := p.objectTaking(line); taker != nil && !taker.untrusted {
				return nil
			} else if taker != nil {
				claimed = text
			}
		}
		if !p.spend(len(text) + 3*r.cost(len(words))) {
			return line.fail(errExhausted)
		}
		next, n, ok := p.words.replace(r, text, at, free, headOnly, most)
		if !ok || len(next) > most {
			return line.fail(p.Refuse("The rule {0} makes that line too long: a line may grow by {1} bytes.",
				strings.ReplaceAll(r.String(), aliasBreak, ";"), maxGrowth.In(p.Limits())))
		}
		if p.trace != nil && claimed == "" {
			p.change(line, next, r.kind+" "+r.String())
		}
		line.text, line.changes = next, line.changes+n
	}
	if claimed != "" && !p.d.syntaxesFor(line.text).keptFromBuilders { // a synonym for a protected verb is protected too
		line.text, line.changes = claimed, 0
	}
	return nil
}

// firstToMatch returns the index of the first rule that matches the words, and where, or else -1.
// A rule that the budget cannot pay for counts as a match, so that its caller fails.
func (p *parser) firstToMatch(rules []rule, words []any) (int, listparse.Range) {
	first := match.Fold(noun.Unquote(textOf(words[0])))
	for i := range rules {
		r := &rules[i]
		if r.first != "" && r.first != first {
			continue
		}
		if !p.spend(r.cost(len(words))) {
			return i, listparse.Range{}
		}
		if at, found := r.Search(words); found {
			return i, at
		}
	}
	return -1, listparse.Range{}
}

func (r *rewritten) fail(err error) error { r.text, r.changes = "", 0; return err }

// objectTaking returns the verb of an object in reach that understands a line, or nil.
// Objects outrank the game, and so its synonyms too: "enter boat" must not become
// "go boat". A direction is left to the game's shorthand for it. A visiting object
// has only the lines that name it, and is the fallback for any other.
func (p *parser) objectTaking(line *rewritten) *candidate {
	p.thisLookup = thisLookup{}
	candidates := p.match(line.text)
	for i := range candidates {
		switch at := &candidates[i]; {
		case at.this == nil || !at.beginsWithWord() && (!at.byName || p.isDirection(line.text)):
		case at.rank == visitingRank && (at.byName || !at.takesThis):
			line.fallback = cmp.Or(line.fallback, &fallback{*at, line.text})
		case p.probe(at, line.text).settled():
			return at
		}
	}
	return nil
}

func (p *parser) isDirection(word string) bool {
	_, ok := p.Direction(word)
	return ok
}

func (p *parser) hasFreeText(line string) bool { return p.freeTextStart(line) < len(line) }

// freeTextStart returns where the line's free text begins, or its length if it has none.
func (p *parser) freeTextStart(line string) int {
	from := len(line)
	var last *syntax
	for _, at := range p.match(line) {
		if at.syntax == last || at.rank == visitingRank && p.d.syntaxesFor(line).firm {
			continue
		}
		if last = at.syntax; !at.takesText || !at.beginsWithWord() || !p.spend(at.cost(line)) {
			continue
		}
		i := slices.IndexFunc(at.verb.args, func(a argSpec) bool { return a.verbatim })
		at.template.Splits(line, p.fields, func(fields []match.Field) bool {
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

// rule is a compiled rewrite, with the word that a line must begin with to fit it, if any.
type rule struct {
	*listparse.Parser
	first    string
	anchored bool
	kind     string // gameRule or playerAlias
	tokens   int
}

// The kinds of rule, as a trace names them.
const gameRule, playerAlias = "rule", "your alias"

func compileRule(kind, source string, meta listparse.Meta) (rule, error) {
	parser, err := listparse.Compile(source, meta)
	if err != nil {
		return rule{}, err
	}
	pattern, _, _ := strings.Cut(parser.String(), " = ")
	lead, anchored := parser.Lead()
	if !anchored {
		lead = ""
	}
	return rule{Parser: parser, first: match.Fold(lead), anchored: anchored, kind: kind, tokens: len(strings.Fields(pattern))}, nil
}

// cost is the steps that a search of so many words may take.
func (r *rule) cost(words int) int {
	if r.anchored {
		return r.tokens
	}
	return r.tokens * words
}
