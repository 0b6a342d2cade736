package listparse

import (
	"math"
	"slices"
)

// Sub replaces the leftmost match with the body, as a string, and repeats until
// no match is left. It passes over a match that would only replace one element
// that it made itself. It returns a new list, and the range of each replacement
// in the list as it was at that moment, without the outer phantoms.
//
// Sub sets no limit on the text that it makes; SubWithin does.
func (p *Parser) Sub(list []any) ([]any, []Range) {
	result, ranges, _ := p.SubWithin(list, math.MaxInt)
	return result, ranges
}

// SubWithin is Sub with a limit on the total length of the replacements,
// counting those that are later replaced in turn. Rather than build one that
// would pass maxBytes, or go on with a modifier's result that does, it gives up
// and returns list itself, no ranges and false.
func (p *Parser) SubWithin(list []any, maxBytes int) ([]any, []Range, bool) {
	result, ranges := append([]any{}, list...), []Range{}
	first, found := p.Search(list)
	if !found {
		return result, ranges, true
	}
	t := tape{items: result, made: make([]bool, len(list)), behind: first.Start, ahead: first.Start}
	for p.seek(&t) {
		text, ok := p.expand(t.items[t.ahead:], maxBytes)
		if !ok {
			return list, nil, false
		}
		maxBytes -= len(text)
		ranges = append(ranges, Range{t.behind + p.replaced.Start, t.behind + p.replaced.End})
		p.replace(&t, text)
		// A new match has to include the new element, so cannot start further back.
		t.rewind(len(p.tokens) - 1 - p.replaced.Start)
	}
	return slices.Delete(t.items, t.behind, t.ahead), ranges, true
}

// seek moves the cursor to the next match that may be replaced.
func (p *Parser) seek(t *tape) bool {
	single := p.replaced.End-p.replaced.Start == 1
	for ; len(t.items)-t.ahead >= len(p.tokens); t.advance() {
		switch {
		case p.atStart && t.behind > 0:
			return false
		case p.atEnd && len(t.items)-t.ahead > len(p.tokens):
		case single && t.made[t.ahead+p.replaced.Start]:
		case p.fits(t.items[t.ahead:]):
			return true
		}
	}
	return false
}

// replace rewrites the match at the cursor. It packs what is left of the match
// against its end, so that the rest of the list need not move.
func (p *Parser) replace(t *tape, text string) {
	to := t.ahead + len(p.tokens)
	for i := len(p.tokens) - 1; i >= 0; i-- {
		switch {
		case p.tokens[i].phantom:
			to--
			t.move(to, t.ahead+i)
		case i == p.replaced.Start:
			to--
			t.items[to], t.made[to] = text, true
		}
	}
	t.ahead = to
}

// tape is a list with a gap at a cursor, which makes the cost of a replacement
// independent of the list's length. The list is items[:behind] followed by
// items[ahead:].
type tape struct {
	items         []any
	made          []bool // which items are replacements
	behind, ahead int
}

func (t *tape) move(to, from int) {
	t.items[to], t.made[to] = t.items[from], t.made[from]
}

func (t *tape) advance() {
	t.move(t.behind, t.ahead)
	t.behind++
	t.ahead++
}

func (t *tape) rewind(n int) {
	for range min(n, t.behind) {
		t.behind--
		t.ahead--
		t.move(t.ahead, t.behind)
	}
}
