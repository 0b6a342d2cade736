package playtest

import (
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// draft is a line, with the choices that made it, so that those which work are made more often.
type draft struct {
	line    string
	habit   *habit
	choices []choice
	exit    world.ID // that it is meant to take
	exits   []string // the names of those that there were
}

type habitKey struct{ verb, template, file string }

// habit is how one template has fared.
type habit struct {
	tries, discoveries, handlings int
	slots                         []slotHabit
}

func (x *search) habitOf(f *dispatch.Syntax) *habit {
	key := habitKey{f.Verb.Name, f.Template.String(), f.File}
	h := x.habits[key]
	if h == nil {
		h = &habit{}
		x.habits[key] = h
	}
	if more := len(f.Args) - len(h.slots); more > 0 {
		h.slots = append(h.slots, make([]slotHabit, more)...)
	}
	return h
}

// menu is the verbs that belong to no object, by who is to type them.
type menu struct {
	own, speech        []*dispatch.Syntax
	everyone, forStaff weighted
	// looks has the stock verbs that name objects, and so may show an author's words.
	looks  map[string]bool
	prefix string
	near   []dispatch.Syntax // a buffer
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

func (w *weighted) pick(x *search) *dispatch.Syntax {
	if len(w.sums) == 0 {
		return nil
	}
	return w.syntaxes[sort.SearchFloat64s(w.sums, x.rand.Float64()*w.sums[len(w.sums)-1])]
}

func (e *episode) newMenu() menu {
	s := e.stage
	m := menu{looks: map[string]bool{}, prefix: s.rig.Engine.Dispatcher.Prefix()}
	for i := range s.syntaxes {
		f := &s.syntaxes[i]
		if slices.ContainsFunc(f.Args, func(slot dispatch.Slot) bool { return slot.Objects }) {
			m.looks[f.Verb.Name] = true
		}
		switch kind := s.verbs[f.Verb.Name]; {
		case f.Attached:
		case !isStock(f.File):
			m.own = append(m.own, f)
		case kind.tampers(f.Verb.Name) && !e.wild:
		case f.Verb.Role >= world.RoleBuilder:
			m.forStaff.add(f, e.weightOf(f))
		default:
			m.everyone.add(f, e.weightOf(f))
			if m.speech == nil && f.Verb.Tagged("speech") && !f.Protected && len(f.Args) == 1 && f.Args[0].Verbatim {
				m.speech, m.looks[f.Verb.Name] = append(m.speech, f), true
			}
		}
	}
	return m
}

// weightOf favours a template that is little tried, that finds new states, or that handles things.
func (e *episode) weightOf(f *dispatch.Syntax) float64 {
	h := e.habitOf(f)
	tries := float64(h.tries)
	weight := 1 + 20/(tries+5) + (10*float64(h.discoveries)+25*float64(h.handlings))/(tries+10)
	if h.handlings > 0 {
		weight += 3
	}
	if f.Quits {
		return 0.3
	}
	return weight
}

// modeProperty is where the dispatcher stores a player's mode.
const modeProperty world.Prop[string] = "_verbena.mode"

// compose makes up a player's next line.
func (e *episode) compose(tx *world.Tx, p *player) (d draft) {
	me := p.player(tx)
	if me == nil {
		return d
	}
	c := &composer{episode: e, tx: tx, p: p, me: me, draft: &d}
	if p.asking || modeProperty.Has(me) {
		p.engaged++
	} else {
		p.engaged = 0
	}
	for exit := range me.Room().Exits() {
		d.exits = append(d.exits, exit.NameFor(me))
	}
	if d.line = c.line(); d.habit != nil && e.chance(4) {
		d.line, d.habit = c.garble(d.line), nil
	}
	// A transcript must be able to hold it, in a Go raw string too.
	d.line = strings.TrimSpace(strings.ReplaceAll(styled.CleanLine(d.line), "`", "'"))
	return d
}

// composer makes one line.
type composer struct {
	*episode
	tx *world.Tx
	p  *player
	me *world.Object
	*draft
}

func (c *composer) line() string {
	p := c.p
	if p.engaged > 0 && c.chance(85) {
		return c.answer()
	}
	if link, ok := c.link(); ok {
		return link
	}
	if len(p.route) > 0 && c.chance(85) || c.focus <= 0 && len(c.exits) > 0 && c.chance(13) {
		if line, ok := c.move(); ok {
			return line
		}
	}
	if f := c.ownVerb(); f != nil {
		return c.fill(f)
	}
	f := c.menu.everyone.pick(c.search)
	switch staff := c.me.Role() >= world.RoleBuilder; {
	case len(c.menu.forStaff.sums) > 0 && (staff && c.chance(55) || c.chance(1)):
		f = c.menu.forStaff.pick(c.search)
	case c.menu.prefix != "" && c.chance(12):
		return c.sentence(&c.loose)
	case len(c.menu.speech) > 0 && c.chance(5):
		f = c.menu.speech[0]
	case c.chance(2) || f == nil:
		return c.menu.prefix + c.shownWord(p, &c.loose)
	case c.chance(0.3): // in the wrong window
		return pick(c.search, []string{"connect ", "login "}) + c.me.Name() + " " + c.mark(passwordStem)
	}
	if !c.affords(f.Verb.Name) {
		return c.menu.prefix + c.shownWord(p, &c.loose)
	}
	return c.fill(f)
}

// affords keeps verbs that hash a password, or do other slow work, to a small share of the run.
func (e *episode) affords(verb string) bool {
	return !e.verb(verb).slow || !e.job.ForTrial && e.awaits < 2+e.lines/12000
}

// ownVerb returns one of the game's own verbs about half the time, and otherwise nil.
func (c *composer) ownVerb() *dispatch.Syntax {
	odds := 55.0
	if c.focus > 0 {
		odds = 80
	}
	if !c.chance(odds) {
		return nil
	}
	m := &c.menu
	m.near = slices.DeleteFunc(dispatch.SyntaxesNear(m.near[:0], c.me), func(f dispatch.Syntax) bool { return isStock(f.File) })
	all := len(m.own) + 2*len(m.near)
	if all == 0 || c.rand.IntN(5) > all {
		return nil
	}
	var best *dispatch.Syntax
	var most float64
	for range 3 {
		var f *dispatch.Syntax
		if len(m.own) == 0 || len(m.near) > 0 && c.chance(60) {
			f = &m.near[c.rand.IntN(len(m.near))]
		} else {
			f = pick(c.search, m.own)
		}
		weight := c.weightOf(f) * c.rand.ExpFloat64() * float64(1+len(f.Args))
		if f.Verb.Role > c.me.Role() || !c.affords(f.Verb.Name) {
			weight /= 50
		}
		if weight > most {
			best, most = f, weight
		}
	}
	if most < 0.1 { // it is slow, or not for this player
		return nil
	}
	return best
}

// link returns an offered command: soon, if none of its shape has been tried, and otherwise now and then.
func (c *composer) link() (string, bool) {
	p := c.p
	for len(p.links) > 0 && c.chance(80) {
		i := len(p.links) - 1
		link := p.links[i]
		if p.links = p.links[:i]; c.untried(link) {
			return link, true
		} else if i >= p.offered && c.chance(6/float64(1+i-p.offered)+1) {
			return link, !c.spoils(link)
		}
		if i < p.offered && c.chance(20) {
			break
		}
	}
	return "", false
}

func (c *composer) untried(link string) bool {
	const most, mostOfStock = 2, 200
	word, _, _ := strings.Cut(link, " ")
	shape := strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return -1
		}
		return r
	}, link)
	if c.clicked[shape] >= most || c.spoils(link) || c.clicked["\x00"+word] > mostOfStock+c.lines/200 {
		return false
	}
	c.clicked[shape]++
	c.clicked["\x00"+word]++
	return true
}

