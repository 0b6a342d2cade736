package script

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

func objectOps() []Op {
	return []Op{
		pronoun("this", "Gives the object that the script runs for."),
		pronoun("actor", "Gives whoever is acting, if anyone is."),
		pronoun("room", "Gives the room that this object is, or is in."),
		{Usage: "object TEXT", Help: "Gives the object with that key or #number, or the player of that name, if there is one.", least: 1, most: 1, lazy: lookUp},
		{Usage: "find NAME...", Help: "Gives what has that name in the actor's hands or in the room, if anything does.", least: 1, most: many, lazy: find},
		{Usage: "get OBJECT NAME", Help: "Gives a property of any object.", least: 2, most: 2, lazy: onObject(get)},
		{Usage: "name OBJECT", Help: "Gives its name.", least: 1, most: 1, lazy: onObject(nameOf)},
		fact("id", "Gives its number, without the #.", func(o *world.Object) parseable.Value { return parseable.Int(int(o.ID())) }),
		fact("kind", "Gives thing, container, creature, player, room or exit.", func(o *world.Object) parseable.Value { return parseable.Text(o.Kind().String()) }),
		{Usage: "role OBJECT", Help: "Gives guest, player, builder or admin.", least: 1, most: 1, lazy: onObject(roleOf)},
		fact("owner", "Gives its owner, if it has one.", func(o *world.Object) parseable.Value { return Object(o.Owner()) }),
		fact("location", "Gives what it is directly in, if anything.", func(o *world.Object) parseable.Value { return Object(o.Location()) }),
		listing("contents", "Gives the things directly in it.", (*world.Object).Contents),
		listing("players", "Gives the connected players in a room.", (*world.Object).Players),
		{Usage: "has THING...", Help: "Gives whether the actor carries the thing, at any depth.", least: 1, most: many, lazy: has},
		{Usage: "holds OBJECT THING...", Help: "Gives whether the object has the thing in it, at any depth.", least: 2, most: many, lazy: onObject(holds)},
	}
}

// roleOf tells a builder's script no more than its builder may know.
func roleOf(c *Call, o *world.Object, _ []parseable.Arg) ([]parseable.Value, error) {
	role := o.Role()
	if builder := c.Authority().Builder(); builder != nil {
		role = account.ShownRole(builder, o)
	}
	return one(parseable.Text(role.String())), nil
}

func pronoun(name, help string) Op {
	return Op{Usage: name, Help: help, lazy: func(c *Call, _ []parseable.Arg) ([]parseable.Value, error) {
		return one(Object(c.named(name))), nil
	}}
}

func fact(name, help string, of func(*world.Object) parseable.Value) Op {
	return Op{Usage: name + " OBJECT", Help: help, least: 1, most: 1,
		lazy: onObject(func(_ *Call, o *world.Object, _ []parseable.Arg) ([]parseable.Value, error) { return one(of(o)), nil })}
}

func listing(name, help string, of func(*world.Object) iter.Seq[*world.Object]) Op {
	return Op{Usage: name + " OBJECT", Help: help, least: 1, most: 1,
		lazy: onObject(func(c *Call, place *world.Object, _ []parseable.Arg) (all []parseable.Value, _ error) {
			for o := range of(place) {
				if err := c.Spend(3); err != nil {
					return nil, err
				}
				if seen, err := c.inSight(o); err != nil {
					return nil, err
				} else if seen {
					all = append(all, Object(o))
				}
			}
			return all, nil
		})}
}

func nameOf(c *Call, o *world.Object, _ []parseable.Arg) ([]parseable.Value, error) {
	name, err := c.calls(o)
	return one(parseable.Text(name)), err
}

func lookUp(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	v, err := single(args[0])
	if ObjectOf(v) == nil {
		v = Object(cmp.Or(c.byKey(v.String()), c.Player(v.String())))
	}
	return one(v), err
}

func get(c *Call, o *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	name, err := word(args[0])
	if err != nil {
		return nil, err
	}
	v, err := c.read(o, name)
	if v.Kind() == parseable.KindList {
		return v.Items(), err
	}
	return one(v), err
}

// find prefers a whole name, and settles for the last words of one.
func find(c *Call, args []parseable.Arg) ([]parseable.Value, error) {
	name, err := words(args)
	if err != nil {
		return nil, err
	}
	name = strings.TrimPrefix(strings.ToLower(name), "the ")
	room := c.This().Room()
	var nearly *world.Object
	for _, near := range []iter.Seq[*world.Object]{c.actor.Contents(), room.Contents(), room.Players(), room.Exits()} {
		for o := range near {
			if err := c.Spend(5); err != nil {
				return nil, err
			}
			called, err := c.calls(o)
			switch {
			case err != nil:
				return nil, err
			case called == o.Name() && o.Called(name) || strings.EqualFold(called, name):
				return one(Object(o)), nil
			case nearly == nil && strings.HasSuffix(strings.ToLower(called), " "+name):
				nearly = o
			}
		}
	}
	return one(Object(nearly)), nil
}

func has(c *Call, args []parseable.Arg) ([]parseable.Value, error) { return holds(c, c.actor, args) }

// holds looks for an object or an heir of it, or failing that for a name.
func holds(c *Call, place *world.Object, args []parseable.Arg) ([]parseable.Value, error) {
	values, err := evalAll(args)
	if err != nil {
		return nil, err
	}
	name := prose(values).String()
	var model *world.Object
	if written, ok := args[0].Word(); ok && len(args) == 1 {
		model = c.named(written)
	} else if len(values) == 1 {
		model = ObjectOf(values[0])
	}
	inside := slices.AppendSeq(slices.Collect(place.Contents()), place.Players())
	for i := 0; i < len(inside); i++ {
		if err := c.Spend(2); err != nil {
			return nil, err
		}
		if model != nil && descends(inside[i], model) || model == nil && inside[i].Called(name) {
			return one(parseable.Bool(true)), c.Spend(len(inside) / 8)
		}
		inside = slices.AppendSeq(inside, inside[i].Contents())
	}
	return one(parseable.Bool(false)), nil
}

func descends(o, from *world.Object) bool {
	for o != nil && o != from {
		o = o.Parent()
	}
	return o != nil
}
