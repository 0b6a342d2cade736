package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func find(c *dispatch.Call, typed string) error {
	q, err := build.ReadQuery(c, typed)
	if err != nil {
		return err
	}
	switch found := q.Run(c); {
	case len(found) > 0:
		c.Reply("{0}", listFound(c, found))
	case typed == "":
		c.Reply("You own nothing yet. Start with @create or @dig.")
	case len(q.Tests) > 0 && q.Text != "":
		c.Reply(`Nothing that fits has "{0}" in its name or key. A value of several words needs "quotes".`, q.Text)
	case len(q.Tests) > 0:
		c.Reply("Nothing fits all of that.")
	default:
		c.Reply(`Nothing has "{0}" in its name or key.`, typed)
	}
	return nil
}

func listFound(c *dispatch.Call, found []*world.Object) styled.Text {
	var lines []styled.Text
	for _, o := range found[:min(len(found), build.MostListed)] {
		line := c.Format("{0}, {1}", build.Label(c, o), o.Kind())
		if o.Key() != "" {
			line = append(line, c.Format(", key {0}", o.Key())...)
		}
		if o.Location() != nil {
			line = append(line, c.Format(", in {0}", build.Label(c, o.Location()))...)
		}
		lines = append(lines, line)
	}
	if len(found) > build.MostListed {
		lines = append(lines, c.Format("There are {0} more. Narrow the search with more of the name.", len(found)-build.MostListed))
	}
	return styled.Join(lines, "\n")
}
