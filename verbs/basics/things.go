package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func installHandling(game *dispatch.Game) {
	const several = "\nName several with \"and\", or use all, all but THING, it or them."
	game.Add(
		dispatch.Verb1("take|get *", arg.AllHere, takeAll).Also("pick * up").Group("Things").
			Help("Pick something up."+several),
		dispatch.Verb2("take|get * from *", arg.AllInside, arg.Near.Named("container"),
			func(c *dispatch.Call, items []*world.Object, _ *world.Object) error { return takeAll(c, items) }).
			Also("take|get * out of *").Group("Things").Help("Take something out of a container."),
		dispatch.Verb1("dr?op *", arg.AllHeld, dropAll).Also("put * down").Group("Things").
			Help("Put down something you carry."+several),
		dispatch.Verb2("put|place * in|into|inside|on *", arg.AllHeld, arg.Near.Named("container"), putAll).Group("Things").
			Help("Put something you carry into a container."),
		dispatch.Verb2("g?ive|hand * to *", arg.AllHeld, arg.Person, giveAll).Group("Things").
			Help("Hand over something you carry.\n\"give PERSON THING\" works too."),
		dispatch.Verb2("g?ive|hand *", recipient.Leading(), arg.AllHeld,
			func(c *dispatch.Call, to *world.Object, items []*world.Object) error { return giveAll(c, items, to) }).
			Unlisted().Help("Hand over something you carry."),
	)
	game.Rewrite("^ pick up = take", "^ put down = drop", "^ grab = take")
}

// recipient is the person of "give PERSON THING". When it names nobody, the
// player more likely forgot the "to", and so needs the usage.
var recipient = dispatch.Arg[*world.Object]{Name: "person", Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
	for o := range c.Actor().Contents() {
		if dispatch.Names(text, o) && c.Player(text) == nil {
			return nil, dispatch.ErrUsage
		}
	}
	return arg.Person.Parse(c, text)
}}

// each does something to several things. Those that refuse are reported and left
// as they were; the command fails only if its one thing does.
func each(c *dispatch.Call, items []*world.Object, do func(*world.Object) error) error {
	if len(items) == 1 {
		return do(items[0])
	}
	places := make([]*world.Object, len(items))
	for i, item := range items {
		places[i] = item.Location()
	}
	for i, item := range items {
		if !item.Exists() || item.Location() != places[i] { // a trigger has moved it meanwhile
			continue
		}
		if err := c.Try(func() error { return do(item) }); err != nil {
			c.Reply("{0}", err)
		}
	}
	return nil
}

func takeAll(c *dispatch.Call, items []*world.Object) error {
	return each(c, items, func(item *world.Object) error {
		if err := item.Unlocked("take"); err != nil {
			return err
		}
		if item.Kind() == world.Creature || world.Fixed.Get(item) {
			return c.Refuse("{actor} can't take {0}.", item)
		}
		from := item.Location()
		if err := c.Move(item, c.Actor()); err != nil {
			return err
		}
		if from.Kind() == world.Container {
			c.Act("{actor} {take} {0} from {1}.", item, from)
		} else {
			c.Act("{actor} {take} {0}.", item)
		}
		return c.Fire(item, Take)
	})
}

// release moves something out of the actor's hands.
func release(c *dispatch.Call, item, to *world.Object) error {
	if err := item.Unlocked("drop"); err != nil {
		return err
	}
	return c.Move(item, to)
}

func dropAll(c *dispatch.Call, items []*world.Object) error {
	if c.Room() == nil {
		return c.Refuse("There is no floor here to put it on.")
	}
	return each(c, items, func(item *world.Object) error {
		if err := release(c, item, c.Room()); err != nil {
			return err
		}
		c.Act("{actor} {drop} {0}.", item)
		return c.Fire(item, Drop)
	})
}

func putAll(c *dispatch.Call, items []*world.Object, container *world.Object) error {
	switch {
	case container.Kind() != world.Container:
		return c.Refuse("{actor} can't put things in {0}.", container)
	case world.Closed.Get(container):
		return c.Refuse("{0} {are} closed.", container)
	}
	if err := container.Unlocked("enter"); err != nil {
		return err
	}
	return each(c, items, func(item *world.Object) error {
		if err := release(c, item, container); err != nil {
			return err
		}
		c.Act("{actor} {put} {0} in {1}.", item, container)
		return c.Fire(container, Receive, item.ID().String())
	})
}

func giveAll(c *dispatch.Call, items []*world.Object, to *world.Object) error {
	switch {
	case to == c.Actor():
		return c.Refuse("You already have {0}.", items)
	case !c.Hears(to): // they would never learn where it came from
		return c.Refuse("{0} will not take anything from you.", to)
	}
	return each(c, items, func(item *world.Object) error {
		if err := release(c, item, to); err != nil {
			return err
		}
		c.Act("{actor} {give} {0} to {1}.", item, to)
		return c.Fire(to, Receive, item.ID().String())
	})
}
