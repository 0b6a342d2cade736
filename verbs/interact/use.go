package interact

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// use offers the commands that suit the objects.
func use(c *dispatch.Call, objects ...*world.Object) error {
	if answered(c, objects[0]) {
		return nil
	}
	var offers []styled.Text
	for _, o := range objects {
		for _, command := range uses(c, o) {
			offer := styled.Plain(command).In(styled.Cyan)
			if !slices.ContainsFunc(strings.Fields(strings.Replace(command, o.NameFor(c.Actor()), "", 1)), isPlaceholder) {
				offer = c.Hint(command)
			}
			offers = append(offers, offer)
		}
	}
	if offers == nil {
		return c.Refuse("You can think of no special use for {0}.", objects)
	}
	c.Reply("You could: {0}", styled.Join(offers, ", "))
	return nil
}

func isPlaceholder(word string) bool {
	return word == strings.ToUpper(word) && word != strings.ToLower(word)
}

// uses lists the object's own verbs as they would be typed, or else the stock ones for its kind.
func uses(c *dispatch.Call, o *world.Object) (commands []string) {
	const most = 10
	name := o.NameFor(c.Actor())
	for _, v := range c.VerbsOf(o) {
		if len(commands) < most && o.Kind() != world.Room {
			commands = append(commands, strings.Replace(strings.TrimPrefix(v.Usage[0], c.Command("")), strings.ToUpper(c.Reworded("thing")), name, 1))
		}
	}
	thing := strings.ToUpper(c.Reworded("thing"))
	switch {
	case commands != nil:
		return commands
	case locks.Locked.Get(o):
		return []string{"unlock " + name}
	case world.Closed.Get(o):
		return []string{"open " + name}
	case o.Kind() == world.Exit:
		return []string{"go " + name}
	case o.IsSurface():
		return []string{c.Format("put {0} on {1}", thing, name).String()}
	case o.Kind() == world.Container:
		return []string{c.Reworded("look in") + " " + name, c.Format("put {0} in {1}", thing, name).String()}
	case o.Kind() == world.Creature:
		return []string{"talk to " + name}
	}
	return nil
}
