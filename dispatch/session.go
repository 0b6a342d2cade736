package dispatch

import (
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
			return mode.show(c)
		}
		return nil
	})
}

func (c *Call) greet() {
	for _, greet := range c.d.game.greetings {
		if err := c.Try(func() error { return greet(c) }); err != nil {
			c.explain(err)
		}
	}
}

// step runs one piece of a command as the player, all or nothing, and reports on it.
func (s *Session) step(tx *world.Tx, fn func(*Call, *Result) error) Result {
	c := s.begin(tx)
	defer c.end()
	r := &c.work.result
	*r = Result{}
	player := s.conn.Player()
	err := tx.Try(func() error {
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
	if c.handler = handler; c.syntax == nil { // the answer to a greeting's question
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

// mistake is a wrong call in the game's code, which the world has logged.
type mistake interface {
	error
	Mistake()
}

func (c *Call) wording(err error) styled.Text {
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

func firstWord(line string) string {
	word, _, _ := strings.Cut(line, " ")
	return word
}
