package playtest

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/styled"
)

// vocabulary is the words that the game has shown, in the order that they came. A
// password to a door is among them, if the game ever tells it.
type vocabulary struct {
	all []string
	// clues stand out: they are in quotes or capitals, styled, or numbers of several digits.
	clues  []string
	known  map[string]uint8
	ofText map[hash][]string
	byVerb map[string]int // how many each has added
}

const isWord, isClue = 1, 2

func newVocabulary() vocabulary {
	return vocabulary{known: map[string]uint8{}, ofText: map[hash][]string{}, byVerb: map[string]int{}}
}

var quoted = regexp.MustCompile(`["“«]([^"”»\n]{2,40})["”»]|(?:^|\s)'([^'\n]{2,40})'`)

// read takes in what a player has just been shown.
func (e *episode) read(p *player, verb string, own bool) {
	s := e.stage
	if len(p.shown)+len(p.events) > 0 || s.changes > 0 {
		outputs := p.shown
		if e.chance(5) { // panels are slow to read, and mostly repeat the text
			outputs = slices.Concat(p.shown, p.events)
		}
		if s.changes > 0 || !p.asking && len(p.links) > 200 || p.engaged > 0 {
			p.links = p.links[:0]
		}
		p.offered = len(p.links)
		p.links = slices.AppendSeq(p.links, linksIn(outputs))
	}
	if s.Tampered || s.awaited || !own && s.step.Kind == typeStep && s.last().Failed && !p.asking {
		return
	}
	for _, out := range p.shown[:min(len(p.shown), 6)] {
		if words := e.wordsOf(out.Text, verb, own || verb == "" || e.menu.looks[verb]); len(words) > 0 {
			p.recent = append(p.recent[max(0, len(p.recent)-3):], words)
		}
	}
}

// wordsOf returns a text's words, and learns those that are new. A stock verb such as help may add only a few.
func (e *episode) wordsOf(text styled.Text, verb string, authored bool) []string {
	const mostTexts, mostWords, mostOfStock = 50_000, 20_000, 40
	v, key := &e.words, noHash
	for _, span := range text {
		key = key.text(span.Text)
	}
	words, seen := v.ofText[key]
	if seen || !authored && v.byVerb[verb] >= mostOfStock {
		return words
	}
	plain, typed, small := text.String(), strings.ToLower(e.stage.step.Line), e.stage.rig.Game.Wording().Language().Words().IsSmall
	if hasMark(plain) {
		return nil
	}
	add := func(word string, as uint8) {
		if word = strings.ToLower(word); word == "" || small(word) || len(word) > 40 || strings.Contains(typed, word) {
			return
		}
		if words = append(words, word); v.known[word] >= as || len(v.known) >= mostWords {
			return
		}
		if v.known[word] == 0 {
			v.all = append(v.all, word)
			v.byVerb[verb]++
		}
		if v.known[word] = as; as == isClue {
			v.clues = append(v.clues, word)
		}
	}
	for _, m := range quoted.FindAllStringSubmatch(plain, 8) {
		add(strings.TrimRight(m[1]+m[2], ".,!?"), isClue)
	}
	for _, span := range text {
		for word := range strings.FieldsFuncSeq(span.Text, func(r rune) bool { return !isWordRune(r) && r != '-' && r != '#' }) {
			as := uint8(isWord)
			if authored && len(word) > 2 && (!strings.ContainsFunc(word, unicode.IsLower) || span.Style != 0 && span.Command == "" && span.Text == word) {
				as = isClue
			}
			add(strings.Trim(word, "-"), as)
		}
	}
	if len(v.ofText) < mostTexts {
		v.ofText[key] = words
	}
	return words
}

// shownWord returns a word that the game has shown. In time it gives each of them to each slot.
func (e *episode) shownWord(p *player, slot *slotHabit) string {
	v := &e.words
	next := func(list []string, at *int) string {
		*at++
		return list[(*at-1)%len(list)]
	}
	switch {
	case len(p.recent) > 0 && e.chance(30):
		return pick(e.search, pick(e.search, p.recent))
	case len(v.clues) > 0 && e.chance(35):
		if slot.clue >= len(v.clues) {
			return pick(e.search, v.clues)
		}
		return next(v.clues, &slot.clue)
	case len(v.all) > 0 && slot.word < len(v.all):
		return next(v.all, &slot.word)
	case len(v.all) > 0:
		return pick(e.search, v.all)
	}
	return "lamp"
}
