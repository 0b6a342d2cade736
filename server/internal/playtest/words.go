package playtest

import (
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// vocabulary is the words that the game has shown, in the order that they came. A
// password to a door is among them, if the game ever tells it.
type vocabulary struct {
	lists  [tiers][]string
	known  map[string]int // how many of the lists have it
	ofText map[hash][]string
	byVerb map[string]int // how many each has added
	// authored has the words of the world's texts, but for those of names and of stock verbs' help.
	// It only ranks the words that are shown.
	authored, stock map[string]bool
}

// Each list of the vocabulary is a part of the one before.
const (
	anyWord  = iota
	rareWord // of the author's
	clueWord // in quotes or capitals, styled, or a number of several digits
	tiers
)

func newVocabulary() vocabulary {
	return vocabulary{known: map[string]int{}, ofText: map[hash][]string{}, byVerb: map[string]int{}}
}

func wordsIn(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(text, func(r rune) bool { return !isWordRune(r) && r != '-' && r != '#' })
}

func (e *episode) learnAuthored(tx *world.Tx) {
	v := &e.words
	v.authored, v.stock = map[string]bool{}, map[string]bool{}
	note := func(set map[string]bool, text string) {
		for word := range wordsIn(strings.ToLower(text)) {
			set[word] = true
		}
	}
	for _, f := range e.stage.syntaxes {
		if isStock(f.File) {
			note(v.stock, f.Verb.Help)
		}
	}
	for _, o := range tx.Objects() {
		note(v.stock, o.Name())
		for _, value := range o.Props("") {
			note(v.authored, value.String())
		}
	}
	maps.DeleteFunc(v.authored, func(word string, _ bool) bool { return v.stock[word] })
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
		if words := e.wordsOf(out.Text, verb, own || verb == "" && !s.last().Failed); len(words) > 0 {
			p.recent = append(p.recent[max(0, len(p.recent)-3):], words)
		}
	}
}

// wordsOf returns a text's words, and learns those that are new. A stock verb such as help may add only a few.
func (e *episode) wordsOf(text styled.Text, verb string, own bool) []string {
	const mostTexts, mostWords, mostOfStock = 50_000, 20_000, 40
	v, key, mayBeAuthors := &e.words, noHash, own || verb == "" || e.menu.looks[verb]
	for _, span := range text {
		key = key.text(span.Text)
	}
	words, seen := v.ofText[key]
	if seen || !mayBeAuthors && v.byVerb[verb] >= mostOfStock {
		return words
	}
	plain, typed, small := text.String(), strings.ToLower(e.stage.step.Line), e.stage.rig.Game.Wording().Language().Words().IsSmall
	if hasMark(plain) {
		return words
	}
	add := func(word string, standsOut bool) {
		if word = strings.ToLower(word); word == "" || small(word) || len(word) > 40 || strings.Contains(typed, word) {
			return
		}
		tier := anyWord
		if standsOut && mayBeAuthors {
			tier = clueWord
		} else if v.authored[word] || own && !v.stock[word] {
			tier = rareWord
		}
		words = append(words, word)
		for ; v.known[word] <= tier && len(v.known) < mostWords; v.known[word]++ {
			v.lists[v.known[word]] = append(v.lists[v.known[word]], word)
			v.byVerb[verb]++
		}
	}
	for _, m := range quoted.FindAllStringSubmatch(plain, 8) {
		add(strings.TrimRight(m[1]+m[2], ".,!?"), true)
		for word := range wordsIn(m[1] + m[2]) {
			add(word, v.authored[word] || own && !v.stock[word])
		}
	}
	for _, span := range text {
		for word := range wordsIn(span.Text) {
			styled := span.Style != 0 && span.Command == "" && span.Text == word && !v.stock[strings.ToLower(word)]
			add(strings.Trim(word, "-"), len(word) > 2 && (styled || !strings.ContainsFunc(word, unicode.IsLower) && (own || v.authored[strings.ToLower(word)])))
		}
	}
	if len(v.ofText) < mostTexts {
		v.ofText[key] = words
	}
	return words
}

// shownWord returns a word that the game has shown. In time it gives each of them to each slot in each room.
func (e *episode) shownWord(p *player, slot *slotHabit) string {
	if len(p.recent) > 0 && e.chance(20) {
		return pick(e.search, pick(e.search, p.recent))
	}
	if slot.in == nil {
		slot.in = map[world.ID]*[tiers]int{}
	}
	if slot.in[p.room] == nil {
		slot.in[p.room] = &[tiers]int{}
	}
	at, lists := slot.in[p.room], &e.words.lists
	for tier := tiers - 1; tier >= 0; tier-- {
		switch list := lists[tier]; {
		case at[tier] < len(list) && e.chance(70):
			if len(list) > 200 && e.chance(50) { // too many to go through in every room
				return pick(e.search, list)
			}
			at[tier]++
			return list[at[tier]-1]
		case len(list) > 0 && (tier == anyWord || e.chance(30)): // what failed before may work now
			return pick(e.search, list)
		}
	}
	return "lamp"
}
