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

// AskForObjects has a verb that lacks its object ask for it, as in "Take what?", or
// take the only thing that fits and say so. Otherwise the player is shown its usage.
func (g *Game) AskForObjects() { g.asks = true }

// longestAsked is the most bytes of a line that a question repeats.
const longestAsked = 200

// lack is the failure of a line that stops short of an object.
type lack struct {
	// line is ready for the object's name to be added.
	line string
	// sort is the argument's name, which chooses between "what?", "whom?" and "where?".
	sort  string
	arg   int
	scope *Scope
}

func (l *lack) Error() string { return ErrUsage.Error() }
func (l *lack) Unwrap() error { return ErrUsage }

// fillIn deals with a line that fits no verb. It returns a fuller line to try, or the refusal.
func (c *Call) fillIn(r *Result, line string) (string, error) {
	nearest := c.syntax
	l, err := c.lacking(line)
	if c.syntax = nearest; err != nil {
		return "", err
	} else if l == nil {
		return "", c.notUnderstood(r, line, nearest)
	}
	only := l.scope.listed(c)
	if l.scope.Prefer != nil {
		only = slices.DeleteFunc(only, func(o *world.Object) bool { return !l.scope.Prefer(c, o) })
	}
	if len(only) != 1 || only[0].Kind() == world.Player || slices.ContainsFunc(c.choices, func(made lookup.Choice) bool { return made.Arg == l.arg }) {
		return "", l
	}
	name := only[0].NameFor(c.Actor())
	c.choices = append(c.choices, lookup.Choice{Phrase: noun.Tidy(name), Arg: l.arg, Meant: only[0]})
	c.Reply("<dim>({0})</>", only[0])
	return l.line + " " + name, nil
}

// lacking finds the object that a line stops short of. It returns the refusal
// instead if what the line does name makes no sense.
func (c *Call) lacking(line string) (*lack, error) {
	if !c.d.game.asks || c.session.performer != nil || c.secret || c.d.startsReserved(line) || len(line) > longestAsked {
		return nil, nil
	}
	words := strings.Fields(line)
	first := match.Fold(words[0])
	var found *lack
	for _, at := range c.available() {
		if !accepts(at.parts[0], first) || at.verb.role > world.RolePlayer || !c.spend(at.cost(line)) {
			continue
		}
		c.syntax, c.this = at.syntax, at.this
		if l, err := c.lackIn(line, words); err != nil {
			return nil, err
		} else if l != nil && (found == nil || len(l.line) < len(found.line)) {
			found = l
		}
	}
	return found, nil
}

// lackIn follows the call's syntax over the words, as far as they go.
func (c *Call) lackIn(line string, words []string) (*lack, error) {
	s, arg := c.syntax, 0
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
			return &lack{line, spec.name, arg, spec.scope}, c.guarded(s)
		case len(words) == 0:
			return nil, nil
		default:
			end := len(words)
			if i+1 < len(s.parts) && accepts(s.parts[i+1], match.Fold(words[end-1])) {
				end--
			}
			if ok, err := c.mayName(s.verb.args[arg].scope, arg, strings.Join(words[:end], " ")); !ok {
				return nil, err
			}
			words, arg = words[end:], arg+1
		}
	}
	return nil, nil
}

// mayName reports whether a text names something in the scope, or might after a question.
func (c *Call) mayName(scope *Scope, arg int, text string) (bool, error) {
	if scope == nil || text == "" {
		return false, nil
	}
	c.arg, c.named = arg, c.named[:0]
	_, failure := c.finderFor(scope, true).Many(text)
	if failure != nil && failure.Fault == lookup.Exhausted {
		return false, errExhausted
	}
	return failure == nil || failure.Fault == lookup.Ambiguous, nil
}

func (l *lack) ask(c *Call) {
	switch l.sort {
	case "person", "player":
		c.Reply("{0} whom?", capitalized(l.line))
	case "direction":
		c.Reply("{0} where?", capitalized(l.line))
	default:
		c.Reply("{0} what?", capitalized(l.line))
	}
	choices := c.choices
	c.question = &question{optional: true, take: func(c *Call, r *Result, answer string) (bool, error) {
		answer = strings.TrimSpace(answer)
		c.session.question = nil
		if answer == "" || c.d.game.prefix != "" && strings.HasPrefix(answer, c.d.game.prefix) || c.outranksAnswer(l, answer) {
			return false, nil
		}
		c.choices = choices
		err := c.execute(r, l.line+" "+strings.TrimPrefix(answer, l.line[strings.LastIndexByte(l.line, ' ')+1:]+" "))
		if errors.Is(err, ErrNotMine) {
			return false, nil
		}
		return true, err
	}}
}

// outranksAnswer reports whether a line is a command rather than the name that was asked for.
func (c *Call) outranksAnswer(l *lack, answer string) bool {
	if l.sort == "direction" && c.isDirection(answer) || !c.isCommand(answer) && (!c.d.game.chains || !c.beginsCommand(answer)) {
		return false
	}
	m := &c.work.matcher
	m.Set(answer)
	return !slices.ContainsFunc(l.scope.listed(c), func(o *world.Object) bool { // "ring" may be the thing to take
		return o.Kind() != world.Exit && lookup.Fit(m, c.Actor(), o) >= noun.WordFit
	})
}

func capitalized(s string) string {
	first := []rune(s)[0]
	return strings.ToUpper(string(first)) + s[len(string(first)):]
}
