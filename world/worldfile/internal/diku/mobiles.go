package diku

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	onlyNumbers = regexp.MustCompile(`^\d+( +-?[\d|]+){2,}$`)
	// materialFirst is an object's first numbers, after a material that is a word and no text.
	materialFirst = regexp.MustCompile(`^\w+ ([a-z_]+( (\d+|[A-Z]+[a-f]*)){2})$`)
	mobileFlags   = regexp.MustCompile(`^\d+ \d+ -?\d+ [SE]$`)
	// race stands in Envy where Diku has its second position.
	race          = regexp.MustCompile(`\s+([A-Za-z][^~]*~|'[^']*')\s*`)
	quotedRace    = regexp.MustCompile(`^'[^']*'\s*`)
	circleAttacks = strings.Fields("hit sting whip slash bite bludgeon crush pound claw maul thrash pierce blast punch stab")
	mercAttacks   = strings.Fields("hit slice stab slash whip claw blast pound crush grep bite pierce suction")
	pronouns      = map[string]string{"0": "it", "1": "he", "2": "she", "none": "it", "neutral": "it", "neuter": "it", "male": "he", "female": "she"}
	// SMAUG counts its positions from 100.
	positions = map[string]string{
		"4": "sleeping", "5": "resting", "6": "resting", "104": "sleeping", "106": "resting", "108": "resting",
		"sleep": "sleeping", "sleeping": "sleeping", "rest": "resting", "resting": "resting", "sit": "resting", "sitting": "resting",
	}
)

// heading reads the four texts that begin a mobile or an object, and returns the
// last. Any more, such as ROM's race, are passed over. Some derivatives have no fourth.
func (s *scanner) heading(number int) (h Heading, fourth string) {
	h = Heading{Line: s.read, Number: number}
	h.Keywords, h.Name, h.Presence = s.text(), s.text(), s.text()
	if s.fault != nil || onlyNumbers.MatchString(s.peek()) || mobileFlags.MatchString(s.peek()) {
		return h, ""
	}
	if part := materialFirst.FindStringSubmatch(s.peek()); part != nil && s.Merc {
		s.next()
		s.unread(part[1])
		return h, ""
	}
	fourth = s.text()
	for s.fault == nil && strings.HasSuffix(s.peek(), "~") && !s.ends(s.peek()) {
		s.next()
	}
	if race := quotedRace.FindString(s.peek()); race != "" {
		s.unread(s.next()[len(race):])
	}
	return h, fourth
}

func (s *scanner) mobile(number int) {
	heading, desc := s.heading(number)
	if s.skipped("unreadable mobile", fmt.Sprintf("mobile %d", number)) {
		return
	}
	m := &Mobile{Heading: heading, Desc: desc}
	s.Mobiles = append(s.Mobiles, m)
	s.statistics(m)
	if m.Level != 0 && s.skipped("unknown ending of a mobile", fmt.Sprintf("what follows the dice of mobile %d", number)) {
		m.Coins, m.Reward = 0, 0
	} else if s.skipped("unknown layout of a mobile", fmt.Sprintf("the numbers of mobile %d", number)) {
		*m = Mobile{Heading: heading, Desc: desc}
	}
}

