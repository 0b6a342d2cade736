package dispatch

import (
	"context"
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Session is the dispatcher's memory of one connection: the question that
// awaits an answer, and what "it" means.
type Session struct {
	d        *Dispatcher
	conn     *world.Conn
	question *question
	it       []*world.Object
	person   *world.Object
	aliases  aliasCache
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
	// Work, if set, is the rest of the command. Call it outside any transaction
	// once this one is on disk, and then call what it returns inside a new one.
	Work func(context.Context) func(*world.Tx) Result
}

// Run dispatches one clean line. A refusal takes back all that the line did.
func (s *Session) Run(tx *world.Tx, line string) Result {
	return s.step(tx, func(c *Call, r *Result) error {
		if q := s.question; q != nil {
			if answered, err := q.take(c, r, line); answered {
				return err
			}
		}
		return c.dispatch(r, line)
	})
}

// Greet runs the game's greetings for a new login.
func (s *Session) Greet(tx *world.Tx) Result {
	return s.step(tx, func(c *Call, _ *Result) error {
		for _, greet := range s.d.game.greetings {
			if err := c.Try(func() error { return greet(c) }); err != nil {
				c.explain(err)
			}
		}
		return nil
	})
}

// step runs one piece of a command as the player, all or nothing, and reports on it.
func (s *Session) step(tx *world.Tx, fn func(*Call, *Result) error) Result {
	c := s.begin(tx)
	r := &s.d.result
	*r = Result{}
	err := tx.Try(func() error {
		return tx.As(s.conn.Player(), func() error { return fn(c, r) })
	})
	if err != nil {
		r.Failed, c.question, c.work = true, nil, nil
		_ = tx.As(s.conn.Player(), func() error { c.explain(err); return nil })
	} else {
		s.remember(c.named)
	}
	if c.question != nil {
		s.question = c.question
	}
	if c.work != nil {
		r.Work = c.work.start(s)
	}
	if q := s.question; q != nil {
		r.Asking, r.SecretPrompt = true, q.secretPrompt
	}
	return *r
}

func (s *Session) begin(tx *world.Tx) *Call {
	c := &s.d.call
	*c = Call{Tx: tx, d: s.d, session: s, named: c.named[:0]}
	return c
}

// remember keeps what a command named, for "it", "them", "him" and "her".
func (s *Session) remember(named []*world.Object) {
	fresh := true
	for _, o := range named {
		switch kind := o.Kind(); {
		case o == s.conn.Player() || kind == world.Room:
		case kind == world.Player || kind == world.Creature:
			s.person = o
		case fresh:
			s.it, fresh = append(s.it[:0], o), false
		default:
			s.it = append(s.it, o)
		}
	}
}

func (c *Call) dispatch(r *Result, typed string) error {
	line, err := c.understand(typed, nil)
	if err != nil || line == "" {
		return err
	}
	return c.execute(r, line)
}

// execute runs a line that has been rewritten.
func (c *Call) execute(r *Result, line string) error {
	r.Secret = r.Secret || c.d.holdsSecret(line)
	handler, err := c.resolve(r, line, nil)
	if err == nil {
		r.Verb = c.syntax.info.Name
		err = c.invoke(handler)
	}
	if doubt, ok := errors.AsType[*ambiguity](err); ok {
		doubt.line = line
	}
	return err
}

// invoke takes a handler of the chosen verb past its permissions and the middleware.
func (c *Call) invoke(handler Handler) error {
	if c.syntax == nil { // a greeting's question
		return handler(c)
	}
	c.Label(c.syntax.info.Name)
	if err := c.permitted(c.syntax); err != nil {
		return err
	}
	if c.this != nil && c.syntax.parts[0].Words != nil {
		if err := c.this.Unlocked(c.syntax.info.Name); err != nil {
			return err
		}
	}
	c.handler = handler
	return c.d.chain(c)
}

func (c *Call) permitted(f *syntax) error {
	switch least := f.verb.role; {
	case c.Actor().Role() >= least:
		return nil
	case least == world.RolePlayer:
		return c.Refuse("You need an account to use {0}.", c.Command(f.info.Name))
	default:
		return c.Refuse("Only {0}s can use {1}.", least, c.Command(f.info.Name))
	}
}

// explain tells the player why their line came to nothing.
func (c *Call) explain(err error) {
	if doubt, ok := errors.AsType[*ambiguity](err); ok {
		doubt.ask(c)
	} else if refusal, ok := errors.AsType[*world.Refusal](err); ok && refusal.Error() == err.Error() {
		c.show(refusal.Text)
	} else if errors.Is(err, ErrUsage) && c.syntax != nil {
		c.explain(c.usage(c.syntax.info.Name, c.syntax))
	} else {
		c.show(styled.Plain(err.Error()))
	}
}

func firstWord(line string) string {
	word, _, _ := strings.Cut(line, " ")
	return word
}