// spoils reports whether a link may lead to building in an episode that is to have none.
func (c *composer) spoils(link string) bool {
	word, _, _ := strings.Cut(strings.TrimPrefix(link, c.menu.prefix), " ")
	return hasMark(link) || !c.affords(word) || !c.wild && (c.stage.verbs[word].tampers(word) || c.stage.verbs["@"+word].stock && c.menu.prefix != "")
}

// answer makes a line for a question or a mode, which may be a form.
func (c *composer) answer() string {
	p := c.p
	switch {
	case p.secret && c.chance(85):
		if hasMark(p.last) && !strings.Contains(p.last, " ") && c.chance(50) { // "the same again"
			return p.last
		}
		return c.mark(passwordStem)
	case c.chance(3) || p.engaged > 25 && c.chance(40):
		return pick(c.search, []string{c.tx.Language().Words().Cancel[0], ".", "done", "q", "save"})
	case len(p.links) > 2 && c.chance(70) || len(p.links) > 0 && c.chance(15):
		if link := pick(c.search, p.links); !c.spoils(link) {
			return link
		}
	case c.chance(25):
		return strconv.Itoa(1 + c.rand.IntN(4))
	case c.chance(20):
		return pick(c.search, []string{"yes", "yes", "no", "y", "", "."})
	}
	// What suits one question may not suit the next.
	key := habitKey{verb: "?"}
	if len(p.recent) > 0 {
		last := p.recent[len(p.recent)-1]
		key.template = strings.Join(last[:min(len(last), 2)], " ")
	}
	if c.habits[key] == nil {
		c.habits[key] = &habit{slots: make([]slotHabit, 1)}
	}
	return c.value(&c.habits[key].slots[0], "answer", nil)
}

