package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// installSafeguards adds what players and admins have against a builder's
// scripts. They are @ verbs, so no script can shadow them.
func installSafeguards(game *dispatch.Game) {
	game.Add(yielding(
		dispatch.Verb1("@sources|@nospoof *", arg.OneOf("on", "off").Optional(), showSources).Group("You").
			Help("Mark each line that a script sends you with where it came from."),
		dispatch.Verb1("@return *", object.Named("thing"), giveBack).Group("You").
			Help("Send a builder's thing that you carry back to its owner, whatever its locks say.\nA room's owner can do the same with anything left there."),
		dispatch.Verb1("@sweep *", object.Optional(), sweep).Group("You").
			Help("See what listens to you here.\nA room's owner sees all that has a script there, and an admin can sweep any room or player."),
		dispatch.Verb1("@halt *", object, func(c *dispatch.Call, o *world.Object) error { return halt(c, o, true) }).
			Group(group).Role(world.RoleAdmin).Tag(undoable).
			Help("Stop the triggers, timers and verbs of an object and its heirs, or of all that a builder owns."),
		dispatch.Verb1("@unhalt *", object, func(c *dispatch.Call, o *world.Object) error { return halt(c, o, false) }).
			Group(group).Role(world.RoleAdmin).Tag(undoable).Help("Let them run again."),
	)...)
}

func showSources(c *dispatch.Call, setting string) error {
	if setting == "off" {
		script.Sources.Unset(c.Actor())
		c.Reply("Lines from scripts are no longer marked.")
		return nil
	}
	script.Sources.Set(c.Actor(), true)
	c.Reply("Each line from a script now begins with its source. To stop that: {0}", c.Hint("@sources off"))
	return nil
}

func halt(c *dispatch.Call, o *world.Object, halted bool) error {
	if halted {
		script.Halted.Set(o, true)
		c.Reply("The scripts of {0} are halted, until: {1}", label(c, o), c.Hint("@unhalt "+o.ID().String()))
	} else {
		script.Halted.Unset(o)
		c.Reply("The scripts of {0} can run again.", label(c, o))
	}
	c.Log().Info("scripts halted or let run", "by", c.Actor().Name(), "object", o.ID(), "name", o.Name(), "halted", halted)
	return nil
}

// builderOf returns the object's owner, unless that is the game or an admin.
func builderOf(o *world.Object) *world.Object {
	if owner := o.Owner(); owner != nil && owner.Role() < world.RoleAdmin {
		return owner
	}
	return nil
}

// giveBack moves with Place, so that neither a lock nor a trigger has a say.
func giveBack(c *dispatch.Call, thing *world.Object) error {
	me, owner, from := c.Actor(), builderOf(thing), thing.Location()
	switch {
	case !isLoose(thing.Kind()) || owner == nil:
		return c.Refuse("{0} {are} no builder's thing.", thing)
	case owner == me && thing.Within(me):
		return c.Refuse("{0} {are} your own.", thing)
	case !thing.Within(me) && (from == nil || !script.MayChange(me, from)):
		return c.Refuse("You can send back only what you carry, or what is left in a place of yours.")
	}
	for inside := range thing.Contents() {
		if err := leaveBehind(c, inside, owner, from); err != nil {
			return err
		}
	}
	c.Reply("You send {0} back to {1}.", thing, owner)
	c.Tell(owner, "{actor} {send} {0} back to you.", thing)
	return c.Place(thing, owner)
}

// leaveBehind takes out whatever is not the builder's, so that they gain nobody's belongings.
func leaveBehind(c *dispatch.Call, o, builder, place *world.Object) error {
	if o.Owner() != builder {
		return c.Place(o, place)
	}
	for inside := range o.Contents() {
		if err := leaveBehind(c, inside, builder, place); err != nil {
			return err
		}
	}
	return nil
}

func sweep(c *dispatch.Call, target *world.Object) error {
	me := c.Actor()
	if target == nil {
		target = c.Room()
	}
	switch {
	case target != nil && script.MayChange(me, target):
		listActive(c, target)
	case target == nil || target == c.Room() || target == me:
		listListeners(c)
	default:
		return c.Refuse("You can sweep only where you are.")
	}
	return nil
}

func listListeners(c *dispatch.Call) {
	found := 0
	for _, o := range slices.AppendSeq([]*world.Object{c.Room()}, c.Room().Contents()) {
		if _, holder := o.Stored("on.hear"); holder != nil && builderOf(o) != nil && found < mostListed {
			found++
			c.Reply("{0} {hear} what is said here, for {1}.", o, builderOf(o))
		}
	}
	if found == 0 {
		c.Reply("Nothing of any builder's listens here.")
	}
}

// listActive lists all that has a script in a place, however deep or hidden, and
// for a player the timers anywhere that will act with them as the actor.
func listActive(c *dispatch.Call, target *world.Object) {
	near := []*world.Object{target}
	for i := 0; i < len(near); i++ {
		near = slices.AppendSeq(slices.AppendSeq(near, near[i].Contents()), near[i].Exits())
		if c.Actor().Role() == world.RoleAdmin {
			near = slices.AppendSeq(near, near[i].Players())
		}
	}
	if target.Kind() == world.Player {
		near = append(near, query{tests: []func(*world.Object) bool{func(o *world.Object) bool {
			return o != target && waitsFor(o, target) && !o.Within(target)
		}}}.run(c)...)
	}
	var lines []styled.Text
	owners := map[*world.Object]int{}
	for _, o := range near {
		if len(lines) >= mostListed && builderOf(o) != nil {
			owners[o.Owner()]++
		} else if len(lines) < mostListed {
			if line := describeActive(c, o); line != nil {
				lines = append(lines, line)
			}
		}
	}
	for owner, n := range owners {
		lines = append(lines, c.Format("{name 0} owns {1} more here: {2}", owner, n, c.Hint("@find owner="+owner.Name()+" in="+target.ID().String())))
	}
	if len(lines) == 0 {
		lines = append(lines, c.Format("No script acts in or on {0}.", label(c, target)))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
}

func waitsFor(o, player *world.Object) bool {
	for _, actor := range o.Timers() {
		if actor == player {
			return true
		}
	}
	return false
}

// describeActive returns a line on an object's scripts and locks, or nil if it has none.
func describeActive(c *dispatch.Call, o *world.Object) styled.Text {
	const most = 12
	var notes []string
	eachProperty(o, func(name string, value world.Value, _ *world.Object) bool {
		if value.Kind() == world.ScriptValue || strings.HasPrefix(name, "lock.") {
			notes = append(notes, name)
		}
		return len(notes) <= most
	})
	if len(notes) == 0 {
		return nil
	} else if len(notes) > most {
		notes[most] = "and more"
	}
	for range o.Timers() {
		notes = append(notes, "a timer waits")
		break
	}
	if world.Hidden.Get(o) {
		notes = append(notes, "hidden")
	}
	if script.Halted.Has(o) || script.Halted.Has(o.Owner()) {
		notes = append(notes, "halted")
	}
	line := c.Format("{0}, the game's", label(c, o))
	if o.Owner() != nil {
		line = c.Format("{0}, {1}'s", label(c, o), o.Owner().Name())
	}
	if o.Location() != nil && o.Location() != c.Room() {
		line = append(line, c.Format(", in {0}", label(c, o.Location()))...)
	}
	return append(line, c.Format(": {0}", strings.Join(notes, ", "))...)
}
