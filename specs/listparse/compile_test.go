package listparse_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/listparse"
)

var _ = Describe("Compile", func() {
	refuses := func(rule, want string) {
		p, err := listparse.Compile(rule, docsMeta)
		Expect(p).To(BeNil())
		Expect(err).To(MatchError(HavePrefix("rule %q, %s", rule, want)))
	}

	DescribeTable("gives the position and the cause", refuses,
		EntryDescription("for %[1]q"),
		Entry(nil, "pick up", "position 8: the = is missing; a rule is PATTERN = BODY"),
		Entry(nil, "go ^ = x", "position 4: the anchor ^ can only come first in the pattern"),
		Entry(nil, "$ go = x", "position 1: the anchor $ can only come last in the pattern"),
		Entry(nil, "^ (go) = x", "position 8: the pattern has nothing to replace; it needs a word or a matcher outside parentheses"),
		Entry(nil, "'tis = x", "position 1: this quote is not closed; end the token with '"),
		Entry(nil, "<dir> = x", "position 1: unknown matcher <dir>; choose from direction, number, word"),
		Entry(nil, "<word> = {:loud}", `position 12: unknown modifier "loud"; choose from plural, upper`),
		Entry(nil, "<word> = {} {0}", "position 13: {} is mixed with {0}; give an index to all or to none"),
		Entry(nil, "<word> = {1}", "position 10: index 1 is out of range; indices count from 0 the matchers outside parentheses, and the pattern has 1"),
		Entry(nil, "", "position 1: the = is missing"),
		Entry(nil, "'a = b'", "position 8: the = is missing"),
		Entry(nil, "= x", "position 1: the pattern has nothing to replace"),
		Entry(nil, "^ $ = x", "position 5: the pattern has nothing to replace"),
		Entry(nil, "^ ^ a = x", "position 3: the anchor ^"),
		Entry(nil, "é $ $ = x", "position 3: the anchor $"),
		Entry(nil, "(^) a = x", "position 2: the anchor ^ cannot be in parentheses"),
		Entry(nil, "(a b) c = x", "position 1: this ( is not closed"),
		Entry(nil, "a () = x", "position 3: parentheses must hold"),
		Entry(nil, "a ((b)) = x", "position 3: parentheses must hold"),
		Entry(nil, "a ('b c' = x", "position 4: this quote is not closed"),
		Entry(nil, "<word = x", "position 1: this < is not closed"),
		Entry(nil, "a (<>) = x", "position 4: unknown matcher <>"),
		Entry(nil, "<word> = {0", "position 10: this { is not closed"),
		Entry(nil, "<word> = 0}", "position 11: this } closes nothing"),
		Entry(nil, "<word> = {-1}", `position 11: "-1" is not an index`),
		Entry(nil, "<word> = {0} {}", "position 14: {} is mixed with {0}"),
		Entry(nil, "<word> = {} {:plural}", "position 13: index 1 is out of range"),
		Entry(nil, "(<word>) a = {}", "position 14: index 0 is out of range"),
		Entry(nil, "<word> = {99999999999999999999}", "position 10: index 99999999999999999999 is out of range"),
		Entry(nil, "<word> = {0:upper:}", `position 19: unknown modifier ""`),
	)

	It("refuses a matcher that cannot find", func() {
		_, err := listparse.Compile("<x> = y", listparse.Meta{Matchers: map[string]listparse.Matcher{"x": {}}})
		Expect(err).To(MatchError(ContainSubstring("<x> has no Find")))
	})

	It("describes the rule", func() {
		const source = " ^ pick (<dir>) ('it all') up = take"
		p := compile(source, meta)
		Expect(p.String()).To(Equal(source))
		lead := func(rule string) []any {
			literal, anchored := compile(rule, meta).Lead()
			return []any{literal, anchored}
		}
		Expect(lead(source)).To(Equal([]any{"pick", true}))
		Expect(lead("'^' a $ = b")).To(Equal([]any{"^", false}))
		Expect(lead("^ <dir> a = b")).To(Equal([]any{"", true}))
	})
})
