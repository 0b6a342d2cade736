package trigger

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var deeds = dispatch.NewSetting[[]*Deed](nil)

// list adds a deed to those that @triggers shows. The first adds that verb.
func list(game *dispatch.Game, d *Deed) {
	if deeds.Of(game) == nil {
		game.Add(dispatch.Verb0("@triggers", showAll).Role(world.RoleBuilder).Yields().Group("Building").
			Help("List the deeds that a script can answer, with their roles and data."))
	}
	kit.Append(game, deeds, d)
}

func showAll(c *dispatch.Call) error {
	var lines []styled.Text
	for _, d := range deeds.In(c.Tx) {
		var roles, data []string
		for _, r := range d.roles {
			roles = append(roles, strings.TrimPrefix(r.after, "on.after."+d.name+"."))
		}
		for _, f := range d.fields {
			if f.adjusts {
				data = append(data, f.name+"*")
			} else if !f.isObject {
				data = append(data, f.name)
			}
		}
		name := d.name
		if d.certain {
			name += "!"
		}
		lines = append(lines, c.Format("  <cyan>{0}</>: {1}", name, strings.TrimSuffix(strings.Join(roles, " ")+"; "+strings.Join(data, " "), "; ")))
	}
	c.Reply("A script on.before.DEED.ROLE or on.after.DEED.ROLE runs on the object in that role, and reads (getvar deed.NAME).\n"+
		"Each deed, its roles, and its other data:\n{0}\n* can be set before the deed. ! No builder's script runs before it.", styled.Join(lines, "\n"))
	return nil
}
