package dispatch

import (
	"context"
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxChain = limit.New("chain-length", 100, "Commands that one line may lead to, as a speedwalk does")

// Session is the dispatcher's memory of one connection: the question that
// awaits an answer, the commands still to run, and what "it" means.
type Session struct {
	d        *Dispatcher
	conn     *world.Conn
	question *question
	recent   lookup.Recent
	aliases  aliasCache
	queue    queue
	previous Previous
	// setAside is a question that waits while a line that was no answer runs.
	setAside  *question
	held      *heldLine
	place     string // where speech goes, if a set has said
	doubted   doubtedLine
	announced *asking
	firstName string // the player's, which they may since have changed
	// performer is who acts, if the lines come from [Perform] and not from the connection.
	performer *world.Object
}

// queue is the commands that a line has still to run.
type queue struct {
	commands []command
	done     int
}

// NewSession starts a session for a connection that has a player.
func (d *Dispatcher) NewSession(conn *world.Conn) *Session {
	return &Session{d: d, conn: conn, aliases: aliasCache{rules: d.rules}}
}

// Result says how a line ended.
type Result struct {
	// Verb is the name of the verb that ran, if one did.
	Verb string
	// Failed says that the line was refused; the player has been told why.
	Failed bool
	// Misread is the part of a line for which it was refused, as naming no verb or no object, and
	// Misused says that the player was shown a verb's usage.
	Misread string
	Misused bool
	// Secret says that the line may hold a password.
	Secret bool
	// Asking says that a question awaits its answer. SecretPrompt is its label
	// if the answer must not be echoed.
	Asking       bool
	SecretPrompt string
	// Work, if set, is the rest of the line: slow work, or the next of its commands.
	// Call it outside any transaction once this one is on disk, and then call what
	// it returns inside a new one.
	Work func(context.Context) func(*world.Tx) Result
	// Switch, if set, is for the host to carry out in this transaction.
	Switch *Switch
	// Steps is the work that understanding the line took, which the limit line-steps bounds.
	Steps int
}

// RunLine dispatches what a client has sent. A refusal takes back all that it did.
func (s *Session) RunLine(tx *world.Tx, line Line) Result {
	return s.step(tx, func(p *parser) error { return p.take(line) })
}

// Run is [Session.RunLine] for one clean line.
func (s *Session) Run(tx *world.Tx, line string) Result { return s.RunLine(tx, Line{Text: line}) }

// Paste takes several clean lines that were sent as one. In a chat game they are
// one message, and none of them runs as a command.
func (s *Session) Paste(tx *world.Tx, text string) Result {
	return s.RunLine(tx, Line{Text: text, Pasted: true})
}

// Greet runs the game's greetings for a new login, and shows the player's mode if they are in one.
func (s *Session) Greet(tx *world.Tx) Result {
	return s.step(tx, func(p *parser) error {
		mode := p.mode()
		if mode == nil || !mode.First {
			p.greet()
		}
		if mode == nil || mode != p.mode() {
			return nil
		}
		p.source = "mode " + modeName.Get(p.Actor())
		return mode.Show(&p.Call)
	})
}

const fromGreeting = "greeting"

func (p *parser) greet() {
	before := p.source
	p.source = fromGreeting
	for _, greet := range p.d.game.greetings {
		if err := p.Try(func() error { return greet(&p.Call) }); err != nil {
			p.explain(err)
		}
	}
	p.source = before
}

// step runs one transaction's part of a line as the player, all or nothing.
func (s *Session) step(tx *world.Tx, fn func(*parser) error) Result {
	p, player := s.begin(tx), s.conn.Player()
	defer p.end()
	if s.firstName == "" && player != nil {
		s.firstName = player.Name()
	}
	err := tx.Bounded(player, func() error {
		return tx.As(player, func() error { return fn(p) })
	})
	if err != nil && p.handler != nil && p.syntax != nil && p.syntax.quits && errors.Is(err, world.ErrPanic) {
		err = tx.Try(func() error { // no fault in middleware may keep a player in
			return tx.As(player, func() error { return p.handler(&p.Call) })
		})
	}
	if err != nil {
		p.result.Failed, p.followUp = true, followUp{}
		if i := slices.IndexFunc(p.misses, func(m miss) bool { return errors.Is(err, m.refusal) }); i >= 0 {
			p.result.Misread = p.misses[i].phrase
		}
		_ = tx.As(player, func() error { p.explain(err); return nil })
	} else {
		s.recent.Remember(s.d.words, player, p.named)
	}
	r := s.finish(p)
	if s.question == nil && r.Work == nil {
		s.question, s.setAside = s.setAside, nil
	}
	if q := s.open(); q != nil {
		r.SecretPrompt = q.secretPrompt
	}
	p.announce()
	return r
}

// finish keeps what later lines need of a step, and reports on it.
func (s *Session) finish(p *parser) Result {
	r := p.result
	r.Secret, r.Steps = r.Secret || p.secret, s.d.steps.Spent()
	switch {
	case r.Secret:
		s.previous = Previous{}
	case p.typed != "" && r.Failed:
		s.previous = Previous{p.typed, p.misread}
	case p.typed != "":
		s.previous = Previous{Line: p.typed}
	}
	if p.question != nil {
		s.question = p.question
	}
	r.Asking = s.question != nil
	if r.Switch = p.play; r.Switch != nil && len(p.next)+len(p.rest)+len(s.queue.commands) > 0 {
		p.Reply("The rest of that line was dropped.")
	}
	if r.Failed && p.question == nil || s.conn.Player() == nil || r.Switch != nil {
		s.queue = queue{}
		return r
	}
	if len(p.next)+len(p.rest) > 0 {
		s.queue.commands = slices.Concat(p.next, p.rest, s.queue.commands)
	}
	if r.Work = p.slow; r.Work == nil && len(s.queue.commands) > 0 && !r.Asking {
		r.Work = func(context.Context) func(*world.Tx) Result { return s.runQueued }
	}
	return r
}

func (s *Session) runQueued(tx *world.Tx) Result {
	return s.step(tx, func(p *parser) error {
		next := s.queue.commands[0]
		s.queue, next.queued = queue{s.queue.commands[1:], s.queue.done + 1}, true
		return p.run(next)
	})
}

// checkQueued returns the reason, if there is one, to drop the rest of a line.
func (p *parser) checkQueued() error {
	if most := maxChain.In(p.Limits()); p.session.queue.done > most {
		return p.Refuse("One line may lead to {0} commands, so the rest were dropped.", most)
	}
	if p.mode() != nil {
		return p.Refuse("The rest of that line was dropped.")
	}
	return nil
}
