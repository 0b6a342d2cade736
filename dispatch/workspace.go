package dispatch

import (
	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// workspace is the memory in which a line is understood. One command runs at a
// time, so one serves them all; a line that is performed inside another has the next.
type workspace struct {
	depth      int
	call       Call
	result     Result
	candidates []candidate
	fields     []match.Field
	words      wordList
	finder     lookup.Finder
	prefer     func(*Call, *world.Object) bool // for the finder
	matcher    noun.Matcher
}

// Prefers implements [lookup.Preference].
func (w *workspace) Prefers(o *world.Object) bool { return w.prefer(&w.call, o) }

// begin returns a new call, for which end must be called. The outermost opens the budget.
func (s *Session) begin(tx *world.Tx) *Call {
	d := s.d
	if d.depth == len(d.workspaces) {
		d.workspaces = append(d.workspaces, &workspace{depth: d.depth, fields: make([]match.Field, 0, 16), matcher: noun.Matcher{Words: d.words}})
	}
	if d.depth == 0 {
		d.steps.Open(lineSteps.In(tx.Limits()))
	}
	w := d.workspaces[d.depth]
	d.depth++
	c, named := &w.call, w.call.named[:0]
	*c = Call{}
	c.Tx, c.d, c.session, c.work, c.named = tx, d, s, w, named
	return c
}

func (c *Call) end() { c.d.depth = c.work.depth }

// binding returns where the syntax's arguments are kept at this depth.
func (c *Call) binding() *binding {
	s := c.syntax
	for len(s.bindings) <= c.work.depth {
		s.bindings = append(s.bindings, s.verb.bind())
	}
	return &s.bindings[c.work.depth]
}
