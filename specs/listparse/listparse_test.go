package listparse_test

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/templates/listparse"
)

const page = "../../docs/languages/listparse.md"

var directions = map[any]string{"n": "north", "s": "south", "e": "east", "w": "west"}

func is[T any](e any) bool {
	_, ok := e.(T)
	return ok
}

func isDigits(e any) bool {
	s, _ := e.(string)
	return s != "" && strings.Trim(s, "0123456789") == ""
}

func plural(s string) string { return s + "s" }

// meta has the names that the recorded cases use, and <any>.
var meta = listparse.Meta{
	Matchers: map[string]listparse.Matcher{
		"any":    {Find: func(any) bool { return true }},
		"int":    {Find: is[int], Replace: func(e any) string { return fmt.Sprint("#", e) }},
		"digits": {Find: isDigits, Replace: func(e any) string { return fmt.Sprint("n", e) }},
		"dir": {
			Find:    func(e any) bool { return directions[e] != "" },
			Replace: func(e any) string { return directions[e] },
		},
	},
	Modifiers: map[string]func(string) string{
		"upper":  strings.ToUpper,
		"plural": plural,
		"wrap":   func(s string) string { return "[" + s + "]" },
	},
}

var docsMeta = listparse.Meta{
	Matchers: map[string]listparse.Matcher{
		"word": {Find: is[string]}, "number": {Find: isDigits}, "direction": meta.Matchers["dir"],
	},
	Modifiers: map[string]func(string) string{"upper": strings.ToUpper, "plural": plural},
}

// numberMeta has the names that numspell's manuals use.
var numberMeta = listparse.Meta{
	Matchers: map[string]listparse.Matcher{
		"gt_1":  {Find: func(e any) bool { return isDigits(e) && e != "0" && e != "1" }},
		"order": {Find: is[int], Replace: func(e any) string { return []string{"", "thousand", "million"}[e.(int)] }},
	},
	Modifiers: map[string]func(string) string{"plural": plural, "mod1": plural, "mod2": strings.ToUpper},
}

func compile(rule string, names listparse.Meta) *listparse.Parser {
	GinkgoHelper()
	p, err := listparse.Compile(rule, names)
	Expect(err).NotTo(HaveOccurred())
	return p
}

// withInts turns the numbers of a decoded JSON list into ints.
func withInts(list []any) []any {
	for i, e := range list {
		if f, ok := e.(float64); ok {
			list[i] = int(f)
		}
	}
	return list
}

// rewrites returns a check of one rule on lists written in JSON.
func rewrites(names listparse.Meta) func(rule, list, want string) {
	return func(rule, list, want string) {
		got, _ := compile(rule, names).Sub(withInts(examples.JSON[[]any](list)))
		Expect(got).To(Equal(withInts(examples.JSON[[]any](want))))
	}
}

