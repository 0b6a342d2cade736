package playtest

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// novelty remembers the features of states that have been seen, such as "a lamp has some 30
// fuel" or "rub has answered thus", each with the shortest known way to it. Later episodes start from those.
type novelty struct {
	features map[hash]*lead // nil for one that is not worth going back to
	sizes    map[hash]int   // of each family of features
	leads    []*lead
	// ownProps are those that the game's own verbs change.
	ownProps map[string]bool
	// found counts the features. Those of the running step wait in fresh for its trail.
	found, foundAt int
	fresh          []*lead
}

// lead is a way to something that was new.
type lead struct {
	steps  []step
	scene  scene // that was going on
	worth  worth
	chosen int
}

func newNovelty() novelty {
	return novelty{features: map[hash]*lead{}, sizes: map[hash]int{}, ownProps: map[string]bool{}}
}

// worth is how much a feature promises.
type worth int

const (
	notWorthReturning worth = 0
	ofStock           worth = 1
	ofPlay            worth = 5  // a new room, a new handful of things, or a new answer from the game's own verb
	ofOwnState        worth = 40 // a change by the game's own verbs, or by two players together
)

func worthOf(own bool) worth {
	if own {
		return ofOwnState
	}
	return ofStock
}

// hash is FNV-1a, which is the same in every process.
type hash uint64

const noHash hash = 14695981039346656037

func (h hash) text(s string) hash {
	for i := range len(s) {
		h = (h ^ hash(s[i])) * 1099511628211
	}
	return h.number(0)
}

func (h hash) number(n int) hash { return (h ^ hash(n+256)) * 1099511628211 }

// longestLead bounds the steps that an episode spends on getting somewhere again.
const longestLead = 300

// onTrail reports whether the trail still leads to where the episode is.
func (e *episode) onTrail() bool { return !e.stage.Tampered && !e.costly && len(e.trail) < longestLead }

// note records a feature, unless its family has the most that it may, and reports whether it is new.
func (e *episode) note(family, feature hash, most int, w worth) bool {
	known, seen := e.features[feature]
	switch {
	case !seen && e.sizes[family] >= most:
		return false
	case !seen:
		e.sizes[family]++
		if e.found++; w > ofPlay {
			e.foundAt, e.focus = e.lines, 15
		}
		if e.features[feature] = nil; w != notWorthReturning {
			known = &lead{worth: w}
			e.features[feature] = known
		}
	}
	if known != nil && e.onTrail() && (known.steps == nil || len(e.trail)+1 < len(known.steps)) {
		e.fresh = append(e.fresh, known)
	}
	return !seen
}

// promising returns a lead, favouring the worthy, the short and the little tried.
func (x *search) promising() lead {
	var best *lead
	var least float64
	for _, l := range x.leads { // a race in which each runs as fast as it weighs
		weight := float64(l.worth) / float64((1+l.chosen)*(2+l.chosen)*(100+len(l.steps)))
		if took := x.rand.ExpFloat64() / weight; best == nil || took < least {
			best, least = l, took
		}
	}
	if best == nil {
		return lead{}
	}
	best.chosen++
	return *best
}

// noteChange looks at what a transaction has changed.
func (e *episode) noteChange(tx *world.Tx) {
	const mostObjects = 8
	s := e.stage
	verb := s.last().Verb
	own := verb != "" && !s.verbs[verb].stock
	var seen [mostObjects]*world.Object
	n := 0
	for o, wasIn := range tx.Touched() {
		if o.ID() > e.newest {
			e.newest, e.made = o.ID(), e.made+1
		}
		if o.Kind() != world.Player {
			e.movedThings = true
			e.noteHands(o, wasIn)
		} else if o.Location() != wasIn || o.Online() {
			e.noteRoom(o)
		}
		if n < mostObjects && !s.Tampered && !slices.Contains(seen[:n], o) {
			seen[n], n = o, n+1
			e.noteObject(o, own)
			for event := range o.Timers() {
				if own && (e.timer == nil || e.awaited[event] < e.awaited[e.event]) {
					e.timer, e.event = o, event
				}
			}
		}
	}
}

// noteHands takes what a player now carries as a feature, since a puzzle often needs several things at once.
func (e *episode) noteHands(thing, wasIn *world.Object) {
	const mostThings = 12
	holder := thing.Location()
	if wasIn != nil && wasIn != holder && wasIn.Kind() == world.Player {
		e.lost = true
	}
	if holder == nil || holder == wasIn || holder.Kind() != world.Player || e.gained || e.stage.Tampered {
		return
	}
	e.gained = true
	var models []string
	for held := range holder.Contents() {
		if models = append(models, modelOf(held)); len(models) > mostThings {
			return
		}
	}
	slices.Sort(models)
	models = slices.Compact(models)
	family := noHash.text("hands").number(len(models))
	e.note(family, family.text(strings.Join(models, " ")), 6, ofPlay)
}

func (e *episode) noteRoom(o *world.Object) {
	room := o.Room().ID()
	for _, p := range e.players {
		if p.conn == nil && p.ID != o.ID() || p.conn != nil && p.conn.Name() != o.Name() && p.ID != o.ID() || p.room == room {
			continue
		}
		if p.Name == e.stage.step.Who && e.cameFrom == 0 {
			e.cameFrom = p.room
		}
		if p.room, p.seenAt[room] = room, e.lines+1; room != 0 && o.Role() < world.RoleBuilder && !e.stage.Tampered {
			if e.visits[room]++; e.visits[room] == 1 {
				e.report.Reached, e.foundAt = append(e.report.Reached, room), e.lines
			}
		}
	}
}

