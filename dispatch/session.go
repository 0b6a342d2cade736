package dispatch

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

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
	// performer is who acts, if the lines come from [Perform] and not from the connection.
	performer *world.Object
}

// NewSession starts a session for a connection that has a player.
func (d *Dispatcher) NewSession(conn *world.Conn) *Session { return &Session{d: d, conn: conn} }

// Result says how a line ended.
type Result struct {
	// Verb is the name of the verb that ran, if one did.
	Verb string
	// Failed says that the line was refused; the player has been told why.
	Failed bool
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
	// Steps is the work that understanding the line took, which the limit line-steps bounds.
	Steps int
}

// Run dispatches one clean line. A refusal takes back all that the line did.
func (s *Session) Run(tx *world.Tx, line string) Result {
	return s.step(tx, func(c *Call, r *Result) error {
		c.secret = c.looksSecret(line)
		if q := s.question; q != nil && (!c.secret || q.secretPrompt != "") {
			if answered, err := q.take(c, r, line); answered {
				return err
			}
		} else if q != nil && !q.optional {
			return c.heldBack()
		}
		s.question, s.queue = nil, queue{}
		if taken, err := c.toMode(line); taken {
			return err
		}
		return c.dispatch(r, command{line: line})
	})
}

// Greet runs the game's greetings for a new login, and shows the player's mode if they are in one.
func (s *Session) Greet(tx *world.Tx) Result {
	return s.step(tx, func(c *Call, _ *Result) error {
		mode := c.mode()
		if mode == nil || !mode.First {
			c.greet()
		}
		if mode != nil && mode == c.mode() {
			c.source = "mode " + modeName.Get(c.Actor())
			return mode.show(c)
		}
		return nil
	})
}

const fromGreeting = "greeting"

func (c *Call) greet() {
	before := c.source
	c.source = fromGreeting
	for _, greet := range c.d.game.greetings {
		if err := c.Try(func() error { return greet(c) }); err != nil {
			c.explain(err)
		}
	}
	c.source = before
}

// step runs one piece of a command as the player, all or nothing, and reports on it.
func (s *Session) step(tx *world.Tx, fn func(*Call, *Result) error) Result {
	c := s.begin(tx)
	defer c.end()
	r := &c.work.result
	*r = Result{}
	player := s.conn.Player()
	err := tx.Bounded(player, func() error {
		return tx.As(player, func() error { return fn(c, r) })
	})
	if errors.Is(err, world.ErrPanic) && c.syntax != nil && c.syntax.info.Name == "quit" && c.handler != nil {
		err = tx.Try(func() error { // no fault in middleware may keep a player in
			return tx.As(player, func() error { return c.handler(c) })
		})
	}
	if err != nil {
		r.Failed, c.question, c.slow, c.next = true, nil, nil, nil
		_ = tx.As(player, func() error { c.explain(err); return nil })
	} else {
		s.recent.Remember(s.d.words, player, c.named)
	}
	r.Secret, r.Steps = r.Secret || c.secret, s.d.steps.Spent()
	s.remember(c, r)
	if c.question != nil {
		s.question = c.question
	}
	if q := s.question; q != nil {
		r.Asking, r.SecretPrompt = true, q.secretPrompt
	}
	s.goOn(c, r)
	return *r
}

// dispatch takes a command through the three steps: rewriting it, choosing its verb
// (which names its objects), and running that.
func (c *Call) dispatch(r *Result, cmd command) error {
	line, err := c.understand(cmd, nil)
	if err != nil || line == "" {
		return err
	}
	err = c.execute(r, line)
	if r.Verb == "" {
		if handler := c.passBack(line, err); handler != nil {
			r.Verb = c.syntax.info.Name
			return c.invoke(handler)
		}
	}
	return err
}

// execute runs a line that has been rewritten.
func (c *Call) execute(r *Result, line string) error {
	r.Secret = r.Secret || c.d.holdsSecret(line)
	if c.work.depth == 0 && !r.Secret && !c.secret && !c.d.syntaxesFor(line).protected {
		c.Typed(line)
	}
	handler, err := c.choose(line, nil)
	if errors.Is(err, ErrUsage) {
		if line, err = c.fillIn(r, line); line != "" {
			return c.execute(r, line)
		}
	}
	if handler != nil {
		r.Verb = c.syntax.info.Name
		for _, p := range c.portions {
			c.Split(p.Stack, p.Count)
		}
		err = c.invoke(handler)
	}
	if doubt, ok := errors.AsType[*ambiguity](err); ok {
		doubt.line = line
	}
	return err
}

