package diku

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// mercShop reads KEEPER, the types that it buys, MARKUP OFFER OPENS CLOSES, and any more.
func (s *scanner) mercShop(line string) {
	numbers, _, _ := strings.Cut(strings.ReplaceAll(line, "*", ";"), ";")
	if n := integers(strings.Fields(numbers)); n == nil || !s.shop(n[0], n[1:]) {
		s.skip(s.read, "unreadable shop", "left out the shop %.40q, which is not KEEPER, types, MARKUP OFFER OPENS CLOSES", line)
	}
}

// shop takes the numbers after the keeper's, and reports whether they fit. There are five
// types, unless the prices and the hours can only be elsewhere.
func (s *scanner) shop(keeper int, n []int) bool {
	const usualTypes, terms, lastHour = 5, 4, 28
	types := usualTypes
	if len(n) != usualTypes+terms {
		for types = 0; types+terms <= len(n) && (n[types] <= lastHour || max(n[types+2], n[types+3]) > lastHour); {
			types++
		}
	}
	if types+terms > len(n) {
		return false
	}
	shop := &Shop{Line: s.read, Keeper: keeper, Markup: max(n[types], 0), Offer: max(n[types+1], 0)}
	for _, kind := range n[:types] {
		if kind > 0 {
			shop.Buys = append(shop.Buys, s.typeOf(strconv.Itoa(kind)))
		}
	}
	shop.open(n[types+2], n[types+3])
	s.Shops = append(s.Shops, shop)
	return true
}

func (s *scanner) circleShops() {
	for strings.HasSuffix(s.peek(), "~") && !s.ends(s.peek()) { // the format's name
		s.next()
	}
	s.records("a shop", func(number int) {
		shop := &Shop{Line: s.read}
		s.wares(shop)
		s.keeper(shop)
		if !s.skipped("unreadable shop", fmt.Sprintf("shop %d", number)) {
			s.Shops = append(s.Shops, shop)
		}
	})
}

// shopType is a type's number or name, and then any words that the thing must be called by.
var shopType = regexp.MustCompile(`^(\d+|(?i:LIQ CONTAINER)|[A-Za-z]+)\s*([^;]*)`)

func isSpeech(line string) bool { return strings.HasPrefix(line, "%") || strings.HasSuffix(line, "~") }

// wares reads the lines before what the keeper says: the stock, two factors for prices, and the types
// that it buys. The lists end in -1, or in the older files have a fixed length that each server has changed.
func (s *scanner) wares(shop *Shop) {
	var lines []string
	if strings.HasPrefix(s.peek(), "(") || isSpeech(s.peek()) { // a remark after its number
		s.next()
	}
	for !isSpeech(s.peek()) && !s.ends(s.peek()) {
		lines = append(lines, s.next())
	}
	const oldTypes = 5
	at := slices.IndexFunc(lines, func(line string) bool { word, _ := cutWord(line); return strings.Contains(word, ".") })
	if at < 0 { // the factors are whole
		if at = slices.Index(lines, "-1") + 1; at == 0 || nth(lines, at) == "-1" {
			at = len(lines) - oldTypes - 2
		}
	} else if _, whole := percent(nth(lines, at-1)); whole && at > 1 && lines[at-2] == "-1" && nth(lines, at+1) != "" && !strings.Contains(lines[at+1], ".") {
		at-- // the first is
	}
	markup, markupOK := percent(nth(lines, at))
	offer, offerOK := percent(nth(lines, at+1))
	if !markupOK || !offerOK {
		s.fail(shop.Line, "expected its stock, and then two factors for prices, such as 1.15")
		return
	}
	shop.Markup, shop.Offer = markup, offer
	for _, line := range lines[:at] {
		if n := integers(strings.Fields(line)); n == nil {
			s.fail(shop.Line, "expected the number of something to sell, not %.40q", line)
		} else if n[0] >= 0 {
			shop.Stock = append(shop.Stock, n[0])
		}
	}
	for _, line := range lines[at+2:] {
		if part := shopType.FindStringSubmatch(line); part != nil && part[0] != "0" {
			if shop.Buys = append(shop.Buys, s.typeOf(part[1])); part[2] != "" {
				s.omit("keyword filter of a shop")
			}
		}
	}
}

func percent(line string) (int, bool) {
	const most = 1e6
	word, _ := cutWord(line)
	factor, err := strconv.ParseFloat(word, 64)
	if err != nil || !(factor >= 0 && factor <= most) {
		return 0, false
	}
	return int(math.Round(factor * 100)), true
}

// keeper reads the numbers after what the keeper says: TEMPER FLAGS KEEPER BARRED, a room or a list of them, and four hours.
func (s *scanner) keeper(shop *Shop) {
	var n []int
	for s.fault == nil && !s.ends(s.peek()) {
		line := s.next()
		if number := integers(strings.Fields(line)); number != nil && !isSpeech(line) {
			n = append(n, number[0])
		} else if len(n) < 3 {
			n = nil
		}
	}
	const keeperAt, roomsAt, hours = 2, 4, 4
	if len(n) < roomsAt+1+hours {
		s.expected("TEMPER FLAGS KEEPER BARRED, rooms and four hours, each on a line", "")
		return
	}
	shop.Keeper, n = n[keeperAt], n[roomsAt:]
	n = n[max(slices.Index(n[:len(n)-hours], -1), 0)+1:]
	shop.open(n[0], n[1])
	shop.open(n[2], n[3])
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
