package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

func flowOps() []Op {
	return []Op{
		{Usage: "do STEP...", Help: "Runs the steps in order, and gives what the last one gives.", most: many, lazy: sequence},
		{Usage: "when TEST THEN ... ELSE?", Help: "Runs only the THEN of the first true TEST, or else only ELSE.", least: 2, most: many, lazy: when},
		{Usage: "each NAME VALUES STEP...", Help: "Runs the steps for each value, which is in the local NAME.", least: 3, most: many, lazy: each},
		{Usage: "let NAME X", Help: "Makes a local variable, which lasts until the script ends.", least: 2, most: 2, lazy: let},
		{Usage: "run OBJECT NAME X...", Help: "Runs the object's script NAME with these arguments, and gives what it gives.", least: 2, most: many, lazy: onObject(runOther)},
		{Usage: "arg N?", Help: "Gives the script's argument N, counted from 1, or its first.", most: 1, lazy: argument},
		{Usage: "random LOW? HIGH", Help: "Gives a whole number from LOW, or 1, to HIGH.", least: 1, most: 2, lazy: random},
		{Usage: "pick X...", Help: "Runs one of its arguments, chosen at random.", least: 1, most: many, lazy: pick},
		{Usage: "now", Help: "Gives the time, in seconds since 1970.", lazy: now},
	}
}

func sequence(c *Call, steps []parseable.Arg) (last []parseable.Value, err error) {
	for _, step := range steps[max(0, c.resumesIn(steps)):] {
		if last, err = step.Eval(); err != nil {
			return nil, err
		}
	}
	return last, nil
}

func when(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	if i := c.resumesIn(args); i >= 0 {
		return args[i].Eval()
	}
	for ; len(args) >= 2; args = args[2:] {
		test, err := single(args[0])
		if err != nil {
			return nil, err
		}
		if test.IsTrue() {
			return args[1].Eval()
		}
	}
	return sequence(c, args)
}

// loop is how far a loop has come.
type loop struct {
	name   string
	values []parseable.Value // those that each has yet to take
	rounds int               // those that loop.repeat has yet to make
}

// loop runs the steps for as long as next says. A script that wakes inside them finishes that round first.
func (c *Call) loop(steps []parseable.Arg, begin func(*loop) error, next func(*loop) (bool, error)) (all []parseable.Value, err error) {
	var l loop
	again := c.resumesIn(steps) >= 0
	if again {
		l = c.progress.popLoop()
	} else if err = begin(&l); err == nil {
		again, err = next(&l)
	}
	for ; again && err == nil; again, err = next(&l) {
		results, err := sequence(c, steps)
		if errors.Is(err, errWaiting) {
			c.progress.loops = append(c.progress.loops, l)
		} else if err == nil {
			err = c.Spend(2 + 2*len(results)) // they are copied several times on their way out
		}
		if err != nil {
			return nil, err
		}
		all = append(all, results...)
	}
	return all, err
}

func each(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	return c.loop(args[2:], func(l *loop) (err error) {
		if l.name, err = word(args[0]); err == nil {
			l.values, err = args[1].Eval()
		}
		if len(l.values) == 1 && l.values[0].Kind() == parseable.KindList {
			l.values = l.values[0].Items()
		}
		return err
	}, func(l *loop) (bool, error) {
		if len(l.values) == 0 {
			return false, nil
		}
		c.setLocal(l.name, l.values[0])
		l.values = l.values[1:]
		return true, nil
	})
}

func while(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	return c.loop(args[1:], func(*loop) error { return nil }, func(*loop) (bool, error) {
		test, err := single(args[0])
		return test.IsTrue(), err
	})
}

func repeat(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	return c.loop(args[1:], func(l *loop) (err error) {
		l.rounds, err = integer(args[0])
		l.rounds = max(0, l.rounds)
		return err
	}, func(l *loop) (bool, error) {
		l.rounds--
		return l.rounds >= 0, nil
	})
}

func let(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	name, err := word(args[0])
	if err != nil {
		return nil, err
	}
	value, err := single(args[1])
	c.setLocal(name, value)
	return nil, err
}

func runOther(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	name, texts, err := nameAndTexts(args)
	if err == nil {
		err = checkPublic(name)
	}
	if err == nil && !c.script.ReadOnly {
		err = c.mustControl(o) // or it would borrow the rights of the other's owner
	}
	if err != nil {
		return nil, err
	}
	source, holder := o.Stored(name)
	if source.Kind() != world.ScriptValue {
		return nil, fmt.Errorf("%s has no script %.40q", o.Name(), name)
	}
	return c.in.newCall(c.Tx, world.ScriptCall{
		This: o, Holder: holder, Name: name, Source: source.String(), Args: texts, ReadOnly: c.script.ReadOnly,
	}).run()
}

// nameAndTexts evaluates a script's name and the arguments for it, among which
// an object goes as its #number.
func nameAndTexts(args []parseable.Arg) (name string, texts []string, err error) {
	values, err := evalAll(args)
	if err != nil || len(values) == 0 {
		return "", nil, err
	}
	for _, v := range values[1:] {
		if o := objectIn(v); o != nil {
			texts = append(texts, o.ID().String())
		} else {
			texts = append(texts, v.String())
		}
	}
	return values[0].String(), slices.Clip(texts), nil
}

func argument(c *Call, args []parseable.Arg) (_ []parseable.Value, err error) {
	n := 1
	if len(args) > 0 {
		n, err = integer(args[0])
	}
	switch {
	case err != nil:
		return nil, err
	case n < 1:
		return nil, errors.New("arguments are counted from 1")
	case n > len(c.script.Args):
		return one(parseable.Value{}), nil
	case c.namesObject(n):
		return one(Object(c.byKey(c.script.Args[n-1]))), nil
	}
	return one(parseable.Text(c.script.Args[n-1])), nil
}

// namesObject reports whether a verb's nth wildcard is one for which the
// dispatcher finds an object. What a player types for a * stays text.
func (c *Call) namesObject(n int) bool {
	verb, isVerb := strings.CutPrefix(c.script.Name, "verb.")
	if !isVerb || !strings.HasPrefix(c.script.Args[n-1], "#") {
		return false
	}
	template, _ := c.This().Stored("template." + verb)
	for word := range strings.FieldsSeq(strings.ToLower(template.String())) {
		switch word {
		case "*":
			n--
		case "*=*":
			n -= 2
		case "<held>", "<here>", "<near>", "<person>":
			if n--; n == 0 {
				return true
			}
		}
	}
	return false
}

func random(c *Call, args []parseable.Arg) (_ []parseable.Value, err error) {
	ends := [2]int{1, 1}
	for i, arg := range args {
		if ends[len(ends)-len(args)+i], err = integer(arg); err != nil {
			return nil, err
		}
	}
	low, span := ends[0], ends[1]-ends[0]+1
	if ends[1] < low || span <= 0 {
		return nil, fmt.Errorf("random cannot choose from %d up to %d", low, ends[1])
	}
	return one(parseable.Int(low + c.Rand().IntN(span))), nil
}

func pick(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	if i := c.resumesIn(args); i >= 0 {
		return args[i].Eval()
	}
	values, err := args[c.Rand().IntN(len(args))].Eval()
	if len(args) == 1 && len(values) > 1 { // (pick (getvar colours))
		values = one(values[c.Rand().IntN(len(values))])
	}
	return values, err
}

func now(c *Call, _ []parseable.Arg) ([]parseable.Value, error) {
	return one(parseable.Int(int(c.Now().Unix()))), nil
}
