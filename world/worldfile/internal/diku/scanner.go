package diku

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// scanner reads a file whose lines end in "\n", with no blanks before it.
type scanner struct {
	*File
	lines []string
	read  int    // lines so far, which is also the number of the last one
	fault *Fault // the first in this record
	smaug bool   // some numbers are in other units
	rom   bool   // so are some in ROM 2.4
	// doorFlags says that an exit's number is flags, which may shut the door, and not a kind of door.
	doorFlags bool
	// closed says that the last record has a mark at its end, so that the file needs none.
	closed bool
	// endless is a line from which no text ends, or 0.
	endless int
}

func newScanner(text string, merc bool) *scanner {
	return &scanner{File: &File{Merc: merc, Specials: map[int]string{}, Commands: map[byte]int{}}, lines: strings.Split(strings.TrimRight(text, "\n"), "\n")}
}

var (
	numbered = regexp.MustCompile(`^#(\d{1,9})~?(?:\s+(.*))?$`)
	section  = regexp.MustCompile(`^#([A-Za-z][A-Za-z_\d]{2,}|\$)(?:\s+(.*))?$`)
)

// next returns the next line that is neither blank nor a comment, or "" at the end.
func (s *scanner) next() string {
	for s.read < len(s.lines) {
		line := strings.TrimSpace(s.lines[s.read])
		if s.read++; line != "" && line[0] != '*' && !strings.HasPrefix(line, ";;") {
			return line
		}
	}
	return ""
}

func (s *scanner) peek() string {
	read := s.read
	line := s.next()
	if s.read = read; line != "" {
		for strings.TrimSpace(s.lines[s.read]) != line { // so that blank lines are passed once
			s.read++
		}
	}
	return line
}

// unread puts back the end of the line just read.
func (s *scanner) unread(rest string) {
	if strings.TrimSpace(rest) != "" {
		s.read--
		s.lines[s.read] = rest
	}
}

// ends reports whether a line belongs to whatever follows the present record.
func (s *scanner) ends(line string) bool {
	switch {
	case line == "":
		return true
	case line[0] == '$':
		return !s.Merc && strings.TrimRight(line, "$~") == ""
	}
	return line[0] == '#' && (numbered.MatchString(line) || s.Merc && section.MatchString(line))
}

// within returns the next line of the present record, or "" if it has no more.
func (s *scanner) within() string {
	if s.ends(s.peek()) {
		return ""
	}
	return s.next()
}

func (s *scanner) skipRecord() {
	for s.within() != "" {
	}
}

func (s *scanner) fail(line int, format string, args ...any) {
	if s.fault == nil {
		s.fault = &Fault{Line: line, Kind: "fault", Message: fmt.Sprintf(format, args...)}
	}
}

// expected fails the record at the line that within has given.
func (s *scanner) expected(what, found string) {
	switch {
	case found != "":
		s.fail(s.read, "expected %s, not %.40q", what, found)
	case s.peek() == "":
		s.fail(len(s.lines), "expected %s, but the file ends", what)
	default:
		s.fail(s.read+1, "expected %s, not %.40q", what, s.peek())
	}
}

// damaged ends a record whose fault, if it has one, spoils the file.
func (s *scanner) damaged() {
	if s.fault != nil {
		s.Faults, s.fault = append(s.Faults, *s.fault), nil
		s.skipRecord()
	}
}

// skipped ends a record whose fault, if it has one, costs only what is named.
func (s *scanner) skipped(kind, what string) bool {
	if s.fault == nil {
		return false
	}
	s.skip(s.fault.Line, kind, "left out %s: %s", what, s.fault.Message)
	s.fault = nil
	s.skipRecord()
	return true
}

func (s *scanner) skip(line int, kind, format string, args ...any) {
	s.Skipped = append(s.Skipped, Fault{line, kind, fmt.Sprintf(format, args...)})
}

func (s *scanner) omit(what string) { s.Omitted = append(s.Omitted, Omission{s.read, what}) }

// text reads up to a tilde: in Merc any, and in CircleMUD one that ends a line.
func (s *scanner) text() string {
	if s.fault != nil {
		return ""
	}
	from := s.read
	for s.read < len(s.lines) && (s.endless == 0 || from < s.endless) {
		line := s.lines[s.read]
		if line == "$~" && !s.Merc && s.read == len(s.lines)-1 { // that is the file's end, and no text's
			break
		}
		s.read++
		last, rest, ended := strings.Cut(line, "~")
		if !s.Merc {
			last, ended = strings.CutSuffix(line, "~")
			rest = ""
		}
		if !ended {
			continue
		}
		above := s.lines[from : s.read-1]
		if n := len(above); n > 1 && last != "" && numbered.MatchString(above[n-1]) && !strings.Contains(above[n-1], " ") {
			s.read -= 2 // that is the next record's number and name
			s.fail(from+1, "%s", neverEnds)
			return ""
		}
		text := strings.Join(append(above[:len(above):len(above)], last), "\n")
		if s.unread(rest); text == "(null)" { // how C prints a text that is not there
			return ""
		}
		return text
	}
	s.read, s.endless = from, max(from, 1)
	s.fail(min(from+1, len(s.lines)), "%s", neverEnds)
	return ""
}

const neverEnds = "this text never ends; put ~ at the end of its last line"

// textFollows reports whether a text comes next, and ends before the record does or a line fits the pattern.
func (s *scanner) textFollows(stop *regexp.Regexp) bool {
	const longest = 200
	for _, line := range s.lines[s.read:min(s.read+longest, len(s.lines))] {
		switch {
		case line != "" && s.ends(line) || stop.MatchString(line):
			return false
		case strings.HasSuffix(line, "~"):
			return true
		}
	}
	return false
}

const ownLine = "line of a derivative's own numbers"

// ownNumbers counts a line of numbers that a derivative has added, and reports whether the line is one.
func (s *scanner) ownNumbers(line string) bool {
	words := strings.Fields(strings.ReplaceAll(line, "&", " "))
	ok := len(integers(words)) == len(words)
	if ok {
		s.omit(ownLine)
	}
	return ok
}

// records reads numbered records, up to CircleMUD's $ or Merc's #0.
func (s *scanner) records(what string, read func(number int)) {
	for {
		line := s.peek()
		heading := numbered.FindStringSubmatch(line)
		switch {
		case line == "":
			if !s.closed {
				s.cutShort()
			}
			return
		case s.ends(line) && heading == nil:
			return
		case heading == nil:
			s.expected("# and the number of "+what, s.next())
			s.skipped("stray line", "some lines")
			continue
		}
		s.next()
		number := atoi(heading[1])
		switch {
		case s.Merc && number == 0:
			return
		case !s.Merc && strings.HasPrefix(s.peek(), "$") && s.ends(s.peek()): // how the oldest files end
		default:
			s.unread(heading[2])
			read(number)
		}
	}
}

func (s *scanner) cutShort() {
	last := "$"
	if s.Merc {
		last = "#$"
	}
	if len(s.Faults) == 0 {
		s.Unended = s.fault == nil && !s.Merc
		s.fail(len(s.lines), "the file ends without its last line, %s; it may have been cut short", last)
		s.damaged()
	}
}

// atoi is for digits that a pattern has matched.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
