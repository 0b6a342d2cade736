package dispatch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/world/styled"
)

// Trace explains what a line would do: each rewrite, the verbs that it fits,
// the winner and its arguments. It runs nothing.
func (c *Call) Trace(line string) styled.Text {
	t := &tracer{}
	t.add("Typed", line)
	probe := &Call{Tx: c.Tx, d: c.d, session: c.session}
	_ = c.Try(func() error { // always fails, to take back whatever an author's code did
		if err := t.follow(probe, line); gravity(err) == asking {
			t.add("Would ask", "which one is meant, since "+err.Error())
		} else if err != nil {
			t.add("Refused", err.Error())
		}
		return errOnlyLooking
	})
	return styled.Join(t.lines, "\n")
}

// tracer takes notes on a line's way. A nil one takes none.
type tracer struct {
	lines []styled.Text
	tried int
}

func (t *tracer) follow(c *Call, typed string) error {
	line, err := c.understand(typed, t)
	if err != nil || line == "" {
		return err
	}
	all := slices.Clone(c.gather(line))
	_, err = c.resolve(&Result{}, line, t)
	for _, at := range all[min(t.tried, len(all)):] {
		t.add("Candidate", at.describe()+": outranked")
	}
	if err != nil {
		return err
	}
	t.add("Winner", c.syntax.template.String())
	for i, a := range c.syntax.verb.args {
		t.add("Argument", fmt.Sprintf("%s = %q", strings.ToUpper(a.name), c.texts[i]))
	}
	for _, o := range slices.Backward(c.named) {
		t.add("Names", fmt.Sprintf("%s (%s)", o.Name(), o.ID()))
	}
	return nil
}

func (t *tracer) add(label, text string) {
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
	t.tried++
	if a.handler != nil {
		t.add("Candidate", at.describe()+": fits")
	} else {
		t.add("Candidate", at.describe()+": "+a.err.Error())
	}
}

func (at candidate) describe() string {
	if at.this != nil {
		return fmt.Sprintf("%s   (%s, on %s)", at.template, at.scope, at.this.Name())
	}
	return fmt.Sprintf("%s   (%s)", at.template, at.scope)
}
