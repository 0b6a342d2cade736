package dispatch

import (
	"errors"
	"strings"
)

// Claim is a command that is offered to a function from [Game.Claim].
type Claim struct {
	// Line is as it was typed or performed, after shorthand and the player's aliases but before the game's rules.
	Line string
	// Known says that it comes to a verb of the game.
	Known bool
	// Private says that it comes to a protected verb, or would but for a typo. No builder's thing may be shown it.
	Private bool

	// Taken, if the function sets it, ends the command.
	Taken bool
	// Answered, if the function sets it, keeps what that has done even if the game then refuses the command.
	Answered bool
}

// Claim adds a function that is offered each command before any verb is. It is for rules that go by the
// very words, as imported triggers do; a verb on an object is the usual way. A line that may hold a
// password is never offered, nor one that begins with a reserved or a protected verb.
func (g *Game) Claim(offer func(c *Call, claim *Claim) error) { g.claims = append(g.claims, offer) }

// unlessClaimed runs the rest of a command's way, unless it is claimed. Line is what it has been rewritten to.
func (p *parser) unlessClaimed(cmd command, line string, rest func() error) error {
	if len(p.d.game.claims) == 0 || p.secret {
		return rest()
	}
	typed, meant := p.asTyped(cmd), p.d.syntaxesFor(line)
	if typed == "" || p.d.startsReserved(typed) || p.d.syntaxesFor(typed).protected || p.d.startsReserved(line) || meant.secret || meant.quit != nil {
		return rest()
	}
	claim := Claim{Line: typed, Known: len(meant.game) > 0, Private: meant.protected || p.mistypedPrivate(line) != nil}
	for _, offer := range p.d.game.claims {
		if err := offer(&p.Call, &claim); err != nil || claim.Taken {
			return err
		}
	}
	if !claim.Answered {
		return rest()
	}
	p.matched, p.passedGuards = matchKey{}, nil // the world has changed
	err := p.Try(rest)
	if _, asks := errors.AsType[*ambiguity](err); !asks && (p.Refused(err) || errors.Is(err, ErrUsage)) && p.session.performer == nil {
		p.Show(p.Conn(), p.wording(err))
		p.followUp, p.rest = followUp{}, nil
		return nil
	}
	return err
}

// asTyped returns a command with only shorthand and the player's aliases applied.
func (p *parser) asTyped(cmd command) string {
	text, spoken := p.expandShorthand(strings.TrimSpace(cmd.line))
	if rules := p.aliasesAndRules(); !spoken && !cmd.expanded && len(rules) > len(p.d.rules) {
		line := rewritten{text: text}
		_ = p.applyRules(&line, rules[:len(rules)-len(p.d.rules)], false) // one that fails is empty
		text, _, _ = strings.Cut(line.text, aliasBreak)
	}
	return strings.TrimSpace(text)
}
