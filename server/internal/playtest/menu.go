package playtest

import (
	"math"
	"path"
	"slices"
	"sort"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// The tags that package basics gives to verbs.
const speechTag, sightTag, handlingTag = "speech", "verbena.sight", "verbena.handling"

type habitKey struct{ verb, template, file string }

// habit is how one template has fared: how often it has found something new, changed a thing
// or dealt with another player, put a thing in a player's hands or taken one away, and logged the player out.
type habit struct {
	tries, discoveries, handlings, gains, losses, logouts float64
	slots                                                 []slotHabit
	id                                                    int
}

func (x *search) habitOf(f *dispatch.Syntax) *habit {
	key := habitKey{f.Verb.Name, f.Template.String(), f.File}
	h := x.habits[key]
	if h == nil {
		h = &habit{id: len(x.habits)}
		x.habits[key] = h
	}
	if more := len(f.Args) - len(h.slots); more > 0 {
		h.slots = append(h.slots, make([]slotHabit, more)...)
	}
	return h
}

// menu is the verbs that belong to no object, sorted by what they are good for.
type menu struct {
	own                []*dispatch.Syntax
	everyone, forStaff weighted
	// takers put a thing in a player's hands, and probes show or change one.
	takers, probes weighted
	// kin has the verbs that are declared in each file, and in each folder.
	kin    map[string]*weighted
	speech *dispatch.Syntax
	// looks has the stock verbs that may show an author's words.
	looks map[string]bool
	// ownNear says that objects may have verbs of the game's own.
	ownNear bool
	prefix  string
	near    []dispatch.Syntax // a buffer
}

type weighted struct {
	syntaxes []*dispatch.Syntax
	sums     []float64
}

func (w *weighted) add(f *dispatch.Syntax, weight float64) {
	if len(w.sums) > 0 {
		weight += w.sums[len(w.sums)-1]
	}
	w.syntaxes, w.sums = append(w.syntaxes, f), append(w.sums, weight)
}

// pick returns nil if there is nothing to pick.
func (w *weighted) pick(x *search) *dispatch.Syntax {
	if w == nil || len(w.sums) == 0 {
		return nil
	}
	return w.syntaxes[sort.SearchFloat64s(w.sums, x.rand.Float64()*w.sums[len(w.sums)-1])]
}

func (e *episode) newMenu() menu {
	const largeFamily = 12
	s := e.stage
	m := menu{ownNear: s.rig.Game.Interpreter() != nil, kin: map[string]*weighted{}, looks: map[string]bool{}, prefix: s.rig.Engine.Dispatcher.Prefix()}
	inFile := map[string]float64{}
	for _, f := range s.syntaxes {
		inFile[f.File]++
	}
	for i := range s.syntaxes {
		f := &s.syntaxes[i]
		if slices.ContainsFunc(f.Args, func(slot dispatch.SyntaxArg) bool { return slot.Objects }) {
			m.looks[f.Verb.Name] = true
		}
		// A hundred socials are hardly more to try than a few.
		weight := e.weightOf(f) / max(1, inFile[f.File]/largeFamily)
		switch kind := s.verbs[f.Verb.Name]; {
		case f.Attached:
			m.ownNear = m.ownNear || !isStock(f.File)
		case !isStock(f.File):
			m.own = append(m.own, f)
			m.addKin(f, weight)
			e.ownStaffVerbs = e.ownStaffVerbs || f.Verb.Role >= world.RoleBuilder
		case kind.tampers(f.Verb.Name) && !e.wild:
		case f.Verb.Role >= world.RoleBuilder:
			m.forStaff.add(f, weight)
		default:
			m.everyone.add(f, weight)
			m.addKin(f, weight)
			m.addByUse(f, e.habitOf(f))
		}
	}
	return m
}

func (m *menu) addKin(f *dispatch.Syntax, weight float64) {
	for _, place := range []string{f.File, path.Dir(f.File)} {
		if m.kin[place] == nil {
			m.kin[place] = &weighted{}
		}
		m.kin[place].add(f, math.Sqrt(weight))
	}
}

func (m *menu) addByUse(f *dispatch.Syntax, h *habit) {
	switch {
	case len(f.Args) != 1:
	case f.Args[0].Verbatim && f.Verb.Tagged(speechTag) && !f.Protected && m.speech == nil:
		m.speech, m.looks[f.Verb.Name] = f, true
	case !f.Args[0].Objects || h.losses > h.gains:
	case f.Verb.Tagged(sightTag):
		m.probes.add(f, 1)
	case f.Verb.Tagged(handlingTag):
		rate := (h.gains + 0.3) / (h.tries + 1)
		m.takers.add(f, rate*rate)
		m.probes.add(f, 0.05+(h.handlings+0.2)/(h.tries+1))
	}
}

// weightOf favours a template that is little tried, that finds new states, or that handles things.
func (e *episode) weightOf(f *dispatch.Syntax) float64 {
	h := e.habitOf(f)
	if f.Quits || h.logouts > h.tries/2 { // a login costs many lines
		return 0.1
	}
	weight := 1 + 20/(h.tries+5) + (10*h.discoveries+25*(h.handlings+h.gains+h.losses))/(h.tries+10) + 3*min(1, h.handlings+h.gains+h.losses)
	if e.hoards && h.losses > h.gains && isStock(f.File) {
		weight /= 5
	}
	return weight
}

// affords keeps verbs that hash a password, or do other slow work, to a small share of the run.
func (e *episode) affords(verb string) bool {
	return !e.verb(verb).slow || !e.job.ForTrial && e.awaits < 2+e.lines/50_000
}

// credit tells the choices behind a line how it went.
func (e *episode) credit(p *player, d *draft, succeeded, discovered bool) {
	if h := d.habit; h != nil {
		if h.tries++; discovered {
			h.discoveries++
		}
		switch {
		case !p.online():
			h.logouts++
		case e.lost:
			h.losses++
		case e.gained:
			h.gains++
		case succeeded && e.cameFrom == 0 && (e.movedThings || d.person != 0 && e.stage.changes > 0):
			h.handlings++
		}
	}
	for _, c := range d.choices {
		c.credit(e.search, succeeded || discovered && e.stage.last().Verb != "", discovered)
	}
}
