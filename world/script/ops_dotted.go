package script

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// dottedOps have a dot in their names because any plain word at the head of a
// list may be some stored script's prose, as in (floor boards creak).
func dottedOps() []Op {
	return []Op{
		{Usage: "loop.repeat COUNT STEP...", Help: "Runs the steps so many times.", least: 2, most: many, lazy: repeat},
		{Usage: "loop.while TEST STEP...", Help: "Runs the steps again and again while TEST is true.", least: 2, most: many, lazy: while},
		{Usage: "time.wait SECONDS", Help: "Pauses the script, which goes on later from here.", Changes: true, least: 1, most: 1, lazy: wait},
		{Usage: "script.waiting NAME?", Help: "Gives whether this object's script NAME, or another run of this one, is waiting.", most: 1, lazy: eventNamer(waitNamed).pending},
		{Usage: "script.cancel NAME?", Help: "Ends the waiting runs of this object's script NAME, or of this one.", Changes: true, most: 1, lazy: eventNamer(waitNamed).cancel},
		{Usage: "math.mod N DIVISOR", Help: "Gives the remainder, which has the divisor's sign.", least: 2, most: 2, lazy: mod},
		{Usage: "math.floor N", Help: "Gives the greatest whole number that is not above N.", least: 1, most: 1, lazy: floor},
		clock("time.hour", "Gives the hour by the server's clock, from 0 to 23.", time.Time.Hour),
		clock("time.minute", "Gives the minute of that hour, from 0 to 59.", time.Time.Minute),
		{Usage: "object.is OBJECT MODEL", Help: "Gives whether the object is the model or an heir of it.", least: 2, most: 2, lazy: onObject(is)},
		{Usage: "object.give OBJECT PLACE", Help: "Moves the object as move does, and then runs the place's on.receive.", Changes: true, least: 2, most: 2, lazy: onObject(give)},
		{Usage: "object.perform CREATURE LINE...", Help: "Has a creature type a line, and gives whether it was accepted.", Changes: true, least: 2, most: many, lazy: onObject(perform)},
	}
}

func number(arg parseable.Arg) (float64, error) {
	v, err := single(arg)
	n, ok := v.Number()
	if err == nil && !ok {
		err = fmt.Errorf("%.40q is not a number", v.String())
	}
	return n, err
}

func mod(_ *Call, args []parseable.Arg) ([]parseable.Value, error) {
	n, err := number(args[0])
	if err != nil {
		return nil, err
	}
	divisor, err := number(args[1])
	if err == nil && divisor == 0 {
		err = errors.New("math.mod needs a divisor other than zero")
	}
	if err != nil {
		return nil, err
	}
	rest := math.Mod(n, divisor)
	if rest != 0 && rest < 0 != (divisor < 0) {
		rest += divisor
	}
	return one(parseable.Number(rest)), nil
}

func floor(_ *Call, args []parseable.Arg) ([]parseable.Value, error) {
	n, err := number(args[0])
	return one(parseable.Number(math.Floor(n))), err
}

func clock(name, help string, part func(time.Time) int) Op {
	return Op{Usage: name, Help: help, lazy: func(c *Call, _ []parseable.Arg) ([]parseable.Value, error) {
		return one(parseable.Int(part(c.Now()))), nil
	}}
}

func is(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	model, err := c.object(args[0])
	return one(parseable.Bool(descends(o, model))), err
}

func give(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	to, err := c.object(args[0])
	if err != nil {
		return nil, err
	}
	var fault error
	err = c.ScriptGives(c.This(), o, to, func() error {
		if fault = c.move(o, to); fault == nil {
			fault = c.thwarted(c.Fire(to, "receive", o.ID().String()))
		}
		return fault
	})
	if fault != nil {
		return nil, fault
	}
	return nil, c.thwarted(err)
}

func perform(c *Call, creature *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	switch {
	case c.in.perform == nil:
		return nil, errors.New("creatures cannot type lines in this game")
	case creature.Kind() != world.Creature:
		return nil, fmt.Errorf("%s is no creature, and only a creature can be made to type a line", creature.Name())
	}
	if err := c.mustControl(creature); err != nil {
		return nil, err
	}
	s, err := c.sentence(nil, args)
	if err == nil {
		err = c.budget.Spend(2*heavyCost+5*count(creature.Room()), s.size*messageWeight)
	}
	if err != nil {
		return nil, err
	}
	line := c.FormatFor(creature, s.markup(), s.args...).String()
	return one(parseable.Bool(c.performAs(creature, line, c.in.perform) == nil)), nil
}

// performAs returns the line's refusal, which an owner who set the script off is told.
func (c *Call) performAs(creature *world.Object, line string, perform func(*world.Tx, *world.Object, string) error) error {
	err := c.Try(func() error {
		for reader := range creature.Room().Witnesses() {
			if Sources.Has(reader) && c.Authority().HeardBy(reader) {
				c.Tell(reader, "{0}{1}", c.source(reader), c.FormatFor(reader, "<dim>{0} {act}:</>", creature))
			}
		}
		return perform(c.Tx, creature, line)
	})
	if err != nil && c.actor != nil && c.actor == c.owner() {
		c.Tell(c.actor, `<dim>{0} could not "{1}": {2}</>`, creature, line, err)
	}
	return err
}
