package worldfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world"
)

// Preview is [Content.Import] that changes nothing. It also returns a line for each
// change that the import would make: + for a new object, - for one that would go,
// and ~ for a field, with its value before and after.
func (c *Content) Preview(tx *world.Tx) (report Report, changes []string, err error) {
	var touched []*world.Object
	after, start := map[*world.Object]*portrait{}, ""
	err = tx.Preview(func() error {
		if report, err = c.Import(tx); err != nil {
			return err
		}
		for o := range tx.Touched() {
			if _, seen := after[o]; !seen {
				after[o], touched = portray(tx, o), append(touched, o)
			}
		}
		start = nameOf(tx, tx.Start())
		return nil
	})
	if err != nil {
		return Report{}, nil, err
	}
	if was := nameOf(tx, tx.Start()); was != start {
		changes = append(changes, "~ start: "+contrast(was, start))
	}
	for _, o := range touched {
		changes = append(changes, differences(portray(tx, o), after[o])...)
	}
	return report, changes, nil
}

// portrait is an object as a preview names it, and its fields.
type portrait struct {
	label, summary string
	fields         map[string]string
}

// portray gives nil for an object that does not exist.
func portray(tx *world.Tx, o *world.Object) *portrait {
	if !o.Exists() {
		return nil
	}
	p := &portrait{label: keyOf(tx, o), summary: o.Kind().String() + " " + o.Name(), fields: map[string]string{
		nameField: o.Name(), aliasesField: strings.Join(slices.Collect(o.Aliases()), ", "), inField: nameOf(tx, o.Location()),
		toField: nameOf(tx, o.Destination()), parentField: nameOf(tx, o.Parent()), ownerField: nameOf(tx, o.Owner()),
	}}
	if o.Kind() == world.Exit {
		p.label, p.summary = p.fields[inField]+", exit "+o.Name(), "to "+cmp.Or(p.fields[toField], "nowhere")
	}
	for name, v := range o.Props("") {
		if p.fields[propMark+name] = v.String(); v.Kind() == world.ObjectValue {
			p.fields[propMark+name] = nameOf(tx, tx.Object(v.ID()))
		}
	}
	return p
}

func nameOf(tx *world.Tx, o *world.Object) string {
	switch {
	case o == nil:
		return ""
	case isPerson(o):
		return o.Name()
	}
	return keyOf(tx, o)
}

func differences(before, after *portrait) (lines []string) {
	switch {
	case before == nil && after == nil:
		return nil
	case before == nil:
		return []string{"+ " + after.label + ": " + after.summary}
	case after == nil:
		return []string{"- " + before.label + ": " + before.summary}
	}
	names := slices.Concat(slices.Collect(maps.Keys(before.fields)), slices.Collect(maps.Keys(after.fields)))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if was, is := before.fields[name], after.fields[name]; was != is {
			lines = append(lines, fmt.Sprintf("~ %s: %s: %s", before.label, strings.TrimPrefix(name, propMark), contrast(was, is)))
		}
	}
	return lines
}

// contrast shows two texts, and of long ones the part where they first differ.
func contrast(was, is string) string {
	const lead, shown = 20, 60
	same := 0
	for same < min(len(was), len(is)) && was[same] == is[same] {
		same++
	}
	from := 0
	if max(len(was), len(is)) > shown {
		from = max(same-lead, 0)
	}
	for from > 0 && !utf8.RuneStart(was[from]) {
		from--
	}
	show := func(text string) string {
		if text == "" {
			return "(none)"
		}
		part := clip(text[from:], shown)
		if len(text)-from > shown {
			part += "..."
		}
		if from > 0 {
			part = "..." + part
		}
		return fmt.Sprintf("%q", part)
	}
	return show(was) + " -> " + show(is)
}
