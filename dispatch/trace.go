package dispatch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Trace explains what a line would do: each rewrite, the verbs that it fits,
// the winner and its arguments. It runs nothing.
func (c *Call) Trace(line string) styled.Text {
	t := &tracer{viewer: c.Actor()}
	probe := c.session.begin(c.Tx)
	defer probe.end()
	if rewritten, _, _ := probe.rewrite(line, false, nil); c.hasSecret(line) || c.d.holdsSecret(rewritten) && strings.Contains(rewritten, " ") {
		c.secret = true
		return c.Format("That line may hold a password, so it is not traced.")
	}
	t.add("Typed", line)
	_ = c.Try(func() error { // always fails, to take back whatever an author's code did
		if err := t.follow(probe, line); gravity(err) == asking {
			t.add("Would ask", "which one is meant, since "+err.Error())
		} else if err != nil {
			t.add("Refused", probe.wording(err).String())
		}
		return errOnlyLooking
	})
	return styled.Join(t.lines, "\n")
}

// mostTraced bounds the candidates that a trace lists.
const mostTraced = 30

// tracer takes notes on a line's way. A nil one takes none.
type tracer struct {
	viewer *world.Object
	lines  []styled.Text
	tried  int
}

func (t *tracer) follow(c *Call, typed string) error {
	line, err := c.understand(command{line: typed}, t)
	if err != nil || line == "" {
		return err
	}
	all := slices.Clone(c.gather(line))
	if _, err = c.choose(line, t); errors.Is(err, ErrUsage) {
		err = c.notUnderstood(&Result{}, line, c.syntax)
	}
	if c.passBack(line, err) != nil {
		t.add("Candidate", c.passedOver.describe(t.viewer)+": fits the line as typed")
		err = nil
	}
	for _, at := range all[min(t.tried, len(all)):min(len(all), max(t.tried, mostTraced))] {
		t.add("Candidate", at.describe(t.viewer)+": outranked")
	}
	if err != nil {
		return err
	}
	t.add("Winner", c.syntax.template.String())
	for i, a := range c.syntax.verb.args {
		t.add("Argument", fmt.Sprintf("%s = %q", strings.ToUpper(a.name), c.texts[i]))
	}
	for _, o := range slices.Backward(c.named) {
		t.add("Names", fmt.Sprintf("%s (%s)", o.NameFor(t.viewer), o.ID()))
	}
	return nil
}

func (t *tracer) add(label, text string) {
	text = strings.ReplaceAll(text, aliasBreak, ";")
	t.lines = append(t.lines, styled.Text{{Text: fmt.Sprintf("%-11s", label+":"), Style: styled.Dim}, {Text: text}})
}

func (t *tracer) rewrite(why, before, after string) {
	if t != nil && strings.TrimSpace(before) != after {
		t.add("Rewritten", after+"   ("+why+")")
	}
}

func (t *tracer) rule(isAlias bool, rule *listparse.Parser, before, after string) {
	if t != nil && isAlias {
		t.rewrite("your alias "+rule.String(), before, after)
	} else if t != nil {
		t.rewrite("rule "+rule.String(), before, after)
	}
}

func (t *tracer) candidate(at candidate, a *attempt) {
	if t == nil {
		return
	}
	if t.tried++; t.tried > mostTraced && a.handler == nil {
		return
	}
	if a.handler != nil {
		t.add("Candidate", at.describe(t.viewer)+": fits")
	} else {
		t.add("Candidate", at.describe(t.viewer)+": "+a.err.Error())
	}
}

func (at candidate) describe(viewer *world.Object) string {
	if at.this != nil {
		return fmt.Sprintf("%s   (%s, on %s)", at.template, at.rank, at.this.NameFor(viewer))
	}
	return fmt.Sprintf("%s   (%s)", at.template, at.rank)
}
