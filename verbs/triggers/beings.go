package triggers

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// highestMortal is the highest level that a player is said to have, since triggers take any higher for a god's.
const highestMortal = 30

// attributes have the names that fields and dg_affect give them.
var attributes = map[string]vitals.Attribute{
	"str": vitals.Strength, "dex": vitals.Dexterity, "con": vitals.Constitution,
	"int": vitals.Intelligence, "wis": vitals.Wisdom, "cha": vitals.Charisma,
}

func beingFields() map[string]field {
	fields := map[string]field{
		"name":   text(nameOf),
		"alias":  text(func(o *world.Object) string { return dg.Quote(strings.Join(keywordsOf(o), " ")) }),
		"is_pc":  text(func(o *world.Object) string { return dg.Bool(o.Kind() == world.Player) }),
		"sex":    gendered("male", "female", "neutral", "neutral"),
		"hisher": gendered("his", "her", "its", "their"),
		"himher": gendered("him", "her", "it", "them"),
		"heshe": func(r *run, o *world.Object, _ string) string {
			return cmp.Or(gendered("he", "she", "it", "")(r, o, ""), nameOf(o))
		},
		"canbeseen": func(r *run, o *world.Object, _ string) string { return dg.Bool(!kit.IsBeing(r.host) || r.host.Sees(o)) },
		"title":     title,
		"class":     class,
		"pos":       position,
		"weight":    constant("200"),

		"fighting":     reference(combat.OpponentOf),
		"master":       reference(leaderOf),
		"follower":     follower,
		"next_in_room": func(r *run, o *world.Object, _ string) string { return after(r.people(r.roomOf(o)), o) },

		"eq":        equipment,
		"inventory": func(r *run, o *world.Object, number string) string { return firstOf(r.loose(o), number) },
		"has_item":  func(r *run, o *world.Object, what string) string { return dg.Bool(r.countIn(o, what) > 0) },

		"level":   number(levelOf, func(_ *run, o *world.Object, n int) { vitals.Level.Set(o, kit.Clamp(n, 1, highestMortal)) }),
		"exp":     number(experienceOf, gainExperience),
		"gold":    number(func(_ *world.Tx, o *world.Object) int { return trade.CoinsOf(o) }, gainCoins),
		"align":   number(read(alignment.Value), func(_ *run, o *world.Object, n int) { alignment.Value.Set(o, kit.Clamp(n, -1000, 1000)) }),
		"hitp":    number(vitals.HealthOf, gainHealth),
		"maxhitp": number(vitals.MaxHealthOf, raise("maxhp")),
		"mana":    number(abilities.Mana.Of, func(r *run, o *world.Object, n int) { abilities.Mana.Add(r.tx, o, n) }),
		"maxmana": number(abilities.Mana.Max, raise("maxmana")),
		"move":    number(abilities.Stamina.Of, func(r *run, o *world.Object, n int) { abilities.Stamina.Add(r.tx, o, n) }),
		"maxmove": number(abilities.Stamina.Max, raise("maxstamina")),
		"hitroll": number(combat.Accuracy.Of, raise("accuracy")),
		"damroll": number(func(tx *world.Tx, o *world.Object) int { return vitals.BonusOf(tx, o, "damage") }, raise("damage")),
		"armor":   func(r *run, o *world.Object, _ string) string { return strconv.Itoa(100 - 10*combat.Armor.Of(r.tx, o)) },
		"wait":    number(dazedFor, daze),
		"hunger":  need(food.Fed),
		"thirst":  need(food.Watered),

		"affect":   affected,
		"skill":    skill,
		"skillset": setSkill,
		"npcflag": flags(map[string]func(*world.Object) bool{
			"isnpc": func(o *world.Object) bool { return o.Kind() == world.Creature }, "sentinel": not(creatures.Wanders.Read),
			"scavenger": creatures.Scavenges.Read, "aggr": creatures.Aggressive.Read, "stay-zone": not(creatures.Roams.Read),
			"wimpy": creatures.Timid.Read, "helper": creatures.Guards.Read, "no_kill": combat.Peaceful.Read,
		}),
		"pref": flags(map[string]func(*world.Object) bool{"brief": basics.Brief.Get, "afk": basics.Away.Has}),

		"questdone": func(r *run, o *world.Object, number string) string {
			quest := record(r.tx, "quest.", dg.Fold(number))
			return dg.Bool(quest != nil && quests.TimesFinished(o, quest) > 0)
		},
		"quest": questUnderWay,
	}
	for _, name := range []string{"questpoints", "qp", "qpnts"} {
		fields[name] = number(read(quests.Points), addTo(quests.Points, 0, world.MaxNumber))
	}
	for name, a := range attributes {
		fields[name] = number(a.Of, func(_ *run, o *world.Object, n int) {
			own := world.Prop[int](a.Name)
			own.Set(o, kit.Clamp(own.ReadOr(o, a.Usual)+n, 3, max(18, own.Read(o))))
		})
	}
	for name := range strings.FieldsSeq("drunk stradd is_killer is_thief saving_para saving_rod saving_petri saving_breath saving_spell") {
		fields[name] = ruleless(name)
	}
	return fields
}

