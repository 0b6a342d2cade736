package playtest

import (
	"math"
	"slices"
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
	syntax   *dispatch.Syntax
	habit    *habit
	choices  []choice
	hopeless bool // it needs an object, and there is none
	// named is the last thing or creature that it names, person the last player, and exit the exit.
	named, exit *world.Object
	person      world.ID
	// breadth is about how many lines its template could have given here.
	breadth float64
}

// modeProperty is where the dispatcher stores a player's mode.
const modeProperty world.Prop[string] = "_verbena.mode"

// compose makes up a player's next line.
func (e *episode) compose(p *player) *draft {
	c := &composer{episode: e, p: p}
	e.stage.look(func(tx *world.Tx) {
		if c.tx, c.me = tx, p.player(tx); c.me != nil {
			c.compose()
		}
	})
	return &c.draft
}

// composer makes one line.
type composer struct {
	*episode
	tx *world.Tx
	p  *player
	me *world.Object
	// target, if set, is what the line is to name.
	target *world.Object
	draft
}

func (c *composer) compose() {
	if c.p.engaged++; !c.p.asking && !modeProperty.Has(c.me) {
		c.p.engaged = 0
	}
	line := c.choose()
	for tries := 0; c.hopeless && tries < 3 && c.chance(88); tries++ {
		c.draft, c.target = draft{}, nil
		line = c.choose()
	}
	if c.habit != nil && c.chance(3) {
		line, c.habit = c.garble(line), nil
	}
	if answer, tag, tagged := strings.Cut(line, " (?"); tagged && strings.HasSuffix(tag, ")") {
		line = answer // the tag ties a link to one asking of its question, which no shorter replay or restart has
	}
	// A transcript must be able to hold it, in a Go raw string too.
	c.line = strings.TrimSpace(strings.ReplaceAll(styled.CleanLine(line), "`", "'"))
}

func (c *composer) choose() string {
	p := c.p
	if p.engaged > 0 && c.chance(85) {
		return c.answer()
	}
	for _, source := range [...]func(*composer) (string, bool){(*composer).link, (*composer).sceneLine, (*composer).explore, (*composer).ownLine} {
		if line, ok := source(c); ok {
			return line
		}
	}
	if c.me.Room() != nil && (len(p.route) > 0 && c.chance(85) || c.chance(8) || c.focus <= 0 && c.chance(17) || len(c.menu.own) > 0 && c.chance(30)) {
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
	case c.menu.speech != nil && c.chance(6):
		f = c.menu.speech
	case c.chance(0.3): // in the wrong window
		return pick(c.search, []string{"connect ", "login "}) + c.me.Name() + " " + c.mark(passwordStem)
	}
	if f == nil || !c.affords(f.Verb.Name) || c.chance(2) {
		return c.menu.prefix + c.shownWord(p, &c.loose)
	}
	return c.fill(f)
}

// around returns what a player has at hand, but only the top of a heap.
func around(me *world.Object, most int) (near []*world.Object) {
	for _, place := range [...]*world.Object{me, me.Room()} {
		if n := 0; place != nil {
			for o := range place.Contents() {
				if near, n = append(near, o), n+1; n == most {
					break
				}
			}
		}
	}
	return near
}

// explore turns to something near that the player has not yet looked at, opened or tried to take.
func (c *composer) explore() (string, bool) {
	const enough, mostThings = 3, 30
	room := c.me.Room()
	if room == nil || len(c.menu.takers.sums) == 0 || !c.chance(50) || c.solo && c.p != c.lead && c.chance(85) {
		return "", false
	}
	near := around(c.me, mostThings)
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
	o := pick(c.search, near)
	if o == nil {
		return "", false
	}
	var f *dispatch.Syntax
	switch c.poked[[2]world.ID{c.me.ID(), o.ID()}]++; {
	case world.Closed.Get(o) && c.chance(75):
		f = c.suiting(o)
	case c.hoards && !world.Fixed.Get(o) && o.Kind() != world.Creature && o.Location() != c.me && c.chance(75):
		f = c.menu.takers.pick(c.search)
	case c.rand.IntN(20+c.probed[modelOf(o)]) < 20: // its like may be well known from other worlds
		if f = c.menu.probes.pick(c.search); c.chance(30) {
			f = c.suiting(o)
		}
		c.probed[modelOf(o)]++
	}
	if f == nil || !c.affords(f.Verb.Name) || c.hoards && c.habitOf(f).losses > c.habitOf(f).gains {
		return "", false
	}
	c.target = o
	return c.fill(f), true
}

