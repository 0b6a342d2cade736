package script

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Foreign is a running script of another language. Its methods do what the operations
// of the same names do, with their rights and out of the same budget.
type Foreign struct {
	c        *Call
	property string
}

// RunForeign calls run as it would a trigger: all or nothing, and only if the script's owners may act.
// The script's Name is that of the [world.Safeguard] which it comes under, such as "on.hear", and
// property is where its Holder has it. It reports whether the script ran to its end. If not, the owner
// has been told, and the error is set if the action that the script might have forbidden has to be refused.
func (in *Interpreter) RunForeign(tx *world.Tx, script world.ScriptCall, property string, run func(Foreign) error) (finished bool, refusal error) {
	f := Foreign{in.newCall(tx, script), property}
	c := f.c
	if !c.Authority().Runs(tx, script.Name) {
		return false, nil
	}
	err := c.openBudget()
	if err == nil {
		c.command.running = c
		if err = c.Spend(startCost); err == nil {
			err = c.Try(func() error { return run(f) })
		}
		c.command.running = c.caller
		if c.closeBudget(); c.caller == nil {
			c.tellOfGifts()
		}
	}
	overdrawn := errors.Is(err, parseable.ErrBudget)
	if err != nil && !errors.Is(err, errCrowded) && (c.caller == nil || !overdrawn) {
		f.report(err, overdrawn)
	}
	if (overdrawn || errors.Is(err, errCrowded)) && c.binds() {
		return false, c.Refuse("Too many scripts are at work for that. Try something smaller.")
	}
	return err == nil, nil
}

// Authority returns those who answer for the script.
func (f Foreign) Authority() world.Authority { return f.c.Authority() }

// Spend charges steps, and the bytes of the values that the script handles.
func (f Foreign) Spend(steps, bytes int) error { return f.c.budget.Spend(steps, bytes) }

// ShouldWait reports whether the budget is nearly spent, so that a script which can wait had better.
func (f Foreign) ShouldWait() bool {
	b := f.c.budget
	steps, size := b.Spent()
	return steps > b.Steps*2/3 || size > b.Size*2/3 || f.c.ShouldStop()
}

// Report tells the owner of a fault at an offset in the script's Source, which does not stop the script.
func (f Foreign) Report(offset int, err error) {
	f.report(&parseable.Error{Source: f.c.script.Source, Offset: offset, Err: err}, false)
}

func (f Foreign) report(err error, overdrawn bool) {
	named := *f.c
	named.script.Name = f.property
	named.report(err, overdrawn)
}

// MayAct checks, and charges for, a change that the other methods do not make.
func (f Foreign) MayAct() error { return f.c.mayAct("that") }

// MayChange is [Foreign.MayAct] for a change to an object.
func (f Foreign) MayChange(o *world.Object) error {
	if err := f.MayAct(); err != nil {
		return err
	}
	return f.c.mustControl(o)
}

// MayWrite returns why the script may not store a text now, or nil.
func (f Foreign) MayWrite() error { return f.c.mayWrite() }

// Move is the operation move.
func (f Foreign) Move(o, to *world.Object) error {
	if err := f.MayAct(); err != nil {
		return err
	}
	return f.c.move(o, to)
}

// Tell words a message for those of the hearers whom the script reaches. Size is that of its text.
func (f Foreign) Tell(hearers []*world.Object, size int, format styled.Markup, args ...any) error {
	c, s := f.c, &sentence{args: args}
	if err := errors.Join(f.MayAct(), f.Spend(len(hearers)/4, size*messageWeight)); err != nil {
		return err
	}
	s.format.WriteString(string(format))
	c.deliver(slices.DeleteFunc(hearers, func(o *world.Object) bool { return !c.reaches(o) || !c.Authority().HeardBy(o) }), s)
	return nil
}

// Perform is the operation object.perform, for a player too if the script may change them.
// It gives the line's own refusal apart from the script's fault.
func (f Foreign) Perform(who *world.Object, line string, perform func(*world.Tx, *world.Object, string) error) (refusal, err error) {
	if err := f.MayChange(who); err != nil {
		return nil, err
	}
	if err := f.Spend(2*heavyCost+5*count(who.Room()), len(line)*messageWeight); err != nil {
		return nil, err
	}
	return f.c.performAs(who, line, perform), nil
}

// After sets a timer on the script's object, within the limits on scripts' timers.
func (f Foreign) After(delay time.Duration, event world.Event, args ...string) error {
	c := f.c
	if err := f.MayAct(); err != nil {
		return err
	}
	if err := c.setTimer(max(delay, shortestDelay.In(c.Limits())), event, args...); err != nil {
		return fmt.Errorf("it cannot wait: %w", err)
	}
	return nil
}
