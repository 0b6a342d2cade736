package dispatch

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// longestAsked is the most bytes of a line that a question repeats.
const longestAsked = 200

// missingObject is the failure of a line that stops short of an object.
type missingObject struct {
	line  string // ready for the object's name to be added
	name  string // the argument's, which chooses between "what?", "whom?" and "where?"
	arg   int
	scope *Scope
}

func (m *missingObject) Error() string { return ErrUsage.Error() }
func (m *missingObject) Unwrap() error { return ErrUsage }

// fillIn deals with a line that fits no verb. If it only stops short of an object, it
// takes the one object that could be meant, or has the player asked.
func (p *parser) fillIn(line string, nearest target) attempt {
	m, err := p.findMissing(line)
	if p.target = nearest; err == nil && m == nil {
		err = p.notUnderstood(line, nearest.syntax)
	}
	if err != nil {
		return attempt{nearest, outcome{err: err}}
	}
	only := slices.DeleteFunc(p.listed(m.scope), func(o *world.Object) bool { return m.scope.Prefer != nil && !m.scope.Prefer(&p.Call, o) })
	if len(only) != 1 || only[0].Kind() == world.Player || slices.ContainsFunc(p.choices, func(made lookup.Choice) bool { return made.Arg == m.arg }) {
		return attempt{nearest, outcome{err: m}}
	}
	name := only[0].NameFor(p.Actor())
	p.choices = append(p.choices, lookup.Choice{Phrase: noun.Tidy(name), Arg: m.arg, Meant: only[0]})
	p.Reply("<dim>({0})</>", only[0])
	p.record(m.line + " " + name)
	return p.choose(rewritten{text: p.line}, p.match(p.line))
}

// findMissing finds the object that a line stops short of, if any, or a guard's refusal of its verb.
func (p *parser) findMissing(line string) (*missingObject, error) {
	if !p.d.game.asks || p.session.performer != nil || p.trace != nil || p.secret || p.d.startsReserved(line) || len(line) > longestAsked {
		return nil, nil
	}
	words := strings.Fields(line)
	first := match.Fold(words[0])
	var found *missingObject
	for at := range p.available() {
		if !accepts(at.parts[0], first) || at.verb.role > world.RolePlayer || !p.spend(at.cost(line)) {
			continue
		}
		p.target = target{syntax: at.syntax, this: at.this}
		if m, err := p.missingFrom(line, words); err != nil {
			return nil, err
		} else if m != nil && (found == nil || len(m.line) < len(found.line)) {
			found = m
		}
	}
	return found, nil
}

// missingFrom follows the call's syntax over the words, as far as they go.
func (p *parser) missingFrom(line string, words []string) (*missingObject, error) {
	s, arg := p.syntax, 0
	if len(s.verb.args) != len(s.parts)-s.literals {
		return nil, nil
	}
	for i, part := range s.parts {
		switch {
		case part.Kind == match.Words && len(words) == 0:
			if arg == 0 {
				return nil, nil
			}
			line += " " + part.Words[0].Text
		case part.Kind == match.Words && accepts(part, match.Fold(words[0])):
			words = words[1:]
		case part.Kind != match.Wildcard:
			return nil, nil
		case len(words) == 0 && s.verb.args[arg].scope != nil && !s.verb.args[arg].optional:
			spec := s.verb.args[arg]
			return &missingObject{line, spec.name, arg, spec.scope}, p.guarded(s)
		case len(words) == 0:
			return nil, nil
		default:
			end := len(words)
			if i+1 < len(s.parts) && accepts(s.parts[i+1], match.Fold(words[end-1])) {
				end--
			}
			if ok, err := p.mayName(s.verb.args[arg].scope, arg, strings.Join(words[:end], " ")); !ok {
				return nil, err
			}
			words, arg = words[end:], arg+1
		}
	}
	return nil, nil
}

// mayName reports whether a text names something in the scope, or might after a question.
func (p *parser) mayName(scope *Scope, arg int, text string) (bool, error) {
	if scope == nil || text == "" {
		return false, nil
	}
	p.arg, p.named = arg, p.named[:0]
	_, failure := p.finderFor(scope, true).Many(text)
	if failure != nil && failure.Fault == lookup.Exhausted {
		return false, errExhausted
	}
	return failure == nil || failure.Fault == lookup.Ambiguous, nil
}

func (m *missingObject) ask(p *parser) {
	switch m.name {
	case "person", "player":
		p.Reply("{0} whom?", capitalized(m.line))
	case "direction":
		p.Reply("{0} where?", capitalized(m.line))
	default:
		p.Reply("{0} what?", capitalized(m.line))
	}
	choices := p.choices
	p.question = &question{optional: true, take: func(p *parser, answer string) (bool, error) {
		answer = strings.TrimSpace(answer)
		p.session.question = nil
		if answer == "" || p.d.game.prefix != "" && strings.HasPrefix(answer, p.d.game.prefix) || p.outranksAnswer(m, answer) {
			return false, nil
		}
		p.choices = choices
		err := p.runRewritten(m.line + " " + strings.TrimPrefix(answer, lastWord(m.line)+" "))
		return !errors.Is(err, ErrNotMine), err
	}}
}

// outranksAnswer reports whether a line is a command rather than the name that was asked for.
func (p *parser) outranksAnswer(m *missingObject, answer string) bool {
	if m.name == "direction" && p.isDirection(answer) || !p.isCommand(answer) && (!p.d.game.chains || !p.beginsCommand(answer)) {
		return false
	}
	p.matcher.Set(answer)
	return !slices.ContainsFunc(p.listed(m.scope), func(o *world.Object) bool { // "ring" may be the thing to take
		return o.Kind() != world.Exit && lookup.Fit(&p.matcher, p.Actor(), o) >= noun.WordFit
	})
}

func capitalized(s string) string {
	first := []rune(s)[0]
	return strings.ToUpper(string(first)) + s[len(string(first)):]
}
