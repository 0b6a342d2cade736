package match_test

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/match"
)

func FuzzSplits(f *testing.F) {
	f.Add("g?ive|hand * to *", `GI "a \" b" to c to d`)
	f.Add("é?a *=* in *=*", `É \"x = "y" in z=`)
	f.Add("* * a||?", "")
	f.Fuzz(func(t *testing.T, source, line string) {
		template, err := match.Compile(source)
		if err != nil {
			if !strings.Contains(err.Error(), ", position ") {
				t.Fatalf("no position in %q", err)
			}
			return
		}
		splits := 0
		template.Splits(line, nil, func(fields []match.Field) bool {
			end := 0
			for _, field := range fields {
				typed := line[field.Start:]
				quoted := strings.HasPrefix(typed, `"`) || strings.HasPrefix(typed, `\"`)
				if field.Start < end || !quoted && !strings.HasPrefix(typed, field.Text) {
					t.Fatalf("%+v is out of place in %+v", field, fields)
				}
				end = field.Start + len(field.Text)
			}
			splits++
			return splits == 20
		})
		if _, ok := template.Match(line); ok != (splits > 0) {
			t.Fatalf("Match says %v, but there are %d splits", ok, splits)
		}
	})
}
