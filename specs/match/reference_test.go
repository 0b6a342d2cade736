package match_test

import (
	"flag"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/verbena-mud/verbena/templates/match"
)

var (
	quotedText = regexp.MustCompile(`^"((?:[^"\\]|\\.)*)"`)
	escape     = regexp.MustCompile(`\\(.)`)
	wordEnd    = regexp.MustCompile(`[^ ] `)
)

// reading is a text that a part could take, and how many bytes it uses up.
type reading struct {
	text string
	size int
}

// reference lists every split by trying everything and remembering nothing. A
// pair comes to it as the two parts "*=" and "*".
func reference(parts []string, line string, at int, before []match.Field) (splits [][]match.Field) {
	rest := strings.TrimLeft(line[at:], " ")
	at = len(line) - len(rest)
	if len(parts) == 0 {
		if rest == "" {
			splits = append(splits, before)
		}
		return splits
	}
	for _, r := range readings(parts[0], rest, len(parts) == 1) {
		fields := append(slices.Clone(before), match.Field{Text: r.text, Start: at})
		splits = append(splits, reference(parts[1:], line, at+r.size, fields)...)
	}
	return splits
}

func readings(part, rest string, last bool) []reading {
	switch {
	case part[0] != '*':
		return wordReadings(part, rest)
	case last:
		return []reading{{rest, len(rest)}}
	case strings.HasPrefix(rest, `"`):
		return quotedReadings(part, rest)
	}
	from := 0
	if strings.HasPrefix(rest, `\"`) {
		from = 1
	}
	if part == "*=" {
		if i := strings.Index(rest, "="); i >= 0 {
			return []reading{{strings.TrimRight(rest[from:i], " "), i + 1}}
		}
		return nil
	}
	all := []reading{{}}
	for _, end := range wordEnd.FindAllStringIndex(rest, -1) {
		all = append(all, reading{rest[from : end[1]-1], end[1]})
	}
	return all
}

func wordReadings(part, rest string) []reading {
	typed, _, _ := strings.Cut(rest, " ")
	for choice := range strings.SplitSeq(part, "|") {
		head, tail, _ := strings.Cut(choice, "?")
		if lower := strings.ToLower(typed); strings.HasPrefix(lower, head) && strings.HasPrefix(head+tail, lower) {
			return []reading{{typed, len(typed)}}
		}
	}
	return nil
}

func quotedReadings(part, rest string) []reading {
	found := quotedText.FindStringSubmatch(rest)
	if found == nil {
		return nil
	}
	after, ok := rest[len(found[0]):], true
	if part == "*=" {
		after, ok = strings.CutPrefix(strings.TrimLeft(after, " "), "=")
	}
	if !ok {
		return nil
	}
	return []reading{{escape.ReplaceAllString(found[1], "$1"), len(rest) - len(after)}}
}

var _ = It("offers the same splits, in the same order, as an exhaustive search", func() {
	Expect(flag.Set("rapid.seed", "1")).To(Succeed())
	Expect(flag.Set("rapid.checks", "5000")).To(Succeed())
	words := rapid.SampledFrom([]string{"a", "a?b", "a|é", "é?a|a|="})
	wildcards := rapid.SampledFrom([]string{"* ", "* ", "*=* ", ""})
	noise := rapid.SampledFrom([]string{"a ", "A ", "ab ", "É ", "= ", "=", "a=a ", " ", `"a" `, `"a = a" `, `"`, `\"`, `\`, "x"})
	ambiguous := 0
	rapid.Check(GinkgoT(), func(t *rapid.T) {
		template, line := "", ""
		for range rapid.IntRange(1, 4).Draw(t, "words") {
			template += wildcards.Draw(t, "wildcard") + words.Draw(t, "word") + " "
			line += strings.Join(rapid.SliceOfN(noise, 0, 6).Draw(t, "text"), "") + " a "
		}
		template += wildcards.Draw(t, "last")
		want := reference(strings.Fields(strings.ReplaceAll(template, "*=*", "*= *")), line, 0, nil)
		NewWithT(t).Expect(allSplits(compile(template), line)).To(Equal(want), "%q on %q", template, line)
		if len(want) > 1 {
			ambiguous++
		}
	})
	Expect(ambiguous).To(BeNumerically(">", 500), "too few lines fit in several ways to test the order")
})
