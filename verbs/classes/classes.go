// Package classes says who learns which abilities and when, and has teachers who teach them. A class
// is data, in the setting [All] or on a thing of the game's own that is keyed "class.NAME":
//
//	class.ranger:
//	  props:
//	    defines.class: {gains: {maxstamina: 3}, learns: {track: 1, kick: 2, cure light: 5}}
//
// It needs package abilities. The stock classes learn what packages spells and skills have, as far as the game has those.
package classes

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

// Class is a calling.
type Class struct {
	// Name is given by [All], or by the key of the thing that defines it.
	Name string        `json:"-"`
	Help styled.Markup `json:"help,omitempty"`
	// Gains is what each level after the first adds to attributes, such as maxhp, maxmana or damage.
	Gains map[string]float64 `json:"gains,omitempty"`
	// Learns gives the level at which each ability can be practised.
	Learns map[string]int `json:"learns,omitempty"`
}

// The properties.
const (
	// Name is a player's class. A value that names none is left as it is, and means nothing to this set.
	Name world.Prop[string] = "class"
	// Definition is the class that a thing with the key "class.NAME" defines. If Go has one of that name, it adds to that.
	Definition world.Prop[Class] = "defines.class"
	// Teaches makes a creature a teacher.
	Teaches world.Prop[[]string] = "class.teaches"
	// Bars names the classes that cannot use a thing.
	Bars world.Prop[[]string] = "class.bars"
)

const (
	// aside holds the class of a player whose property class the game uses for something else.
	aside world.Prop[string] = "_verbena.class"
	// spent counts the lessons that a player has had.
	spent world.Prop[int] = "_verbena.lessons"
	// lastLevel is the level that a player of a class was last seen at.
	lastLevel world.Prop[int] = "_verbena.class-level"
)

const keyPrefix = "class."

// What a game may replace.
var (
	// All are the classes that Go declares, by their names in lower case. To add one, set it to a copy of the map with that in it.
	All = dispatch.NewSetting(stock)
	// LessonsEarned is how many a player has earned in all.
	LessonsEarned = dispatch.NewSetting(func(tx *world.Tx, player *world.Object) int { return 2 + 3*vitals.LevelOf(player) })
	// AfterLesson is a player's proficiency after one more. If that is no higher, only use can teach them more.
	AfterLesson = dispatch.NewSetting(func(tx *world.Tx, player *world.Object, proficiency int) int {
		if proficiency == 0 {
			return 70 + 2*vitals.Intelligence.Edge(tx, player)
		}
		return min(proficiency+10, 90)
	})
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "abilities", abilities.Definition)
	declareProperties(game)
	game.Check(checkDeclared)
	installVerbs(game)
	installListing(game)
	vitals.AddModifier(game, func(tx *world.Tx, who *world.Object, name string) int {
		class, _ := Of(tx, who)
		if gain := class.Gains[name]; gain != 0 {
			return int(max(-1000, min(gain, 1000)) * float64(vitals.LevelOf(who)-1))
		}
		return 0
	})
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		class, ok := Of(tx, player)
		if !ok {
			return nil
		}
		return tx.Format("Class: {0}, with {1} {1 lesson|lessons} to {2}.", tx.Reworded(class.Name), lessonsLeft(tx, player), kit.Hint(tx, "practice"))
	})
	shows := abilities.ShowsPools.Of(game)
	abilities.ShowsPools.Set(game, func(player *world.Object) bool {
		_, ok := Of(player.Tx(), player)
		return ok || shows(player)
	})
	gear.Wearing.Before(game, func(tx *world.Tx, u *gear.Use) error {
		if class, ok := Of(tx, u.Who); ok && !u.Forced && class.isAmong(kit.Words(Bars, u.Thing)) {
			return tx.Refuse("No {0} can use {1}.", tx.Reworded(class.Name), u.Thing)
		}
		return nil
	})
	game.On(vitals.Advance, tellOfNewAbilities)
	game.On(world.Changed, restoreTheRaised)
	invariant.After(game, "nobody has more lessons than they have earned", Practising, func(tx *world.Tx, s *Study) error {
		if had := spent.Get(s.Who); had > LessonsEarned.In(tx)(tx, s.Who) {
			return fmt.Errorf("%s has had %d", s.Who, had)
		}
		return nil
	})
}

