package inputparse_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/templates/textfile"
)

var _ = Describe("Untrusted input", func() {
	little := inputparse.Options{MaxSteps: 10_000}

	DescribeTable("meets a stated limit",
		func(format, input, want string) { Expect(parseWith(little, format, input)).Error().To(saying(want)) },
		Entry("a count of a billion", words, "1000000000\na\n", "input line 1, format line 1: the count 1000000000 passes the limit of 10000000"),
		Entry("a count beyond 64 bits", words, strings.Repeat("9", 400), "passes the limit of 10000000"),
		Entry("a block that reads no line", "<int n>\n$n{\n$n{\n>>> 0\n}\n>>> 0\n}\n>>> 0", "9000000", "limit of 10800 steps"),
		Entry("a huge line", words, strings.Repeat("x", 1<<20+1), "limit of 1048576 bytes"),
		Entry("a huge integer", words, strings.Repeat("1", 4301), "limit of 4300 digits"),
		Entry("a huge float", "<float f>\n>>> $f", "1e999", "the limit for a float"),
		Entry("a list that holds itself", "<mapint k>\n>>> $k.append($k) or $k", "1", "limit of 100 levels"),
	)

	DescribeTable("cannot make an expression run away",
		func(expression, n string) {
			Expect(parseWith(little, "<int n>\n>>> "+expression, n)).Error().To(saying("the limit of"))
		},
		Entry(nil, "range($n)", "1000000000"),
		Entry(nil, "sum(range($n))", "1000000000"),
		Entry(nil, "len([0] * $n)", "1000000000"),
		Entry(nil, "len($n * 'ab')", "100000000"),
		Entry(nil, "pow(3, $n)", "1000000000"),
		Entry(nil, "1 << $n", "1000000000"),
		Entry(nil, "'a'.zfill($n)", "1000000000"),
		Entry(nil, "'%.*f' % ($n, 1)", "1000000000"),
		Entry(nil, "len([[0] * $n] * $n)", "1000"),
		Entry(nil, "len([0 for i in range($n) for j in range($n)])", "1000"),
		Entry(nil, "len(('a' * $n).replace('a', 'b' * $n))", "1000"),
		Entry(nil, "(lambda row: [row for _ in row])([0] * $n)", "500"),
	)

	It("earns the work that it needs by its size", func() {
		Expect(parseWith(little, words, "20000\n"+strings.Repeat("a\n", 20000))).To(HaveLen(20000))
	})

	It("is limited in all, whole or a line at a time", func() {
		options := inputparse.Options{MaxInput: 8}
		Expect(parseWith(options, words, "2\nabc\ndef\n")).Error().To(MatchError(textfile.ErrTooLarge))
		session := start(words, options)
		Expect(session.Feed("2")).To(Succeed())
		Expect(session.Feed("abc")).To(Succeed())
		Expect(session.Feed("def")).To(saying("limit of 8 bytes"))
	})

	It("may be forbidden extra lines, blank ones aside", func() {
		strict := inputparse.Options{RefuseExtra: true}
		Expect(parseWith(strict, words, "1\na\n\n \n")).To(Equal([]any{"a"}))
		Expect(parseWith(strict, words, "1\na\n\nb\n")).Error().To(MatchError(
			"input line 4, format line 6: the format has no use for this line; expected the end of the input"))
	})
})
