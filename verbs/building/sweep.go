package building

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// What @sweep is to know of scripts in another language.
var (
	// ForeignListener gives the builder for whom an object hears what is said beside it, or nil.
	ForeignListener = dispatch.NewSetting(func(*world.Object) *world.Object { return nil })
	// ForeignScripts names the properties that give an object such scripts.
	ForeignScripts = dispatch.NewSetting[[]string](nil)
)

func sweep(c *dispatch.Call, target *world.Object) error {
	me := c.Actor()
	if target == nil {
		target = c.Room()
	}
	switch {
	case target != nil && me.MayChange(target):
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
		builder := ForeignListener.In(c.Tx)(o)
		if _, holder := o.Stored("on.hear"); holder != nil {
			builder = cmp.Or(o.AuthorityFrom(holder).Builder(), builder)
		}
		if builder != nil && found < build.MostListed {
			found++
			c.Reply("{0} {hear} what is said here, for {1}.", o, builder)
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
		near = append(near, build.Where(c, func(o *world.Object) bool { return o != target && waitsFor(o, target) && !o.Within(target) })...)
	}
	var lines []styled.Text
	owners := map[*world.Object]int{}
	for _, o := range near {
		if len(lines) >= build.MostListed && !o.Owner().TrustedAsOwner() {
			owners[o.Owner()]++
		} else if len(lines) < build.MostListed {
			if line := describeActive(c, o); line != nil {
				lines = append(lines, line)
			}
		}
	}
	for owner, n := range owners {
		lines = append(lines, c.Format("{name 0} owns {1} more here: {2}", owner, n, c.Hint("@find owner="+owner.Name()+" in="+target.ID().String())))
	}
	if len(lines) == 0 {
		lines = append(lines, c.Format("No script acts in or on {0}.", build.Label(c, target)))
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
	build.EachProperty(o, func(name string, value world.Value, _ *world.Object) bool {
		if value.Kind() == world.ScriptValue || strings.HasPrefix(name, "lock.") || slices.Contains(ForeignScripts.In(c.Tx), name) {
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
	if world.Halted.Has(o) || world.Halted.Has(o.Owner()) {
		notes = append(notes, "halted")
	}
	line := c.Format("{0}, the game's", build.Label(c, o))
	if o.Owner() != nil {
		line = c.Format("{0}, {1}'s", build.Label(c, o), o.Owner().Name())
	}
	if o.Location() != nil && o.Location() != c.Room() {
		line = append(line, c.Format(", in {0}", build.Label(c, o.Location()))...)
	}
	return append(line, c.Format(": {0}", strings.Join(notes, ", "))...)
}