// invoke takes a handler of the chosen verb past its lock and the middleware.
func (c *Call) invoke(handler Handler) error {
	if c.handler = handler; c.syntax == nil && c.source == fromGreeting {
		return c.answerGreeting(handler)
	} else if c.syntax == nil { // the answer to a mode's or a message's question
		return c.d.chain(c)
	}
	if c.work.depth == 0 {
		c.Label(c.syntax.info.Name)
	}
	if c.this != nil && c.syntax.parts[0].Words != nil {
		if err := c.this.Unlocked(c.syntax.info.Name); err != nil {
			return err
		}
	}
	return c.d.chain(c)
}

// answerGreeting runs the answer to a greeting's question inside the middleware, which
// may see and wrap it but not refuse it. Middleware that holds back every verb until
// the player has answered would otherwise lock them out for good.
func (c *Call) answerGreeting(handler Handler) error {
	var reached, failed bool
	c.handler = func(c *Call) error {
		reached, failed = true, true // in case it panics
		err := handler(c)
		failed = err != nil || c.Err() != nil
		return err
	}
	err := c.Try(func() error {
		err := c.d.chain(c)
		if failed {
			return err
		}
		if c.logUnexpected("middleware", err); !reached {
			return ErrNotMine // to take back what the middleware did
		}
		return nil
	})
	if err == nil || failed {
		return err
	}
	c.question, c.slow, c.next = nil, nil, nil
	return handler(c)
}

func (c *Call) permitted(s *syntax) error {
	switch least := s.verb.role; {
	case c.session.performer != nil && c.Actor().Kind() != world.Player && (s.reserved || s.verb.protected || s.secret()):
		return c.Refuse("Only a player can use {0}.", c.Command(s.info.Name))
	case c.Actor().Role() >= least:
		return nil
	case least == world.RolePlayer:
		return c.Refuse("You need an account to use {0}.", c.Command(s.info.Name))
	case least == world.RoleBuilder:
		return c.Refuse("Only builders can use {0}.", c.Command(s.info.Name))
	}
	return c.Refuse("Only admins can use {0}.", c.Command(s.info.Name))
}

// guarded returns the refusal of the first guard that objects to the verb. None is asked about quit.
func (c *Call) guarded(s *syntax) error {
	if len(c.d.game.guards) == 0 || s.info == c.cleared || s.info.Name == "quit" {
		return nil
	}
	for _, guard := range c.d.game.guards {
		if err := guard(c, *s.info); err != nil {
			return err
		}
	}
	c.cleared = s.info
	return nil
}

// explain tells the player why their line came to nothing.
func (c *Call) explain(err error) {
	if asker, ok := errors.AsType[asker](err); ok {
		asker.ask(c)
	} else {
		c.show(c.wording(err))
	}
}

// asker is a failure that the player can mend by answering a question.
type asker interface {
	error
	ask(c *Call)
}

func (c *Call) wording(err error) styled.Text {
	c.logUnexpected(cmp.Or(c.source, c.origin()), err)
	if errors.Is(err, errExhausted) {
		err = c.exhausted()
	} else if errors.Is(err, ErrUsage) && c.syntax != nil {
		err = c.usage(c.syntax.info.Name, c.syntax)
	} else if _, ok := errors.AsType[mistake](err); ok && (c.Actor() == nil || c.Actor().Role() < world.RoleBuilder) {
		err = world.ErrPanic
	}
	if refusal, ok := errors.AsType[*world.Refusal](err); ok && refusal.Error() == err.Error() {
		return refusal.Text
	}
	return styled.Plain(c.Reworded(err.Error()))
}

// origin names the verb that is running, for the log. Builders' verbs have one name, since they can make any number.
func (c *Call) origin() string {
	if c.syntax != nil && c.syntax.verb.scripted {
		return "a scripted verb"
	}
	return c.Verb().Name
}

func firstWord(line string) string {
	word, _, _ := strings.Cut(line, " ")
	return word
}
