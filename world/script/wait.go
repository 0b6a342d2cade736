package script

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// A wait unwinds the script with errWaiting, and each loop on the way notes how far it
// has come. On waking the script is evaluated from the top, but the operations that
// hold steps go straight to the one that has the wait's place in it.

const waitName = "time.wait"

var (
	errWaiting   = errors.New("the script waits")
	errLeft      = errors.New("the actor has left")
	errMisplaced = errors.New("time.wait must be a step of its own, inside nothing but do, when, pick, each and the loops, and not in a test")
)

// progress is a waiting script, as its timer stores it.
type progress struct {
	Source []byte          `json:"source"` // the start of its hash
	At     int             `json:"at"`     // the wait's offset, or 0 once the script has passed it
	Args   []string        `json:"args,omitempty"`
	Locals map[string]kept `json:"locals,omitempty"`
	Loops  []keptLoop      `json:"loops,omitempty"`
	Actor  world.ID        `json:"actor,omitempty"`
	Left   bool            `json:"left,omitempty"` // it had an actor, and has lost them

	loops []loop // innermost first
	delay time.Duration
	woken bool
}

type keptLoop struct {
	Name   string `json:"name,omitempty"`
	Values []kept `json:"values,omitempty"`
	Rounds int    `json:"rounds,omitempty"`
}

func (p *progress) popLoop() (l loop) {
	if last := len(p.loops) - 1; last >= 0 {
		l, p.loops = p.loops[last], p.loops[:last]
	}
	return l
}

// resumesIn returns which of the steps a script that is waking has its wait in, or -1.
func (c *Call) resumesIn(steps []parseable.Arg) (i int) {
	for i = len(steps) - 1; i >= 0 && (c.progress.At == 0 || steps[i].Offset() > c.progress.At); {
		i--
	}
	return i
}

func wait(c *Call, args []parseable.Arg) (_ []parseable.Value, err error) {
	switch {
	case c.progress.At != 0:
		c.progress.At = 0
		return nil, nil
	case c.purpose() == typed:
		return nil, errors.New("only a script that is stored on an object can wait")
	}
	if c.progress.delay, err = c.delay(waitName, args[0]); err != nil {
		return nil, err
	}
	return nil, errWaiting
}

// isStep reports whether the operation at an offset is one that a waking script can go straight to.
func isStep(list parseable.Outline, offset int) bool {
	i := len(list.Items) - 1
	for i >= 0 && list.Items[i].Offset > offset {
		i--
	}
	if i <= 0 {
		return i == 0 && !list.Items[0].IsList && list.Items[0].Offset == offset
	}
	step, n, args := list.Items[i], i, len(list.Items)-1
	if list.Items[1].Word == "--" {
		n, args = n-1, args-1
	}
	switch list.Items[0].Word {
	case "do", "pick":
		return isStep(step, offset)
	case "when":
		return (n%2 == 0 || n == args) && isStep(step, offset)
	case "each":
		return n > 2 && isStep(step, offset)
	case "loop.repeat", "loop.while":
		return n > 1 && isStep(step, offset)
	}
	return false
}

// suspend stores a script that has been unwound by a wait.
func (c *Call) suspend(script *parseable.Script, unwound error) error {
	at, _ := errors.AsType[*parseable.Error](unwound) // the evaluator gives every error a place
	if !isStep(script.Outline(), at.Offset) {
		at.Err = errMisplaced
		return at
	}
	p := progress{Source: digest(c.script.Source), At: at.Offset, Args: c.script.Args, Locals: map[string]kept{}, Actor: c.actor.ID(), Left: c.progress.Left}
	for name, v := range c.locals {
		p.Locals[name] = keep(v)
	}
	for _, l := range c.progress.loops {
		p.Loops = append(p.Loops, keptLoop{l.name, keep(parseable.List(l.values...)).List, l.rounds})
	}
	data, err := json.Marshal(p)
	if err == nil {
		err = c.Spend((len(data) + len(c.script.Source)) / 8)
	}
	if err == nil && len(data) > mostInTimer {
		err = fmt.Errorf("a script that waits may keep %d bytes of locals, arguments and values for each", mostInTimer)
	}
	if err == nil {
		err = c.setTimer(c.progress.delay, resumeEvent(c.script.Name), string(data))
	}
	if at.Err = err; err != nil {
		return at
	}
	return nil
}

