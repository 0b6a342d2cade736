package dispatch

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// candidate is a syntax within the actor's reach.
type candidate struct {
	*syntax
	this *world.Object
	fit
	rank      rank
	untrusted bool // a builder who is not an admin decides what it does
}

// rank is where a verb was found. Lower ones win.
type rank uint8

const (
	reservedRank rank = iota
	heldRank
	hereRank
	roomRank
	exitRank
	gameRank
	visitingRank // a builder's, where that builder has no say
	deferredRank // the game's, for a word that it leaves to such a one
)

// fit is how a line fits a syntax.
type fit struct {
	abbreviated int // words that were not typed in full
	// only says that the line fits in one way only, in which last is the text of the last field.
	only bool
	last string
}

func byPrecedence(a, b candidate) int {
	if order := int(a.rank) - int(b.rank); order != 0 || a.syntax == b.syntax {
		return order
	}
	if order := cmp.Or(a.abbreviated-b.abbreviated, b.literals-a.literals, len(b.parts)-len(a.parts)); order != 0 {
		return order
	}
	if a.verb.yields != b.verb.yields { // two that take any line: the one that yields knows which are its own
		if a.verb.yields {
			return -1
		}
		return 1
	}
	return cmp.Or(strings.Compare(a.template.String(), b.template.String()), strings.Compare(b.verb.onKey, a.verb.onKey))
}

func (c candidate) visits() bool { return c.rank == visitingRank && !c.byName }

// matchKey is all that the candidates for a line depend on.
type matchKey struct {
	line, privacy string
	revision      uint64
}

// match returns the syntaxes whose templates fit a line, best first. Asking again about
// the same line costs nothing. The slice is good until another line is matched.
func (p *parser) match(line string) []candidate {
	if p.d.steps.Overdrawn() {
		return nil
	}
	key := matchKey{line, p.privacy.text, p.Revision()}
	if key == p.matched && line != "" {
		return p.candidates
	}
	s := search{p: p, line: line, set: p.d.syntaxesFor(line), found: p.candidates[:0]}
	s.addGame(s.set.game)
	for i := range s.found {
		s.private = s.private || s.found[i].verb.discreet && p.probe(&s.found[i], line).settled()
	}
	if !p.d.startsReserved(line) {
		if !p.secret {
			s.addGame(p.d.anyWord.game)
		}
		s.addNearby()
	}
	if s.set.deferred && slices.ContainsFunc(s.found, candidate.visits) {
		for i := range s.found {
			if s.found[i].rank == gameRank {
				s.found[i].rank = deferredRank
			}
		}
	}
	if len(s.found) > 1 {
		slices.SortStableFunc(s.found, byPrecedence)
	}
	p.candidates, p.matched = s.found, key
	return s.found
}

// search collects the syntaxes that one line fits.
type search struct {
	p     *parser
	line  string
	set   *syntaxSet
	found []candidate
	// private says that a discreet verb takes the line.
	private bool
	// The latest syntax that was tried, since a crowd of objects often shares one.
	last *syntax
	fit  fit
	ok   bool
}

func (s *search) fits(f *syntax) bool {
	if f != s.last {
		s.last = f
		s.ok = s.p.spend(f.cost(s.line)) && f.mayFit(s.line) && f.template.Splits(s.line, s.p.fields, func(fields []match.Field) bool {
			s.fit = fit{f.abbreviations(fields), f.fitsOneWay, fields[len(fields)-1].Text}
			return true
		})
	}
	return s.ok
}

func (s *search) addGame(syntaxes []*syntax) {
	for _, f := range syntaxes {
		if at := (candidate{syntax: f, rank: gameRank}); s.fits(f) {
			if at.fit = s.fit; f.reserved {
				at.rank = reservedRank
			}
			s.found = append(s.found, at)
		}
	}
}

