package parseable_test

import (
	"math"
	"runtime"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

var _ = Describe("A budget", func() {
	const many, long = "(fill (list) 0 2000 a)", "(padchar 100000 a a)"

	DescribeTable("refuses before the memory is taken", func(source, cause string) {
		script := must(parseable.Parse(source))
		for _, mode := range modes {
			var err error
			Expect(allocatedBy(func() { _, err = script.Eval(parseable.Env{Errors: mode}) })).To(BeNumerically("<", 4<<20))
			Expect(err).To(MatchError(parseable.ErrBudget))
			Expect(located(err)).To(MatchError(HaveSuffix(cause)))
		}
	},
		Entry("pad", "(pad 999999999 a)", "bytes"),
		Entry("pad beyond any integer", "(padchar -99999999999999999999 é a b c)", "bytes"),
		Entry("pad of many", "(pad 100000 "+many+")", "bytes"),
		Entry("fill", "(fill (list) 0 999999999)", "bytes"),
		Entry("fill far to the left", "(fill (list a) -9223372036854775808 -9223372036854775808)", "bytes"),
		Entry("fill far to the right", "(fill (list a) 9223372036854775807 1)", "bytes"),
		Entry("fill with something large", "(fill (list) 0 2000 (list "+many+"))", "bytes"),
		Entry("fill with a long number", "(fill (list) 0 200000 ( * 1e300 3 ))", "bytes"),
		Entry("join", "(join delim "+long+" "+many+")", "bytes"),
		Entry("append", "(append "+long+" "+many+")", "bytes"),
		Entry("a list that doubles", "( (setvar v a)"+strings.Repeat("(setvar v (list (default v x) (default v x)))", 60)+")", "bytes"),
		Entry("a list that deepens", "("+strings.Repeat("list ", 201)+")", "200 lists deep"),
		Entry("a quadratic pattern", "(sort_by_method split (list "+long+") a*b|a)", "steps"),
		Entry("a pattern that unrolls", `(sort_by_method split (list (pad 9999 a)) [\ (`+strings.Repeat("ab", 100)+"){999}])", "bytes"),
		Entry("a pattern that folds wide ranges", `(sort_by_method split (list a) {\ (?i)`+strings.Repeat("[B-𞥂]", 20)+"})", "steps"),
		Entry("countless fields", "(sort_by_method path (list (padchar 1000000 / /)))", "steps"),
		Entry("methods without end", "(sort_by_method split (list) "+strings.Repeat(": split ", 300)+")", "lists deep"),
	)

	It("charges more to sort than to reverse", func() {
		steps := func(operation string) int {
			budget := &parseable.Budget{}
			must(eval("("+operation+" "+many+")", parseable.Env{Budget: budget}))
			spent, _ := budget.Spent()
			return spent
		}
		Expect(steps("sort")).To(BeNumerically(">", 10*steps("reverse")))
	})

	It("charges more for a Unicode class than for a plain one", func() {
		env := parseable.Env{Budget: &parseable.Budget{Steps: 1000}}
		must(eval(`(sort_by_method split (list a) \w)`, env))
		Expect(eval(`(sort_by_method split (list a) \pL)`, env)).Error().To(MatchError(parseable.ErrBudget))
	})

	It("adds up over evaluations, and then refuses everything", func() {
		env := parseable.Env{Budget: &parseable.Budget{Steps: 12}}
		for range 2 {
			must(eval("(count a b)", env))
		}
		Expect(eval("(count a b)", env)).Error().To(MatchError(HaveSuffix("more than 12 steps")))
		Expect(env.Budget.Spend(0, 0)).To(MatchError(parseable.ErrBudget))
	})

	It("is not refunded or overflowed by a host's odd charges", func() {
		budget := &parseable.Budget{Steps: 5}
		Expect(budget.Spend(5, 0)).To(Succeed())
		Expect(budget.Spend(-5, 0)).To(Succeed())
		Expect(budget.Spend(1, 0)).To(MatchError(parseable.ErrBudget))
		Expect(new(parseable.Budget).Spend(0, math.MaxInt)).To(MatchError(parseable.ErrBudget))
	})

	It("keeps a variable from deepening across evaluations", func() {
		vars := parseable.Map{"v": parseable.List(parseable.List())}
		env := parseable.Env{Vars: vars, Budget: &parseable.Budget{Depth: 2}}
		Expect(eval("(pushvar v (default v x))", env)).Error().To(MatchError(parseable.ErrBudget))
		Expect(vars["v"].String()).To(Equal("(())"))
	})
})
