package classes

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const everyClass = "all"

func installVerbs(game *dispatch.Game) {
	ability := dispatch.Arg[abilities.Ability]{Name: "ability", Parse: parseCourse, Complete: func(c *dispatch.Call) []string {
		return abilities.NamesOf(c.Tx, abilitiesOf(courses(c.Tx, c.Actor())))
	}}
	class := dispatch.Arg[string]{Name: "class", Parse: parseClass, Complete: func(c *dispatch.Call) []string { return offered(c.Tx, c.Actor()) }}
	game.Add(
		dispatch.Verb1("prac?tice|practise|train|learn *", ability.Optional(), practice).Group("Abilities").
			Help("See what you can learn, or spend a lesson on a spell or a skill where there is a teacher.\nEach level brings more lessons, and use makes you better too."),
		dispatch.Verb1("class|classes *", class.Optional(), takeUp).Yields().Group("Abilities").Help("See the classes or, if you have none, take one up for good."),
	)
	basics.AddHelp(game, help)
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if len(taughtBy(t.Object)) > 0 {
			tx.Tell(tx.Actor(), "You could {0} with {1}.", kit.Hint(tx, "practice"), t.Object)
		}
		return nil
	})
}

// course is an ability that a player can learn from some level on.
type course struct {
	abilities.Ability
	level int
}

func abilitiesOf(list []course) (all []abilities.Ability) {
	for _, c := range list {
		all = append(all, c.Ability)
	}
	return all
}

// taughtBy returns what a teacher's property names, if they may teach where they are.
func taughtBy(teacher *world.Object) []string {
	const most, longest = 40, 2000
	if v, _ := teacher.Stored(string(Teaches)); len(v.String()) > longest || teacher.Kind() != world.Creature || !teacher.Authority().ActsIn(teacher.Room()) {
		return nil
	}
	names := Teaches.Read(teacher)
	return names[:min(len(names), most)]
}

func teachers(player *world.Object) (here []*world.Object) {
	const most = 5
	for creature := range kit.Creatures(player.Room()) {
		if len(here) < most && len(taughtBy(creature)) > 0 && !vitals.IsAsleep(creature) && combat.OpponentOf(creature) == nil {
			here = append(here, creature)
		}
	}
	return here
}

// ownLessons returns what a teacher teaches to anyone. A builder's teaches so only builders' abilities.
func ownLessons(tx *world.Tx, teacher *world.Object) (list []abilities.Ability) {
	for _, name := range taughtBy(teacher) {
		if a, ok := abilities.Named(tx, name); ok && (teacher.Authority().Trusted() || !a.Trusted()) {
			list = append(list, a)
		}
	}
	return list
}

// courses returns what the class learns, in order of name.
func (class Class) courses(tx *world.Tx) (list []course) {
	for _, name := range slices.Sorted(maps.Keys(class.Learns)) {
		if a, ok := abilities.Named(tx, name); ok && !includes(list, a.Name) {
			list = append(list, course{a, class.Learns[name]})
		}
	}
	return list
}

func includes(list []course, name string) bool {
	return slices.ContainsFunc(list, func(c course) bool { return c.Name == name })
}

// courses returns what a player's class learns and what the teachers here offer besides, by level and name.
func courses(tx *world.Tx, player *world.Object) []course {
	class, _ := Of(tx, player)
	list := class.courses(tx)
	for _, teacher := range teachers(player) {
		for _, a := range ownLessons(tx, teacher) {
			if !includes(list, a.Name) {
				list = append(list, course{a, 1})
			}
		}
	}
	slices.SortFunc(list, func(a, b course) int { return cmp.Or(cmp.Compare(a.level, b.level), cmp.Compare(a.Name, b.Name)) })
	return list
}

func teacherOf(tx *world.Tx, player *world.Object, name string) *world.Object {
	class, _ := Of(tx, player)
	inClass := includes(class.courses(tx), name)
	for _, teacher := range teachers(player) {
		if names := taughtBy(teacher); inClass && (slices.Contains(names, everyClass) || class.isAmong(names)) ||
			slices.ContainsFunc(ownLessons(tx, teacher), func(a abilities.Ability) bool { return a.Name == name }) {
			return teacher
		}
	}
	return nil
}

func lessonsLeft(tx *world.Tx, player *world.Object) int {
	return max(0, LessonsEarned.In(tx)(tx, player)-spent.Get(player))
}

func practice(c *dispatch.Call, a abilities.Ability) error {
	me := c.Actor()
	if a.Name != "" {
		return Practising.Do(c.Tx, Study{Who: me, Teacher: teacherOf(c.Tx, me, a.Name), Ability: a,
			Proficiency: AfterLesson.In(c.Tx)(c.Tx, me, abilities.Proficiencies(me)[a.Name])})
	}
	list, err := ownCourses(c)
	if err == nil {
		showCourses(c, list)
	}
	return err
}

