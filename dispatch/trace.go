package dispatch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Trace explains what a line would do: each rewrite, the verbs that it fits,
// the winner and its arguments. It runs nothing.
func (c *Call) Trace(line string) styled.Text {
	p, t := c.session.begin(c.Tx), &tracer{viewer: c.Actor()}
	defer p.end()
	if r, _ := p.rewriteText(line, false); p.containsSecret(line) || p.d.syntaxesFor(r.text).secret && strings.Contains(r.text, " ") {
		c.parser.secret = true
		return c.Format("That line may hold a password, so it is not traced.")
	}
	p.trace = t
	t.add("Typed", line)
	_ = c.Preview(func() error { // a panic in an author's code only cuts the trace short
		if err := t.follow(p, line); severity(err) == ambiguous {
			t.add("Would ask", "which one is meant, since "+err.Error())
		} else if err != nil {
			t.add("Refused", p.wording(err).String())
		}
		return nil
	})
	return styled.Join(t.lines, "\n")
}

// mostTraced bounds the candidates that a trace lists.
const mostTraced = 30

// tracer takes notes on the candidates for a line. A nil one takes none.
type tracer struct {
	viewer *world.Object
	lines  []styled.Text
	count  int // of the candidates that were tried
}

// follow takes the steps of [parser.run], short of the handler.
func (t *tracer) follow(p *parser, typed string) error {
	cmd, _ := p.split(command{line: typed})
	line, err := p.rewrite(cmd)
	for _, note := range line.notes {
		t.add("Rewritten", note)
	}
	if err != nil || line.text == "" {
		return err
	}
	all := slices.Clone(p.match(line.text))
	chosen := p.choose(line, all)
	for i := t.count; i < min(len(all), mostTraced); i++ {
		t.note(&all[i], "outranked")
	}
	if p.target = chosen.target; chosen.err != nil {
		return chosen.err
	}
	t.add("Winner", p.syntax.template.String())
	for i, a := range p.syntax.verb.args {
		t.add("Argument", fmt.Sprintf("%s = %q", strings.ToUpper(a.name), p.texts[i]))
	}
	for _, o := range slices.Backward(p.named) {
		t.add("Names", fmt.Sprintf("%s (%s)", o.NameFor(t.viewer), o.ID()))
	}
	return nil
}

func (t *tracer) add(label, text string) {
	text = strings.ReplaceAll(text, aliasBreak, ";")
	t.lines = append(t.lines, styled.Text{{Text: fmt.Sprintf("%-11s", label+":"), Style: styled.Dim}, {Text: text}})
}

func (t *tracer) tried(at *candidate, a outcome) {
	if t == nil {
		return
	}
	if t.count++; a.handler != nil {
		t.note(at, "fits")
	} else if t.count <= mostTraced {
		t.note(at, a.err.Error())
	}
}

func (t *tracer) note(at *candidate, verdict string) {
	if t == nil {
		return
	}
	where := [...]string{"reserved", "held", "here", "room", "exit", "game", "visiting"}[at.rank]
	if at.this != nil {
		where += ", on " + at.this.NameFor(t.viewer)
	}
	t.add("Candidate", fmt.Sprintf("%s   (%s): %s", at.template, where, verdict))
}
