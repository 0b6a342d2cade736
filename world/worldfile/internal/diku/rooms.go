package diku

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	exitStart = regexp.MustCompile(`^D\s*(\d{1,2})$`)
	trigger   = regexp.MustCompile(`^T\s+\d+$`)
	rates     = regexp.MustCompile(`^([HM]\s+-?\d+\s*)+$`)
	holder    = regexp.MustCompile(`^[CO]\s+[^~]*~$`)
	// flagsOrPart is a room's flags, or what comes after them.
	flagsOrPart = regexp.MustCompile(`^(-?\d+( +[-\w|&]+)*|D *\d+|[ES])$`)
	// ranOn is the flags and the next line of a room, in a description that lacks its tilde.
	ranOn = regexp.MustCompile(`(?m)^\d+( [-\w|&]+){2,}\n(D\d+|[ES])$`)
	// markedNumbers is a mark and numbers, as derivatives add them.
	markedNumbers = regexp.MustCompile(`^(Rd|[A-Za-z!])(\s+-?\d+)+$`)
	roomReset     = regexp.MustCompile(`^R\s+([A-Z]\s+-?\d.*)$`)
)

func (s *scanner) room(number int) {
	r := &Room{Line: s.read, Number: number}
	r.Name, r.Desc = s.text(), s.text()
	for s.fault == nil && s.textFollows(flagsOrPart) && !ranOn.MatchString(r.Desc) { // such as an owner, or how it looks at night
		if text := s.text(); r.Desc == "" {
			r.Desc = text
		} else if text != "" {
			s.skip(s.read, "further text of a room", "left out a third text of room %d, %.20q", number, text)
		}
	}
	s.Rooms = append(s.Rooms, r)
	s.roomFlags(r)
	for lost := false; s.fault == nil; {
		line := s.within()
		if line == "S" || s.Merc && (line == "s" || strings.HasSuffix(line, " S") && rates.MatchString(line[:len(line)-1])) {
			break
		}
		known := s.roomPart(r, line)
		if !known && !lost {
			s.skip(s.read, "unknown record of a room", "left out a record of room %d that begins %.20q, which is not known", number, line)
		}
		lost = !known
	}
	for s.fault == nil && trigger.MatchString(s.peek()) {
		s.attach(number, s.next())
	}
	for s.Merc && s.fault == nil && !s.ends(s.peek()) && strings.ContainsAny(s.peek()[:1], ">|") && s.program(s.next()) {
	}
	if s.fault != nil {
		s.fault.Kind = DamagedRoom
	}
	s.damaged()
}

// roomFlags reads ZONE FLAGS SECTOR. tbaMUD has four words of flags.
func (s *scanner) roomFlags(r *Room) {
	if s.fault != nil {
		return
	}
	line := s.within()
	words := strings.Fields(line)
	if len(words) == 1 && len(strings.Fields(s.peek())) == 2 && !s.ends(s.peek()) { // the zone has a line of its own
		words = append(words, strings.Fields(s.next())...)
	}
	if len(words) < 2 || integers(words[:1]) == nil {
		s.expected(fmt.Sprintf("the flags of room %d, after a name and a description that each end in ~", r.Number), line)
		return
	}
	if len(words) == 2 { // ACK!'s rooms do not name their zone
		words = append([]string{"0"}, words...)
	}
	sectorAt := 2
	if !s.Merc && len(words) == 6 {
		sectorAt = 5
	}
	flags, ok := s.flags(words[1])
	sector, numeric := integer(words[sectorAt])
	if !ok || !numeric {
		s.skip(s.read, "unknown set of flags", "left out the flags of room %d, since %.40q is not ZONE FLAGS SECTOR", r.Number, line)
		return
	}
	const dark, deadly, barred, indoors, peaceful, safe, inside, city = 0, 1, 2, 3, 4, 10, 0, 1
	if !s.Merc && len(words) != 3 && len(words) != 6 { // the first flags are always Diku's, but the sector may be anywhere
		s.omit("sector of a room")
		sector = city
	}
	r.Dark, r.Barred, r.Indoors, r.City = flags.has(dark), flags.has(barred), flags.has(indoors) || sector == inside, sector == city
	const noMagic, deepWater, circleAir, mercAir = 7, 7, 8, 9
	r.NoMagic = !s.Merc && flags.has(noMagic) && !flags.has(peaceful) // or nobody could heal in the temple, or try a scroll in its shop
	if sector == deepWater {
		r.Ground = "water"
	} else if sector == circleAir && !s.Merc || sector == mercAir && s.Merc {
		r.Ground = "air"
	}
	const petShop = 12
	r.Pets = s.Merc && flags.has(petShop)
	if r.Safe = flags.has(peaceful); s.Merc {
		r.Safe = flags.has(safe)
	} else if flags.has(deadly) {
		r.Barred = true
		s.omit("death trap")
	}
}

