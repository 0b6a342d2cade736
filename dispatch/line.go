package dispatch

import (
	"errors"

	"github.com/verbena-mud/verbena/world"
)

// run takes a clean line its whole way. Each step is in the file named beside it.
func (p *parser) run(cmd command) error {
	p.secret = p.looksSecret(cmd.line) // secret.go
	if taken, err := p.intercept(cmd); taken {
		return err
	}
	cmd, p.rest = p.split(cmd)  // split.go
	line, err := p.rewrite(cmd) // rewrite.go
	if err != nil || line.text == "" {
		return err
	}
	return p.asPuppet(line.text, func() error { // play.go
		p.record(line.text)
		return p.unlessClaimed(cmd, line.text, func() error { // claim.go
			candidates := p.match(line.text)     // match.go
			chosen := p.choose(line, candidates) // choose.go: role, guards, and naming the objects
			return p.handle(chosen)
		})
	})
}

// runRewritten is the end of [parser.run], for a line that an answer has completed.
func (p *parser) runRewritten(text string) error {
	return p.asPuppet(text, func() error {
		p.record(text)
		return p.handle(p.choose(rewritten{text: text}, p.match(text)))
	})
}

// intercept offers a line to the open question and then to the actor's mode, and reports whether one took it.
func (p *parser) intercept(cmd command) (taken bool, err error) {
	if cmd.queued {
		err = p.checkQueued()
		return err != nil, err
	}
	s := p.session
	if q := s.question; q != nil && (!p.secret || q.secretPrompt != "") {
		if taken, err = q.take(p, cmd.line); taken {
			return true, err
		}
	} else if q != nil && !q.optional {
		return true, p.refuseSecret()
	}
	s.question, s.queue = nil, queue{}
	return p.offerToMode(cmd.line)
}

// handle divides the stacks of which a part was named, and runs the chosen handler.
func (p *parser) handle(chosen attempt) error {
	if p.target = chosen.target; chosen.handler == nil {
		return chosen.err
	}
	for _, part := range p.portions {
		p.Split(part.Stack, part.Count)
	}
	return p.invoke(chosen.handler)
}

// invoke runs a handler of the call's verb, past its object's lock and inside the middleware.
func (p *parser) invoke(handler Handler) error {
	p.handler, p.result.Verb = handler, p.verbName()
	switch {
	case p.syntax == nil && p.source == fromGreeting:
		return p.answerGreeting(handler)
	case p.syntax != nil && p.depth == 0:
		p.Label(p.result.Verb)
	}
	if p.this != nil && p.syntax.beginsWithWord() {
		if err := p.this.Unlocked(p.result.Verb); err != nil {
			return err
		}
	}
	return p.d.middleware(&p.Call)
}

// answerGreeting runs the answer to a greeting's question inside the middleware, which
// may see and wrap it but not refuse it. Middleware that holds back every verb until
// the player has answered would otherwise lock them out for good.
func (p *parser) answerGreeting(answer Handler) error {
	var reached, refused bool
	p.handler = func(c *Call) error {
		reached, refused = true, true // in case it panics
		err := answer(c)
		refused = err != nil || c.Err() != nil
		return err
	}
	err := p.Try(func() error {
		err := p.d.middleware(&p.Call)
		if refused {
			return err
		}
		if p.logUnexpected("middleware", err); !reached {
			return errNotReached // which takes back what the middleware did
		}
		return nil
	})
	if err == nil || refused {
		return err
	}
	p.followUp = followUp{}
	return answer(&p.Call)
}

var errNotReached = errors.New("middleware held the answer back")

// permitted returns the refusal of a verb that is not for the actor's role or kind.
func (p *parser) permitted(s *syntax) error {
	if s == nil {
		return nil
	}
	switch least := s.verb.role; {
	case p.session.performer != nil && p.Actor().Kind() != world.Player && (s.reserved || s.verb.protected || s.takesSecret):
		return p.Refuse("Only a player can use {0}.", p.Command(s.info.Name))
	case p.Actor().Role() >= least:
		return nil
	case least == world.RolePlayer:
		return p.Refuse("You need an account to use {0}.", p.Command(s.info.Name))
	case least == world.RoleBuilder:
		return p.Refuse("Only builders can use {0}.", p.Command(s.info.Name))
	}
	return p.Refuse("Only admins can use {0}.", p.Command(s.info.Name))
}

// guarded returns the refusal of the first guard that objects to the verb. None is asked about the way out.
func (p *parser) guarded(s *syntax) error {
	if s == nil || s.info == p.passedGuards || s.quits {
		return nil
	}
	for _, guard := range p.d.game.guards {
		if err := guard(&p.Call, *s.info); err != nil {
			return err
		}
	}
	p.passedGuards = s.info
	return nil
}
