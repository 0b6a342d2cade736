package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

func messageOps() []Op {
	return []Op{
		{Usage: "text SENTENCE", Help: "Gives the sentence as one value.", most: many, lazy: text},
		{Usage: "mentions TEXT WORDS...", Help: "Gives whether the text has those words in it, whatever the case and punctuation.", least: 2, most: many, lazy: mentions},
		{Usage: "tell WHO SENTENCE", Help: "Shows the sentence to a player, or to all in a room.", Changes: true, least: 2, most: many, lazy: onObject(tell)},
		{Usage: "announce SENTENCE", Help: "Shows the sentence to all in this object's room.", Changes: true, least: 1, most: many, lazy: announce},
		{Usage: "act SENTENCE", Help: "Shows the sentence to all in the actor's room.", Changes: true, least: 1, most: many, lazy: act},
		{Usage: "others SENTENCE", Help: "Shows the sentence to all in this object's room but the actor.", Changes: true, least: 1, most: many, lazy: others},
		{Usage: "refuse SENTENCE", Help: "Stops the action and takes back all it did; the actor reads the sentence.", least: 1, most: many, lazy: refuse},
	}
}

func text(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	s, err := c.sentence(c.readers(), args)
	if err != nil {
		return nil, err
	}
	return one(styledValue(c.Format(s.markup(), s.args...))), c.Spend(s.format.Len() / 4)
}

func mentions(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	whole, err := words(args[:1])
	if err != nil {
		return nil, err
	}
	part, err := words(args[1:])
	if err == nil {
		err = c.Spend((len(whole) + len(part)) / 4)
	}
	if err != nil {
		return nil, err
	}
	part = bareWords(part)
	return one(parseable.Bool(part != "" && strings.Contains(" "+bareWords(whole)+" ", " "+part+" "))), nil
}

func bareWords(s string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(s), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
	}), " ")
}

func tell(c *Call, who *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	if !c.reaches(who) {
		return nil, fmt.Errorf("%s is out of its reach: it can tell the actor, and those in its own room or its owner's rooms", who.Name())
	}
	if who.Kind() == world.Room {
		return nil, c.send(slices.Collect(who.Witnesses()), args)
	}
	return nil, c.send([]*world.Object{who}, args)
}

func announce(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	return nil, c.send(slices.Collect(c.This().Room().Witnesses()), args)
}

func act(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	if c.progress.Left {
		return nil, errLeft
	} else if c.actor == nil {
		return nil, errors.New("nobody is acting, so use announce")
	}
	if room := c.actor.Room(); room != nil && c.reaches(room) {
		return tell(c, room, args)
	}
	return tell(c, c.actor, args)
}

func others(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	hearers := slices.Collect(c.This().Room().Witnesses())
	return nil, c.send(slices.DeleteFunc(hearers, func(o *world.Object) bool { return o == c.actor }), args)
}

func (c *Call) send(hearers []*world.Object, args []parseable.Arg) error {
	crowd := len(hearers)
	hearers = slices.DeleteFunc(hearers, func(hearer *world.Object) bool { return !c.Authority().HeardBy(hearer) })
	s, err := c.sentence(hearers, args)
	if err == nil {
		err = c.budget.Spend(crowd/4, s.size*messageWeight)
	}
	if err == nil {
		c.deliver(hearers, s)
	}
	return err
}

func refuse(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	if !c.Authority().MayRefuse(c.Tx, c.script.Name) {
		return nil, errors.New("only the room's owner may refuse what happens in a room")
	}
	s, err := c.sentence([]*world.Object{c.actor}, args)
	if err == nil {
		err = c.budget.Spend(0, s.size*messageWeight)
	}
	switch {
	case err != nil:
		return nil, err
	case !c.Authority().HeardBy(c.actor) || c.Authority().Stopped():
		return nil, refusing(c.Refuse("You can't do that."))
	case Sources.Has(c.actor):
		return nil, refusing(c.Refuse("{0}", c.sourced(c.actor, s)))
	}
	return nil, refusing(c.Refuse(s.markup(), s.args...))
}
