package script

import (
	"errors"
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Call is one running script, as an [Op] sees it, and its transaction.
type Call struct {
	*world.Tx
	in      *Interpreter
	script  world.ScriptCall
	actor   *world.Object
	caller  *Call
	command *command
	budget  *allowance
	locals  parseable.Map
	// failed is why the last script that this one read gave no value.
	failed error
	// missing is the last property that it read and found unset.
	missing string
	// progress is how far it has come, if it waits or has waited.
	progress progress
	done     func() error // see [Trigger]
}

// This returns the object that the script runs for.
func (c *Call) This() *world.Object { return c.script.This }

// Spend charges the script's budget. An operation calls it before work that
// takes longer than a step, which is about 100 nanoseconds.
func (c *Call) Spend(steps int) error { return c.budget.Spend(steps, 0) }

// purpose is what a script is for, which decides what a fault in it leads to.
type purpose uint8

const (
	computed purpose = iota
	guard
	trigger
	action
	typed
)

func purposeOf(name string, readOnly bool) purpose {
	switch {
	case name == "":
		return typed
	case strings.HasPrefix(name, "lock.") || strings.HasPrefix(name, "valid."):
		return guard
	case readOnly:
		return computed
	case strings.HasPrefix(name, "on."):
		return trigger
	}
	return action
}

func (c *Call) purpose() purpose { return purposeOf(c.script.Name, c.script.ReadOnly) }

// Run evaluates a script. One without a name is taken as typed by its Holder, a
// player: it has that player's rights, and its faults are returned as refusals.
func (in *Interpreter) Run(tx *world.Tx, script world.ScriptCall) (world.Value, error) {
	if name, ok := strings.CutPrefix(script.Name, string(world.ResumePrefix)); ok && script.Source == "" {
		return world.Value{}, in.resume(tx, script.This, name, script.Args)
	}
	c := in.newCall(tx, script)
	if t := c.command.trigger; t != nil && t.This == script.This && t.Name == script.Name {
		c.command.trigger, c.locals, c.done = nil, t.Locals, t.Done
	}
	return c.start()
}

func (c *Call) start() (world.Value, error) {
	switch {
	case c.purpose() == trigger && !c.Authority().Runs(c.Tx, c.script.Name):
		return world.Value{}, nil
	case c.purpose() == action && (c.Authority().Stopped() || c.actor == c.owner() && account.Muted(c.actor)): // it could write their words up
		return world.Value{}, c.Refuse("Nothing happens.")
	}
	results, err := c.run()
	var value world.Value
	if err == nil {
		value, err = c.answer(results)
	}
	if err == nil {
		return value, nil
	}
	if c.caller != nil {
		c.caller.failed = err
	}
	return c.settle(err)
}

func (in *Interpreter) newCall(tx *world.Tx, script world.ScriptCall) *Call {
	command := commands.In(tx)
	return &Call{Tx: tx, in: in, script: script, actor: tx.Actor(), command: command, caller: command.running}
}

// run evaluates the script, all or nothing. Whatever is done while a property is read is taken back.
func (c *Call) run() (results []parseable.Value, err error) {
	if err := c.openBudget(); err != nil {
		return nil, c.blame(err)
	}
	c.command.running = c
	if evaluate := func() (err error) { results, err = c.evaluate(); return err }; c.script.ReadOnly {
		err = c.Preview(evaluate)
	} else {
		err = c.Try(evaluate)
	}
	c.command.running = c.caller
	c.closeBudget()
	if c.caller == nil {
		c.tellOfGifts()
	}
	if err == nil {
		return results, nil
	}
	return nil, c.blame(err)
}

func (c *Call) evaluate() ([]parseable.Value, error) {
	if err := c.checkCycle(); err != nil {
		return nil, err
	}
	if err := c.Spend(startCost + len(c.script.Source)/bytesPerStep); err != nil {
		return nil, err
	}
	script, err := c.in.parse(c.script.Source)
	if err != nil {
		return nil, err
	}
	results, err := c.in.language.Eval(script, c, parseable.Env{Vars: (*variables)(c), Errors: parseable.Exit, Budget: &c.budget.Budget, Rand: c.Rand()})
	if at, ok := errors.AsType[*parseable.Error](err); ok && c.missing != "" && strings.HasSuffix(at.Err.Error(), "an undefined value") {
		at.Err = fmt.Errorf("%w; %.40s is not set", at.Err, c.missing)
	}
	if errors.Is(err, errWaiting) {
		results, err = nil, c.suspend(script, err)
	}
	if err == nil && c.done != nil {
		err = c.done()
	}
	return results, err
}

func (c *Call) checkCycle() error {
	for at := c.caller; at != nil; at = at.caller {
		if at.This() != c.This() || at.script.Name != c.script.Name || at.actor != c.actor {
			continue
		}
		path := c.label()
		for step := c.caller; step != at.caller; step = step.caller {
			path = step.label() + " → " + path
		}
		return fmt.Errorf("it goes round in a cycle: %s", path)
	}
	return nil
}

func (c *Call) label() string { return c.This().Name() + "." + c.script.Name }

// answer turns a script's results into the property's value.
func (c *Call) answer(results []parseable.Value) (world.Value, error) {
	switch purpose := c.purpose(); {
	case purpose == trigger || purpose == action:
		return world.Value{}, nil
	case purpose == guard && len(results) > 1:
		// Most likely a misspelled operation, whose words would otherwise count as true.
		return world.Value{}, c.blame(fmt.Errorf("it must give one value, but gave %d, starting with %.40q", len(results), results[0].String()))
	case purpose == guard:
		return stored(parseable.Bool(len(results) == 1 && results[0].IsTrue() && results[0].String() != "false"))
	case len(results) == 1:
		return stored(results[0])
	case len(results) == 0:
		return world.Value{}, nil
	}
	return world.ValueOf(prose(results))
}

// settle decides what a script that did not finish means for the command.
func (c *Call) settle(err error) (world.Value, error) {
	no, refused := errors.AsType[*refusal](err)
	switch name := strings.TrimPrefix(c.script.Name, "default."); {
	case c.purpose() == computed && (name == string(world.Closed) || name == string(world.Fixed)):
		return world.ValueOf(true) // these guard things as locks do, so they too stay shut
	case refused && (c.purpose() != trigger || c.binds()):
		return world.Value{}, no.to
	case c.purpose() == typed:
		return world.Value{}, mistake("That script failed", err)
	case c.purpose() == action:
		return world.Value{}, c.Refuse("Nothing happens, because a script of {0} has a fault.", c.This())
	case c.purpose() != trigger:
		return world.Value{}, err
	case errors.Is(err, errCrowded) && c.binds():
		// Skipping it would let other people's scripts switch a guard off.
		return world.Value{}, c.Refuse("Too many scripts are at work for that. Try something smaller.")
	case errors.Is(err, errBreeding) && c.caller == nil && isTimer(c.script.Name):
		c.stopTimers()
	}
	return world.Value{}, nil
}

// refusal is a script's own "no" to the action that set it off. It is no fault.
type refusal struct{ to *world.Refusal }

func (r *refusal) Error() string { return r.to.Error() }

// thwarted passes on the world's refusal of a step. In a trigger that is a fault,
// since only a refusal that was meant may stop a player.
func (c *Call) thwarted(err error) error {
	for at := c; at != nil; at = at.caller {
		if at.purpose() == trigger {
			return err
		}
	}
	return refusing(err)
}

// refusing marks the world's refusal as the script's own.
func refusing(err error) error {
	if no, ok := err.(*world.Refusal); ok { //nolint:errorlint // a wrapped one is part of a fault
		return &refusal{no}
	}
	return err
}