// roomPart reads the record that a line begins, and reports whether it knew it.
func (s *scanner) roomPart(r *Room, line string) bool {
	switch direction := exitStart.FindStringSubmatch(line); {
	case line == "":
		s.expected(fmt.Sprintf("D0 to D9, E, or the S that ends room %d", r.Number), line)
	case direction != nil:
		exit, ok := s.exit(r, atoi(direction[1]))
		if !ok {
			break
		}
		// The last exit in one direction wins, as it does in the game.
		r.Exits = append(slices.DeleteFunc(r.Exits, func(e Exit) bool { return e.Direction == exit.Direction && e.Direction != somewhere }), exit)
	case s.isExtra(line):
		r.Extras = append(r.Extras, s.extra(line))
	case trigger.MatchString(line):
		s.attach(r.Number, line)
	case s.Merc && rates.MatchString(line):
		s.omit("healing rate")
	case s.Merc && holder.MatchString(line):
		s.omit("owner of a room")
	case s.Merc && roomReset.MatchString(line):
		s.reset(s.zone(), roomReset.FindStringSubmatch(line)[1])
	case s.Merc && line == "T": // GodWars: what is said, two messages, and who may say it
		s.textsAndNumbers(4)
	case markedNumbers.MatchString(line):
		s.omit(ownLine)
	default:
		return s.program(line)
	}
	return true
}

func (s *scanner) isExtra(line string) bool {
	return line == "E" || s.Merc && strings.HasPrefix(line, "E ") && strings.Contains(line, "~")
}

func (s *scanner) extra(line string) Extra {
	e := Extra{Line: s.read}
	s.unread(line[1:])
	e.Keywords, e.Desc = s.text(), s.text()
	if s.Merc && s.fault == nil && strings.HasSuffix(s.peek(), "~") && s.actionFollows() {
		s.textsAndNumbers(2)
	}
	return e
}

// actionFollows reports whether two lines of text and one of numbers come next, which Dystopia adds to an extra description.
func (s *scanner) actionFollows() bool {
	return strings.HasSuffix(nth(s.lines, s.read+1), "~") && onlyNumbers.MatchString(nth(s.lines, s.read+2))
}

// textsAndNumbers passes over one of the tricks that GodWars and its heirs give rooms and objects.
func (s *scanner) textsAndNumbers(texts int) {
	s.omit("program")
	for ; texts > 0 && s.textFollows(onlyNumbers); texts-- {
		s.text()
	}
	if integers(strings.Fields(s.peek())) != nil {
		s.next()
	}
}

// program passes over one of the scripts that Merc's heirs keep in their records,
// and reports whether the line began one or ended their list.
func (s *scanner) program(line string) bool {
	if line[0] != '>' || !strings.HasSuffix(line, "~") {
		return line == "|"
	}
	if s.omit("program"); !strings.Contains(line, "in_file_prog") {
		s.text()
	}
	return true
}

// exit reports false for one that it could not read.
func (s *scanner) exit(r *Room, direction int) (Exit, bool) {
	e := Exit{Line: s.read, Direction: direction, Key: Nowhere, To: Nowhere}
	if e.Desc, e.Keywords = s.text(), s.text(); s.fault != nil {
		return e, false
	}
	line := s.within()
	words := strings.Fields(line)
	if len(words) < 3 || len(integers(words[1:3])) < 2 {
		s.expected("the exit's DOOR KEY TARGET, after a description and keywords that each end in ~", line)
		if len(integers(words)) > 0 { // a slip in the numbers, and not a text that has run on
			s.fault.Kind = DamagedRoom
			s.Faults, s.fault = append(s.Faults, *s.fault), nil
		}
		return e, false
	}
	flags, ok := s.flags(words[0])
	if !ok {
		s.skip(s.read, "unknown set of flags", "left out the door's flags %.20q, which are not known", words[0])
	}
	// A small number is a kind of door. Letters and larger numbers are flags, of which the first is a door.
	kinds := 4
	if s.Merc && !s.smaug && !s.doorFlags {
		kinds = 8 // Envy's
	}
	kind, numeric := integer(words[0])
	e.Door = kind >= 0 && flags.has(0) || numeric && kind > 0 && kind <= kinds
	const pickproof = 5
	e.Pickproof = numeric && kind > 0 && kind <= kinds && kind%2 == 0 || s.Merc && flags.has(pickproof)
	numbers := integers(words[1:3])
	e.Key, e.To = reference(numbers[0]), reference(numbers[1])
	if s.doorFlags && e.Door && flags.has(0) {
		s.shut(r, e, flags.has(1), flags.has(2))
	}
	return e, true
}

// shut adds the reset of a door whose state is in its own flags.
func (s *scanner) shut(r *Room, e Exit, closed, locked bool) {
	reset := Reset{Line: e.Line, Command: 'D', Where: r.Number, What: e.Direction, State: "closed"}
	if locked {
		reset.State = "locked"
	}
	if (closed || locked) && e.To != Nowhere {
		s.zone().Resets = append(s.zone().Resets, reset)
	}
}

// reference gives [Nowhere] for each of the ways to write it.
func reference(number int) int {
	const unsignedNowhere = 65535
	if number <= 0 || number == unsignedNowhere {
		return Nowhere
	}
	return number
}
