package diku

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// CircleKinds are the endings of the names of CircleMUD's files.
var CircleKinds = []string{"wld", "mob", "obj", "zon", "shp", "trg", "qst"}

// ReadCircle reads a file of one of [CircleKinds].
func ReadCircle(kind, text string) *File {
	s := newScanner(text, false)
	switch kind {
	case "wld":
		s.records("a room", s.room)
		if len(s.Rooms) == 0 { // then it is some other kind of file
			s.Faults, s.Skipped = slices.Concat(s.Skipped, s.Faults), nil
		}
	case "mob":
		s.records("a mobile", s.mobile)
	case "obj":
		s.records("an object", s.object)
	case "zon":
		s.records("a zone", s.circleZone)
	case "shp":
		s.circleShops()
	case "trg":
		s.count("trigger")
	case "qst":
		s.records("a quest", s.quest)
	}
	return s.File
}

// count passes over a file's records.
func (s *scanner) count(what string) {
	for line := s.next(); line != ""; line = s.next() {
		if numbered.MatchString(line) && !strings.Contains(line, " ") {
			s.omit(what)
		}
	}
}

// circleZone reads one or more texts, of which tbaMUD's first is the builders; then
// BOTTOM TOP MINUTES MODE, which had no BOTTOM before 3.1; then commands.
func (s *scanner) circleZone(number int) {
	z := &Zone{Line: s.read, Number: number, Bottom: Nowhere}
	var texts []string
	for strings.Contains(s.peek(), "~") && !s.ends(s.peek()) {
		text, _, _ := strings.Cut(s.next(), "~")
		texts = append(texts, text)
	}
	if z.Name = nth(texts, 0); len(texts) > 1 {
		z.Credits, z.Name = texts[0], texts[1]
	}
	n := s.numbers(3, "the zone's BOTTOM TOP MINUTES MODE")
	if len(n) > 3 && n[0] <= n[1] {
		z.Bottom, n = n[0], n[1:]
	}
	z.Top, z.Minutes, z.When = n[0], n[1], nth([]string{"never", "empty", "always"}, min(max(n[2], 0), 2))
	if s.skipped("unreadable zone", fmt.Sprintf("zone %d", number)) {
		return
	}
	s.Zones = append(s.Zones, z)
	for line := s.within(); line != "" && line != "S"; line = s.within() {
		s.reset(z, line)
	}
}

// circleShops reads lists that end in -1, or in the oldest files have a fixed length.
func (s *scanner) circleShops() {
	listed := false
	for strings.HasSuffix(s.peek(), "~") && !s.ends(s.peek()) {
		listed = strings.Contains(s.next(), "v3") || listed
	}
	s.records("a shop", func(number int) {
		shop := s.circleShop(listed)
		if !s.skipped("unreadable shop", fmt.Sprintf("shop %d", number)) {
			s.Shops = append(s.Shops, shop)
			s.skipRecord()
		}
	})
}

// shopType is a type's number or name, and then any words that the thing must be called by.
var shopType = regexp.MustCompile(`^(\d+|(?i:LIQ CONTAINER)|[A-Za-z]+)\s*([^;]*)`)

func (s *scanner) circleShop(listed bool) *Shop {
	const oldLength = 5
	shop := &Shop{Line: s.read}
	s.list(listed, oldLength, func(line string) {
		if n := integers(strings.Fields(line)); n != nil {
			shop.Stock = append(shop.Stock, n[0])
		} else {
			s.expected("the number of something to sell", line)
		}
	})
	shop.Markup, shop.Offer = s.percent(), s.percent()
	s.list(listed, oldLength, func(line string) {
		part := shopType.FindStringSubmatch(line)
		if part == nil {
			s.expected("a type of thing to buy", line)
			return
		}
		if shop.Buys = append(shop.Buys, s.typeOf(part[1])); part[2] != "" {
			s.omit("keyword filter of a shop")
		}
	})
	for strings.HasSuffix(s.peek(), "~") && !s.ends(s.peek()) { // what the keeper says
		s.next()
	}
	number := func(what string) int { return s.numbers(1, what)[0] }
	number("the keeper's temper")
	number("the shop's flags")
	shop.Keeper = number("the keeper's number")
	number("whom the keeper will not serve")
	s.list(listed, 1, func(string) {})
	for range 2 {
		shop.open(number("an hour of opening"), number("an hour of closing"))
	}
	return shop
}

func (s *scanner) list(listed bool, oldLength int, read func(line string)) {
	for n := 0; s.fault == nil && (listed || n < oldLength); n++ {
		switch line := s.within(); {
		case line == "":
			s.expected("a list that ends in -1", line)
		case line[0] != '-':
			read(line)
		case listed:
			return
		}
	}
}

func (s *scanner) percent() int {
	if s.fault != nil {
		return 0
	}
	const most = 1e6
	line := s.within()
	word, _, _ := strings.Cut(line, " ")
	factor, err := strconv.ParseFloat(word, 64)
	if err != nil || !(factor >= 0 && factor <= most) {
		s.expected("a factor for prices, such as 1.15", line)
		return 0
	}
	return int(math.Round(factor * 100))
}

// open adds hours to a shop's, unless they are none.
func (shop *Shop) open(from, through int) {
	const lastHour = 23
	if from, through = max(from, 0), min(through, lastHour); from <= lastHour && through > 0 {
		shop.Hours = append(shop.Hours, [2]int{from, through})
	}
	if slices.Contains(shop.Hours, [2]int{0, lastHour}) {
		shop.Hours = [][2]int{{0, lastHour}}
	}
}
