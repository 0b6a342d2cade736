package classes

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// offered returns the classes that Go declares, and those of a world file that a teacher here teaches.
// A choice is for good, so it leaves out a declared class none of whose abilities the game has.
func offered(tx *world.Tx, player *world.Object) []string {
	names := slices.DeleteFunc(declaredNames(tx), func(name string) bool {
		class, _ := Named(tx, name)
		for learned := range class.Learns {
			if _, ok := abilities.Named(tx, learned); ok {
				return false
			}
		}
		return len(class.Learns) > 0
	})
	add := func(class Class) {
		if !slices.Contains(names, class.Name) {
			names = append(names, class.Name)
		}
	}
	for _, teacher := range teachers(player) {
		if !teacher.Authority().Trusted() {
			continue
		}
		taught := taughtBy(teacher)
		for _, name := range taught {
			if class, ok := Named(tx, name); ok {
				add(class)
			}
		}
		if slices.Contains(taught, everyClass) {
			for _, class := range ownClasses(tx) {
				add(class)
			}
		}
	}
	return names
}

func parseClass(c *dispatch.Call, typed string) (string, error) {
	for _, name := range offered(c.Tx, c.Actor()) {
		if abilities.SameName(typed, name) || abilities.SameName(typed, c.Reworded(name)) {
			return name, nil
		}
	}
	return "", c.Refuse(`There is no class called "{0}" to take up here. {1} lists them.`, typed, c.Hint("class"))
}

func takeUp(c *dispatch.Call, chosen string) error {
	me := c.Actor()
	own, has := Of(c.Tx, me)
	if chosen == "" {
		var rows [][]styled.Text
		for _, name := range offered(c.Tx, me) {
			class, _ := Named(c.Tx, name)
			rows = append(rows, class.row(c.Tx))
		}
		if rows != nil {
			c.Reply("{0}", styled.Table(nil, rows...))
		}
		switch {
		case has:
			c.Reply("Your class is {0}.", c.Reworded(own.Name))
		case rows == nil:
			c.Reply("There is no teacher here.")
		default:
			c.Reply("To take one up for good, type {0} and its name.", c.Command("class"))
		}
		return nil
	}
	switch {
	case has:
		return c.Refuse("Your class is {0}, and that is for good.", c.Reworded(own.Name))
	case combat.OpponentOf(me) != nil:
		return c.Refuse("Not in the middle of a fight!")
	case Name.Has(me):
		aside.Set(me, chosen)
	default:
		Name.Set(me, chosen)
	}
	vitals.CapHealth(c.Tx, me)
	c.Reply("Your class is now {0}. {1} shows what you can learn.", c.Reworded(chosen), c.Hint("practice"))
	return nil
}

// help tells of a class, and of all that it learns.
func help(c *dispatch.Call, subject string) styled.Text {
	name, _ := parseClass(c, subject) // a class may be read about where it is not offered
	class, ok := Named(c.Tx, cmp.Or(name, subject))
	if !ok {
		return nil
	}
	byLevel := map[int][]string{}
	for _, course := range class.courses(c.Tx) {
		byLevel[course.level] = append(byLevel[course.level], c.Reworded(course.Name))
	}
	lines := []styled.Text{styled.Table(nil, class.row(c.Tx))}
	for _, level := range slices.Sorted(maps.Keys(byLevel)) {
		lines = append(lines, c.Format("At level {0}: {1}.", level, strings.Join(byLevel[level], ", ")))
	}
	return styled.Join(lines, "\n")
}

func (class Class) row(tx *world.Tx) []styled.Text {
	return []styled.Text{styled.Plain(tx.Reworded(class.Name)).In(styled.Bold), styled.Markup(tx.Reworded(string(class.Help))).Text()}
}
