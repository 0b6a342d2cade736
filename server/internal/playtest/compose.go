package playtest

import (
	"math"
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
	line     string
	habit    *habit
	choices  []choice
	hopeless bool // it needs an object, and there is none
	// situation sums up the verb, what it names and the state. Worded says that it has an argument that is no object.
	situation       hash
	worded, settled bool
	aimed           bool     // at a thing
	exit            world.ID // that it is meant to take
	exits           []string // the names of those that there were
}

type habitKey struct{ verb, template, file string }

// habit is how one template has fared.
type habit struct {
	tries, discoveries, handlings, leavings, gains, losses, readings int
	slots                                                            []slotHabit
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
	// takers have put things in a player's hands, and probes have changed a thing or shown new words about it.
	takers, probes weighted
	forObjects     []*dispatch.Syntax
	// looks has the stock verbs that name objects, and so may show an author's words.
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

func (w *weighted) pick(x *search) *dispatch.Syntax {
	if len(w.sums) == 0 {
		return nil
	}
	return w.syntaxes[sort.SearchFloat64s(w.sums, x.rand.Float64()*w.sums[len(w.sums)-1])]
}

func (e *episode) newMenu() menu {
	s := e.stage
	m := menu{ownNear: s.rig.Game.Interpreter() != nil, looks: map[string]bool{}, prefix: s.rig.Engine.Dispatcher.Prefix()}
	for i := range s.syntaxes {
		f := &s.syntaxes[i]
		if slices.ContainsFunc(f.Args, func(slot dispatch.Slot) bool { return slot.Objects }) {
			m.looks[f.Verb.Name] = true
		}
		switch kind := s.verbs[f.Verb.Name]; {
		case f.Attached:
			m.ownNear = m.ownNear || !isStock(f.File)
		case !isStock(f.File):
			m.own = append(m.own, f)
			e.ownStaffVerbs = e.ownStaffVerbs || f.Verb.Role >= world.RoleBuilder
		case kind.tampers(f.Verb.Name) && !e.wild:
		case f.Verb.Role >= world.RoleBuilder:
			m.forStaff.add(f, e.weightOf(f))
		default:
			m.everyone.add(f, e.weightOf(f))
			m.addForObjects(f, e.habitOf(f))
			if m.speech == nil && f.Verb.Tagged("speech") && !f.Protected && len(f.Args) == 1 && f.Args[0].Verbatim {
				m.speech, m.looks[f.Verb.Name] = append(m.speech, f), true
			}
		}
	}
	return m
}

func (m *menu) addForObjects(f *dispatch.Syntax, h *habit) {
	if len(f.Args) > 0 && f.Args[0].Objects {
		m.forObjects = append(m.forObjects, f)
	}
	if len(f.Args) != 1 || !f.Args[0].Objects || h.losses > h.gains {
		return
	}
	rate := func(n int) float64 { return (float64(n) + 0.05) / float64(h.tries+1) }
	m.takers.add(f, rate(h.gains))
	m.probes.add(f, rate(h.readings)+math.Sqrt(rate(h.handlings-h.gains))/3)
}

// weightOf favours a template that is little tried, that finds new states, or that handles things.
func (e *episode) weightOf(f *dispatch.Syntax) float64 {
	h := e.habitOf(f)
	tries := float64(h.tries)
	weight := 1 + 20/(tries+5) + (10*float64(h.discoveries)+25*float64(h.handlings))/(tries+10)
	if h.handlings > 0 {
		weight += 3
	}
	if e.hoards && h.losses > h.gains && isStock(f.File) {
		weight /= 10
	}
	if f.Quits || h.leavings > h.tries/2 { // a login costs many lines
		return 0.1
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
	if p.asking || modeProperty.Has(me) {
		p.engaged++
	} else {
		p.engaged = 0
	}
	var exits []string
	for exit := range me.Room().Exits() {
		exits = append(exits, exit.NameFor(me))
	}
	c := &composer{episode: e, tx: tx, p: p, me: me, draft: &d}
	for tries := 0; ; tries++ { // for a line that has some chance of a new answer
		d, c.target = draft{exits: exits}, nil
		d.line = c.line()
		key := noHash.text(d.line).number(int(p.room)).number(int(me.ID())).number(e.version)
		if d.habit == nil || d.settled || tries == 3 || !d.hopeless && !e.tried[key] || e.chance(12) {
			e.tried[key] = true
			break
		}
	}
	if d.habit != nil && e.chance(3) {
		d.line, d.habit = c.garble(d.line), nil
	}
	if answer, tag, tagged := strings.Cut(d.line, " (?"); tagged && strings.HasSuffix(tag, ")") {
		d.line = answer // the tag ties a link to one asking of its question, which no shorter replay or restart has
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
	// target, if set, is what the line is to name.
	target *world.Object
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
	if line, ok := c.ownLine(); ok {
		return line
	}
	if line, ok := c.explore(); ok {
		return line
	}
	if len(p.route) > 0 && c.chance(85) || len(c.exits) > 0 && (c.chance(8) || c.focus <= 0 && c.chance(17)) {
		if line, ok := c.move(); ok {
			return line
		}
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

// explore turns to something near that the player has not yet looked at, opened or tried to take.
func (c *composer) explore() (string, bool) {
	const enough, mostThings = 3, 30
	room := c.me.Room()
	if room == nil || len(c.menu.takers.sums) == 0 || !c.chance(65) || c.solo && c.p != c.lead && c.chance(85) || c.heap(room, mostThings) {
		return "", false
	}
	near := slices.Collect(room.Contents())
	for i := 0; i < len(near) && len(near) < mostThings; i++ {
		if near[i].Kind() == world.Container && !world.Closed.Get(near[i]) {
			near = slices.AppendSeq(near, near[i].Contents())
		}
	}
	for exit := range room.Exits() {
		if world.Closed.Get(exit) {
			near = append(near, exit)
		}
	}
	near = slices.DeleteFunc(near, func(o *world.Object) bool {
		n := c.poked[[2]world.ID{c.me.ID(), o.ID()}]
		return n >= enough && (n >= 2*enough || !world.Closed.Get(o))
	})
	if c.target = pick(c.search, near); c.target == nil {
		return "", false
	}
	key := [2]world.ID{c.me.ID(), c.target.ID()}
	if c.poked[key]++; c.poked[key] > 1 && world.Closed.Get(c.target) {
		if f := c.suiting(c.target); f != nil {
			return c.fill(f), true
		}
	}
	if c.poked[key] == 1 && c.chance(70) || !c.hoards || world.Fixed.Get(c.target) || c.target.Kind() == world.Creature {
		return c.fill(c.menu.probes.pick(c.search)), true
	}
	return c.fill(c.menu.takers.pick(c.search)), true
}

// suiting returns a template that prefers the object, as "open" prefers what is shut, or nil.
func (c *composer) suiting(o *world.Object) *dispatch.Syntax {
	all := c.menu.forObjects
	from := c.rand.IntN(len(all))
	for i := range all {
		f := all[(from+i)%len(all)]
		if objects, preferred, _ := f.Suggest(c.me, 0, nil); slices.Contains(preferred, o) && 2*len(preferred) <= len(objects) {
			return f
		}
	}
	return nil
}

func (c *composer) heap(room *world.Object, most int) bool {
	for range room.Contents() {
		if most--; most < 0 {
			return true
		}
	}
	return false
}

// ownLine makes a line of one of the game's own verbs, if it can find one that has not been tried with
// these objects, in this place and state. Now and then it makes one anyway, since not all state can be seen.
func (c *composer) ownLine() (line string, ok bool) {
	const tries = 6
	m := &c.menu
	if len(m.own) == 0 && !m.ownNear || c.focus <= 0 && c.chance(35) || c.chance(10) {
		return "", false
	}
	m.near = slices.DeleteFunc(dispatch.SyntaxesNear(m.near[:0], c.me), func(f dispatch.Syntax) bool { return isStock(f.File) })
	blank := *c.draft
	for i := range tries {
		f := c.ownVerb()
		if f == nil {
			break
		}
		c.situation = noHash.text(f.Template.String()).text(modelOf(f.This)).number(int(c.ownState))
		line = c.fill(f)
		here := c.situation.number(int(c.p.room)).number(int(c.me.Role()))
		// Words never run out, so a line that is new only in those gives way to others.
		if !c.hopeless && !c.situations[here] && (!c.worded || c.chance(45)) || i == 0 && c.chance(15) {
			if len(c.situations) >= mostSituations {
				clear(c.situations)
			}
			c.situations[here], c.settled = true, true
			return line, true
		} else if *c.draft = blank; !c.situations[here] && c.chance(40) {
			break
		}
	}
	return "", false
}

const mostSituations = 1 << 20

// ownVerb returns one of the game's own verbs, or nil.
func (c *composer) ownVerb() *dispatch.Syntax {
	m := &c.menu
	if len(m.own)+len(m.near) == 0 {
		return nil
	}
	var best *dispatch.Syntax
	var most float64
	for range 2 {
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
	if most < 0.3 { // it is slow, it quits, or it is not for this player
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

// move takes an exit: the next on the way to a room where nobody has been, or else one to a room where the player has not been lately.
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
		for range 2 {
			if other := pick(c.search, exits); p.seenAt[other.Destination().ID()] < p.seenAt[exit.Destination().ID()] {
				exit = other
			}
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
		if texts[i], later = c.argument(f, i, later); later != nil && texts[i] == later.NameFor(c.me) {
			c.situation = c.situation.text(modelOf(later)).text(modelOf(later.Location()))
		} else {
			c.situation, c.worded = c.situation.text(texts[i]), c.worded || texts[i] != ""
		}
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
		switch {
		case e.gained && !e.lost:
			h.gains++
		case e.lost:
			h.losses++
		}
		if !p.online() {
			h.leavings++
		}
		if succeeded && d.aimed && e.readAuthored {
			h.readings++
		}
		if e.movedThings && succeeded && !moved {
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
