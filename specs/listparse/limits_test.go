package listparse_test

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/listparse"
)

type anyCase struct{ text string }

func (w *anyCase) Is(literal string) bool { return strings.EqualFold(w.text, literal) }
func (w *anyCase) String() string         { return w.text }

var _ = Describe("A Word", func() {
	list := []any{&anyCase{"now"}, &anyCase{"GET"}, &anyCase{"Lamp"}}

	It("compares itself, gives its own text, and stays if untouched", func() {
		got, _ := compile("get <any> = take {}", meta).Sub(list)
		Expect(got).To(HaveExactElements(BeIdenticalTo(list[0]), "take Lamp"))
	})

	It("is searched without allocating", func() {
		p := compile("get <any> $ = x", meta)
		var found listparse.Range
		Expect(testing.AllocsPerRun(10, func() { found, _ = p.Search(list) })).To(BeZero())
		Expect(found).To(Equal(listparse.Range{Start: 1, End: 3}))
	})
})

var _ = DescribeTable("Sub looks at each element a few times only",
	func(rule string, replacements int) {
		looks := 0
		counting := listparse.Meta{Matchers: map[string]listparse.Matcher{
			"any": {Find: func(any) bool { looks++; return true }},
		}}
		list := append(slices.Repeat([]any{"a"}, 10000), "b")
		_, ranges := compile(rule, counting).Sub(list)
		Expect(ranges).To(HaveLen(replacements))
		Expect(looks).To(BeNumerically("<=", 4*len(list)))
	},
	Entry("when it matches its own output", "<any> = a", 10001),
	Entry("when the list folds up from the left", "<any> <any> = a", 10000),
	Entry("when the list folds up from the right", "<any> b = b", 10000),
	Entry("when a change ripples back", "<any> (b) = b", 10000),
)

var _ = Describe("SubWithin", func() {
	It("allows exactly the limit, counting text that is replaced again", func() {
		p, list := compile("<any> <any> = {}{}", meta), []any{"a", "b", "c"}
		got, ranges, ok := p.SubWithin(list, len("ab")+len("abc"), nil)
		Expect(ok).To(BeTrue())
		Expect(got).To(Equal([]any{"abc"}))
		Expect(ranges).To(HaveLen(2))

		got, ranges, ok = p.SubWithin(list, 4, nil)
		Expect(ok).To(BeFalse())
		Expect(got).To(Equal([]any{"a", "b", "c"}))
		Expect(ranges).To(BeEmpty())
	})

	DescribeTable("gives up before taking the memory",
		func(rule string, list []any) {
			p := compile(rule, listparse.Meta{
				Matchers:  meta.Matchers,
				Modifiers: map[string]func(string) string{"twice": func(s string) string { return s + s }},
			})
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, ok := p.SubWithin(list, 4096, nil)
			runtime.ReadMemStats(&after)
			Expect(ok).To(BeFalse())
			Expect(after.TotalAlloc - before.TotalAlloc).To(BeNumerically("<", 256<<10))
		},
		Entry("on a rule that feeds on its output", "<any> <any> = {0}{0}{0}{0}", slices.Repeat([]any{"word"}, 40)),
		Entry("on one huge body", "<any> = "+strings.Repeat("{0}", 1000), []any{strings.Repeat("x", 4000)}),
		Entry("on a chain of modifiers", "<any> = {0"+strings.Repeat(":twice", 24)+"}", []any{"x"}),
	)
})
