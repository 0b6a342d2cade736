package script

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Sources is set on a player who wants each scripted line to begin with the
// object that it came from, and that object's owner.
const Sources world.Prop[bool] = "_verbena.sources"

func (c *Call) deliver(hearers []*world.Object, s *sentence) {
	c.command.addressed = append(c.command.addressed, hearers...)
	for _, hearer := range hearers {
		if Sources.Has(hearer) {
			c.Tell(hearer, "{0}", c.sourced(hearer, s))
		}
	}
	c.TellAll(slices.Values(slices.DeleteFunc(hearers, Sources.Has)), s.markup(), s.args...)
}

// source names the script's object and owner, as the reader knows them.
func (c *Call) source(reader *world.Object) styled.Text {
	switch owner := c.owner(); {
	case c.purpose() == typed:
		return c.FormatFor(reader, "<dim>[a script of {name 0}]</> ", c.script.Holder)
	case owner == nil:
		return c.FormatFor(reader, "<dim>[{name 0}]</> ", c.This())
	default:
		return c.FormatFor(reader, "<dim>[{name 0}, a script of {name 1}]</> ", c.This(), owner)
	}
}

// sourced words a sentence with its source at the start of every line.
func (c *Call) sourced(reader *world.Object, s *sentence) styled.Text {
	source := c.source(reader)
	text := slices.Clone(source)
	const mostLines = 50 // the rest run together, or the marks could outgrow what the script paid for
	lines := 1
	for _, span := range c.FormatFor(reader, s.markup(), s.args...) {
		for line := range strings.Lines(span.Text) {
			var ends bool
			span.Text, ends = strings.CutSuffix(line, "\n")
			switch text = append(text, span); {
			case ends && lines < mostLines:
				lines, text = lines+1, append(append(text, styled.Span{Text: "\n"}), source...)
			case ends:
				text = append(text, styled.Span{Text: " "})
			}
		}
	}
	return text
}
