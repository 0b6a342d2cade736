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
	result, ranges, _ := p.SubWithin(list, math.MaxInt, nil)
	return result, ranges
}

// Buffer is memory for [Parser.SubWithin] to use again. Its zero value is ready.
type Buffer struct {
	items  []any
	made   []bool
	ranges []Range
}

// SubWithin is Sub with a limit on the total length of the replacements,
// counting those that are later replaced in turn. Rather than build one that
// would pass maxBytes, or go on with a modifier's result that does, it gives up
// and returns list itself, no ranges and false.
//
// If buf is not nil, the results are built in it and last until its next use.
func (p *Parser) SubWithin(list []any, maxBytes int, buf *Buffer) ([]any, []Range, bool) {
	if buf == nil {
		buf = new(Buffer)
	}
	if buf.items == nil { // so that an empty result is not nil
		buf.items, buf.ranges = []any{}, []Range{}
	}
	buf.items, buf.ranges = append(buf.items[:0], list...), buf.ranges[:0]
	first, found := p.Search(list)
	if !found {
		return buf.items, buf.ranges, true
	}
	buf.made = slices.Grow(buf.made[:0], len(list))[:len(list)]
	clear(buf.made)
	t := tape{items: buf.items, made: buf.made, behind: first.Start, ahead: first.Start}
	for p.seek(&t) {
		text, ok := p.expand(t.items[t.ahead:], maxBytes)
		if !ok {
			return list, nil, false
		}
		maxBytes -= len(text)
		buf.ranges = append(buf.ranges, Range{t.behind + p.replaced.Start, t.behind + p.replaced.End})
		p.replace(&t, text)
		// A new match has to include the new element, so cannot start further back.
		t.rewind(len(p.tokens) - 1 - p.replaced.Start)
	}
	return slices.Delete(t.items, t.behind, t.ahead), buf.ranges, true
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
