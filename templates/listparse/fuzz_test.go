package listparse_test

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/listparse"
)

func FuzzSubWithin(f *testing.F) {
	f.Add("^ pick (<word>) up $ = take", "pick it up")
	f.Add("<word> ('a') <word> = {{{1:upper}}} {0}{0}", "a a a a a")
	f.Add("(a $ <> = {", "")
	f.Fuzz(func(t *testing.T, source, line string) {
		rule, err := listparse.Compile(source, meta)
		if err != nil {
			if !strings.Contains(err.Error(), ", position ") {
				t.Fatalf("no position in %q", err)
			}
			return
		}
		var list []any
		for word := range strings.FieldsSeq(line) {
			list = append(list, word)
		}
		const limit = 256
		result, ranges, ok := rule.SubWithin(list, limit, nil)
		if _, found := rule.Search(list); found != (len(ranges) > 0 || !ok) {
			t.Fatalf("Search says %v, but the ranges are %v", found, ranges)
		}
		size := 0
		for _, word := range result {
			size += len(word.(string))
		}
		if len(ranges) > len(list) || len(result) > len(list) || size > len(line)+limit {
			t.Fatalf("%q grew to %q in %d steps", list, result, len(ranges))
		}
	})
}
