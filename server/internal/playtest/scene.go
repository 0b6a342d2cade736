package playtest

import (
	"path"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// scene is what a line has begun, and the next few go on with. A trade or a duel takes several verbs
// that are declared near one another, the same objects again, and two players in turn, which chance alone seldom gives.
type scene struct {
	// file declares the verb that began it. Account is that verb's name or, for a stock one, its file again.
	file, account string
	subject       world.ID
	pair          [2]string // the players' names, unless one acts alone
	// cue is a line with which the second might answer in kind.
	cue   string
	lines int // that are left
}

const sceneLength = 10

// partner returns the other player of a scene, or nil.
func (e *episode) partner(p *player) *player {
	if i := slices.Index(e.scene.pair[:], p.Name); i >= 0 && e.scene.lines > 0 {
		return e.player(e.scene.pair[1-i])
	}
	return nil
}

// noteScene follows a line that has succeeded.
func (e *episode) noteScene(p *player, d *draft) {
	s, sc := e.stage, &e.scene
	if e.cameFrom != 0 {
		if mate := e.mate; p == e.lead && d.exit != nil && mate != nil && mate.room == e.cameFrom && mate.online() && !mate.asking {
			e.do(step{Who: mate.Name, Line: d.line})
		}
		return
	}
	other, next := e.addressee(p, d), scene{subject: d.named.ID(), lines: 3}
	if d.syntax != nil {
		if next.file, next.account = d.syntax.File, d.syntax.Verb.Name; isStock(next.file) {
			next.account = next.file
		}
	}
	switch {
	case s.changes == 0 && !p.asking && (other == nil || !hasLink(other.shown) && s.verbs[s.last().Verb].stock):
	case e.rand.IntN(1+e.scenes[next.account]) > 15+e.lines/400: // it has had its share
	case e.partner(p) != nil && (d.syntax == nil || path.Dir(next.file) == path.Dir(sc.file)):
		if e.chance(75) {
			sc.lines = sceneLength
		}
	case d.syntax == nil || hasMark(d.line) || !p.online() || e.chance(20):
	case other != nil:
		next.pair, next.cue, next.lines = [2]string{p.Name, other.Name}, strings.ReplaceAll(d.line, other.conn.Name(), p.conn.Name()), sceneLength
		*sc, e.current = next, other
	case d.named != nil && e.partner(p) == nil:
		*sc = next
	}
}

// addressee returns the player whom a line has named or offered a link, or else one who
// is there to get in first while the typist is being asked something.
func (e *episode) addressee(p *player, d *draft) (found *player) {
	for _, other := range e.players {
		switch {
		case other == p || !other.online():
		case d.person == other.ID || e.stage.changes > 0 && hasLink(other.shown):
			return other
		case p.asking && other.room == p.room && e.chance(60):
			found = other
		}
	}
	return found
}

// sceneLine makes a line that goes on with the scene.
func (c *composer) sceneLine() (string, bool) {
	sc, other := &c.scene, c.partner(c.p)
	if sc.lines <= 0 || sc.pair[0] != "" && other == nil {
		return "", false
	}
	cue := sc.cue
	c.scenes[sc.account]++
	if sc.cue = ""; cue != "" && c.p.Name == sc.pair[1] && c.chance(50) {
		return cue, true
	}
	if c.chance(60) {
		c.target = c.tx.Object(sc.subject)
	}
	f := c.menu.kin[pick(c.search, []string{sc.file, path.Dir(sc.file)})].pick(c.search)
	switch {
	case c.target != nil && other != nil && other.asking && c.chance(70): // to take it from under their hand
		f = c.menu.takers.pick(c.search)
	case c.target != nil && c.chance(40):
		f = c.suiting(c.target)
	case c.chance(15) || other == nil && c.chance(50):
		f = nil
	}
	if f == nil || !c.affords(f.Verb.Name) {
		return "", false
	}
	return c.fill(f), true
}

// suiting returns a verb that can name the object, and if it can, one that prefers it, as "open" prefers what is shut.
func (c *composer) suiting(o *world.Object) (found *dispatch.Syntax) {
	const tries = 25
	for range tries {
		f := c.menu.everyone.pick(c.search)
		if f == nil || len(f.Args) == 0 || !f.Args[0].Objects {
			continue
		}
		objects, preferred, _ := f.Suggest(c.me, 0, nil)
		if slices.Contains(preferred, o) && 2*len(preferred) <= len(objects)+1 {
			return f
		} else if found == nil && slices.Contains(objects, o) {
			found = f
		}
	}
	return found
}
