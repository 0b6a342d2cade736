package script

import (
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// variables are a script's locals, and behind them its object's properties.
type variables Call

func (v *variables) Get(name string) (parseable.Value, error) {
	c := (*Call)(v)
	value, local := v.locals[name]
	if !local {
		var err error
		if value, err = c.read(v.script.This, name); err != nil {
			return value, err
		}
	}
	return c.relabelled(value)
}

func (v *variables) Set(name string, value parseable.Value) error {
	c := (*Call)(v)
	// What is typed with no object in mind is an experiment, and leaves no property behind.
	if _, local := c.locals[name]; local || c.script.ReadOnly || c.purpose() == typed && c.This() == c.script.Holder {
		c.setLocal(name, value)
		return nil
	}
	if err := c.mayAct("setting a property"); err != nil {
		return err
	}
	return c.write(c.This(), name, value)
}

func (v *variables) Unset(name string) error { return v.Set(name, parseable.Value{}) }

func (c *Call) setLocal(name string, value parseable.Value) {
	if c.locals == nil {
		c.locals = parseable.Map{}
	}
	c.locals[name] = value
}

func checkPublic(name string) error {
	if strings.HasPrefix(name, "_") {
		return fmt.Errorf("%.40q is private to the game, as is every property that starts with _", name)
	}
	return nil
}

// read returns a property. A faulty one is this script's fault too, or
// (not (getvar sealed)) would open a lock when sealed breaks.
func (c *Call) read(o *world.Object, name string) (parseable.Value, error) {
	if err := checkPublic(name); err != nil {
		return parseable.Value{}, err
	}
	c.failed = nil
	value := o.Value(name)
	if c.failed != nil {
		return parseable.Value{}, c.failed
	}
	if value.Kind() == world.NoValue {
		c.missing = name
	}
	if err := c.spendOnData(value); err != nil {
		return parseable.Value{}, err
	}
	return loaded(c.Tx, value), nil
}

func (c *Call) write(o *world.Object, name string, v parseable.Value) error {
	if err := checkPublic(name); err != nil {
		return err
	}
	if err := c.mustControl(o); err != nil {
		return err
	}
	value, err := stored(v)
	if kind := value.Kind(); err == nil && (kind == world.TextValue || kind == world.MarkupValue || kind == world.DataValue) {
		err = c.mayWrite()
	}
	if err == nil {
		err = c.spendOnData(value)
	}
	if err != nil {
		return err
	}
	const small = 256 // the limit on properties bounds what values of this size come to
	err = c.Try(func() error {
		if o.SetValue(name, value); len(value.String()) > small {
			return CheckSize(c.Tx, o)
		}
		return nil
	})
	if check, _ := o.Stored("valid." + name); err != nil && check.Kind() != world.NoValue {
		return c.thwarted(err) // the check is doing its job, and the player should hear why
	}
	return err
}

// spendOnData charges for the values that take parsing.
func (c *Call) spendOnData(v world.Value) error {
	if v.Kind() != world.DataValue && v.Kind() != world.MarkupValue {
		return nil
	}
	return c.Spend(len(v.String()) / 2)
}
