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
	found int
	fresh []*lead
}

// lead is a way to something that was new.
type lead struct {
	steps  []step
	own    bool // the game's own code brought it about
	chosen int
}

func newNovelty() novelty {
	return novelty{features: map[hash]*lead{}, sizes: map[hash]int{}, ownProps: map[string]bool{}}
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

// note records a feature, unless its family has the most that it may, and reports whether it is new.
func (e *episode) note(family, feature hash, most int, own, worthReturning bool) bool {
	known, seen := e.features[feature]
	usable := !e.stage.Tampered && !e.tooSlowAgain && len(e.trail) < longestLead
	switch {
	case !seen && e.sizes[family] >= most:
		return false
	case !seen:
		e.sizes[family]++
		e.found++
		if e.features[feature] = nil; worthReturning {
			known = &lead{own: own}
			e.features[feature] = known
		}
	}
	if known != nil && usable && (known.steps == nil || len(e.trail)+1 < len(known.steps)) {
		e.fresh = append(e.fresh, known)
	}
	return !seen
}

// promising returns the steps of a lead, favouring the game's own, the short and the little tried.
func (x *search) promising() []step {
	var best *lead
	worth := func(l *lead) float64 {
		w := 1 / float64(1+l.chosen) / float64(100+len(l.steps))
		if l.own {
			w *= 6
		}
		return w
	}
	for i := range min(len(x.leads), 6) {
		from := 0
		if i%2 == 0 { // the latest are the deepest
			from = len(x.leads) * 9 / 10
		}
		if l := pick(x, x.leads[from:]); best == nil || worth(l) > worth(best) {
			best = l
		}
	}
	if best == nil {
		return nil
	}
	best.chosen++
	return slices.Clone(best.steps)
}

// noteChange looks at what a transaction has changed.
func (e *episode) noteChange(tx *world.Tx) {
	const mostObjects = 8
	s := e.stage
	verb := ""
	if len(s.results) > 0 {
		verb = s.last().Verb
	}
	own := verb != "" && !s.verbs[verb].stock
	var seen [mostObjects]*world.Object
	n := 0
	for o, wasIn := range tx.Touched() {
		if o.ID() > e.newest {
			e.newest, e.made = o.ID(), e.made+1
		}
		if o.Kind() != world.Player {
			e.movedThings = true
		} else if o.Location() != wasIn || o.Online() {
			e.noteRoom(o)
		}
		if n < mostObjects && !s.Tampered && !slices.Contains(seen[:n], o) {
			seen[n], n = o, n+1
			e.noteObject(o, own)
		}
	}
}

func (e *episode) noteRoom(o *world.Object) {
	room := o.Room().ID()
	for _, p := range e.players {
		if p.conn == nil && p.ID != o.ID() || p.conn != nil && p.conn.Name() != o.Name() && p.ID != o.ID() || p.room == room {
			continue
		}
		if p.room = room; room != 0 && o.Role() < world.RoleBuilder && !e.stage.Tampered {
			if e.visits[room]++; e.visits[room] == 1 {
				e.report.Reached = append(e.report.Reached, room)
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
		e.note(model, model.text("gone"), places, own, true)
		return
	}
	if place := o.Location(); place == nil || place.Kind() != world.Room || o.Kind() == world.Player {
		e.note(model, model.text(modelOf(place)), places, own, o.Kind() != world.Creature)
	}
	whole := model.text("whole")
	for _, prefix := range []string{"", "_"} {
		for name, value := range o.Props(prefix) {
			family := model.text(name)
			feature := family.number(bucket(value))
			if e.note(family, feature, 30, own || e.ownProps[name], own || prefix == "") && own && e.sizes[family] > 0 {
				e.ownProps[name] = true
			}
			if e.ownProps[name] {
				whole = whole.number(int(feature))
			}
		}
	}
	e.note(model.text("wholes"), whole, 150, true, own)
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
		if typist := p.Name == s.step.Who; typist || s.step.Kind == waitStep {
			e.read(p, verb, own)
			if typist && s.step.Kind == typeStep && len(p.shown) > 0 && !s.awaited {
				e.noteReply(p, verb, own)
			}
		}
	}
	for _, l := range e.fresh {
		if l.steps == nil {
			e.leads = append(e.leads, l)
			if l.own {
				e.focus = 15
			}
		}
		l.steps = slices.Clip(e.trail)
		if l.steps == nil {
			l.steps = []step{}
		}
	}
	e.fresh = e.fresh[:0]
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
			if !strings.ContainsAny(word, "0123456789") && !strings.Contains(e.stage.step.Line, word) && !slices.Contains(castNames, word) {
				feature = feature.text(word)
			}
		}
	}
	most := 12
	if own {
		most = 60
	}
	e.note(family, feature, most, own, own && !e.stage.last().Failed)
}