// statistics knows a layout by its dice: three in ROM, two in Diku, one in SillyMUD and none in ACK! and Dystopia.
func (s *scanner) statistics(m *Mobile) {
	first := s.within()
	for s.Merc && first != "" && (!strings.ContainsAny(first, " \t") || strings.HasSuffix(first, "~")) { // a colour, a clan
		first = s.within()
	}
	word, _ := cutWord(first)
	act, ok := s.flags(word)
	if !ok {
		s.expected("its flags", first)
		return
	}
	s.nature(m, strings.Fields(first), act)
	line, above := s.diceLine()
	before, rolls, after := splitDice(strings.TrimPrefix(line, "X"))
	n := integers(before)
	switch {
	case len(rolls) == 3 && len(n) != 2 && len(above) == 2, len(rolls) == 2 && n == nil: // the level is on the line above
		n = above
	case rolls == nil:
		n = integers(strings.Fields(line))
	}
	if len(n) < 2 || len(rolls) > 3 || len(rolls) == 3 && !s.Merc || rolls == nil && !s.Merc {
		s.expected("LEVEL THAC0 AC and two dice, or LEVEL HITROLL and three", line)
		return
	}
	if m.Level = n[0]; len(rolls) == 3 {
		m.Accuracy, m.Health, m.Damage, m.Attack = n[1], rolls[0], rolls[2], s.attack(strings.Trim(nth(after, 0), "'"))
		s.romStatistics(m, act)
		return
	}
	s.behaviour(m, act)
	switch {
	case rolls == nil:
		s.levelOnly(m, n)
		return
	case len(rolls) == 2:
		m.Health, m.Damage = rolls[0], rolls[1]
	case len(n) == 4: // what is added to a d8 for each level
		m.Health, m.Damage, n = dice(n[0], 8, n[3]), rolls[0], n[:3]
	default:
		m.Health = rolls[0]
	}
	if len(n) == 3 {
		s.fightsBy(m, n[1], n[2])
	}
	s.dikuStatistics(m, strings.HasSuffix(first, "C") || strings.HasSuffix(first, "V"))
}

// diceLine returns the line that has a mobile's dice, which may come after a few of a derivative's own, and
// the numbers of the line above it. If none has, it returns the next line.
func (s *scanner) diceLine() (line string, above []int) {
	const furthest = 3
	from := s.read
	for range furthest {
		if line = s.within(); diceSpelling.MatchString(line) {
			return line, above
		}
		above = integers(strings.Fields(line))
	}
	s.read = from
	return s.within(), nil
}

// levelOnly reads on after ACK!'s LEVEL SEX, or after Dystopia's level and five of its own, which SEX ATTACK follows.
func (s *scanner) levelOnly(m *Mobile, n []int) {
	sex := n[1]
	if len(n) > 2 {
		sex = s.numbers(1, "SEX ATTACK")[0]
	}
	m.Pronoun = pronouns[fmt.Sprint(sex)]
	s.rest("mobile", m.Number, func(line string) bool { return line == "S" })
}

// dikuStatistics reads on after the dice. SMAUG's complex mobiles have more lines of numbers.
func (s *scanner) dikuStatistics(m *Mobile, isComplex bool) {
	wealth := s.numbers(1, "GOLD EXPERIENCE")
	if wealth[0] == -1 && len(wealth) > 2 { // SillyMUD's mark that a race follows them
		wealth = wealth[1:]
	}
	if len(strings.Fields(s.peek())) == 1 && !s.ends(s.peek()) { // the experience has a line of its own
		wealth = append(wealth[:1], s.numbers(1, "EXPERIENCE")...)
	}
	wealth = append(wealth, 0)
	m.Coins, m.Reward = max(wealth[0], 0), max(wealth[1], 0)
	line := s.within()
	state := integers(strings.Fields(race.ReplaceAllString(line, " 0 ")))
	if len(state) == 2 {
		state = append(state, s.numbers(1, "SEX")...)
	}
	if len(state) < 3 {
		s.expected("POSITION POSITION SEX", line)
		return
	}
	m.Position, m.Pronoun = positions[fmt.Sprint(state[0])], pronouns[fmt.Sprint(state[2])]
	s.rest("mobile", m.Number, func(line string) bool {
		name, value, isAttribute := strings.Cut(line, ":")
		switch {
		case isAttribute && strings.EqualFold(name, "BareHandAttack"):
			m.Attack = s.attack(strings.TrimSpace(value))
		case isAttribute && line[0] != '>':
			s.omit("attribute of a mobile")
		default:
			return line == "E" || isComplex && integers(strings.Fields(strings.ReplaceAll(line, "&", " "))) != nil
		}
		return true
	})
}

