package match_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/templates/match"
)

const page = "../../docs/languages/templates.md"

func compile(template string) *match.Template {
	GinkgoHelper()
	t, err := match.Compile(template)
	Expect(err).NotTo(HaveOccurred())
	return t
}

// expectFields expects no match when given no fields.
func expectFields(template, line string, want ...string) {
	GinkgoHelper()
	fields, ok := compile(template).Match(line)
	Expect(ok).To(Equal(len(want) > 0), "got %q", fields)
	if ok {
		Expect(fields).To(Equal(want))
	} else {
		Expect(fields).To(BeNil())
	}
}

func expectError(template, want string) {
	t, err := match.Compile(template)
	Expect(t).To(BeNil())
	Expect(err).To(MatchError(HavePrefix("template %q, %s", template, want)))
}

var _ = Describe("Match", func() {
	DescribeTable("agrees with the examples of the ColdC manual", expectFields,
		EntryDescription("%[1]s on %[2]s"),
		Entry(nil, "look|examine", "look", "look"),
		Entry(nil, "look|examine", "examine", "examine"),
		Entry(nil, "* bar", "foo bar", "foo", "bar"),
		Entry(nil, "* bar", "foo baz bar", "foo baz", "bar"),
		Entry(nil, "* bar", `"foo bar \\ \" baz" bar`, `foo bar \ " baz`, "bar"),
		Entry(nil, "* bar", `\"foo baz bar`, `"foo baz`, "bar"),
		Entry(nil, "@desc?ribe * as *", "@descr me as foobar", "@descr", "me", "as", "foobar"),
		Entry(nil, "@desc?ribe * as *", `@desc "as is" as foobar`, "@desc", "as is", "as", "foobar"),
		Entry(nil, "@desc?ribe * as *", `@desc "as" is as foobar`),
		Entry(nil, "@desc?ribe * as *", `@desc \"as" is as foobar`, "@desc", `"as" is`, "as", "foobar"),
		Entry(nil, "@desc?ribe *=*", "@descr me =foobar", "@descr", "me", "foobar"),
		Entry(nil, "@desc?ribe *=*", `@desc "2+2=4"= an equation`, "@desc", "2+2=4", "an equation"),
		Entry(nil, "l?ook|ex?amine *", "look at rose", "look", "at rose"),
	)

	It("accepts every abbreviation that reaches the question mark", func() {
		for _, word := range strings.Fields("look ex exa exam exami examin examine") {
			expectFields("look|ex?amine", word, word)
		}
		for _, word := range []string{"", "e", "loo", "exb", "examines"} {
			expectFields("look|ex?amine", word)
		}
	})

	DescribeTable("at the edges", expectFields,
		Entry("gives a lone wildcard an empty line", "*", "", ""),
		Entry("ignores spaces around the words", "  look   up ", " look  up  ", "look", "up"),
		Entry("keeps the spaces that end a last wildcard", "say *", "say  hi  ", "say", "hi  "),
		Entry("does not split at a tab", "say *", "say\thi"),
		Entry("never takes nothing for a word", "?look *", ""),
		Entry("folds letters whose cases differ in length", "ⱥ?b", "Ⱥ", "Ⱥ"),
		Entry("folds a final sigma", "ΟΔΟΣ", "οδος", "οδος"),
		Entry("leaves a quote open when its closer is escaped", "* to", `"a\" to`),
		Entry("survives a backslash that ends the line", "* to", `"a\`),
		Entry("backs out of a later quote", "* to * at", `a to "b" to c at`, `a to "b"`, "to", "c", "at"),
		Entry("splits a pair only at its first equals sign", "*=* to", `a="b" c=d to`),
		Entry("passes bytes that are not UTF-8 through", "say *", "say \xff", "say", "\xff"),
	)

	Describe("on the recorded cases", func() {
		type row struct {
			Template, Input string
			Want            []string
		}
		for i, c := range examples.Lines[row]("../testdata/match.jsonl") {
			It(fmt.Sprintf("line %d: %s on %s", i+1, c.Template, c.Input), func() {
				expectFields(c.Template, c.Input, c.Want...)
			})
		}
	})

	Describe("does as the docs show", func() {
		for _, row := range examples.Table(page, "Template", "Line", "Fields") {
			It(row[0]+" on "+row[1], func() {
				var want []string
				if row[2] != "no match" {
					want = examples.JSON[[]string](row[2])
				}
				expectFields(row[0], row[1], want...)
			})
		}
	})

	// Plain backtracking would not finish any of these.
	DescribeTable("turns down a long line that fits in countless partial ways",
		func(part, text string) {
			expectFields(strings.Repeat(part, 30)+"end", strings.Repeat(text, 5000))
		},
		Entry("of words", "* a ", "a "),
		Entry("of quotes", "* a ", `"a" a a `),
		Entry("of pairs", "*=* a ", "a a = a "),
		Entry("of quoted pairs", "*=* a * a ", `a "a = a" = "a" a a `),
	)
})

var _ = Describe("Compile", func() {
	DescribeTable("gives the position and the cause", expectError,
		EntryDescription("for %[1]q"),
		Entry(nil, "give * *", "position 8: two wildcards in a row; put a word between them"),
		Entry(nil, "take all*", "position 9: a wildcard is * or *=*, with spaces around it"),
		Entry(nil, "get| *", "position 5: a word is missing; | needs one on each side"),
		Entry(nil, "l?oo?k", "position 5: a word can have only one ?"),
		Entry(nil, "help|?", "position 6: ? needs a word to shorten, as in l?ook"),
		Entry(nil, `say "hi"`, "position 5: a word cannot hold a double quote"),
		Entry(nil, "", "position 1: the template is empty"),
		Entry(nil, "  ", "position 1: the template is empty"),
		Entry(nil, "*=* *", "position 5: two wildcards"),
		Entry(nil, "é * *=*", "position 5: two wildcards"),
		Entry(nil, "a *=", "position 3: a wildcard is"),
		Entry(nil, "a|*", "position 3: a wildcard is"),
		Entry(nil, "|a", "position 1: a word is missing"),
		Entry(nil, "a||b", "position 3: a word is missing"),
		Entry(nil, "a \xff", "position 3: the word is not valid UTF-8"),
	)

	It("describes the template, in a copy", func() {
		const source = " Écou?TER|?öl  *=* to *"
		want := []match.Part{
			{Kind: match.Words, Words: []match.Word{{Text: "écouter", Min: 5}, {Text: "öl", Min: 2}}},
			{Kind: match.Coupled},
			{Kind: match.Words, Words: []match.Word{{Text: "to", Min: 2}}},
			{Kind: match.Wildcard},
		}
		t := compile(source)
		t.Parts()[0].Words[0].Text = "changed"
		Expect(t.Parts()).To(Equal(want))
		Expect(t.String()).To(Equal(source))
	})
})
