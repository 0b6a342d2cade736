package dispatch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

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
)

func (r rank) String() string {
	return [...]string{"reserved", "held", "here", "room", "exit", "game", "visiting"}[r]
}

// candidate is a syntax within the actor's reach.
type candidate struct {
	*syntax
	this *world.Object
	fitting
	rank rank
	// builders says that a builder who is not an admin decides what it does.
	builders bool
}

// fitting is how a line fits a syntax.
type fitting struct {
	abbreviated int // words that were not typed in full
	// split says that the line fits in one way only, in which last is the text of the last field.
	split bool
	last  string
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

var noSyntaxes syntaxSet

// syntaxesFor returns the syntaxes that the line's first word could begin.
func (d *Dispatcher) syntaxesFor(line string) *syntaxSet {
	if line != d.lastLine || d.lastSet == nil {
		d.lastLine, d.lastSet = line, cmp.Or(d.byWord[match.Fold(firstWord(line))], &noSyntaxes)
	}
	return d.lastSet
}

func (d *Dispatcher) startsReserved(line string) bool {
	set := d.syntaxesFor(line)
	return set.reserved || set == &noSyntaxes && isReserved(match.Fold(firstWord(line)))
}

// around calls visit for each object whose verbs are within the actor's reach, seen or not.
func (c *Call) around(visit func(*world.Object, rank)) {
	for o := range c.Actor().Contents() {
		visit(o, heldRank)
	}
	room := c.Room()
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

// weigh says how a verb ranks on the object that offers it, and whether it counts at all.
func (c *Call) weigh(at *candidate, holder *world.Object) bool {
	if at.rank != roomRank && !c.Actor().Sees(at.this) {
		return false
	}
	if !at.verb.scripted && !at.byName || c.Scripts() == nil {
		return true
	}
	standing := at.this.AuthorityFrom(holder).Standing(c.Tx)
	if at.builders = standing != world.Trusted; standing >= world.Visiting {
		at.rank = visitingRank
	}
	return standing != world.Stopped || at.byName
}

// gatherer collects the syntaxes that one line fits.
type gatherer struct {
	c     *Call
	line  string
	found []candidate
	// The latest syntax that was tried, since a crowd of objects often shares one.
	last *syntax
	fit  fitting // with abbreviated at -1 if the line does not fit it
}

func (g *gatherer) fits(s *syntax) bool {
	if s != g.last {
		g.last, g.fit.abbreviated = s, -1
		if g.c.spend(s.cost(g.line)) && s.mayFit(g.line) {
			s.template.Splits(g.line, g.c.work.fields, func(fields []match.Field) bool {
				g.fit = fitting{s.abbreviations(fields), s.oneWay, fields[len(fields)-1].Text}
				return true
			})
		}
	}
	return g.fit.abbreviated >= 0
}

func (g *gatherer) addGame(syntaxes []*syntax) {
	for _, s := range syntaxes {
		if at := (candidate{syntax: s, rank: gameRank}); g.fits(s) {
			if at.fitting = g.fit; s.reserved {
				at.rank = reservedRank
			}
			g.found = append(g.found, at)
		}
	}
}

// gather returns the syntaxes that the line fits, best first. The slice is good
// until the next gather.
func (c *Call) gather(line string) []candidate {
	if c.d.steps.Overdrawn() {
		return nil
	}
	set := c.d.syntaxesFor(line)
	g := gatherer{c: c, line: line, found: c.work.candidates[:0]}
	g.addGame(set.game)
	if !c.d.startsReserved(line) {
		if !c.secret {
			g.addGame(c.d.anyWord.game)
		}
		g.addNearby(set)
	}
	if len(g.found) > 1 {
		slices.SortStableFunc(g.found, byPrecedence)
	}
	c.work.candidates = g.found
	return g.found
}

func (g *gatherer) addNearby(set *syntaxSet) {
	c := g.c
	private := set.protected || c.secret
	word := ""
	objects, allowance := 0, c.buildersAllowance()
	add := func(at candidate, holder *world.Object) {
		if !c.weigh(&at, holder) || at.builders && private {
			return
		}
		if at.builders && at.syntax != g.last {
			if allowance -= at.cost(g.line); allowance < 0 {
				return
			}
		}
		if g.fits(at.syntax) && (!at.builders || !c.goesOnPrivately()) {
			at.fitting = g.fit
			g.found = append(g.found, at)
		}
	}
	var verbs scriptedVerbs
	attached := func(syntaxes []*syntax, o *world.Object, r rank) {
		for _, s := range syntaxes {
			if s.verb.appliesTo(o) && (!s.byName || c.calls(o, g.line)) {
				add(candidate{syntax: s, this: o, rank: r}, o)
			}
		}
	}
	visit := func(o *world.Object, r rank) {
		objects++
		attached(set.attached, o, r)
		attached(c.d.anyWord.attached, o, r)
		for _, v := range verbs.of(c, o, &allowance) {
			if word == "" {
				word = match.Fold(firstWord(g.line))
			}
			if accepts(v.parts[0], word) {
				add(candidate{syntax: v.syntax, this: o, rank: r}, v.holder)
			}
		}
	}
	if c.d.game.world.Scripts != nil || set.beyondExits || c.d.anyWord.beyondExits {
		c.around(visit)
	} else {
		for o := range c.Room().Exits() {
			visit(o, exitRank)
		}
	}
	c.d.steps.Grant(stepsEach * objects)
	c.spend(3 * objects)
}

// stepsEach is what a line may spend for each object in reach.
const stepsEach = 150

// buildersAllowance is the work that builders' verbs may cause in one look around.
// Beyond it they are passed over, so that no heap of them can use up a player's line.
func (c *Call) buildersAllowance() int { return lineSteps.In(c.Limits()) / 8 }

// calls reports whether the actor calls the object by exactly this name.
func (c *Call) calls(o *world.Object, name string) bool {
	if c.Perceives() && !o.KnownTo(c.Actor()) {
		return strings.EqualFold(o.NameFor(c.Actor()), name)
	}
	return o.Called(name)
}

// available returns the syntaxes that the actor can use here, less the unlisted
// ones that have a word to give away. It looks at all of the game's verbs, so it
// is for help and hints, not for each command.
func (c *Call) available() []candidate {
	var found []candidate
	var attached []*syntax
	for _, s := range c.d.syntaxes {
		switch {
		case s.verb.unlisted && s.parts[0].Kind == match.Words || s.translation != nil || c.Actor().Role() < s.verb.role:
		case s.verb.attached():
			attached = append(attached, s)
		default:
			found = append(found, candidate{syntax: s, rank: gameRank})
		}
	}
	var verbs scriptedVerbs
	allowance := c.buildersAllowance()
	c.around(func(o *world.Object, r rank) {
		for _, s := range attached {
			if at := (candidate{syntax: s, this: o, rank: r}); s.verb.appliesTo(o) && c.weigh(&at, o) {
				found = append(found, at)
			}
		}
		for _, v := range verbs.of(c, o, &allowance) {
			if at := (candidate{syntax: v.syntax, this: o, rank: r}); !v.verb.unlisted && c.weigh(&at, v.holder) {
				found = append(found, at)
			}
		}
	})
	c.d.steps.Grant(stepsEach * len(found))
	return found
}
