package styled_test

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

func FuzzText(f *testing.F) {
	f.Add("<red>a<lt></>\x1b[0m\x1b]0;\xff\u202e<<bold>")
	f.Fuzz(func(t *testing.T, s string) {
		if back := styled.Plain(s).Markup().Text().String(); back != s {
			t.Errorf("as markup and back, %q became %q", s, back)
		}
		if clean := styled.CleanLine(s); !utf8.ValidString(clean) || strings.ContainsFunc(clean, unicode.IsControl) {
			t.Errorf("cleaned, %q became %q", s, clean)
		}
	})
}