func digest(source string) []byte {
	sum := sha256.Sum256([]byte(source))
	return sum[:12]
}

// resume goes on with a script whose wait is over, unless it has been changed.
func (in *Interpreter) resume(tx *world.Tx, this *world.Object, name string, stored []string) error {
	p := progress{woken: true}
	if len(stored) != 1 || json.Unmarshal([]byte(stored[0]), &p) != nil {
		return fmt.Errorf("the waiting script %s cannot be read", name)
	}
	source, holder := this.Stored(name)
	if source.Kind() != world.ScriptValue || !slices.Equal(digest(source.String()), p.Source) {
		return nil
	}
	c := in.newCall(tx, world.ScriptCall{This: this, Holder: holder, Name: name, Source: source.String(), Args: p.Args})
	if c.actor = tx.Object(p.Actor); p.Actor != 0 && !c.keeps(c.actor) {
		c.actor, p.Left = nil, true
	}
	for name, v := range p.Locals {
		c.setLocal(name, v.value(tx))
	}
	for _, l := range p.Loops {
		p.loops = append(p.loops, loop{l.Name, kept{List: l.Values}.value(tx).Items(), l.Rounds})
	}
	c.progress = p
	return tx.As(c.actor, func() error {
		stopped := c.Authority().Stopped()
		if _, err := c.start(); err != nil && c.actor != nil && !stopped { // it is too late to refuse, but not to say why
			tx.Tell(c.actor, "{0}", err)
		}
		return nil
	})
}

// keeps reports whether a script that wakes still has its actor. A builder's has no hold on one who has walked away.
func (c *Call) keeps(actor *world.Object) bool {
	if !actor.Exists() || actor.Kind() == world.Player && !actor.Online() {
		return false
	}
	room := actor.Room()
	return c.trusted() || room != nil && (room == c.This().Room() || c.MayChange(room))
}

func resumeEvent(script string) world.Event { return world.ResumePrefix + world.Event(script) }

// Waiting reports whether a run of an object's script is waiting.
func Waiting(o *world.Object, name string) bool { return o.Pending(resumeEvent(name)) }

func waitNamed(c *Call, args []parseable.Arg) (_ world.Event, err error) {
	name := c.script.Name
	if len(args) > 0 {
		name, err = word(args[0])
	}
	return resumeEvent(name), err
}

// kept is a value in a waiting script. Unlike a stored list, it keeps styles at any depth.
type kept struct {
	Text   *string       `json:"t,omitempty"`
	Styled styled.Markup `json:"s,omitempty"`
	Object world.ID      `json:"o,omitempty"`
	List   []kept        `json:"l,omitzero"`
}

func keep(v parseable.Value) (k kept) {
	switch host := v.Host().(type) {
	case *world.Object:
		return kept{Object: host.ID()}
	case styled.Markup:
		return kept{Styled: host}
	}
	if v.Kind() == parseable.KindList {
		k.List = []kept{}
		for _, item := range v.Items() {
			k.List = append(k.List, keep(item))
		}
	} else if v.Kind() != parseable.KindUndefined {
		k.Text = new(v.String())
	}
	return k
}

func (k kept) value(tx *world.Tx) parseable.Value {
	switch {
	case k.Text != nil:
		return parseable.Text(*k.Text)
	case k.Styled != "":
		return styledValue(k.Styled.Text())
	case k.List == nil:
		return Object(tx.Object(k.Object))
	}
	items := make([]parseable.Value, len(k.List))
	for i, item := range k.List {
		items[i] = item.value(tx)
	}
	return parseable.List(items...)
}
