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
		dispatch.Verb1("@find *", text("name").Optional(), find).Help("List the objects whose name or key has some text in it, or all that you own."),
		dispatch.Verb1("@op?erations *", text("name").Optional(), func(c *dispatch.Call, name string) error {
			return listOperations(c, scripts.Operations(), name)
		}).Help("List what scripts can do in the game, or explain one operation."),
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

// listProperties shows the object's own and inherited properties as they were written.
func listProperties(c *dispatch.Call, o *world.Object) []styled.Text {
	var lines []styled.Text
	for holder := o; holder != nil; holder = holder.Parent() {
		for name, value := range holder.Props("") {
			if _, nearest := o.Stored(name); nearest != holder {
				continue
			}
			line := c.Format("  <cyan>{0}</> = {1}", name, value.String())
			if value.Kind() == world.ScriptValue {
				line = c.Format("  <cyan>{0}</> <dim>script</> = {1}", name, value.String())
			}
			if holder != o {
				line = append(line, c.Format(" <dim>(from {0})</>", holder.ID())...)
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func find(c *dispatch.Call, typed string) error {
	sought := strings.ToLower(typed)
	found := slices.DeleteFunc(c.Objects(), func(o *world.Object) bool {
		if sought == "" {
			return o.Owner() != c.Actor()
		}
		return !strings.Contains(strings.ToLower(o.Name()), sought) && !strings.Contains(strings.ToLower(o.Key()), sought)
	})
	switch {
	case len(found) == 0 && sought == "":
		c.Reply("You own nothing yet. Start with @create or @dig.")
		return nil
	case len(found) == 0:
		c.Reply(`Nothing has "{0}" in its name or key.`, typed)
		return nil
	}
	var lines []styled.Text
	for _, o := range found[:min(len(found), mostListed)] {
		line := c.Format("{0}, {1}", label(c, o), o.Kind())
		if o.Key() != "" {
			line = append(line, c.Format(", key {0}", o.Key())...)
		}
		if o.Location() != nil {
			line = append(line, c.Format(", in {0}", label(c, o.Location()))...)
		}
		lines = append(lines, line)
	}
	if len(found) > mostListed {
		lines = append(lines, c.Format("There are {0} more. Narrow the search with more of the name.", len(found)-mostListed))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func listOperations(c *dispatch.Call, ops []script.Op, name string) error {
	var names []styled.Text
	for _, op := range ops {
		if op.Name() == name {
			c.Reply("<bold>({0})</>\n{1}", op.Usage, op.Help)
			return nil
		}
		names = append(names, styled.Link(op.Name(), c.Command("@operations "+op.Name())).In(styled.Cyan))
	}
	if name != "" {
		c.Reply(`The game has no operation of its own called "{0}".`, name)
	}
	c.Reply("The game's operations: {0}.\nThe language adds getvar, setvar, default, pushvar, if, and, or, not, eq, member, "+
		"count, join, + - * / < > == and more, which docs/parseable.md lists.\nFor one of the game's: @operations NAME", styled.Join(names, ", "))
	return nil
}
