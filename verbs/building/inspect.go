package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func get(c *dispatch.Call, p build.Property) error {
	stored, _ := p.Object.Stored(p.Name)
	if hasPrefix(p.Name, "on.", "verb.") && stored.Kind() == world.ScriptValue { // it acts, and has no value
		c.Reply("{0} = {1}", p.Name, stored)
		return nil
	}
	switch value := p.Object.Value(p.Name); {
	case value.Kind() != world.NoValue:
		c.Reply("{0} = {1}", p.Name, showOf(c, p, value))
	case stored.Kind() == world.ScriptValue:
		c.Reply("The script {0} of {1} gives no value.", p.Name, p.Object)
	default:
		c.Reply("{0} {have} no property {1}.", p.Object, p.Name)
	}
	return nil
}

func examine(c *dispatch.Call, o *world.Object) error {
	if o == nil {
		if o = c.Room(); o == nil {
			return dispatch.ErrUsage
		}
	}
	lines := []styled.Text{c.Format("<bold>{name 0} ({1})</>, {2}", o, o.ID(), o.Kind())}
	field := func(name string, value styled.Text) {
		if value.String() != "" {
			lines = append(lines, c.Format("{0}: {1}", name, value))
		}
	}
	field("Key", styled.Plain(o.Key()))
	field("Other names", styled.Plain(strings.Join(slices.Collect(o.Aliases()), ", ")))
	if o.Kind() == world.Player {
		field("Role", styled.Plain(account.ShownRole(c.Actor(), o).String()))
	}
	if world.Halted.Has(o) {
		field("Scripts", styled.Plain("halted by an admin"))
	}
	field("Owner", labels(c, o.Owner()))
	field("Parent", labels(c, o.Parent()))
	field("In", labels(c, o.Location()))
	field("Leads to", labels(c, o.Destination()))
	field("Holds", labels(c, slices.Collect(o.Contents())...))
	field("Exits", labels(c, slices.Collect(o.Exits())...))
	c.Reply("{0}", styled.Join(append(lines, listProperties(c, o)...), "\n"))
	return nil
}

func labels(c *dispatch.Call, objects ...*world.Object) styled.Text {
	var parts []styled.Text
	for _, o := range objects[:min(len(objects), build.MostListed)] {
		if o != nil {
			parts = append(parts, build.Label(c, o))
		}
	}
	if len(objects) > build.MostListed {
		parts = append(parts, c.Format("{0} more", len(objects)-build.MostListed))
	}
	return styled.Join(parts, ", ")
}

func listProperties(c *dispatch.Call, o *world.Object) []styled.Text {
	const mostBytes = 128 << 10 // what is written about an object and its ancestors could fill a connection
	var lines []styled.Text
	size := 0
	build.EachProperty(o, func(name string, value world.Value, holder *world.Object) bool {
		if size += len(name) + len(value.String()) + 64; size > mostBytes {
			lines = append(lines, c.Format("  There is more, from {0} on. See one property with @get.", name))
			return false
		}
		written := strings.ReplaceAll(value.String(), "\n", "\n    ")
		line := c.Format("  <cyan>{0}</> = {1}", name, written)
		if value.Kind() == world.ScriptValue {
			line = c.Format("  <cyan>{0}</> <dim>script</> = {1}", name, written)
		}
		if holder != o {
			line = append(line, c.Format(" <dim>(from {0})</>", holder.ID())...)
		}
		lines = append(append(lines, line), listMistakes(c, o, name)...)
		return true
	})
	return lines
}