var _ = Describe("Sub", func() {
	DescribeTable("agrees with the examples of numspell's manuals", rewrites(numberMeta),
		EntryDescription("%[1]s on %[2]s"),
		Entry(nil, "^ (<gt_1>) <order> = {:plural}", `["2", 1]`, `["2", "thousands"]`),
		Entry(nil, "^ (<gt_1>) <order> = {:plural}", `["10", 2]`, `["10", "millions"]`),
		Entry(nil, "^ (<gt_1>) <order> = {:plural}", `["", "2", 1]`, `["", "2", 1]`),
		Entry(nil, "<order> = {0} {0:plural}", `["a", 1, "b"]`, `["a", "thousand thousands", "b"]`),
		Entry(nil, "<order> <order> = {} {}", `[1, 2]`, `["thousand million"]`),
		Entry(nil, "<order> <order> = {:mod1} {:mod2}", `[1, 2]`, `["thousands MILLION"]`),
		Entry(nil, "<order> = {:mod1:mod2}", `[1]`, `["THOUSANDS"]`),
		Entry(nil, "^ 1 two 'and three' = ...", `["1", "two", "and three"]`, `["..."]`),
		Entry(nil, "^ 1 two 'and three' = ...", `["1", "two", "and three", "bla", "bla"]`, `["...", "bla", "bla"]`),
		Entry(nil, "^ 1 two 'and three' = ...", `["...", "1", "two", "and three"]`, `["...", "1", "two", "and three"]`),
		Entry(nil, "^ 1 two 'and three' = ...", `["", "1", "two", "and three"]`, `["", "1", "two", "and three"]`),
		Entry(nil, "(1) <order> = ...", `["1", 2, "bla"]`, `["1", "...", "bla"]`),
		Entry(nil, "(1) <order> = ...", `["bla", "bla", "1", 1, "bla"]`, `["bla", "bla", "1", "...", "bla"]`),
		Entry(nil, "(1) <order> = ...", `[1, 2]`, `[1, 2]`),
		Entry(nil, "(1) <order> = ...", `["1", "2"]`, `["1", "2"]`),
	)

	DescribeTable("at the edges", rewrites(meta),
		Entry("takes an empty list", "^ a $ = b", `[]`, `[]`),
		Entry("needs no space around the equals sign", "^ a $=b", `["a"]`, `["b"]`),
		Entry("splits a pattern at any white space", "a\t\u00a0b\n= c  d ", `["a", "b"]`, `["c  d"]`),
		Entry("keeps a letter whole when a byte of it looks like a space", "voilà = x", `["voilà"]`, `["x"]`),
		Entry("makes an empty string of an empty body", "a = ", `["a"]`, `[""]`),
		Entry("takes an apostrophe as a letter", "it's dogs' = it's", `["it's", "dogs'"]`, `["it's"]`),
		Entry("takes quoted syntax as text", "'^' '<int>' ''' '' ('a = b') '$' = x", `["^", "<int>", "'", "", "a = b", "$"]`, `["x", "a = b"]`),
		Entry("takes a double quote as a literal", `^ " = say`, `["\"", "hi"]`, `["say", "hi"]`),
		Entry("does not read an element's braces", "<any> = {}", `["{0}"]`, `["{0}"]`),
		Entry("prints elements that have no Replace", "<any> <any> <any> = {},{},{}", `[1, null, true]`, `["1,,true"]`),
		Entry("compares no list with a literal", "a = b", `[["a"], "a"]`, `[["a"], "b"]`),
		Entry("lets a replacement serve as a phantom", "a (b) = b", `["a", "a", "a", "b"]`, `["b", "b", "b", "b"]`),
		Entry("goes on at an anchor", "a b $ = b", `["x", "a", "a", "b"]`, `["x", "b"]`),
	)

	Describe("on the recorded cases", func() {
		type row struct {
			Template   string
			List, Want []any
			Search     *[2]int
			Ranges     [][2]int
		}
		for i, c := range examples.Lines[row]("../testdata/listparse.jsonl") {
			It(fmt.Sprintf("line %d: %s", i+1, c.Template), func() {
				p, list := compile(c.Template, meta), slices.Clone(withInts(c.List))
				first, found := p.Search(list)
				Expect(found).To(Equal(c.Search != nil))
				if found {
					Expect([2]int{first.Start, first.End}).To(Equal(*c.Search))
				}
				wantRanges := []listparse.Range{}
				for _, r := range c.Ranges {
					wantRanges = append(wantRanges, listparse.Range{Start: r[0], End: r[1]})
				}
				got, ranges := p.Sub(list)
				Expect(got).To(Equal(withInts(c.Want)))
				Expect(ranges).To(Equal(wantRanges))
				clear(got)
				Expect(list).To(Equal(c.List), "the argument is neither changed nor shared")
			})
		}
	})

	Describe("does as the docs show", func() {
		for _, row := range examples.Table(page, "Rule", "List", "Result") {
			It(row[0]+" on "+row[1], func() { rewrites(docsMeta)(row[0], row[1], row[2]) })
		}
	})
})
