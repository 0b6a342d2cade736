package abilities

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// order is an ability and its target, as they were typed.
type order struct {
	ability Ability
	target  *world.Object
	text    string
}

func begin(c *dispatch.Call, o order) error {
	return Begin(c.Tx, c.Actor(), o.ability, o.target, o.text)
}

func installVerbs(game *dispatch.Game) {
	spell := dispatch.Arg[order]{Name: "spell", Parse: parseSpell, Suggest: suggestSpells, CompleteAfter: arg.Near.Complete, Complete: func(c *dispatch.Call) []string {
		return NamesOf(c.Tx, knownOfSort(c, false))
	}}
	own := dispatch.Arg[string]{Name: "ability", Parse: arg.Text.Parse, Complete: func(c *dispatch.Call) []string { return NamesOf(c.Tx, knownBy(c.Tx, c.Actor())) }}
	skill := dispatch.Arg[order]{Name: "skill", Parse: parseSkill, Complete: func(c *dispatch.Call) []string {
		return NamesOf(c.Tx, slices.DeleteFunc(knownOfSort(c, true), func(a Ability) bool { return hasVerb(c.Tx, a) }))
	}}
	basics.AddHelp(game, help)
	game.Add(
		dispatch.Verb1("c?ast *", spell, begin).Tag(tag).Group(helpGroup).
			Help("Cast a spell, as in \"cast 'magic missile' rat\" or \"cast mag mis\".\nWith no target, it is for your foe or for you. Walking away breaks off a spell that takes time."),
		dispatch.Verb1("abilities|spells|skills *", own.Optional(), list).Group(helpGroup).Help("List the spells and skills that you know, or read about any one."),
		dispatch.Verb1("*", skill, begin).Yields().Unlisted().Tag(tag).Help("Use a skill by its name."),
	)
}

// Verb returns a verb for an ability. The template has one wildcard, for the target, unless that is [Self], [Friends] or
// [Foes]. A skill works by its name without one, but is then missing from the list of verbs.
func Verb(template, name string) *dispatch.Verb {
	use := func(c *dispatch.Call, o order) error {
		if o.ability.Name == "" {
			var ok bool
			if o.ability, ok = Named(c.Tx, name); !ok {
				return c.Refuse(`There is no ability called "{0}".`, name)
			}
		}
		return begin(c, o)
	}
	if !strings.Contains(template, "*") {
		return dispatch.Verb0(template, func(c *dispatch.Call) error { return use(c, order{}) }).Tag(tag).Group(helpGroup)
	}
	target := dispatch.Derive(arg.Near.Named("target"), func(c *dispatch.Call, text string) (order, error) {
		a, _ := Named(c.Tx, name)
		o, err := aimed(c, a, text)
		if err != nil && a.Target == Foe && namesThing(c, text) { // "kick door" is another verb's
			return o, dispatch.ErrNotMine
		}
		if err == nil && a.Target == Lock && o.target.Kind() != world.Exit && !world.Closed.Get(o.target) { // and so is "pick apple"
			return o, dispatch.ErrNotMine
		}
		return o, err
	})
	return dispatch.Verb1(template, target.Optional(), use).Tag(tag).Group(helpGroup)
}

func namesThing(c *dispatch.Call, text string) bool {
	return !slices.ContainsFunc(kit.Beings(c.Room()), func(o *world.Object) bool { return c.Names(text, o) && c.Actor().Sees(o) })
}

func knownOfSort(c *dispatch.Call, skills bool) []Ability {
	return slices.DeleteFunc(knownBy(c.Tx, c.Actor()), func(a Ability) bool { return a.Skill != skills })
}

// suggestSpells gives the playtester each known spell with someone or something to cast it on.
func suggestSpells(c *dispatch.Call) (lines []string) {
	near := slices.AppendSeq(append(kit.Beings(c.Room()), c.Actor()), c.Actor().Contents())
	for i, name := range NamesOf(c.Tx, knownOfSort(c, false)) {
		for _, o := range []*world.Object{near[i%len(near)], near[(i+1)%len(near)]} {
			lines = append(lines, "'"+name+"' "+o.Name())
		}
	}
	return lines
}

