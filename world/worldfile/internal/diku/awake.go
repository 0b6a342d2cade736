package diku

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// AwakeMUD keeps CircleMUD's files and flags, but gives each value a name, as SmaugFUSS
// does. So its records are read into blocks, under the names that SmaugFUSS has.
var (
	awakeStart = regexp.MustCompile(`^(Name|Keywords):(\t|$)`)
	awakePart  = regexp.MustCompile(`^\[(\w+) ?(\w*)\]$`)

	awakeNames = map[string]map[string]string{
		"wld":       {"Desc": "Desc", "Name": "Name", "SecType": "Sector"},
		"mob":       {"Keywords": "Keywords", "Name": "Short", "RoomDesc": "Long", "LookDesc": "Desc", "Gender": "Gender", "Position": "Position"},
		"obj":       {"Keywords": "Keywords", "Name": "Short", "RoomDesc": "Long", "Type": "Type"},
		"EXIT":      {"Keywords": "Keywords", "Desc": "Desc", "ToVnum": "ToRoom", "KeyVnum": "Key"},
		"EXTRADESC": {"Keywords": "ExDescKey", "Desc": "ExDesc"},
	}
	awakeCompass     = strings.Fields("north northeast east southeast south southwest west northwest up down")
	awakeRoomFlags   = numberedNames("0=dark, 1=death, 2=nomob, 3=indoors, 4=safe")
	awakeMobileFlags = numberedNames("1=sentinel, 2=scavenger, 5=aggressive, 6=stayarea, 7=wimpy")
)

// orAwake returns a reader of records that knows AwakeMUD's as well as the usual kind.
func (s *scanner) orAwake(kind string, usual func(number int)) func(number int) {
	return func(number int) {
		if !awakeStart.MatchString(s.peek()) {
			usual(number)
			return
		}
		b, own := s.awakeBlock(kind, number)
		count := func(name string) int { n, _ := integer(fraction.ReplaceAllString(own[name], "")); return n }
		flags := func(name string, table map[int]string) string {
			set, _ := strconv.ParseUint(own[name][max(0, len(own[name])-64):], 2, 64) // with none, 0
			return strings.Join(bits(set).names(table), " ")
		}
		for _, name := range []string{"Sector", "Gender", "Position"} {
			b.values[name] = strings.ToLower(b.values[name])
		}
		switch {
		case s.fault != nil:
		case kind == "wld":
			b.values["Flags"] = flags("Flags", awakeRoomFlags)
			s.fussRoom(b)
		case kind == "mob":
			b.values["Actflags"] = flags("MobFlags", awakeMobileFlags)
			b.values["Stats1"] = fmt.Sprint(0, cmp.Or(count("Level"), count("Bod")), 0, 0, count("Cash"))
			s.fussMobile(b)
		default:
			wear := map[int]string{}
			for bit, name := range wearFlags {
				wear[bit] = name
			}
			b.values["WFlags"], b.values["Stats"] = flags("WearFlags", wear), fmt.Sprint(count("Weight"), count("Cost"))
			if b.values["Type"] != "Weapon" && b.values["Type"] != "Armor" { // whose numbers are Shadowrun's
				b.values["Values"] = fmt.Sprint(count("Val0"), count("Val1"), count("Val2"), count("Val3"))
			}
			looks := &block{name: "EXDESC", line: b.line, values: map[string]string{"ExDescKey": own["Keywords"], "ExDesc": own["LookDesc"]}}
			b.blocks = append([]*block{looks}, b.blocks...)
			s.fussObject(b)
		}
		s.damaged()
	}
}

// awakeBlock reads up to BREAK. It also returns the record's values under their own names.
func (s *scanner) awakeBlock(kind string, number int) (b *block, own map[string]string) {
	b, own = &block{line: s.read, values: map[string]string{"Vnum": strconv.Itoa(number)}}, map[string]string{}
	into, part := b, kind
	for line := s.within(); line != "BREAK" && s.fault == nil; line = s.within() {
		heading := awakePart.FindStringSubmatch(line)
		name, value, _ := strings.Cut(line, ":")
		if value = strings.TrimRight(strings.TrimSpace(value), "~"); value == "$" {
			value = strings.TrimRight(s.text(), "~")
		}
		switch {
		case line == "":
			s.expected("BREAK", line)
		case heading != nil && awakeNames[heading[1]] != nil:
			part = heading[1]
			into = &block{name: strings.Replace(part, "TRA", "", 1), line: s.read, values: map[string]string{"Direction": heading[2]}}
			b.blocks = append(b.blocks, into)
		case heading != nil:
			into, part = b, ""
		case into == b:
			own[name] = value
		case name == "Flags" && value != "0":
			into.values["Flags"] = "isdoor"
		}
		if as := awakeNames[part][name]; as != "" && value != "(null)" {
			into.values[as] = value
		}
	}
	if s.closed = s.peek() == "END"; s.closed {
		s.read = len(s.lines)
	}
	return b, own
}
