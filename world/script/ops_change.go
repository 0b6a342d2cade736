package script

import (
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxMade = limit.New("script-objects", 10_000, "Objects that an admin owns before their scripts stop making more")

// made marks what a script with no quota has made, so that it cannot breed.
const made world.Prop[bool] = "_made"

func changeOps() []Op {
	return []Op{
		{Usage: "set OBJECT NAME X?", Help: "Sets a property of an object, or removes it if there is no X.", Changes: true, least: 2, most: 3, lazy: onObject(set)},
		{Usage: "move OBJECT PLACE", Help: "Puts an object in a room, a container or someone's hands.", Changes: true, least: 2, most: 2, lazy: onObject(move)},
		{Usage: "create NAME...", Help: "Makes a thing in this object's room, and gives it.", Changes: true, least: 1, most: many, lazy: create},
		{Usage: "spawn OBJECT", Help: "Makes a thing that inherits from the object in this object's room, and gives it.", Changes: true, least: 1, most: 1, lazy: onObject(spawn)},
		{Usage: "destroy OBJECT", Help: "Destroys a thing, a container or a creature.", Changes: true, least: 1, most: 1, lazy: onObject(destroy)},
	}
}

func set(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	name, err := word(args[0])
	var value parseable.Value
	if err == nil && len(args) > 1 {
		value, err = single(args[1])
	}
	if err != nil {
		return nil, err
	}
	return nil, c.write(o, name, value)
}

func move(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	to, err := c.object(args[0])
	if err != nil {
		return nil, err
	}
	return nil, c.move(o, to)
}

func (c *Call) move(o, to *world.Object) error {
	from, travels := o.Location(), o.Kind() == world.Player || o.Kind() == world.Creature
	switch {
	case o.Kind() == world.Exit:
		return errors.New("an exit stays in its room")
	case !c.MayChange(o) && (from == nil || !c.MayChange(from)):
		return fmt.Errorf("it has no right to move %s, which is neither its owner's nor in a place of its owner's", o.Name())
	case o.Role() == world.RoleAdmin && !c.trusted() && !c.askedBy(o):
		return fmt.Errorf("%s is an admin, whom a builder's script moves only as a verb that they typed", o.Name())
	case !c.reaches(to) && (!travels || to.Kind() != world.Room):
		return fmt.Errorf("%s is out of its reach", to.Name())
	case !c.MayChange(to):
		mover := c.actor
		if travels {
			mover = o
		}
		if err := c.As(mover, func() error { return to.Unlocked("enter") }); err != nil {
			return c.thwarted(err)
		}
	}
	if travels { // everything in both rooms hears of it
		if err := c.Spend(heavyCost + 5*(count(from)+count(to))); err != nil {
			return err
		}
	}
	if err := c.mayTakeAway(o, to); err != nil {
		return err
	}
	if err := c.handOver(o, to); err != nil {
		return err
	}
	return c.thwarted(c.Move(o, to))
}

func count(place *world.Object) (n int) {
	for range place.Contents() {
		n++
	}
	return n
}

func create(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	name, err := words(args)
	if err == nil {
		err = c.mayWrite()
	}
	if err != nil {
		return nil, err
	}
	o, err := c.make(world.Thing, name)
	return one(Object(o)), err
}

func spawn(c *Call, model *world.Object, _ []parseable.Arg) ([]parseable.Value, error) {
	if err := checkLoose("spawn", model); err != nil {
		return nil, err
	}
	if !c.MayChange(model) {
		if err := c.As(c.owner(), func() error { return model.Unlocked("copy") }); err != nil {
			return nil, fmt.Errorf("%s is locked against copying", model.Name())
		}
	}
	o, err := c.make(model.Kind(), model.Name())
	if err != nil {
		return nil, err
	}
	o.SetParent(model)
	o.SetAliases(slices.Collect(model.Aliases())...)
	return one(Object(o)), nil
}

func (c *Call) make(kind world.Kind, name string) (*world.Object, error) {
	if made.Get(c.This()) {
		return nil, errors.New("a thing that a script made without a quota cannot make more")
	}
	if most := maxMade.In(c.Limits()); c.owner() != nil && c.owner().TrustedAsOwner() && c.owner().Owned() >= most {
		return nil, fmt.Errorf("its owner has %d objects, and an admin's scripts make no more than that", most)
	}
	var o *world.Object
	err := c.Try(func() error {
		o = c.Create(kind, name, c.This().Room())
		o.SetOwner(c.owner())
		if c.owner().TrustedAsOwner() {
			made.Set(o, true)
		}
		return c.As(c.owner(), func() error { return CheckQuota(c.Tx, c.owner()) })
	})
	return o, err
}

func destroy(c *Call, o *world.Object, _ []parseable.Arg) ([]parseable.Value, error) {
	err := errors.Join(checkLoose("destroy", o), c.mustControl(o))
	if err == nil {
		err = c.Spend(heavyCost + 10*count(o))
	}
	if err != nil {
		return nil, err
	}
	return nil, c.Destroy(o)
}

func checkLoose(op string, o *world.Object) error {
	if kind := o.Kind(); kind != world.Thing && kind != world.Container && kind != world.Creature {
		return fmt.Errorf("%s is for things, containers and creatures, not for the %s %s", op, kind, o.Name())
	}
	return nil
}
