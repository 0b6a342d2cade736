package match_test

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/match"
)

func BenchmarkSplits(b *testing.B) {
	hostile := strings.Repeat("*=* a * a ", 5) + "end"
	for _, c := range []struct{ name, template, line string }{
		{"other verb", "g?ive|hand * to *", "look at the lamp"},
		{"free text", "say *", "say has anyone seen my brass lamp?"},
		{"two objects", "g?ive|hand * to *", "give brass lamp to Ada"},
		// Ten times the line should take about ten times as long.
		{"hostile 100", hostile, strings.Repeat(`a "a" = "a" a a `, 100)},
		{"hostile 1000", hostile, strings.Repeat(`a "a" = "a" a a `, 1000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			template, err := match.Compile(c.template)
			if err != nil {
				b.Fatal(err)
			}
			buf := make([]match.Field, 0, 32)
			b.ReportAllocs()
			for b.Loop() {
				template.Splits(c.line, buf, func([]match.Field) bool { return true })
			}
		})
	}
}
