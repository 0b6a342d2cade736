package diku

import (
	"regexp"
	"strings"
	"unicode"
)

var areaStart = regexp.MustCompile(`^(?:\s*\*.*\n)*\s*#(?:AREA|AREADATA|FUSSAREA|HELPS|TODO|MOBPROGS|SOCIALS|MOBILES|OBJECTS|ROOMS)\s`)

// IsArea reports whether a text begins as an area of Merc's family does.
func IsArea(text string) bool { return areaStart.MatchString(text) }

// ReadArea reads a .are file: sections that each begin with # and a name.
func ReadArea(text string) *File {
	s := newScanner(text, true)
	for sections := 0; ; sections++ {
		line := s.next()
		heading := section.FindStringSubmatch(line)
		switch {
		case line == "" && sections > 0 && len(s.Faults) == 0:
			s.skip(s.read, "last line of a file", "the file ends without its last line, #$; it may have been cut short")
			return s.File
		case heading == nil && (sections == 0 || line == ""):
			if len(s.Faults) == 0 {
				s.expected("a section such as #AREA", line)
			}
			s.damaged()
			return s.File
		case heading == nil:
			s.skip(s.read, "stray line", "left out the lines from %.40q to the next section", line)
			s.skipSection()
		case heading[1] == "$" || heading[1] == "ENDAREA":
			s.quickenSchool()
			return s.File
		default:
			s.unread(heading[2])
			s.section(strings.ToUpper(heading[1]))
			s.damaged()
		}
	}
}

func (s *scanner) section(name string) {
	switch name {
	case "AREA":
		s.areaHeader()
	case "AREADATA":
		s.areaData()
	case "MOBILES", "MOBOLD", "MOBDATA":
		s.records("a mobile", s.mobile)
	case "OBJECTS", "OBJOLD", "OBJDATA", "NEWOBJECTS":
		s.records("an object", s.object)
	case "ROOMS", "ROOMDATA":
		s.doorFlags = name == "ROOMDATA"
		s.records("a room", s.room)
	case "RESETS":
		s.table("S", func(line string) { s.reset(s.zone(), line) })
	case "SHOPS":
		s.table("0", s.mercShop)
	case "SPECIALS":
		s.table("S", s.special)
	case "OBJFUNS", "GAMES":
		s.table("S", func(string) { s.omit("special procedure") })
	case "REPAIRS":
		s.table("0", func(string) { s.omit("repair shop") })
	case "HELPS":
		s.helps()
	case "SOCIALS":
		s.socials()
	case "MOBPROGS", "OBJPROGS", "ROOMPROGS", "PROGS":
		s.programs()
	default:
		s.smaugSection(name)
	}
}

func (s *scanner) skipSection() {
	for line := s.peek(); line != "" && !section.MatchString(line); line = s.peek() {
		s.next()
	}
}

// table reads a section that has a line for each record.
func (s *scanner) table(end string, read func(line string)) {
	for line := s.within(); line != ""; line = s.within() {
		if strings.Fields(line)[0] == end {
			return
		}
		read(line)
	}
	if s.peek() == "" {
		s.cutShort()
	}
}

// zone returns the file's one zone.
func (s *scanner) zone() *Zone {
	const minutes = 15
	if len(s.Zones) == 0 {
		s.Zones = []*Zone{{Line: s.read, Minutes: minutes, When: "always"}}
	}
	return s.Zones[0]
}

// quickenSchool gives Mud School the short wait that the servers' code does.
func (s *scanner) quickenSchool() {
	const school, minutes = 3700, 5
	for _, r := range s.Rooms {
		if r.Number == school && strings.Contains(strings.ToLower(r.Name), "school") {
			s.zone().Minutes = minutes
		}
	}
}

// mercTitle is the levels, the builder's name and the area's, as in "{ 5 35} Merc  Old Marsh".
var mercTitle = regexp.MustCompile(`^\s*[{\[][^}\]]*[}\]]\s*(\S+)\s+(\S.*)$`)

func (z *Zone) title(text string) {
	z.Name = text
	if part := mercTitle.FindStringSubmatch(text); part != nil {
		z.Credits, z.Name = part[1], part[2]
	}
}

// areaHeader reads Merc's title, or ROM's file name, title and credits.
func (s *scanner) areaHeader() {
	z := s.zone()
	first := strings.TrimSpace(s.text())
	z.title(first)
	if strings.HasSuffix(strings.ToLower(first), ".are") && strings.HasSuffix(s.peek(), "~") {
		s.rom = true
		if z.Name = s.text(); strings.HasSuffix(s.peek(), "~") {
			z.Credits = s.text()
		}
	}
	s.skipSection()
}

// areaData reads the lines that the online editors write, each a name and a value.
func (s *scanner) areaData() {
	z := s.zone()
	for line := s.within(); line != "" && line != "End"; line = s.within() {
		name, value := cutWord(strings.TrimSuffix(line, "~"))
		switch name {
		case "Name":
			z.title(value)
		case "Credits", "Author":
			z.Credits = value
		case "ResetFreq":
			if minutes, _ := integer(value); minutes > 0 {
				z.Minutes = minutes
			}
		}
	}
}

func cutWord(line string) (word, rest string) {
	if i := strings.IndexFunc(line, unicode.IsSpace); i >= 0 {
		return line[:i], strings.TrimSpace(line[i:])
	}
	return line, ""
}

// helps reads LEVEL KEYWORDS~ and a text each, up to the keyword $.
func (s *scanner) helps() {
	const lastForAll = 1
	for s.fault == nil {
		line := s.within()
		if line == "0$~" {
			return
		}
		word, rest := cutWord(line)
		level, ok := integer(word)
		if !ok {
			if line != "" {
				s.skip(s.read, "unreadable help topic", "left out the help from %.40q on, which is not LEVEL KEYWORDS~", line)
			} else if s.peek() == "" {
				s.cutShort()
			}
			s.skipSection()
			return
		}
		help := Help{Line: s.read}
		s.unread(rest)
		if help.Names = quotedWords(s.text()); nth(help.Names, 0) == "$" || nth(help.Names, 1) == "$" {
			return
		}
		if help.Text = strings.TrimPrefix(s.text(), "."); level > lastForAll {
			s.omit("help topic for higher levels")
		} else {
			s.Helps = append(s.Helps, help)
		}
	}
}

// socials counts a name and up to eight lines each, of which # ends the last early.
func (s *scanner) socials() {
	const lines = 8
	for line := s.next(); line != "" && line != "#0"; line = s.next() {
		s.omit("social")
		for n := 0; n < lines && s.read < len(s.lines) && s.lines[s.read] != "#0"; {
			line = strings.TrimSpace(s.lines[s.read])
			if s.read++; line == "#" {
				break
			} else if line != "" {
				n++
			}
		}
	}
}

// programs counts numbered scripts, or Merc's lines that name a script's file.
func (s *scanner) programs() {
	if !numbered.MatchString(s.peek()) {
		s.table("S", func(string) { s.omit("program") })
		return
	}
	s.records("a program", func(int) {
		s.omit("program")
		s.text()
		s.damaged()
	})
}
