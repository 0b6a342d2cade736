package dispatch

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// maxDepth bounds the lines that are performed inside one another.
const maxDepth = 12

// Perform runs one command as a creature or a player would type it, past guards,
// locks and middleware, and with no more than their own role. It is part of the
// present transaction and shares the budget of the line that led to it, if one did.
//
// A refusal takes back all that the command did, and is returned rather than shown.
// Nobody is asked anything: a name that fits several things means the first, and a
// verb that asks a question or awaits slow work is refused. Aliases and modes do
// not apply. A creature cannot use reserved or protected verbs.
func Perform(tx *world.Tx, who *world.Object, line string) error {
	return runAs(tx, who, func(p *parser) error {
		cmd := command{line: styled.CleanLine(line), expanded: true}
		command, err := p.rewrite(cmd)
		if err == nil && command.text != "" {
			err = p.unlessClaimed(cmd, command.text, func() error { return p.runWithoutAsking(command.text) })
		}
		if err == nil && (p.question != nil || p.slow != nil || p.next != nil || p.play != nil) {
			return p.Refuse(`"{0}" does not finish at once, so it has to be typed.`, shorten(strings.TrimSpace(command.text)))
		}
		if errors.Is(err, errExhausted) || errors.Is(err, ErrUsage) {
			return &world.Refusal{Text: p.wording(err)}
		}
		return err
	})
}

// runWithoutAsking takes a name that fits several things for the first.
func (p *parser) runWithoutAsking(text string) error {
	for {
		err := p.Try(func() error { return p.runRewritten(text) })
		doubt, asks := errors.AsType[*ambiguity](err)
		if !asks || !p.spend(100) {
			return err
		}
		p.choices = append(p.choices, doubt.meaning(doubt.among[0]))
	}
}

// runAs runs a function with a parser for someone who has typed nothing.
func runAs(tx *world.Tx, who *world.Object, fn func(*parser) error) error {
	d, _ := tx.Setting(dispatcherKey{}).(*Dispatcher)
	switch {
	case d == nil:
		return errors.New("dispatch: this world was not opened with a dispatcher's rules")
	case !who.Exists() || who.Kind() != world.Player && who.Kind() != world.Creature:
		return tx.Refuse("Only a player or a creature can act.")
	case d.depth >= maxDepth:
		return tx.Refuse("Commands set each other off more than {0} deep.", maxDepth)
	}
	s := &Session{d: d, conn: unconnected, performer: who}
	for conn := range who.Conns() {
		s.conn = conn
	}
	if d.depth > 0 { // a line of their own has led here, and its pronouns still hold
		if outer := d.parsers[d.depth-1]; outer.Actor() == who && outer.Conn().Player() == who {
			s.conn, s.recent = outer.Conn(), outer.session.recent
		}
	}
	p := s.begin(tx)
	defer p.end()
	if !p.spend(200) {
		return &world.Refusal{Text: p.wording(errExhausted)}
	}
	return tx.Try(func() error {
		return tx.As(who, func() error { return fn(p) })
	})
}

// unconnected is the connection of whoever has none. Nothing reads it.
var unconnected = world.NewLink(world.Peer{}, nobody{}).Conn()

type nobody struct{}

func (nobody) Deliver(*world.Message) {}