// divisions returns the ways to read a text as a name and a target, the longest name first.
func divisions(text string) (ways [][2]string) {
	const mostWords = 10 // as many as the longest names of imported wands have
	if opened := strings.TrimLeft(text, quotes); opened != text {
		if end := strings.IndexAny(opened, quotes); end >= 0 {
			return [][2]string{{opened[:end], strings.TrimLeft(opened[end:], quotes+" ")}}
		}
	}
	words := strings.Fields(text)
	for n := min(len(words), mostWords); n > 0; n-- {
		ways = append(ways, [2]string{strings.Join(words[:n], " "), strings.Join(words[n:], " ")})
	}
	return ways
}

func parseSpell(c *dispatch.Call, text string) (order, error) {
	own, all := knownBy(c.Tx, c.Actor()), allDeclared(c.Tx)
	ways := divisions(text)
	var unlearned error // for a longer reading, which counts only if no spell that they know makes sense of the line
	for _, way := range ways {
		named, whole := Named(c.Tx, strings.Trim(way[0], quotes))
		a, ok, err := Choose(c.Tx, slices.DeleteFunc(slices.Clone(own), func(a Ability) bool { return a.Skill }), way[0])
		switch {
		case whole && proficiency(c.Tx, c.Actor(), named) == 0:
			return order{}, cmp.Or(unlearned, notLearned(c.Tx, named))
		case whole:
			a, ok = named, true
		case err != nil:
			return order{}, cmp.Or(unlearned, err)
		}
		if ok {
			o, err := aimed(c, a, way[1])
			if unlearned != nil && (c.Refused(err) || err == nil && o.target == nil) {
				return order{}, unlearned
			}
			return o, err
		}
		if others := matching(c.Tx, all, way[0]); unlearned == nil && len(others) == 1 && !others[0].Skill {
			unlearned = notLearned(c.Tx, others[0])
		}
	}
	if unlearned != nil {
		return order{}, unlearned
	}
	if len(ways) > 0 {
		text = ways[0][0]
	}
	return order{}, c.Refuse(`You know no spell called "{0}". {1} lists those that you know.`, text, c.Hint("spells"))
}

// hasVerb reports whether a verb begins as a skill's name does. That verb then says how it is shortened.
func hasVerb(tx *world.Tx, a Ability) bool {
	first, _, _ := strings.Cut(a.Name, " ")
	_, has := dispatch.VerbNamed(tx, first)
	return has
}

// parseSkill takes a line that begins with the name of a skill that the actor knows, or with three letters of it.
func parseSkill(c *dispatch.Call, text string) (order, error) {
	if !known.Has(c.Actor()) {
		return order{}, dispatch.ErrNotMine
	}
	const shortest = 3
	skills := knownOfSort(c, true)
	for _, way := range divisions(text) {
		found := matching(c.Tx, skills, way[0])
		if len(found) == 1 && (SameName(found[0].Name, way[0]) || utf8.RuneCountInString(way[0]) >= shortest && !hasVerb(c.Tx, found[0])) {
			return aimed(c, found[0], way[1])
		}
	}
	return order{}, dispatch.ErrNotMine
}

var (
	foe  = dispatch.Preferring(arg.Person, func(_ *dispatch.Call, o *world.Object) bool { return o.Kind() == world.Creature })
	lock = basics.Openable(world.Closed.Get)
)

// aimed reads the target of an ability.
func aimed(c *dispatch.Call, a Ability, text string) (o order, err error) {
	if first, rest, several := strings.Cut(text, " "); several && (grammar.OneOf(first, "on", "at") || grammar.OneOf(first, c.Language().Words().To...)) {
		text = rest
	}
	o = order{ability: a, text: text}
	if text == "" {
		return o, nil
	}
	switch a.Target {
	case Words, Friends, Foes:
	case Foe:
		o.target, err = foe.Parse(c, text)
	case Carried:
		o.target, err = arg.Held.Parse(c, text)
	case Lock:
		o.target, err = lock.Parse(c, text)
	case Afar:
		o.target, err = afar(c, text)
	default:
		if o.target, err = arg.Person.Parse(c, text); err == nil && a.Target == Self && o.target != c.Actor() {
			err = c.Refuse("You can use {0} only on yourself.", c.Reworded(a.Name))
		}
	}
	return o, err
}

func afar(c *dispatch.Call, text string) (*world.Object, error) {
	if p := c.Player(text); p != nil && p.Online() && p.KnownTo(c.Actor()) {
		return p, nil
	}
	for room := range Nearby(c.Room()) {
		for creature := range kit.Creatures(room) {
			if dispatch.Names(text, creature) && !world.Hidden.Get(creature) {
				return creature, nil
			}
		}
	}
	return nil, c.Refuse(`You sense nobody called "{0}" within your reach.`, text)
}
