package diku

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// integer reads a number, cut down to the most that a property counts.
func integer(word string) (int, bool) {
	const most = 1_000_000_000
	n, err := strconv.ParseInt(word, 10, 64)
	return int(min(max(n, -most), most)), err == nil
}

// integers returns the numbers that the words begin with.
func integers(words []string) (numbers []int) {
	for _, word := range words {
		n, ok := integer(word)
		if !ok {
			break
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// numbers reads a line of the record that begins with at least so many.
func (s *scanner) numbers(least int, what string) []int {
	if s.fault == nil {
		line := s.within()
		if numbers := integers(strings.Fields(line)); len(numbers) >= least {
			return numbers
		}
		s.expected(what, line)
	}
	return make([]int, least)
}

// bits is a set of flags.
type bits uint64

func (b bits) has(bit int) bool { return b>>bit&1 == 1 }

// flags reads a number, letters, or several joined by |. The letters begin at A in
// Merc and at a in CircleMUD. SMAUG puts further words of flags after an &.
func (s *scanner) flags(word string) (set bits, ok bool) {
	word, _, _ = strings.Cut(word, "&")
	low, high := 'a', 'A'
	if s.Merc {
		low, high = high, low
	}
	const letters = 26
	for part := range strings.SplitSeq(word, "|") {
		if n, err := strconv.ParseInt(part, 10, 64); err == nil {
			set |= bits(n)
			continue
		}
		for _, r := range part {
			switch {
			case r >= low && r < low+letters:
				set |= 1 << (r - low)
			case r >= high && r < high+letters:
				set |= 1 << (r - high + letters)
			default:
				return 0, false
			}
		}
	}
	return set, word != ""
}

var diceSpelling = regexp.MustCompile(`(\d{1,9}) *[dD] *(\d{1,9})(?: *\+ *(-?\d{1,9})|(-\d{1,9}))?`)

// splitDice returns the words before a line's first dice, its dice, and the words after the last.
func splitDice(line string) (before, rolls, after []string) {
	found := diceSpelling.FindAllStringSubmatchIndex(line, -1)
	if found == nil {
		return nil, nil, nil
	}
	for _, at := range found {
		part := diceSpelling.FindStringSubmatch(line[at[0]:at[1]])
		rolls = append(rolls, dice(atoi(part[1]), atoi(part[2]), atoi(part[3]+part[4])))
	}
	return strings.Fields(line[:found[0][0]]), rolls, strings.Fields(line[found[len(found)-1][1]:])
}

// dice spells a roll, or gives "" for one that can only be nothing.
func dice(count, sides, plus int) string {
	switch {
	case count > 0 && sides > 0 && plus != 0:
		return fmt.Sprintf("%dd%d%+d", count, sides, plus)
	case count > 0 && sides > 0:
		return fmt.Sprintf("%dd%d", count, sides)
	case plus > 0:
		return strconv.Itoa(plus)
	}
	return ""
}

var quotable = regexp.MustCompile(`'([^']*)'|"([^"]*)"|(\S+)`)

// quotedWords splits a line in which 'several words' count as one.
func quotedWords(line string) (words []string) {
	for _, part := range quotable.FindAllStringSubmatch(line, -1) {
		words = append(words, part[1]+part[2]+part[3])
	}
	return words
}

// nth returns a table's entry, or "".
func nth(table []string, n int) string {
	if n < 0 || n >= len(table) {
		return ""
	}
	return table[n]
}
