package script

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// many is an operation's most when it takes any number of arguments.
const many = math.MaxInt

func evalAll(args []parseable.Arg) ([]parseable.Value, error) {
	var all []parseable.Value
	for _, arg := range args {
		values, err := arg.Eval()
		if err != nil {
			return nil, err
		}
		all = append(all, values...)
	}
	return all, nil
}

// evalNaming is evalAll, except that a written word which names an object refers to it.
func (c *Call) evalNaming(args []parseable.Arg) ([]parseable.Value, error) {
	var all []parseable.Value
	for _, arg := range args {
		values, err := arg.Eval()
		if err != nil {
			return nil, err
		}
		if written, ok := arg.Word(); ok && len(values) == 1 && values[0].Kind() == parseable.KindText {
			if written == "actor" && c.progress.Left {
				return nil, errLeft
			}
			if o := c.named(written); o != nil {
				values = one(parseable.Word(written, o))
			}
		}
		all = append(all, values...)
	}
	return all, nil
}

// single evaluates an argument that should give one value. None is undefined.
func single(arg parseable.Arg) (parseable.Value, error) {
	values, err := arg.Eval()
	switch {
	case err != nil || len(values) == 0:
		return parseable.Value{}, err
	case len(values) > 1:
		return parseable.Value{}, fmt.Errorf("%.40s gives %d values where one belongs", arg.Source(), len(values))
	}
	return values[0], nil
}

func word(arg parseable.Arg) (string, error) {
	v, err := single(arg)
	return v.String(), err
}

func words(args []parseable.Arg) (string, error) {
	values, err := evalAll(args)
	return prose(values).String(), err
}

func integer(arg parseable.Arg) (int, error) {
	v, err := single(arg)
	n, ok := v.Int()
	if err == nil && !ok {
		err = fmt.Errorf("%.40q is not a whole number", v.String())
	}
	return n, err
}

// object evaluates an argument that must be an object. A written word may name
// one, but computed text may not: a player's words must not pick the target.
func (c *Call) object(arg parseable.Arg) (*world.Object, error) {
	if written, ok := arg.Word(); ok {
		if o := c.named(written); o.Exists() {
			return o, nil
		} else if written == "actor" && c.progress.Left {
			return nil, errLeft
		}
		return nil, fmt.Errorf("%.40q is no object: write this, actor, room, a key or a #number, or use (object ...) or (find ...)", written)
	}
	v, err := single(arg)
	if o := objectIn(v); o != nil || err != nil {
		return o, err
	}
	if v.String() == "" {
		return nil, errors.New(arg.Source() + " gives no object")
	}
	return nil, fmt.Errorf("%.40q is text, not an object: look it up with (object ...) or (find ...)", v.String())
}

func (c *Call) named(written string) *world.Object {
	switch written {
	case "this":
		return c.This()
	case "actor":
		return c.actor
	case "room", "here":
		return c.This().Room()
	}
	return c.byKey(written)
}

func (c *Call) byKey(text string) *world.Object {
	if digits, ok := strings.CutPrefix(text, "#"); ok {
		id, _ := strconv.ParseInt(digits, 10, 64) // no object is number 0
		return c.Object(world.ID(id))
	}
	return c.ByKey(text)
}

// onObject makes an operation whose first argument is an object.
func onObject(run func(c *Call, o *world.Object, rest []parseable.Arg) ([]parseable.Value, error)) func(*Call, []parseable.Arg) ([]parseable.Value, error) {
	return func(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
		o, err := c.object(args[0])
		if err != nil {
			return nil, err
		}
		return run(c, o, args[1:])
	}
}