func declareProperties(game *dispatch.Game) {
	isClass := func(tx *world.Tx, name string) bool { _, ok := Named(tx, name); return ok }
	Name.Declare(game, world.About[string]{For: []world.Kind{world.Player}, Help: "A player's class, such as mage, cleric, thief or warrior.",
		Check: func(o *world.Object, name string) error {
			if o.Kind() != world.Player || isClass(o.Tx(), name) {
				return nil
			}
			return fmt.Errorf("%.60q is not a class, such as %s", name, cmp.Or(strings.Join(declaredNames(o.Tx()), ", "), "a world file defines"))
		}})
	Definition.Declare(game, world.About[Class]{For: kit.ForThings, Check: checkDefinition, Help: "The class that the thing defines or adds to. Its key is class.NAME, with hyphens for spaces, and it must be the game's own."})
	Teaches.Declare(game, world.About[[]string]{For: kit.ForCreatures,
		Help: "The classes that it teaches, or all. An ability that is named here, it teaches to anyone.",
		Check: func(o *world.Object, names []string) (err error) {
			for _, name := range names {
				if _, isAbility := abilities.Named(o.Tx(), name); name != everyClass && !isAbility && !isClass(o.Tx(), name) {
					err = errors.Join(err, fmt.Errorf("%.60q is neither a class nor an ability", name))
				}
			}
			return err
		}})
	Bars.Declare(game, world.About[[]string]{For: kit.ForThings, Check: kit.EachWord(isClass, "is not a class"), Help: "The classes that cannot put the thing on."})
}

func declaredNames(tx *world.Tx) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(All.In(tx))) {
		names = append(names, string(name))
	}
	return names
}

// Of returns a player's class, and whether they have one.
func Of(tx *world.Tx, who *world.Object) (Class, bool) {
	if who.Kind() != world.Player {
		return Class{}, false
	}
	if class, ok := Named(tx, Name.Read(who)); ok {
		return class, true
	}
	return Named(tx, aside.Get(who))
}

// read spares every blow the decoding of a world file's class. It has the last definition of each name.
var read world.Memo[map[string]readClass]

type readClass struct {
	from  world.Value
	class Class
}

// Named returns the class of that name, and whether there is one. Its maps must not be changed.
func Named(tx *world.Tx, name string) (Class, bool) {
	if name == "" {
		return Class{}, false
	}
	name = canonical(name)
	class, ok := All.In(tx)[styled.Markup(name)]
	class.Name = name
	o := tx.ByKey(keyPrefix + strings.ReplaceAll(name, " ", "-"))
	v, _ := o.Stored(string(Definition))
	if v.Kind() != world.DataValue || !o.Authority().Trusted() {
		return class, ok
	}
	all := read.In(tx)
	if *all == nil {
		*all = map[string]readClass{}
	}
	if (*all)[name].from != v {
		own := Definition.Read(o)
		(*all)[name] = readClass{v, Class{name, cmp.Or(own.Help, class.Help), merged(class.Gains, own.Gains), merged(class.Learns, own.Learns)}}
	}
	return (*all)[name].class, true
}

// canonical returns a name as a [Class] has it: in lower case, and with spaces for hyphens.
func canonical(name string) string { return strings.ReplaceAll(strings.ToLower(name), "-", " ") }

func (class Class) isAmong(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return canonical(name) == class.Name })
}

func merged[V any](under, over map[string]V) map[string]V {
	all := map[string]V{}
	maps.Copy(all, under)
	maps.Copy(all, over)
	return all
}

// restoreTheRaised gives a player whose level has been set higher the health and the experience of one who has earned it.
func restoreTheRaised(tx *world.Tx, _ world.Trigger) error {
	var raised []*world.Object
	for o := range tx.Touched() {
		if o.Kind() == world.Player && o.Exists() && lastLevel.Get(o) != vitals.LevelOf(o) {
			raised = append(raised, o)
		}
	}
	for _, player := range raised {
		if _, ok := Of(tx, player); ok {
			if vitals.LevelOf(player) > max(1, lastLevel.Get(player)) {
				vitals.Heal(tx, player, world.MaxNumber)
				vitals.XP.Set(player, max(vitals.XP.Read(player), min(vitals.Threshold.In(tx)(vitals.LevelOf(player)), world.MaxNumber)))
			}
			lastLevel.Set(player, vitals.LevelOf(player))
		}
	}
	return nil
}