// ruleless is a field for which the game has no rule. It is kept as a variable, so that triggers agree on it.
func ruleless(name string) field {
	return func(r *run, o *world.Object, argument string) string {
		old, _ := r.kept(o, name)
		n := dg.Number(old)
		switch argument = dg.Fold(argument); {
		case argument == "":
			return strconv.Itoa(n)
		case strings.HasPrefix(name, "is_"):
			n = dg.Number(dg.Bool(argument == "on"))
		case name == "drunk":
			n = kit.Clamp(dg.Number(argument), -1, 24)
		default:
			n += dg.Number(argument)
		}
		r.keep(o, name, strconv.Itoa(n))
		return strconv.Itoa(n)
	}
}

// nameOf quotes a name, which a player or a builder has chosen. A player's is marked, so that messages can hide it.
func nameOf(o *world.Object) string {
	if o.Kind() == world.Player {
		return dg.NameMark + dg.Quote(o.Name())
	}
	return dg.Quote(o.Indefinite())
}

func gendered(male, female, thing, person string) field {
	return text(func(o *world.Object) string {
		switch g := o.Gender(); {
		case g == grammar.Masculine:
			return male
		case g == grammar.Feminine:
			return female
		case g == grammar.Epicene || g == grammar.Ungendered && o.Kind() == world.Player:
			return person
		}
		return thing
	})
}

func title(r *run, o *world.Object, to string) string {
	const longest = 80
	if letters := []rune(dg.Plain(withoutColour(to))); to != "" && o.Kind() == world.Player && r.mayChange(o) {
		basics.Title.Set(o, string(letters[:min(len(letters), longest)]))
	}
	return dg.Quote(basics.Title.Get(o))
}

// classNames has tbaMUD's names of the stock classes.
var classNames = map[string]string{"mage": "Magic User", "cleric": "Cleric", "thief": "Thief", "warrior": "Warrior"}

func class(r *run, o *world.Object, to string) string {
	if to = dg.Fold(to); to == "" {
		own := classes.Name.Read(o)
		return cmp.Or(classNames[own], dg.Quote(own), "Undefined")
	}
	for own, name := range classNames {
		if strings.HasPrefix(strings.ToLower(name), to) && r.mayChange(o) {
			classes.Name.Set(o, own)
			return "1"
		}
	}
	return "0"
}

func position(r *run, o *world.Object, to string) string {
	if to = dg.Fold(to); to != "" && r.mayChange(o) {
		switch unabridged(to, "sleeping", "resting", "sitting", "standing") {
		case "sleeping":
			vitals.Position.Set(o, "sleeping")
		case "resting", "sitting":
			vitals.Position.Set(o, "resting")
		case "standing":
			vitals.Rouse(o)
		}
	}
	switch {
	case combat.OpponentOf(o) != nil:
		return "Fighting"
	case vitals.IsAsleep(o):
		return "Sleeping"
	case !vitals.IsStanding(o):
		return "Resting"
	}
	return "Standing"
}

func leaderOf(o *world.Object) *world.Object {
	return cmp.Or(creatures.MasterOf(o), travel.LeaderOf(o))
}

func follower(r *run, o *world.Object, _ string) string {
	return uid(first(r.people(r.roomOf(o)), func(other *world.Object) bool { return leaderOf(other) == o }))
}

func levelOf(_ *world.Tx, o *world.Object) int {
	if o.Kind() == world.Player {
		return min(vitals.LevelOf(o), highestMortal)
	}
	return vitals.LevelOf(o)
}

