package parseable_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

var _ = Describe("Parsing", func() {
	DescribeTable("reads", gives, byScript,
		Entry(nil, "( )", `[]`),
		Entry(nil, "(list (:) [\\] {: })", `[[]]`),
		Entry(nil, " \n(a\n\tb)\r\n", `["a","b"]`),
		Entry(nil, "(a(list b)c)", `["a",["b"],"c"]`),
		Entry(nil, "(: a: (list b) :c)", `["a",["b"],"c"]`),
		Entry(nil, "(: :a:)", `["","a"]`),
		Entry(nil, "(: a:[, b:c,d])", `["a","b:c","d"]`),
		Entry(nil, "(,and a,andb)", `["a","b"]`),
		Entry(nil, `{\a (b [c}`, `["a","(b","[c"]`),
		Entry(nil, `(\\ a)`, `["\\","a"]`),
		Entry(nil, "(¿qué tal?)", `["¿qué","tal?"]`),
		Entry(nil, "((a) b)", `["b"]`),
	)

	DescribeTable("gives the place and cause of a mistake", func(source, want string) {
		_, err := parseable.Parse(source)
		Expect(located(err)).To(MatchError(HavePrefix(want)))
	}, byScript,
		Entry(nil, "", "line 1, column 1: a script is a list in brackets"),
		Entry(nil, " count a", "line 1, column 2: a script is a list in brackets"),
		Entry(nil, "(a (b c)", "line 1, column 1: this ( is never closed"),
		Entry(nil, "(a\n é [b", "line 2, column 4: this [ is never closed"),
		Entry(nil, `(\ a ]`, "line 1, column 1: this ( is never closed"),
		Entry(nil, "(a b]", "line 1, column 5: this ] cannot close a list that opens with ("),
		Entry(nil, "(a))", "line 1, column 4: this ) closes nothing"),
		Entry(nil, "(a) (b)", "line 1, column 5: the script goes on"),
		Entry(nil, "(: a (b):c)", "line 1, column 6: a nested list is an element of its own"),
		Entry(nil, "((list a) b)", "line 1, column 2: add a space"),
	)

	DescribeTable("tells a person to add the space", func(source string, column int) {
		_, err := parseable.ParseEntered(source)
		Expect(err).To(MatchError(ContainSubstring("add a space")))
		Expect(located(err).Column).To(Equal(column))
	}, byScript,
		Entry(nil, "(+ 1 2)", 2),
		Entry(nil, "(if [>= 1 2] a b)", 6),
		Entry(nil, "((a) b)", 2),
		Entry(nil, "([count a] b)", 2),
		Entry(nil, "(-1 2)", 2),
		Entry(nil, "(* (getvar n) 2)", 2),
	)

	It("refuses a delimiter too long to look for cheaply", func() {
		_, err := parseable.Parse("(" + strings.Repeat(":", 257) + " a)")
		Expect(err).To(MatchError(HavePrefix("line 1, column 2: this delimiter is longer than 256 bytes")))
	})

	It("stops at 200 levels of nesting", func() {
		nested := func(depth int) string { return strings.Repeat("( ", depth) + "a" + strings.Repeat(")", depth) }
		gives(nested(200), `["a"]`)
		for _, depth := range []int{201, 1_000_000} {
			_, err := parseable.Parse(nested(depth))
			Expect(err).To(MatchError("line 1, column 401: lists are nested more than 200 deep"))
		}
	})

	DescribeTable("marks the place", func(source, want string) {
		_, err := parseable.Parse(source)
		Expect(located(err).Mark()).To(Equal(want))
	},
		Entry("on its own line", "(a\n b]\n c)", " b]\n  ^"),
		Entry("after wide characters", "(日本]", "(日本]\n     ^"),
		Entry("without control characters", "(a\t\x1b]", "(a  ]\n    ^"),
		Entry("in a long line", "("+strings.Repeat("a", 99)+"]"+strings.Repeat("b", 99),
			"..."+strings.Repeat("a", 48)+"]"+strings.Repeat("b", 23)+"...\n"+strings.Repeat(" ", 51)+"^"),
	)

	It("points into a list that was built in Go", func() {
		script := parseable.FromList(parseable.Text("a"), parseable.List(words("/", "1", "0")...))
		_, err := script.Eval(parseable.Env{Errors: parseable.Exit})
		Expect(located(err).Mark()).To(Equal("( a ( / 1 0 ) )\n      ^"))
	})

	It("keeps lists by name, and the old one when the new has a mistake", func() {
		lists := parseable.Lists{"built": parseable.FromList(words("count", "a")...)}
		Expect(lists.Parse("read", "(count a b)")).To(Succeed())
		Expect(lists.Parse("read", "(count")).To(MatchError(HavePrefix(`list "read": line 1`)))
		Expect(asJSON(lists.Eval("built", parseable.Env{}))).To(MatchJSON(`["1"]`))
		Expect(asJSON(lists.Eval("read", parseable.Env{}))).To(MatchJSON(`["2"]`))
		Expect(lists.Eval("other", parseable.Env{})).Error().To(MatchError(`there is no list named "other"`))
	})
})
