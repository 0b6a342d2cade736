package web

import (
	"cmp"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The forms that styled text, notes and statuses have in verbena.v1.

type span struct {
	Text    string   `json:"text"`
	Style   []string `json:"style,omitempty"`
	Command string   `json:"command,omitzero"`
	Link    bool     `json:"link,omitzero"`
}

func spans(text styled.Text) []span {
	all := make([]span, len(text))
	for i, s := range text {
		all[i] = span{s.Text, s.Style.Names(), s.Command, s.URL() != ""}
	}
	return all
}

func linked(text styled.Text) []span { return spans(text.Linked()) }

func each[T, U any](list []T, convert func(T) U) (out []U) {
	for _, item := range list {
		out = append(out, convert(item))
	}
	return out
}

type block struct {
	Spans    []span     `json:"spans,omitempty"`
	Headings [][]span   `json:"headings,omitempty"`
	Rows     [][][]span `json:"rows,omitempty"`
	Numeric  []bool     `json:"numeric,omitempty"`
	Items    [][]span   `json:"items,omitempty"`
}

func blockFor(b styled.Block) block {
	cells := func(row []styled.Text) [][]span { return append([][]span{}, each(row, linked)...) }
	return block{linked(b.Text), cells(b.Headings), each(b.Rows, cells), b.Numeric(), cells(b.Items)}
}

// note is a [world.Note] whose time and words have the protocol's forms.
type note struct {
	*world.Note
	Time int64  `json:"time,omitzero"`
	Said []span `json:"said,omitempty"`
}

func noteFor(n *world.Note) *note {
	if n == nil {
		return nil
	}
	out := &note{Note: n, Said: linked(n.Said)}
	if !n.Time.IsZero() {
		out.Time = n.Time.UnixMilli()
	}
	return out
}

type gauge struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Value int    `json:"value"`
	Max   int    `json:"max"`
}

func gaugeFor(g world.Gauge) gauge { return gauge{g.Name, cmp.Or(g.Label, g.Name), g.Value, g.Max} }
