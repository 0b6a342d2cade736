package listparse_test

import (
	"slices"
	"testing"

	"github.com/verbena-mud/verbena/templates/listparse"
)

func BenchmarkParser(b *testing.B) {
	for _, c := range []struct {
		name, rule string
		list       []any
	}{
		{"no match", "pick up = take", []any{"give", "brass", "lamp", "to", "Ada"}},
		{"synonym", "^ pick up = take", []any{"pick", "up", "brass", "lamp"}},
		// Ten times the list should take about ten times as long.
		{"cascade 1000", "a b = b", append(slices.Repeat([]any{"a"}, 1000), "b")},
		{"cascade 10000", "a b = b", append(slices.Repeat([]any{"a"}, 10000), "b")},
	} {
		rule, err := listparse.Compile(c.rule, meta)
		if err != nil {
			b.Fatal(err)
		}
		b.Run("Search/"+c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				rule.Search(c.list)
			}
		})
		b.Run("Sub/"+c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				rule.Sub(c.list)
			}
		})
	}
}