func experienceOf(_ *world.Tx, o *world.Object) int {
	if o.Kind() == world.Player {
		return vitals.XP.Read(o)
	}
	return combat.Reward.Read(o)
}

func gainExperience(r *run, o *world.Object, points int) {
	const most = 1000
	if points > 0 {
		r.outcome(vitals.Award(r.tx, o, min(points, most)))
	} else if o.Kind() == world.Player {
		vitals.XP.Set(o, max(0, vitals.XP.Read(o)+points))
	}
}

func gainCoins(r *run, o *world.Object, coins int) {
	payment := trade.Payment{To: o, Coins: min(coins, world.MaxNumber-trade.CoinsOf(o)), For: r.trigger}
	if coins < 0 {
		payment = trade.Payment{From: o, Coins: min(-coins, trade.CoinsOf(o)), For: r.trigger}
	} else if coins > 0 && !r.trusted() { // as for coins.pay: its own creature could hand them on
		r.fault(errors.New("it has no right to make coins, as only a trigger of the game or of an admin has"))
		return
	}
	r.outcome(trade.Paying.Do(r.tx, payment))
}

// gainHealth never kills, which is for the command damage.
func gainHealth(r *run, o *world.Object, points int) {
	if points > 0 {
		vitals.Heal(r.tx, o, points)
	} else {
		vitals.Hurt(r.tx, o, min(-points, vitals.HealthOf(r.tx, o)-1))
	}
}

// raised has the lasting bonuses that triggers have given someone.
const raised world.Prop[map[string]int] = "_dg.raised"

func raise(name string) func(*run, *world.Object, int) {
	return func(r *run, o *world.Object, n int) {
		bonuses := raised.Get(o)
		if bonuses == nil {
			bonuses = map[string]int{}
		}
		bonuses[name] = kit.Clamp(bonuses[name]+n, -world.MaxNumber, world.MaxNumber)
		raised.Set(o, bonuses)
		vitals.CapHealth(r.tx, o)
	}
}

// dazed is the time, in Unix seconds, until which someone can type only what no trigger is offered.
const dazed world.Prop[int] = "_dg.dazed"

func dazedFor(tx *world.Tx, o *world.Object) int { return max(0, dazed.Get(o)-int(tx.Now().Unix())) }

func daze(r *run, o *world.Object, seconds int) {
	const most = 300
	dazed.Set(o, int(r.tx.Now().Unix())+min(seconds, most))
}

// need counts hours up to 24. To set one to -1, which is never there, fills it.
func need(hours world.Prop[int]) field {
	const full = 24
	return number(func(_ *world.Tx, o *world.Object) int { return min(hours.ReadOr(o, full), full) }, func(r *run, o *world.Object, n int) {
		if n < 0 || n >= full {
			n = food.MaxHours.In(r.tx)
		}
		hours.Set(o, n)
	})
}

func affected(r *run, o *world.Object, spell string) string {
	a, ok := spellNamed(r.tx, spell)
	return dg.Bool(ok && vitals.IsAffected(o, a.Name))
}

func skill(r *run, o *world.Object, name string) string {
	a, ok := spellNamed(r.tx, name)
	if !ok {
		return "unknown skill"
	}
	return strconv.Itoa(abilities.Proficiencies(o)[a.Name])
}

// setSkill takes a name, which may be in quotes, and a percentage.
func setSkill(r *run, o *world.Object, text string) string {
	at := max(0, strings.LastIndexByte(text, ' '))
	if a, ok := spellNamed(r.tx, strings.Trim(text[:at], `"' `)); ok && o.Kind() == world.Player && r.mayChange(o) {
		abilities.SetProficiency(o, a.Name, kit.Clamp(dg.Number(text[at:]), 0, 100))
	}
	return ""
}

// questUnderWay gives the number of a quest that someone in the zone offers, and that the player is on.
func questUnderWay(r *run, o *world.Object, _ string) string {
	for _, place := range roomsOf(zoneOf(r.here())) {
		for _, giver := range r.people(place) {
			for _, key := range kit.Words(quests.Offers, giver) {
				if quest := r.tx.ByKey(key); quest != nil && quests.StepOf(o, quest) > 0 {
					return vnumOf(quest)
				}
			}
		}
	}
	return "0"
}
