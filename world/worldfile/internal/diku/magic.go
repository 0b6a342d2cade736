package diku

import (
	"slices"
	"strings"
)

// numberedNames reads a table such as "1=armor,2=teleport".
func numberedNames(table string) map[int]string {
	names := map[int]string{}
	for entry := range strings.SplitSeq(table, ",") {
		number, name, _ := strings.Cut(strings.TrimSpace(entry), "=")
		names[atoi(number)] = name
	}
	return names
}

// The spells by number, as far as the families agree, and then each one's own.
const sharedSpells = `1=armor, 2=teleport, 3=bless, 4=blindness, 5=burning hands, 6=call lightning, 7=charm person, 8=chill touch, 9=clone,
	10=color spray, 11=control weather, 12=create food, 13=create water, 14=cure blind, 15=cure critic, 16=cure light, 17=curse,
	18=detect alignment, 19=detect invisibility, 20=detect magic, 21=detect poison, 22=dispel evil, 23=earthquake, 24=enchant weapon,
	25=energy drain, 26=fireball, 27=harm, 28=heal, 29=invisibility, 30=lightning bolt, 31=locate object, 32=magic missile, 33=poison,
	34=protection from evil, 35=remove curse, 36=sanctuary, 37=shocking grasp, 38=sleep, 39=strength, 40=summon, 41=ventriloquate,
	42=word of recall, 43=remove poison, 44=sense life,`

var (
	circleSpells = numberedNames(sharedSpells + `45=animate dead, 46=dispel good, 47=group armor, 48=group heal, 49=group recall,
		50=infravision, 51=waterwalk, 52=identify, 53=fly, 54=darkness, 201=identify`)
	mercSpells = numberedNames(sharedSpells + `18=detect evil, 44=detect hidden, 53=identify, 56=fly, 58=know alignment, 59=dispel magic,
		61=cure serious, 62=cause light, 63=cause critical, 64=cause serious, 65=flamestrike, 66=stone skin, 67=shield, 68=weaken, 69=mass invis,
		70=acid blast, 72=faerie fire, 73=faerie fog, 74=pass door, 77=infravision, 80=create spring, 81=refresh, 82=change sex`)

	// The traits by the bit of their flag. Sanctuary is a resistance.
	circleTraits = numberedNames("1=blind, 2=invisible, 4=sees-invisible, 6=sees-hidden, 7=waterwalking, 8=sanctuary, 11=infravision, 13=wards-evil, 14=wards-good, 17=flying, 19=sneaking, 20=hiding")
	mercTraits   = numberedNames("0=blind, 1=invisible, 3=sees-invisible, 5=sees-hidden, 7=sanctuary, 9=infravision, 13=wards-evil, 15=sneaking, 16=hiding, 19=flying")
	romTraits    = numberedNames("14=wards-good, 21=hasted")

	circleImmunities = numberedNames("13=charm, 14=summon, 15=sleep, 16=bash, 17=blindness")
	romResistances   = numberedNames("0=summon, 1=charm, 7=fire, 8=cold, 9=lightning, 10=acid, 11=poison, 12=draining, 16=disease, 18=light")

	circleTargets = numberedNames("8=evil, 9=good, 10=neutral")
	objectTraits  = numberedNames("5=invisible, 6=magical")
	barredSides   = numberedNames("9=good, 10=evil, 11=neutral")
	barredClasses = numberedNames("12=mage, 13=cleric, 14=thief, 15=warrior")

	// guildmasters are the mobiles that tbaMUD's code, and not its files, makes teachers.
	guildmasters = []int{
		120, 121, 122, 123, 2556, 2559, 2562, 2564, 2800, 3020, 3021, 3022, 3023, 5400, 5401, 5402, 5403, 11518, 25720, 25721, 25722, 25723,
		25726, 25732, 27572, 27573, 27574, 27575, 27721, 29204, 29227, 31601, 31603, 31605, 31607, 31609, 31611, 31639, 31641,
	}
)

// names returns those of a table whose bits are set, in the order of the bits.
func (b bits) names(table map[int]string) (names []string) {
	for bit := range 32 {
		if b.has(bit) && table[bit] != "" {
			names = append(names, table[bit])
		}
	}
	return names
}

// traits reads the flags of lasting magic. CircleMUD's begin one bit lower than tbaMUD's, which are wide.
func (s *scanner) traits(word string, wide bool) (names []string, sanctuary bool) {
	switch set, _ := s.flags(word); {
	case s.rom:
		names = append(set.names(mercTraits), set.names(romTraits)...)
	case s.Merc:
		names = set.names(mercTraits)
	case wide:
		names = set.names(circleTraits)
	default:
		names = (set << 1).names(circleTraits)
	}
	sanctuary = slices.Contains(names, "sanctuary")
	return slices.DeleteFunc(names, func(name string) bool { return name == "sanctuary" }), sanctuary
}

// halved is the resistance to all harm that sanctuary gives.
const halved = 50

// nature reads the rest of a mobile's first line: ACT AFFECTS ALIGNMENT, of which tbaMUD has four words for each set of flags.
func (s *scanner) nature(m *Mobile, words []string, act bits) {
	affectsAt, alignmentAt := 1, 2
	wide := !s.Merc && len(words) >= 10
	if wide {
		affectsAt, alignmentAt = 4, 8
	}
	if last := len(words) - 1; !wide && last > alignmentAt+1 && words[last] == "S" { // after further flags
		alignmentAt = last - 1
	}
	m.Resists = map[string]int{}
	var sanctuary bool
	if m.Traits, sanctuary = s.traits(nth(words, affectsAt), wide); sanctuary {
		m.Resists["all"] = halved
	}
	alignment, _ := integer(nth(words, alignmentAt))
	if m.Alignment = max(-1000, min(alignment, 1000)); s.Merc {
		return
	}
	m.Against = act.names(circleTargets)
	for _, kind := range act.names(circleImmunities) {
		m.Resists[kind] = 100
	}
	name := strings.ToLower(m.Keywords) // another world may have another mobile of the number
	m.Teaches = slices.Contains(guildmasters, m.Number) && (strings.Contains(name, "guildmaster") || name == "teacher" || name == "battle master")
}

// romResists reads the flags of immunity, resistance and vulnerability.
func (s *scanner) romResists(m *Mobile, words []string) {
	for i, percent := range []int{100, 33, -50} {
		set, _ := s.flags(nth(words, i))
		for _, kind := range set.names(romResistances) {
			if m.Resists[kind] == 0 {
				m.Resists[kind] = percent
			}
		}
	}
}

// grant reads the flags of the magic that an object gives its wearer.
func (s *scanner) grant(o *Object, word string, wide bool) {
	names, sanctuary := s.traits(word, wide)
	if o.Grants = append(o.Grants, names...); sanctuary {
		o.Bonuses["resist.all"] = halved
	}
}

// spells reads an object's spells, each a name or a number. SMAUG numbers them its own way.
func (s *scanner) spells(o *Object, words []string) {
	table := circleSpells
	if s.Merc {
		table = mercSpells
	}
	for _, word := range words {
		switch n, numeric := integer(word); {
		case word == "" || numeric && n <= 0 || strings.EqualFold(word, "none"):
		case !numeric:
			o.Spells = append(o.Spells, strings.ToLower(word))
		case table[n] == "" || s.smaug:
			s.omit("unknown spell of an object")
		default:
			o.Spells = append(o.Spells, table[n])
		}
	}
}
