package diku

import (
	"slices"
	"strings"
)

// smaugSection reads the sections that SMAUG adds, and the blocks of SmaugFUSS,
// in which each line has a name and a value.
func (s *scanner) smaugSection(name string) {
	switch name {
	case "AUTHOR":
		s.smaug, s.zone().Credits = true, s.text()
	case "FUSSAREA", "ENDAREADATA", "VERSION", "RANGES", "RESETMSG", "FLAGS", "ECONOMY", "CLIMATE", "NEIGHBOR", "SPELLLIMIT", "RECALL":
		s.smaug = s.smaug || name == "FUSSAREA" || name == "ECONOMY"
		s.skipSection()
	case "MOBILE":
		s.fussMobile(s.block(name, 0))
	case "OBJECT":
		s.fussObject(s.block(name, 0))
	case "ROOM":
		s.fussRoom(s.block(name, 0))
	default:
		if line := s.peek(); line != "S" && !section.MatchString(line) { // or there is nothing in it
			s.skip(s.read, "unknown section", "left out the section #%.20s, which is not known", name)
		}
		s.skipSection()
	}
}

// block is the lines from #NAME to #ENDNAME.
type block struct {
	name   string
	line   int
	values map[string]string
	lists  []listed // the lines that may come many times
	blocks []*block
}

type listed struct {
	line  int
	value string
}

// longTexts are the values that may take several lines.
var longTexts = []string{"Long", "Desc", "Action", "ExDesc", "Comlist"}

func (s *scanner) block(name string, depth int) *block {
	b := &block{name: name, line: s.read, values: map[string]string{}}
	for s.fault == nil {
		line := s.next()
		word, value := cutWord(line)
		switch {
		case line == "":
			s.expected("#END"+name, line)
		case strings.HasPrefix(word, "#END"):
			return b
		case word[0] == '#' && depth == 0:
			if b.blocks = append(b.blocks, s.block(word[1:], 1)); word == "#MUDPROG" {
				s.omit("program")
			}
		case word == "Reset" || word == "Affect":
			b.lists = append(b.lists, listed{s.read, value})
		case slices.Contains(longTexts, word):
			s.unread(value)
			b.values[word] = s.text()
		default:
			b.values[word] = strings.TrimSuffix(value, "~")
		}
	}
	return b
}

// numbers returns a line's numbers, with zeros for those that it lacks.
func (b *block) numbers(name string) []int {
	return append(integers(strings.Fields(b.values[name])), make([]int, 6)...)
}

func (b *block) has(name, flag string) bool {
	return slices.Contains(strings.Fields(b.values[name]), flag)
}

func (b *block) heading() Heading {
	return Heading{b.line, b.numbers("Vnum")[0], b.values["Keywords"], b.values["Short"], b.values["Long"]}
}

func (b *block) extras() (extras []Extra) {
	for _, part := range b.blocks {
		if part.name == "EXDESC" {
			extras = append(extras, Extra{part.line, part.values["ExDescKey"], part.values["ExDesc"]})
		}
	}
	return extras
}

// numberedBlock reports whether a block has its number, without which it is of another dialect.
func (s *scanner) numberedBlock(b *block) bool {
	ok := b.numbers("Vnum")[0] > 0 || !s.Merc
	if !ok {
		s.skip(b.line, "unknown section", "left out this #%s, which has no Vnum", b.name)
	}
	return ok
}

func (s *scanner) fussMobile(b *block) {
	if !s.numberedBlock(b) {
		return
	}
	is := func(flag string) bool { return b.has("Actflags", flag) }
	n, health, damage := b.numbers("Stats1"), b.numbers("Stats2"), b.numbers("Stats3")
	m := &Mobile{
		Heading: b.heading(), Desc: b.values["Desc"], Level: n[1], Coins: max(n[4], 0), Reward: max(n[5], 0),
		Health: dice(health[0], health[1], health[2]), Damage: dice(damage[0], damage[1], damage[2]),
		Position: positions[b.values["Position"]], Pronoun: pronouns[b.values["Gender"]],
		Wanders: !is("sentinel"), Roams: !is("sentinel") && !is("stayarea"), Scavenges: is("scavenger"),
		Aggressive: is("aggressive"), Timid: is("wimpy"), Peaceful: is("pacifist") || is("train") || is("practice"),
	}
	s.fightsBy(m, n[2], n[3])
	s.Mobiles = append(s.Mobiles, m)
	if special := b.values["Specfun"]; special != "" {
		s.Specials[m.Number] = procedureName(special)
	}
	s.shop(m.Number, integers(strings.Fields(b.values["ShopData"])))
}

func (s *scanner) fussObject(b *block) {
	if !s.numberedBlock(b) {
		return
	}
	o, sizes := newObject(b.heading()), b.numbers("Stats")
	if word := b.values["Type"]; word != "" {
		o.Type = s.typeOf(word)
	}
	o.Extras, o.Glows, o.Weight, o.Cost = b.extras(), b.has("Flags", "glow"), max(sizes[0], 0), max(sizes[1], 0)
	var wear bits
	for bit, flag := range wearFlags {
		if b.has("WFlags", flag) {
			wear |= 1 << bit
		}
	}
	s.wear(o, wear)
	s.values(o, append(strings.Fields(b.values["Values"]), "0", "0", "0", "0"), false)
	for _, affect := range b.lists { // TYPE DURATION AMOUNT WHERE
		if n := integers(strings.Fields(affect.value)); len(n) >= 4 {
			s.bonus(o, n[3], n[2])
		}
	}
	s.Objects = append(s.Objects, o)
}

func (s *scanner) fussRoom(b *block) {
	if !s.numberedBlock(b) {
		return
	}
	if s.Compass = slices.Concat(straight, smaugDiagonals[:]); !s.Merc {
		s.Compass = awakeCompass
	}
	is := func(flag string) bool { return b.has("Flags", flag) }
	r := &Room{
		Line: b.line, Number: b.numbers("Vnum")[0], Name: b.values["Name"], Desc: b.values["Desc"], Extras: b.extras(),
		Dark: is("dark"), Indoors: is("indoors") || b.has("Sector", "inside"), City: b.has("Sector", "city"), Safe: is("safe"), Barred: is("nomob") || is("death"),
	}
	for _, exit := range b.blocks {
		if exit.name != "EXIT" {
			continue
		}
		direction := slices.Index(append(slices.Clip(s.Compass), "somewhere"), exit.values["Direction"])
		if direction < 0 {
			s.skip(exit.line, "unknown direction", "left out the exit %.20q, which is not known", exit.values["Direction"])
			continue
		}
		r.Exits = append(r.Exits, Exit{
			Line: exit.line, Direction: direction, Desc: exit.values["Desc"], Keywords: exit.values["Keywords"],
			Door: exit.has("Flags", "isdoor"), Key: reference(exit.numbers("Key")[0]), To: reference(exit.numbers("ToRoom")[0]),
		})
	}
	s.Rooms = append(s.Rooms, r)
	end := s.read
	for _, reset := range b.lists {
		if s.read = reset.line; reset.value != "" {
			s.reset(s.zone(), reset.value)
		}
	}
	s.read = end
}
