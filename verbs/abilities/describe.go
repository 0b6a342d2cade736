package abilities

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func list(c *dispatch.Call, typed string) error {
	own := knownBy(c.Tx, c.Actor())
	if typed != "" {
		return explain(c, own, typed)
	}
	if len(own) == 0 {
		return c.Refuse("You know no spells or skills.")
	}
	var rows [][]styled.Text
	skills := Proficiencies(c.Actor())
	for _, a := range own {
		rows = append(rows, []styled.Text{a.Link(c.Tx), styled.Plain(strconv.Itoa(skills[a.Name]) + "%"), a.Cost(c.Tx)})
	}
	c.Reply("{0}", styled.Table(nil, rows...))
	return nil
}

func explain(c *dispatch.Call, own []Ability, typed string) (err error) {
	a, ok := Named(c.Tx, strings.Trim(typed, quotes))
	for _, among := range [][]Ability{own, allDeclared(c.Tx)} {
		if !ok && err == nil {
			a, ok, err = Choose(c.Tx, among, typed)
		}
	}
	if ok {
		c.Reply("{0}", a.describe(c.Tx, vitals.LevelOf(c.Actor())))
	} else if err == nil {
		err = c.Refuse(`There is no ability called "{0}".`, typed)
	}
	return err
}

// help takes only a whole name, and leaves any other word to the search of all help.
func help(c *dispatch.Call, subject string) styled.Text {
	a, ok := Named(c.Tx, strings.Trim(subject, quotes))
	if !ok {
		found := matching(c.Tx, allDeclared(c.Tx), subject)
		if len(found) != 1 || !SameName(subject, c.Reworded(found[0].Name)) {
			return nil
		}
		a = found[0]
	}
	return a.describe(c.Tx, vitals.LevelOf(c.Actor()))
}

// Link returns the ability's name, which leads to its description.
func (a Ability) Link(tx *world.Tx) styled.Text {
	name := tx.Reworded(a.Name)
	return styled.Link(name, dispatch.Command(tx, "abilities "+name)).In(styled.Cyan)
}

// Cost words what the ability costs.
func (a Ability) Cost(tx *world.Tx) styled.Text {
	switch {
	case a.Mana > 0 && a.Stamina > 0:
		return tx.Format("{0} mana and {1} stamina", a.Mana, a.Stamina)
	case a.Mana > 0 || a.Stamina == 0 && !a.Skill:
		return tx.Format("{0} mana", a.Mana)
	}
	return tx.Format("{0} stamina", a.Stamina)
}

var targetWords = map[Target]styled.Markup{
	"": "It is for you or for someone here.", Friend: "It is for you or for someone here.", Self: "It is for you alone.",
	Foe: "It is for one foe.", Foes: "It is for every foe here.", Friends: "It is for you and your companions here.",
	Carried: "It is for a thing that you carry.", Lock: "It is for a door or a container.",
	Afar: "It is for a player, or a creature not far off.", Words: "Say what you seek.",
}

func (a Ability) describe(tx *world.Tx, level int) styled.Text {
	var parts []styled.Text
	say := func(when bool, format styled.Markup, args ...any) {
		if when {
			parts = append(parts, tx.Format(format, args...))
		}
	}
	harm, _ := a.Harm.At(level)
	heal, _ := a.Heal.At(level)
	bonuses := map[string]int{}
	for name, amount := range a.Bonuses {
		dice, _ := amount.At(level)
		bonuses[name] = dice.Mean()
	}
	seconds := func(s Seconds) string { return strconv.FormatFloat(s.Duration().Seconds(), 'f', -1, 64) }
	say(!a.Skill, "<bold>{0}</>: a spell, for {1}.", tx.Reworded(a.Name), a.Cost(tx))
	say(a.Skill, "<bold>{0}</>: a skill, for {1}.", tx.Reworded(a.Name), a.Cost(tx))
	say(a.Help != "", "{0}", styled.Markup(tx.Reworded(string(a.Help))).Text())
	say(true, targetWords[a.Target])
	say(a.Harm != "", "It does {0} harm ({1}).", harm, tx.Reworded(a.kind()))
	say(a.Heal != "", "It heals {0}.", heal)
	say(a.Every > 0, "That comes every {0} s.", seconds(a.Every))
	say(len(bonuses) > 0, "It gives {0}.", vitals.ListBonuses(tx, bonuses))
	say(a.Lasts > 0, "It lasts {0} s.", seconds(a.Lasts))
	say(a.Time > 0, "It takes {0} s.", seconds(a.Time))
	say(a.Cooldown > 0, "You must wait {0} s to use it again.", seconds(a.Cooldown))
	_, holds := (&Use{Ability: a}).holds(tx)
	say(holds, "Another player must first consent.")
	return styled.Join(parts, " ")
}
