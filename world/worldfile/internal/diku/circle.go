package diku

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// CircleKinds are the endings of the names of CircleMUD's files.
var CircleKinds = []string{"wld", "mob", "obj", "zon", "shp", "trg", "qst"}

// ReadCircle reads a file of one of [CircleKinds].
func ReadCircle(kind, text string) *File {
	s := newScanner(text, false)
	switch kind {
	case "wld":
		s.records("a room", s.orAwake(kind, s.room))
		if len(s.Rooms) == 0 { // then it is some other kind of file
			s.Faults, s.Skipped = slices.Concat(s.Skipped, s.Faults), nil
		}
	case "mob":
		s.records("a mobile", s.orAwake(kind, s.mobile))
	case "obj":
		s.records("an object", s.orAwake(kind, s.object))
	case "zon":
		s.records("a zone", s.circleZone)
	case "shp":
		s.circleShops()
	case "trg":
		s.records("a trigger", s.trigger)
	case "qst":
		s.records("a quest", s.quest)
		if len(s.Quests) == 0 { // then they are a derivative's own
			s.Faults, s.Skipped = nil, slices.Concat(s.Skipped, s.Faults)
		}
	}
	return s.File
}

// circleZone reads one or more texts, then one or more lines of numbers, and then commands. One of those
// lines is BOTTOM TOP MINUTES MODE, which had no BOTTOM before 3.1. The name is the first text, except in tbaMUD.
func (s *scanner) circleZone(number int) {
	z := &Zone{Line: s.read, Number: number, Bottom: Nowhere}
	var texts []string
	for strings.Contains(s.peek(), "~") && !s.ends(s.peek()) {
		texts = append(texts, strings.Split(strings.TrimSuffix(s.next(), "~"), "~")...)
	}
	if line := s.peek(); len(texts) > 0 && !s.ends(line) && !strings.ContainsAny(line, "0123456789") { // a builder, with no tilde
		s.next()
	}
	var n []int
	for integers(strings.Fields(s.peek())) != nil {
		if line := integers(strings.Fields(s.next())); len(line) >= 3 && (n == nil || !isTiming(n) && isTiming(line)) {
			n = line
		} else {
			s.omit(ownLine)
		}
	}
	if n == nil {
		s.expected("the zone's BOTTOM TOP MINUTES MODE", s.within())
		s.skipped("unreadable zone", fmt.Sprintf("zone %d", number))
		return
	}
	if hasBottom(n) {
		z.Bottom, n = n[0], n[1:]
	}
	if z.Name = nth(texts, 0); len(texts) == 2 && !nobody.MatchString(texts[1]) && (z.Bottom != Nowhere || nobody.MatchString(texts[0])) {
		z.Credits, z.Name = texts[0], texts[1]
	}
	z.Top, z.Minutes, z.When = n[0], n[1], nth([]string{"never", "empty", "always"}, min(max(n[2], 0), 2))
	s.Zones = append(s.Zones, z)
	line := s.within()
	for ; line != "" && line != "S"; line = s.within() {
		s.reset(z, line)
	}
	s.closed = line == "S" && len(s.Zones) == 1
}

// nobody is what the editors write for a zone that has no builder.
var nobody = regexp.MustCompile(`(?i)^\W*(none|nobody|null)?\W*$`)

func hasBottom(n []int) bool { return len(n) > 3 && n[0] <= n[1] }

// isTiming reports whether a zone's numbers have a mode where that belongs.
func isTiming(n []int) bool {
	const lastMode = 3
	if hasBottom(n) {
		n = n[1:]
	}
	return n[2] >= 0 && n[2] <= lastMode
}