// move takes an exit: the next on the way to a room where nobody has been, or else one to a room that is little visited.
func (c *composer) move() (string, bool) {
	p, room := c.p, c.me.Room()
	if len(p.route) == 0 && c.chance(15) {
		p.route = c.routeToNew(room)
	}
	var exit *world.Object
	if len(p.route) > 0 {
		if exit, p.route = c.tx.Object(p.route[0]), p.route[1:]; exit == nil || exit.Location() != room {
			p.route = nil
			return "", false
		}
	} else if exits := c.me.Seen(slices.Collect(room.Exits())); len(exits) > 0 {
		exit = pick(c.search, exits)
		if other := pick(c.search, exits); c.visits[other.Destination().ID()] < c.visits[exit.Destination().ID()] {
			exit = other
		}
	} else {
		return "", false
	}
	c.exit = exit.ID()
	if len(c.ways) == 0 {
		return c.menu.prefix + pick(c.search, []string{"", "go "}) + exit.NameFor(c.me), true
	}
	return c.ways[min(c.rand.IntN(len(c.ways)), c.rand.IntN(len(c.ways)))] + exit.NameFor(c.me), true
}

func (c *composer) routeToNew(from *world.Object) (route []world.ID) {
	const mostRooms = 4000
	by := map[*world.Object]*world.Object{from: nil}
	for queue := []*world.Object{from}; len(queue) > 0 && len(by) < mostRooms; queue = queue[1:] {
		for exit := range queue[0].Exits() {
			to := exit.Destination()
			if _, seen := by[to]; seen || to == nil || c.blocked[exit.ID()] > 1 {
				continue
			}
			if by[to], queue = exit, append(queue, to); c.visits[to.ID()] > 0 || c.chance(30) {
				continue
			}
			for ; exit != nil; exit = by[exit.Location()] {
				route = append(route, exit.ID())
			}
			slices.Reverse(route)
			return route
		}
	}
	return nil
}

// fill makes a line from a template.
func (c *composer) fill(f *dispatch.Syntax) string {
	c.habit = c.habitOf(f)
	texts := make([]string, len(f.Args))
	var later *world.Object
	for i := range slices.Backward(f.Args) {
		texts[i], later = c.argument(f, i, later)
	}
	var words []string
	field := 0
	inField := func() {
		for i, slot := range f.Args {
			if slot.Field == field && texts[i] != "" {
				words = append(words, texts[i])
			}
		}
		field++
	}
	for _, part := range f.Template.Parts() {
		switch part.Kind {
		case match.Words:
			word := part.Words[0]
			if c.chance(5) {
				word = pick(c.search, part.Words)
			}
			words, field = append(words, word.Text), field+1
		case match.Coupled:
			inField()
			words = append(words, "=")
			fallthrough
		default:
			inField()
		}
	}
	return c.menu.prefix + strings.Join(words, " ")
}

func hasWord(part match.Part, word string) bool {
	return slices.ContainsFunc(part.Words, func(w match.Word) bool { return w.Text == word })
}

// garble does to a line what a hasty player might.
func (c *composer) garble(line string) string {
	words := strings.Fields(line)
	if len(words) == 0 || hasMark(line) {
		return line
	}
	switch i := c.rand.IntN(len(words)); c.rand.IntN(6) {
	case 0:
		return strings.Join(words[:i+1], " ")
	case 1:
		return strings.ToUpper(line)
	case 2:
		return line + " " + c.noun()
	case 3:
		return line + "; " + line
	case 4:
		if !hasMark(c.p.last) && len(c.p.last) < shortLine {
			return c.p.last + "; " + line
		}
	default:
		words[max(i, min(1, len(words)-1))] = pick(c.search, oddTexts)
	}
	return strings.Join(words, " ")
}

// credit tells the choices behind a line how it went.
func (e *episode) credit(p *player, d draft, succeeded, discovered, moved bool) {
	if h := d.habit; h != nil {
		if h.tries++; discovered {
			h.discoveries++
		}
		if e.movedThings && succeeded {
			h.handlings++
		}
	}
	for _, c := range d.choices {
		c.credit(e.search, succeeded || discovered && e.stage.last().Verb != "", discovered)
	}
	if d.exit != 0 && !moved {
		e.blocked[d.exit]++
		p.route = nil
	}
	for _, name := range d.exits {
		way, named := strings.CutSuffix(d.line, name)
		plain := way == e.menu.prefix || strings.Count(way, " ") == 1 && strings.HasSuffix(way, " ") && !e.stage.Tampered
		if moved && named && plain && p.engaged == 0 && len(e.ways) < 4 && !slices.Contains(e.ways, way) {
			e.ways = append(e.ways, way)
		}
	}
}
