package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// mostListed keeps a list of objects from filling the screen.
const mostListed = 50

func inspectingVerbs(scripts *script.Interpreter) []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb1("@get *", propertyArg, get).Help("See a property's value. A script's is worked out; @examine shows the script."),
		dispatch.Verb1("@ex?amine *", object.Optional(), examine).Help("See all that there is to an object, or to this room."),
		dispatch.Verb1("@find *", text("what").Optional(), find).Help(
			"List the objects whose name or key has some text in it, or all that you own.\n" + queryHelp),
		dispatch.Verb1("@op?erations *", text("name").Optional(), func(c *dispatch.Call, name string) error {
			return listOperations(c, scripts.Operations(), name)
		}).Help("List what scripts can do, or explain one operation."),
	}
}

func get(c *dispatch.Call, p property) error {
	stored, _ := p.object.Stored(p.name)
	if hasPrefix(p.name, "on.", "verb.") && stored.Kind() == world.ScriptValue { // it acts, and has no value
		c.Reply("{0} = {1}", p.name, stored)
		return nil
	}
	switch value := p.object.Value(p.name); {
	case value.Kind() != world.NoValue:
		c.Reply("{0} = {1}", p.name, show(c, value))
	case stored.Kind() == world.ScriptValue:
		c.Reply("The script {0} of {1} gives no value.", p.name, p.object)
	default:
		c.Reply("{0} {have} no property {1}.", p.object, p.name)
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
		field("Role", styled.Plain(o.Role().String()))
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
	for _, o := range objects[:min(len(objects), mostListed)] {
		if o != nil {
			parts = append(parts, label(c, o))
		}
	}
	if len(objects) > mostListed {
		parts = append(parts, c.Format("{0} more", len(objects)-mostListed))
	}
	return styled.Join(parts, ", ")
}

// eachProperty calls visit with the object's own and inherited properties as
// they were written, and the object that has each, until it returns false.
func eachProperty(o *world.Object, visit func(name string, value world.Value, holder *world.Object) bool) {
	for holder := o; holder != nil; holder = holder.Parent() {
		for name, value := range holder.Props("") {
			if _, nearest := o.Stored(name); nearest == holder && !visit(name, value, holder) {
				return
			}
		}
	}
}

func listProperties(c *dispatch.Call, o *world.Object) []styled.Text {
	const mostBytes = 128 << 10 // what is written about an object and its ancestors could fill a connection
	var lines []styled.Text
	size := 0
	eachProperty(o, func(name string, value world.Value, holder *world.Object) bool {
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
		lines = append(lines, line)
		return true
	})
	return lines
}