// fightsBy reads the old measures, in which less is better. Merc leaves them at
// zero, with the dice, when the level is to decide.
func (s *scanner) fightsBy(m *Mobile, thac0, ac int) {
	const worstThac0 = 20
	if s.smaug {
		ac /= 10
	}
	if m.Health != "" {
		m.Armor = armor(ac)
	}
	if m.Health != "" && (thac0 != 0 || !s.Merc) {
		m.Accuracy = worstThac0 - thac0
	}
}

func armor(ac int) int { return max(10-ac, 0) * 10 }

func (s *scanner) attack(word string) string {
	n, numeric := integer(word)
	switch {
	case numeric && s.Merc:
		return nth(mercAttacks, n)
	case numeric:
		return nth(circleAttacks, n)
	case word == "none":
		return ""
	}
	return strings.ToLower(word)
}

func (s *scanner) behaviour(m *Mobile, act bits) {
	const special, sentinel, scavenger, aggressive, staysHome, wimpy, trainer, teacher, helper, noKill = 0, 1, 2, 5, 6, 7, 9, 10, 12, 18
	m.Wanders, m.Scavenges, m.Aggressive, m.Timid = !act.has(sentinel), act.has(scavenger), act.has(aggressive), act.has(wimpy)
	m.Roams = m.Wanders && !act.has(staysHome)
	if s.Merc {
		m.Teaches = act.has(trainer) || act.has(teacher)
		m.Peaceful = m.Teaches
		return
	}
	m.Guards, m.Peaceful = act.has(helper), act.has(noKill)
	s.stockProcedure(m, act.has(special))
}

func (s *scanner) romStatistics(m *Mobile, act bits) {
	ac := s.numbers(1, "four armour classes")
	if m.Armor = armor(ac[0]); len(ac) >= 3 {
		m.Armor = armor((ac[0] + ac[1] + ac[2]) / 3)
	}
	habits, line := strings.Fields(s.within()), s.within()
	state := quotedWords(strings.ToLower(line))
	if len(state) < 4 || integers(state[3:4]) == nil {
		s.expected("POSITION POSITION SEX WEALTH", line)
		return
	}
	offence, _ := s.flags(habits[0])
	s.romResists(m, habits[1:])
	m.Position, m.Pronoun, m.Coins = positions[state[0]], pronouns[state[2]], max(integers(state[3:4])[0], 0)
	s.within() // its form, parts, size and material
	s.rest("mobile", m.Number, func(line string) bool {
		words := strings.Fields(line)
		switch {
		case words[0] == "M" && strings.HasSuffix(line, "~"):
			s.omit("program attachment")
		case words[0] != "F" || len(words) != 3:
			return false
		case words[1] == "act":
			removed, _ := s.flags(words[2])
			act &^= removed
		case words[1] == "off":
			removed, _ := s.flags(words[2])
			offence &^= removed
		}
		return true
	})
	const healer, guildmaster, changer, assistsAll, assistsGuards = 26, 27, 29, 15, 19
	s.behaviour(m, act)
	m.Peaceful = m.Peaceful || slices.ContainsFunc([]int{healer, guildmaster, changer}, act.has)
	m.Teaches = m.Teaches || act.has(guildmaster)
	m.Guards = offence.has(assistsAll) || offence.has(assistsGuards)
}

// rest reads the optional lines of a record. Known reads one, or reports that it cannot.
func (s *scanner) rest(what string, number int, known func(line string) bool) {
	for lost := false; s.fault == nil; {
		line := s.within()
		switch {
		case line == "":
			return
		case trigger.MatchString(line):
			s.attach(number, line)
		case known(line) || s.program(line):
			lost = false
		case lost || s.ownNumbers(line):
		case markedNumbers.MatchString(line):
			s.omit(ownLine)
		default:
			lost = true
			s.skip(s.read, "unknown record of a prototype", "left out a record of %s %d that begins %.20q, which is not known", what, number, line)
		}
	}
}
