// Package circle reads the rooms of CircleMUD and tbaMUD, from .wld files. It
// reports every faulty room, and goes on at the next one.
package circle

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Room is one room of a zone. Its texts are as in the file: see [Name] and [Prose].
type Room struct {
	Line       int
	Number     int
	Name, Desc string
	Exits      []Exit
	Extras     []Extra
	Triggers   []int // their lines
}

// Exit is a way out. To is 0 for one that leads nowhere.
type Exit struct {
	Line           int
	Direction      string
	Desc, Keywords string
	Door, HasKey   bool
	To             int
}

// Extra is something in a room that can be looked at.
type Extra struct {
	Line           int
	Keywords, Desc string
}

// Fault is a line that does not fit the format.
type Fault struct {
	Line    int
	Message string
}

var (
	directions = []string{"north", "east", "south", "west", "up", "down", "northwest", "northeast", "southeast", "southwest"}

	heading   = regexp.MustCompile(`^#(\d{1,9})$`)
	flagsLine = regexp.MustCompile(`^-?\d+(\s+-?\w+){2,}$`)
	exitStart = regexp.MustCompile(`^D\s*(\d)$`)
	exitLine  = regexp.MustCompile(`^(-?\d{1,9})\s+(-?\d{1,9})\s+(-?\d{1,9})(\s|$)`)
	trigger   = regexp.MustCompile(`^T\s+\d+$`)
)

type scanner struct {
	lines []string
	read  int    // lines so far, which is also the number of the last one
	fault *Fault // the first in this room
}

// Read returns the rooms of a file whose lines end in "\n", with no blanks before
// it. Of a faulty room it returns what came before the fault.
func Read(text string) (rooms []Room, faults []Fault) {
	s := &scanner{lines: strings.Split(strings.TrimSuffix(text, "\n"), "\n")}
	for {
		line, ok := s.next()
		number := heading.FindStringSubmatch(line)
		switch {
		case !ok && len(faults) == 0:
			return rooms, []Fault{{s.read, "the file ends without its last line, $; it may have been cut short"}}
		case !ok || strings.HasPrefix(line, "$"):
			return rooms, faults
		case line == "#99999" && s.atEnd(): // how the oldest files end
		case number != nil:
			rooms = append(rooms, s.room(atoi(number[1])))
		case trigger.MatchString(line) && len(rooms) > 0:
			last := &rooms[len(rooms)-1]
			last.Triggers = append(last.Triggers, s.read)
		default:
			s.expected("# and a room's number, or $", line)
		}
		if s.fault != nil {
			faults = append(faults, *s.fault)
			s.skipToRoom()
		}
	}
}

func (s *scanner) atEnd() bool {
	return s.read < len(s.lines) && strings.HasPrefix(s.lines[s.read], "$")
}

func (s *scanner) skipToRoom() {
	for s.fault = nil; s.read < len(s.lines) && !heading.MatchString(s.lines[s.read]); {
		s.read++
	}
}

// next returns the next line that is neither blank nor a comment.
func (s *scanner) next() (string, bool) {
	for s.read < len(s.lines) {
		line := strings.TrimSpace(s.lines[s.read])
		if s.read++; line != "" && line[0] != '*' {
			return line, true
		}
	}
	return "", false
}

func (s *scanner) fail(line int, message string) {
	if s.fault == nil {
		s.fault = &Fault{line, message}
	}
}

func (s *scanner) expected(what, found string) {
	if found == "" {
		s.fail(s.read, "expected "+what+", but the file ends")
	} else if s.fault == nil {
		s.fail(s.read, fmt.Sprintf("expected %s, not %.40q", what, found))
		if heading.MatchString(found) {
			s.read-- // it begins the next room
		}
	}
}

// text reads up to a line that ends in a tilde.
func (s *scanner) text() string {
	from := s.read
	for s.read < len(s.lines) {
		if s.read++; strings.HasSuffix(s.lines[s.read-1], "~") {
			return strings.TrimSuffix(strings.Join(s.lines[from:s.read], "\n"), "~")
		}
	}
	s.fail(min(from+1, s.read), "this text never ends; put ~ at the end of its last line")
	return ""
}

func (s *scanner) room(number int) Room {
	r := Room{Line: s.read, Number: number}
	r.Name, r.Desc = s.text(), s.text()
	if line, _ := s.next(); !flagsLine.MatchString(line) {
		s.expected(fmt.Sprintf("the flags of room %d, after a name and a description that each end in ~", number), line)
	}
	for s.fault == nil {
		line, _ := s.next()
		switch digit := exitStart.FindStringSubmatch(line); {
		case line == "S":
			return r
		case line == "E":
			r.Extras = append(r.Extras, s.extra())
		case trigger.MatchString(line):
			r.Triggers = append(r.Triggers, s.read)
		case digit != nil:
			exit := s.exit(directions[atoi(digit[1])])
			// The last exit in one direction wins, as it does in the game.
			r.Exits = append(slices.DeleteFunc(r.Exits, func(e Exit) bool { return e.Direction == exit.Direction }), exit)
		default:
			s.expected(fmt.Sprintf("D0 to D9, E, or the S that ends room %d", number), line)
		}
	}
	return r
}

func (s *scanner) extra() Extra {
	e := Extra{Line: s.read}
	e.Keywords, e.Desc = s.text(), s.text()
	return e
}

func (s *scanner) exit(direction string) Exit {
	e := Exit{Line: s.read, Direction: direction}
	e.Desc, e.Keywords = s.text(), s.text()
	line, _ := s.next()
	numbers := exitLine.FindStringSubmatch(line)
	if numbers == nil {
		s.expected("the exit's DOOR KEY TARGET, after a description and keywords that each end in ~", line)
		return e
	}
	e.Door, e.HasKey, e.To = atoi(numbers[1]) > 0, atoi(numbers[2]) > 0, max(atoi(numbers[3]), 0)
	return e
}

// atoi is for digits that a pattern has matched.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