// ownLine makes a line of the game's own verb that is least tried in this situation, of a few. It gives way when all are well tried.
func (c *composer) ownLine() (string, bool) {
	const candidates, mostSituations = 6, 1 << 20
	m := &c.menu
	if len(m.own) == 0 && !m.ownNear || c.chance(10) {
		return "", false
	}
	if m.ownNear {
		m.near = slices.DeleteFunc(dispatch.SyntaxesNear(m.near[:0], c.me), func(f dispatch.Syntax) bool { return isStock(f.File) })
	}
	if len(m.own)+len(m.near) == 0 {
		return "", false
	}
	var best dispatch.Syntax
	var bestKey hash
	most, here := 0.0, c.situation()
	for range candidates {
		f, need := pick(c.search, m.own), 1.0
		if f == nil || len(m.near) > 0 && c.chance(40) {
			f, need = &m.near[c.rand.IntN(len(m.near))], 3
		}
		h := c.habitOf(f)
		key, record := here.number(h.id).text(modelOf(f.This)), c.verb(f.Verb.Name)
		if !record.succeeded {
			need *= 2
		}
		if f.Verb.Role > c.me.Role() || !c.affords(f.Verb.Name) || f.Quits || h.logouts > h.tries/2 {
			need /= 300
		}
		// What has been tried in this room in other states counts too, though for less.
		tried := c.situations[key] + math.Sqrt(c.situations[noHash.number(h.id).number(int(c.p.room))])/4
		if need *= c.rand.ExpFloat64() / (1 + tried*tried); need > most {
			best, bestKey, most = *f, key, need
		}
	}
	if !c.chance(70*most) && (most < 0.0001 || c.focus <= 0 && c.chance(70) || c.chance(70)) {
		return "", false
	}
	if len(c.situations) > mostSituations {
		clear(c.situations)
	}
	line := c.fill(&best)
	c.situations[bestKey] += 1 / c.breadth
	c.situations[noHash.number(c.habit.id).number(int(c.p.room))] += 1 / c.breadth
	return line, true
}

// situation sums up what a verb's answer is likely to rest on: the place, company, what is at hand, and which of their properties are set.
func (c *composer) situation() hash {
	const mostThings = 10
	sum := noHash.number(c.sweeps).number(int(c.me.Role()))
	if slices.ContainsFunc(c.players, func(p *player) bool { return p != c.p && p.room == c.p.room && p.online() }) {
		sum++
	}
	for _, o := range append(around(c.me, mostThings), c.me, c.me.Room()) {
		if o == nil {
			continue
		}
		h := noHash.text(modelOf(o)).text(modelOf(o.Location()))
		for _, prefix := range [...]string{"", "_"} {
			for name, value := range o.Props(prefix) {
				if c.ownProps[name] && value.True() {
					h = h.text(name)
				}
			}
		}
		sum += h
	}
	return sum
}

// link returns an offered command: soon, if none of its shape has been tried or it may be the way on, and otherwise now and then.
func (c *composer) link() (string, bool) {
	p := c.p
	for len(p.links) > 0 && c.chance(80) {
		i := len(p.links) - 1
		link := p.links[i]
		if p.links = p.links[:i]; c.untried(link) {
			return link, true
		} else if i >= p.offered && (c.chance(6/float64(1+i-p.offered)+1) || (p.refused || c.partner(p) != nil) && c.chance(35)) {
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
	case c.chance(4) || p.engaged > 15 && c.chance(50):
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

// fill makes a line from a template.
func (c *composer) fill(f *dispatch.Syntax) string {
	c.syntax, c.habit, c.breadth = f, c.habitOf(f), 1
	texts := make([]string, len(f.Args))
	var later *world.Object
	for i := range slices.Backward(f.Args) {
		switch texts[i], later = c.argument(f, i, later); {
		case later == nil:
		case later.Kind() == world.Player:
			c.person = later.ID()
		case later.Kind() == world.Exit:
			c.exit = later
		default:
			c.named = later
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