func ownCourses(c *dispatch.Call) ([]course, error) {
	list := courses(c.Tx, c.Actor())
	if _, has := Of(c.Tx, c.Actor()); !has && len(list) == 0 {
		return nil, c.Refuse("You have no class yet. {0} shows those that you can take up.", c.Hint("class"))
	}
	return list, nil
}

// parseCourse reads an ability that the actor can learn at their level.
func parseCourse(c *dispatch.Call, typed string) (none abilities.Ability, err error) {
	list, err := ownCourses(c)
	if err != nil {
		return none, err
	}
	if exact, ok := abilities.Named(c.Tx, strings.Trim(typed, `'"`)); ok {
		list = slices.DeleteFunc(list, func(c course) bool { return c.Name != exact.Name })
		typed = exact.Name // for an alias that outlives the ability which it was declared with
	}
	now := slices.DeleteFunc(slices.Clone(list), func(later course) bool { return later.level > vitals.LevelOf(c.Actor()) })
	if a, ok, err := abilities.Choose(c.Tx, abilitiesOf(now), typed); ok || err != nil {
		return a, err
	}
	for _, later := range list {
		if _, ok, _ := abilities.Choose(c.Tx, []abilities.Ability{later.Ability}, typed); ok { // it refuses only if several fit
			return none, c.Refuse("You can learn {0} at level {1}.", c.Reworded(later.Name), later.level)
		}
	}
	return none, c.Refuse(`You cannot learn "{0}". {1} shows what you can.`, typed, c.Hint("practice"))
}

// Study is one lesson.
type Study struct {
	Who, Teacher *world.Object
	Ability      abilities.Ability
	// Proficiency is what it leaves them with, in percent.
	Proficiency int
}

// Doer implements [world.Doer].
func (s Study) Doer() *world.Object { return s.Who }

// Practising spends one of a player's lessons on an ability.
var Practising = world.NewDeed("practising", func(tx *world.Tx, s *Study) error {
	name := tx.Reworded(s.Ability.Name)
	switch {
	case s.Teacher == nil:
		return tx.Refuse("Nobody here teaches {0}. Find a teacher, such as a guildmaster.", name)
	case combat.OpponentOf(s.Who) != nil:
		return tx.Refuse("Not in the middle of a fight!")
	case s.Proficiency <= abilities.Proficiencies(s.Who)[s.Ability.Name]:
		return tx.Refuse("Only use can make you better at {0} now.", name)
	case lessonsLeft(tx, s.Who) == 0:
		return tx.Refuse("You have no lessons left. Each level brings more.")
	}
	if err := cmp.Or(vitals.CheckAwake(tx, s.Who, false), s.Teacher.Unlocked("practice")); err != nil {
		return err
	}
	spent.Set(s.Who, spent.Get(s.Who)+1)
	abilities.SetProficiency(s.Who, s.Ability.Name, s.Proficiency)
	tx.Act("{actor} {practise} {0} with {1}.", name, s.Teacher)
	tx.Tell(s.Who, "You know it to {0}%, and have {1} {1 lesson|lessons} left.", min(s.Proficiency, 100), lessonsLeft(tx, s.Who))
	return nil
})

func showCourses(c *dispatch.Call, list []course) {
	me := c.Actor()
	var rows [][]styled.Text
	var next []abilities.Ability
	known, nextLevel := abilities.Proficiencies(me), 0
	for _, course := range list {
		switch {
		case known[course.Name] > 0:
			rows = append(rows, []styled.Text{course.Link(c.Tx), styled.Plain(strconv.Itoa(known[course.Name]) + "%"), course.Cost(c.Tx)})
		case course.level <= vitals.LevelOf(me):
			rows = append(rows, []styled.Text{course.Link(c.Tx), c.Format("not learned"), course.Cost(c.Tx)})
		case nextLevel == 0 || nextLevel == course.level:
			next, nextLevel = append(next, course.Ability), course.level
		}
	}
	c.Reply("You have {0} {0 lesson|lessons} to spend.", lessonsLeft(c.Tx, me))
	if rows != nil {
		c.Reply("{0}", styled.Table(nil, rows...))
	}
	if next != nil {
		c.Reply("At level {0}: {1}.", nextLevel, strings.Join(abilities.NamesOf(c.Tx, next), ", "))
	}
	if here := teachers(me); here != nil {
		c.Reply("To learn from {0}, type {1} and a name.", here[0], c.Command("practice"))
	} else {
		c.Reply("There is no teacher here.")
	}
}

func tellOfNewAbilities(tx *world.Tx, t world.Trigger) error {
	fresh := slices.DeleteFunc(courses(tx, t.Object), func(c course) bool { return c.level != vitals.LevelOf(t.Object) })
	if len(fresh) > 0 {
		tx.Tell(t.Object, "A teacher can now help you {0}: {1}.", kit.Hint(tx, "practice"), strings.Join(abilities.NamesOf(tx, abilitiesOf(fresh)), ", "))
	}
	return nil
}
