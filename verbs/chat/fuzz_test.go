package chat

import (
	"strings"
	"testing"
)

// FuzzBody checks that setting code, addresses and words apart loses and invents nothing.
func FuzzBody(f *testing.F) {
	for _, seed := range []string{"a `b` c", "```go\n  x\n```", "see: ```\nx```y", "`` ` ``", "`a\nb`", "Ada https://a.example/Ada \xff Bo"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		text := body(typed)
		var all []word
		for at := range words(text) {
			all = append(all, at)
		}
		if got := highlight(text, all).String(); got != typed {
			t.Fatalf("%q became %q", typed, got)
		}
		if got := indented(text).String(); strings.Count(got, "\n") != strings.Count(got, "\n  ") {
			t.Fatalf("%q has a line at the margin", got)
		}
	})
}
