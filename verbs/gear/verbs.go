package gear

import (
	"cmp"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const group = "Gear"

func installVerbs(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("wea?r|don|equip *", spare.Many("things"), wearAll).Also("put * on", "put on *").Tag(basics.Handling).Group(group).
			Help("Put on armor or clothes.\n\"wear all\" puts on whatever you have room for."),
		dispatch.Verb1("wie?ld *", spare.One("weapon"), func(c *dispatch.Call, thing *world.Object) error {
			if !fits(thing, WieldSlot) {
				return c.Refuse("You can't wield {0}.", thing)
			}
			return use(c, thing, WieldSlot)
		}).Tag(basics.Handling).Group(group).Help("Take up a weapon."),
		dispatch.Verb1("hold *", spare.One("thing"), hold).Tag(basics.Handling).Group(group).
			Help("Hold something in your free hand. A light is lit as you take it."),
		dispatch.Verb1("grab *", dispatch.Arg[*world.Object]{Name: "thing", Parse: toGrab}, hold).OnEvery(world.Room).Unlisted().Tag(basics.Handling).
			Help("Hold something in your free hand. A light is lit as you take it."),
		dispatch.Verb1("rem?ove|doff|unwield *", inUse.Many("things"), removeAll).Also("take * off", "take off *").Tag(basics.Handling).Group(group).
			Help("Stop wearing, wielding or holding something."),
		dispatch.Verb0("eq?uipment", equipment).Group(group).Help("See what you wear, wield and hold."),
	)
}

var (
	spare = carried(false, func(c *dispatch.Call, thing *world.Object) error {
		return c.Refuse("You are already using {0}.", thing)
	})
	inUse = carried(true, func(c *dispatch.Call, thing *world.Object) error { return c.Refuse("You are not using {0}.", thing) })
)

// carried is the scope of what the actor has in use, or has not. Other refuses one of the rest.
func carried(used bool, other func(*dispatch.Call, *world.Object) error) dispatch.Scope {
	return dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			for thing := range c.Actor().Contents() {
				if inSlot.Has(thing) == used {
					list = append(list, thing)
				}
			}
			return list
		},
		Missing: func(c *dispatch.Call, text string) error {
			for thing := range c.Actor().Contents() {
				if inSlot.Has(thing) != used && dispatch.Names(text, thing) {
					return other(c, thing)
				}
			}
			return c.Refuse(`You don't have "{0}".`, text)
		},
	}
}

func fits(thing *world.Object, name string) bool {
	return slices.Contains(kit.Words(Fits, thing), name)
}

// placeFor returns the slot for a thing, a free one if it can be.
func placeFor(c *dispatch.Call, thing *world.Object) (name string, free bool) {
	slots := Slots.In(c.Tx)
	names := kit.Words(Fits, thing)
	if len(names) > 1 { // much that is worn or wielded can also be held, which is seldom meant
		names = slices.DeleteFunc(names, func(name string) bool { return name == HoldSlot })
	}
	for _, s := range slots {
		if !slices.Contains(names, s.Name) {
			continue
		}
		if displaced(c.Actor(), s) == nil {
			return s.Name, true
		}
		name = cmp.Or(name, s.Name)
	}
	return name, false
}

func wearAll(c *dispatch.Call, things []*world.Object) error {
	all, tried := len(things) > 1, false
	err := basics.Each(c, things, func(thing *world.Object) error {
		name, free := placeFor(c, thing)
		switch {
		case all && (!free || name == HoldSlot && thing.Kind() == world.Container):
			return nil
		case name == "":
			tried = true
			return c.Refuse("You can't wear {0}.", thing)
		}
		err := Wearing.Do(c.Tx, Use{Who: c.Actor(), Thing: thing, Slot: name, WithAll: all})
		tried = tried || !all || err != nil || SlotOf(thing) != ""
		return err
	})
	if !tried {
		return c.Refuse("You have nothing more that you can put on.")
	}
	return err
}

// toGrab is something carried and not in use. For what lies here, "grab" still means "take".
func toGrab(c *dispatch.Call, text string) (*world.Object, error) {
	named := func(o *world.Object) bool { return kit.IsThing(o) && !inSlot.Has(o) && c.Names(text, o) }
	if !slices.ContainsFunc(slices.Collect(c.Actor().Contents()), named) || slices.ContainsFunc(slices.Collect(c.Room().Contents()), named) {
		return nil, dispatch.ErrNotMine
	}
	return spare.One("thing").Parse(c, text)
}

func hold(c *dispatch.Call, thing *world.Object) error {
	for _, name := range []string{LightSlot, HoldSlot, WieldSlot} {
		if fits(thing, name) {
			return use(c, thing, name)
		}
	}
	return c.Refuse("You can't hold {0} ready.", thing)
}

func use(c *dispatch.Call, thing *world.Object, name string) error {
	return Wearing.Do(c.Tx, Use{Who: c.Actor(), Thing: thing, Slot: name})
}

func removeAll(c *dispatch.Call, things []*world.Object) error {
	return basics.Each(c, things, func(thing *world.Object) error {
		return Removing.Do(c.Tx, Use{Who: c.Actor(), Thing: thing, Slot: SlotOf(thing)})
	})
}

func equipment(c *dispatch.Call) error {
	if list := listWorn(c.Tx, c.Actor()); list != nil {
		c.Reply("You are using:\n{0}", list)
	} else {
		c.Reply("You are not wearing, wielding or holding anything.")
	}
	return nil
}

// listWorn is a table of someone's gear as the actor sees it, or nil.
func listWorn(tx *world.Tx, who *world.Object) styled.Text {
	var rows [][]styled.Text
	worn := tx.Actor().Seen(slices.Collect(Worn(who)))
	for _, s := range Slots.In(tx) {
		for _, thing := range worn {
			if inSlot.Get(thing) == s.Name {
				rows = append(rows, []styled.Text{tx.Format(s.Label).In(styled.Dim), styled.Plain(thing.CountedFor(tx.Actor(), thing.Count())).In(styled.Yellow)})
			}
		}
	}
	if rows == nil {
		return nil
	}
	return styled.Table(nil, rows...)
}
