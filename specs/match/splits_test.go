package match_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/match"
)

func allSplits(t *match.Template, line string) (splits [][]match.Field) {
	t.Splits(line, nil, func(fields []match.Field) bool {
		splits = append(splits, slices.Clone(fields))
		return false
	})
	return splits
}

var _ = Describe("Splits", func() {
	It("offers the shortest wildcard first, with where each field starts", func() {
		Expect(allSplits(compile("* in *"), " a in b in c")).To(Equal([][]match.Field{
			{{Text: "a", Start: 1}, {Text: "in", Start: 3}, {Text: "b in c", Start: 6}},
			{{Text: "a in b", Start: 1}, {Text: "in", Start: 8}, {Text: "c", Start: 11}},
		}))
	})

	It("starts a field at its quote or its backslash", func() {
		Expect(allSplits(compile("*=* in"), `"é" = \"b in`)).To(Equal([][]match.Field{
			{{Text: "é", Start: 0}, {Text: `"b`, Start: 7}, {Text: "in", Start: 11}},
		}))
	})

	DescribeTable("stops at the split that is accepted, and says if one was",
		func(wanted, offered int, accepted bool) {
			calls := 0
			Expect(compile("* in *").Splits("a in b in c in d", nil, func([]match.Field) bool {
				calls++
				return calls == wanted
			})).To(Equal(accepted))
			Expect(calls).To(Equal(offered))
		},
		Entry("the second", 2, 2, true),
		Entry("none", 0, 3, false),
	)

	DescribeTable("allocates nothing, given a buffer",
		func(template, line string, want int) {
			t, buf, splits := compile(template), make([]match.Field, 0, 8), 0
			Expect(testing.AllocsPerRun(10, func() {
				seen := 0
				t.Splits(line, buf, func([]match.Field) bool { seen++; return false })
				splits = seen
			})).To(BeZero())
			Expect(splits).To(Equal(want))
		},
		Entry("for a plain line", "g?ive * to *", "GIVE brass lamp to Ada", 1),
		Entry("for quotes and accents", "écrire *=* sur *", `ÉCRIRE "a b" = "c" sur mur`, 1),
		Entry("for 32 words that do not fit", "* in * in * end", strings.Repeat("in candlestick ", 16), 0),
		Entry("for a long speech", "say *", "say "+strings.Repeat("word ", 5000), 1),
	)
})

var _ = Describe("Fold", func() {
	It("gives the case of a template's words", func() {
		Expect(match.Fold("@Écouter")).To(Equal("@écouter"))
		Expect(match.Fold("οδος")).To(Equal(compile("ΟΔΟΣ").Parts()[0].Words[0].Text))
	})

	It("does not allocate for a folded word", func() {
		var folded string
		Expect(testing.AllocsPerRun(10, func() { folded = match.Fold("@look") })).To(BeZero())
		Expect(folded).To(Equal("@look"))
	})
})