// addNearby adds the verbs of the objects in reach. A builder's get no private line.
func (s *search) addNearby() {
	p, objects, scripts := s.p, 0, s.p.scriptedVerbs()
	word := "" // folded only if there is a scripted verb to compare it with
	add := func(at candidate, holder *world.Object) {
		if !p.admits(&at, holder) || at.untrusted && (s.set.keptFromBuilders || s.private || p.secret) {
			return
		}
		if at.untrusted && at.syntax != s.last && !scripts.charge(at.cost(s.line)) {
			return
		}
		if s.fits(at.syntax) && (!at.untrusted || !p.goesOnPrivately()) {
			at.fit = s.fit
			s.found = append(s.found, at)
		}
	}
	addAttached := func(syntaxes []*syntax, o *world.Object, r rank) {
		for _, f := range syntaxes {
			if f.verb.appliesTo(o) && (!f.byName || p.isWholeName(s.line, o)) {
				add(candidate{syntax: f, this: o, rank: r}, o)
			}
		}
	}
	visit := func(o *world.Object, r rank) {
		objects++
		addAttached(s.set.attached, o, r)
		addAttached(p.d.anyWord.attached, o, r)
		for _, v := range scripts.of(o) {
			if word == "" {
				word = match.Fold(firstWord(s.line))
			}
			if accepts(v.parts[0], word) {
				add(candidate{syntax: v.syntax, this: o, rank: r}, v.holder)
			}
		}
	}
	if p.d.game.world.Scripts != nil || s.set.beyondExits || p.d.anyWord.beyondExits {
		p.eachInReach(visit)
	} else {
		for o := range p.Room().Exits() {
			visit(o, exitRank)
		}
	}
	p.d.steps.Grant(stepsEach * objects)
	p.spend(3 * objects)
}

// eachInReach visits each object whose verbs are within the actor's reach, seen or not.
func (p *parser) eachInReach(visit func(*world.Object, rank)) {
	for o := range p.Actor().Contents() {
		visit(o, heldRank)
	}
	room := p.Room()
	if room == nil {
		return
	}
	for o := range room.Contents() {
		visit(o, hereRank)
	}
	visit(room, roomRank)
	for o := range room.Exits() {
		visit(o, exitRank)
	}
}

// admits reports whether an object's verb counts at all, and notes how far it is trusted.
// The holder is the object, or the ancestor from which it has the verb.
func (p *parser) admits(at *candidate, holder *world.Object) bool {
	if at.rank != roomRank && !p.Actor().Sees(at.this) {
		return false
	}
	if !at.verb.scripted && !at.byName || p.Scripts() == nil {
		return true
	}
	standing := at.this.AuthorityFrom(holder).Standing(p.Tx)
	if at.untrusted = standing != world.Trusted; standing >= world.Visiting {
		at.rank = visitingRank
	}
	return standing != world.Stopped || at.byName
}

// isWholeName reports whether the actor calls the object by exactly this name.
func (p *parser) isWholeName(name string, o *world.Object) bool {
	if p.Perceives() && !o.KnownTo(p.Actor()) {
		return strings.EqualFold(o.NameFor(p.Actor()), name)
	}
	return o.Called(name)
}

// available returns the syntaxes that the actor can use here, less the unlisted
// ones that have a word to give away. It goes through all of the game's verbs, so it
// is for help and hints, not for each command.
func (p *parser) available() iter.Seq[candidate] {
	o := p.d.offeredTo[p.Actor().Role()]
	nearby := p.withinReach(o.attached, false)
	p.d.steps.Grant(stepsEach * (len(o.game) + len(nearby)))
	return func(yield func(candidate) bool) {
		for _, s := range o.game {
			if !yield(candidate{syntax: s, rank: gameRank}) {
				return
			}
		}
		slices.Values(nearby)(yield)
	}
}

// offer is the syntaxes that help and hints offer to one role.
type offer struct{ game, attached []*syntax }

func offerTo(role world.Role, all []*syntax) (o offer) {
	for _, s := range all {
		switch {
		case s.verb.unlisted && s.beginsWithWord() || s.translation != nil || role < s.verb.role:
		case s.verb.attached():
			o.attached = append(o.attached, s)
		default:
			o.game = append(o.game, s)
		}
	}
	return o
}

// withinReach returns those of the attached syntaxes that an object in reach has, and the objects' scripted ones.
func (p *parser) withinReach(attached []*syntax, unlistedToo bool) (found []candidate) {
	scripts := p.scriptedVerbs()
	p.eachInReach(func(o *world.Object, r rank) {
		for _, s := range attached {
			if at := (candidate{syntax: s, this: o, rank: r}); s.verb.appliesTo(o) && p.admits(&at, o) {
				found = append(found, at)
			}
		}
		for _, v := range scripts.of(o) {
			if at := (candidate{syntax: v.syntax, this: o, rank: r}); (unlistedToo || !v.verb.unlisted) && p.admits(&at, v.holder) {
				found = append(found, at)
			}
		}
	})
	p.d.steps.Grant(stepsEach * len(found))
	return found
}
