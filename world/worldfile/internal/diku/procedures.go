package diku

import (
	"slices"
	"strings"
)

// stockProcedures are those that CircleMUD's and tbaMUD's code, and not their files, give to
// mobiles: the number of each, and how one of its keywords begins.
var stockProcedures = map[string]map[int]string{
	"postmaster": numberedNames("110=postm, 1201=postm, 3010=postm, 10412=postm, 10719=postm, 25710=postm, 27164=postm, 30128=postm, 31510=postm"),
	"innkeeper":  numberedNames("1200=innkeeper, 3005=receptionist, 3095=cryogenicist, 5404=receptionist, 27713=innkeeper, 27730=innkeeper"),

	"mayor": numberedNames("3105=mayor"),
	"king":  numberedNames("15001=welmar"),
	"guard": numberedNames(`3059=peacekeeper, 3060=cityguard, 3067=cityguard, 5434=bodyguard, 5461=sultans, 5462=sultans, 5463=sultans, 5482=elite,
		6500=dwarven, 7900=paladin, 12018=gateguard, 12021=bodyguard, 15000=gwydion, 15003=jim, 15004=brian, 15005=mick, 15006=matt, 15007=jochem,
		15008=anne, 15009=andrew, 15010=bertram, 15011=jeanette, 15012=peter, 15013=trainingmaster, 15020=tim, 15021=tom, 15026=jerry,
		15027=michael, 15028=hans, 15029=boris`),
	"treasury guard": numberedNames("15024=david, 15025=dick"),
	"mage guard":     numberedNames("3024=sorcerer"),
	"cleric guard":   numberedNames("3025=templar"),
	"thief guard":    numberedNames("3026=assassin"),
	"warrior guard":  numberedNames("3027=knight"),
	"hoard guard":    numberedNames("5005=brass"),
	"fido":           numberedNames("3062=fido, 3066=odif"),
	"janitor":        numberedNames("1202=amorphous, 3061=janitor, 3068=gelatinous, 15016=butler, 15017=cleaning"),
	"poison":         numberedNames("4000=snake, 4001=snake, 4053=snake, 4102=snake, 5300=asp, 5301=cobra, 6113=spider, 7006=snake"),
	"thief":          numberedNames("2511=broom, 4103=thief, 5304=thief, 5305=thief, 15015=ergan"),
	"cast_mage": numberedNames(`2501=adventurer, 2504=mage, 2507=ezmerelda, 2508=mage, 2510=jailor, 2514=mage, 2515=apprentice, 2516=apprentice,
		2517=apprentice, 2518=apprentice, 2520=student, 2521=mage, 2522=student, 2523=mage, 2524=student, 2525=mage, 2526=mage, 2527=mistress,
		2528=mage, 2529=wizard, 2530=scribe, 2531=scribe, 2532=scribe, 2533=scribe, 2534=enchanter, 2536=alchemist, 2537=summoner, 2538=charmer,
		2540=spellbinder, 2541=maker, 2548=illusionist, 2549=necromancer, 2552=witch, 2553=librarian, 2554=apprentice, 2556=guildmaster,
		2557=apprentice, 2559=guildmaster, 2560=apprentice, 2562=guildmaster, 2564=guildmaster, 4100=mage, 5004=worm, 5010=dracolich,
		5014=myconoid, 5103=drow, 5104=drow, 5107=drow, 5108=drow, 5200=beholder, 5201=lamia, 5209=lamia, 5309=efreet, 5311=djinn,
		5313=sphinx, 5314=sphinx, 5315=sphinx, 5316=sphinx, 5317=ramses, 5421=brahman, 5422=siva, 5423=indra, 5424=yama, 5425=surya,
		5426=kali, 5427=brihaspati, 5428=puchan, 5440=daghdha, 5455=allah, 6112=dragon, 6114=spider, 6115=shargugh, 6116=druid, 6117=isha,
		6302=yevaud, 6309=quasit, 6312=donjonkeeper, 6314=arachnos, 6315=ki-rin, 6502=wraith, 6509=doctor, 6516=mazekeeper, 7009=morkoth,
		7200=mindflayer, 7201=mindflayer, 7202=mindflayer, 12009=healer, 12020=caesar, 12025=froboz, 12030=jupiter, 12031=venus, 12032=mars, 15032=fiend`),
}

// stockProcedure gives a mobile of CircleMUD's its procedure, if it has a stock number and keyword. One that
// acts by itself needs the flag too, which tbaMUD has cleared wherever a trigger has taken the procedure's place.
func (s *scanner) stockProcedure(m *Mobile, flagged bool) {
	keywords := strings.Fields(strings.ToLower(m.Keywords))
	for name, mobiles := range stockProcedures {
		start := mobiles[m.Number]
		if start != "" && (flagged || name == "postmaster" || name == "innkeeper") &&
			slices.ContainsFunc(keywords, func(word string) bool { return strings.HasPrefix(word, start) }) {
			s.Specials[m.Number] = name
			return
		}
	}
	if flagged && !m.Teaches {
		s.omit("special procedure")
	}
}

// special reads a line of #SPECIALS: M, a mobile's number and a name. Objects and rooms have them too in some derivatives.
func (s *scanner) special(line string) {
	if words := strings.Fields(line); len(words) > 2 && words[0] == "M" {
		s.Specials[atoi(words[1])] = procedureName(words[2])
	} else {
		s.omit("special procedure")
	}
}

func procedureName(word string) string {
	word, _, _ = strings.Cut(strings.ToLower(word), ";")
	return strings.TrimPrefix(word, "spec_")
}