func (e *episode) noteObject(o *world.Object, own bool) {
	model := noHash.text(modelOf(o))
	places := 6
	if o.Kind() == world.Player {
		places = 2000
	}
	if !o.Exists() {
		e.note(model, model.text("gone"), places, worthOf(own))
		return
	}
	switch place := o.Location(); {
	case o.Kind() == world.Player:
		e.note(model, model.text(modelOf(place)), places, max(ofPlay, worthOf(own)))
	case own || o.Kind() != world.Creature && (place == nil || place.Kind() != world.Room):
		e.note(model, model.text(modelOf(place)), places, worthOf(own))
	}
	whole := hash(0)
	for _, prefix := range []string{"", "_"} {
		for name, value := range o.Props(prefix) {
			family := model.text(name)
			feature := family.number(bucket(value))
			w := worthOf(own || e.ownProps[name])
			if size := e.sizes[family]; size > 4 && w == ofOwnState { // one more turn of a counter
				w = ofPlay
			} else if w == ofStock && prefix == "_" {
				w = notWorthReturning
			}
			if e.note(family, feature, 30, w) && own {
				e.ownProps[name] = true
			}
			if e.ownProps[name] {
				whole += feature
			}
		}
	}
	if own {
		e.note(model.text("wholes"), whole.number(0), 100, ofPlay)
	}
}

// bucket tells values apart as far as is useful: small numbers and short texts exactly, and others by their size.
func bucket(v world.Value) int {
	text := v.String()
	if v.Kind() == world.NumberValue {
		n, _ := strconv.Atoi(text) // a fraction counts as zero
		if -2 <= n && n <= 12 {
			return n
		}
		return 100 + 2*bits.Len(uint(max(n, -n))) + min(1, max(0, -n))
	}
	if len(text) > 24 || v.Kind() == world.ObjectValue {
		return 300 + bits.Len(uint(len(text)))
	}
	return int(noHash.text(text))
}

// learn follows a step.
func (e *episode) learn() {
	s := e.stage
	verb := s.last().Verb
	own := verb != "" && !s.verbs[verb].stock
	for _, r := range s.results {
		record := e.verb(r.Verb)
		if record.slow = record.slow || s.costly && r.Verb != ""; s.withheld && !record.withheld {
			record.withheld, e.report.Withheld = true, append(e.report.Withheld, r.Verb)
		}
		if !r.Failed && !record.succeeded && (!s.awaited || !s.last().Failed) && (!s.Tampered || s.verbs[r.Verb].stock) {
			record.succeeded, e.report.Succeeded = true, append(e.report.Succeeded, r.Verb)
		}
	}
	for _, p := range e.players {
		if typist := p.Name == s.step.Who; typist || s.step.Kind == waitStep || len(p.shown) > 0 && (own || hasLink(p.shown)) {
			e.read(p, verb, own)
			if typist && s.step.Kind == typeStep && len(p.shown) > 0 && !s.awaited {
				e.noteReply(p, verb, own)
			}
		}
	}
	e.extendTrail()
	for _, l := range e.fresh {
		if l.steps == nil {
			e.leads = append(e.leads, l)
		}
		l.steps, l.scene = slices.Clip(e.trail), e.scene
	}
	e.fresh = e.fresh[:0]
}

// extendTrail keeps the way here short. It leaves out what changed nothing, and walks that come back to where they began.
func (e *episode) extendTrail() {
	s := e.stage
	if len(e.trail) >= longestLead || !s.mattered() || s.changes == 0 && s.step.Kind <= joinStep && !s.last().Asking && len(e.fresh) == 0 {
		return
	}
	if s.step.Who == "" {
		e.trail = append(e.trail, s.step)
		return
	}
	p := e.player(s.step.Who)
	if s.step.Kind != typeStep || e.movedThings || !s.verbs[s.last().Verb].stock || e.cameFrom == 0 {
		e.trail, p.walk = append(e.trail, s.step), nil
		return
	}
	p.walk = append(p.walk, e.cameFrom)
	e.trail = append(e.trail, s.step)
	if i := slices.Index(p.walk, p.room); i >= 0 {
		e.trail = slices.Clone(e.trail) // leads share the old one
		for at := len(e.trail) - 1; len(p.walk) > i; at-- {
			if e.trail[at].Who == p.Name {
				e.trail, p.walk = slices.Delete(e.trail, at, at+1), p.walk[:len(p.walk)-1]
			}
		}
	}
}

// noteReply takes the start of a reply as a feature, without its numbers and the words that were typed.
func (e *episode) noteReply(p *player, verb string, own bool) {
	const mostWords = 12
	family := noHash.text("reply").text(verb)
	feature, words := family, 0
	for _, span := range p.shown[0].Text {
		for word := range strings.FieldsSeq(span.Text) {
			if words++; words > mostWords {
				break
			}
			word = strings.Trim(word, `.,:;!?"'()`)
			if !strings.ContainsAny(word, "0123456789") && !strings.Contains(e.stage.step.Line, word) && !slices.ContainsFunc(e.players, func(p *player) bool { return p.playing == word }) {
				feature = feature.text(word)
			}
		}
	}
	switch {
	case !own && verb != "" && e.stage.changes > 0 && e.partner(p) != nil: // two players seldom come this far
		e.note(family, feature.text("together"), 20, ofOwnState)
	case !own:
		e.note(family, feature, 12, notWorthReturning)
	case e.stage.last().Failed:
		e.note(family, feature, 60, notWorthReturning)
	default:
		e.note(family, feature, 60, ofPlay)
	}
}
