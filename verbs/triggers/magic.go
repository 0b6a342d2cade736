package triggers

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// spells are tbaMUD's, in the order of their numbers from 1.
var spells = strings.Split("armor,teleport,bless,blindness,burning hands,call lightning,charm person,chill touch,clone,color spray,control weather,"+
	"create food,create water,cure blind,cure critic,cure light,curse,detect alignment,detect invisibility,detect magic,detect poison,dispel evil,"+
	"earthquake,enchant weapon,energy drain,fireball,harm,heal,invisibility,lightning bolt,locate object,magic missile,poison,protection from evil,"+
	"remove curse,sanctuary,shocking grasp,sleep,strength,summon,ventriloquate,word of recall,remove poison,sense life,animate dead,dispel good,"+
	"group armor,group heal,group recall,infravision,waterwalk,identify,fly,darkness", ",")

// spellNamed finds any ability by its name, and one of tbaMUD's by its beginning.
func spellNamed(tx *world.Tx, name string) (abilities.Ability, bool) {
	name = strings.TrimSpace(dg.Fold(name))
	if a, ok := abilities.Named(tx, name); ok {
		return a, true
	}
	return abilities.Named(tx, unabridged(name, spells...))
}

func installMagic(game *dispatch.Game) {
	abilities.Using.Before(game, func(tx *world.Tx, u *abilities.Use) error {
		if !inUse(tx) || u.Ability.Skill {
			return nil
		}
		number := 1 + slices.IndexFunc(spells, func(name string) bool { a, _ := abilities.Named(tx, name); return a.Name == u.Ability.Name })
		c := cause{kind: "cast", actor: u.By, decides: true, with: variables{"spell": strconv.Itoa(number), "spellname": dg.Quote(u.Ability.Name)}}
		if u.Target != nil {
			c.with[map[bool]string{true: "victim", false: "object"}[kit.IsBeing(u.Target)]] = uid(u.Target)
		}
		if err := c.fire(tx, u.By.Room(), u.Target).verdict(); err != nil || u.Target == nil || u.Target.Exists() {
			return err
		}
		return world.SkipDeed
	})
}

// cast takes 'SPELL' and perhaps a target. A room or a thing casts at a level of its own.
func (r *run) cast(text string) {
	const level = 25
	_, text, _ = strings.Cut(text, "'")
	name, text, _ := strings.Cut(text, "'")
	a, ok := spellNamed(r.tx, name)
	if !ok {
		r.slip("there is no spell %.40q", name)
		return
	}
	u := abilities.Use{By: r.host, Ability: a}
	if !kit.IsBeing(r.host) {
		u.Level = level
	}
	if word, _ := next(text); word != "" {
		if u.Target = r.being(word); u.Target == nil {
			u.Target = r.thing(word)
		}
		if u.Target == nil {
			r.slip("there is nobody called %.40q", word)
			return
		}
	}
	if u.Target != nil && u.Target.Room() != r.host.Room() && r.trusted() && u.Target.Room() != nil { // the game's own reach anywhere
		u.By, u.Level = u.Target.Room(), cmp.Or(u.Level, vitals.LevelOf(r.host))
	}
	if !r.trusted() && r.host.Authority().Trusted() { // or the spell would count as the game's
		r.fault(fmt.Errorf("a builder's trigger casts only from a builder's host"))
	} else if r.mayTouch(cmp.Or(u.Target, r.host)) && r.outcome(r.script.Spend(castCost, 0)) {
		r.outcome(abilities.Using.Do(r.tx, u))
	}
}

const castCost = 500

var (
	// traits are those that tbaMUD's flags stand for.
	traits = map[string]string{
		"blind": "blind", "invis": "invisible", "det-invis": "sees-invisible", "det-magic": "sees-magic", "det-align": "sees-evil", "sense-life": "sees-hidden",
		"watwalk": "waterwalking", "infra": "infravision", "prot-evil": "wards-evil", "prot-good": "wards-good", "sneak": "sneaking", "hide": "hiding", "fly": "flying",
	}
	// afflictions are the flags that are more than a trait.
	afflictions = map[string]vitals.Effect{
		"sanct":  {Bonuses: map[string]int{"resist.all": 50}},
		"curse":  {Kind: "curse", Bonuses: map[string]int{"accuracy": -1, "damage": -1}},
		"poison": {Kind: "poison", Every: 15 * time.Second, Harms: 1, Spares: true, Bonuses: map[string]int{vitals.Mending.Name: -100}},
		"sleep":  {Kind: "sleep"},
	}
	// bonuses are the numbers that can be changed for a time, beside the attributes.
	bonuses = map[string]string{"maxhit": "maxhp", "maxmana": "maxmana", "maxmove": "maxstamina", "hitroll": "accuracy", "damroll": "damage", "armor": "armor"}
)

// affliction is the kind of the effects that have no other.
const affliction = "enchantment"

// effectOf returns the effect for a property of dg_affect, and whether there is one.
func effectOf(property string, amount int) (vitals.Effect, bool) {
	e, ok := afflictions[property]
	name := cmp.Or(bonuses[property], attributes[property].Name)
	if property == "armor" { // for which less is better there, in tenths
		amount /= -10
	}
	switch {
	case ok:
		e.Name = map[string]string{"sanct": "sanctuary"}[property]
	case traits[property] != "":
		e = vitals.Effect{Name: traits[property], Traits: []string{traits[property]}}
	case name != "":
		e = vitals.Effect{Name: name, Bonuses: map[string]int{name: amount}}
	default:
		return e, false
	}
	e.Name, e.Kind = cmp.Or(e.Name, property), cmp.Or(e.Kind, affliction)
	return e, true
}

// affect takes someone, a property, a number or "on" or "off", and ticks.
func (r *run) affect(text string) {
	const mostTicks = 10_000
	name, text := dg.Cut(text)
	words := append(strings.Fields(dg.Fold(text)), "", "", "")
	who, count := r.target(name), dg.Number(words[2])
	e, ok := effectOf(words[0], dg.Number(words[1]))
	switch {
	case who == nil:
	case count <= 0:
		r.slip("it takes someone, a property, a value and a number of ticks")
	case !ok:
		r.fault(fmt.Errorf("dg_affect does not support %.40q", words[0]))
	case !r.mayChange(who):
	case words[1] == "off":
		vitals.Dispel(r.tx, who, func(old vitals.Effect) bool { return old.Name == e.Name || old.Kind == affliction })
	default:
		e.Until = r.tx.Now().Add(time.Duration(min(count, mostTicks)) * tick)
		if vitals.Affect(r.tx, who, e); e.Kind == "sleep" {
			vitals.Position.Set(who, "sleeping")
		}
	}
}
