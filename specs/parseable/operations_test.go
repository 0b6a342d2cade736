package parseable_test

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

var _ = Describe("Operations", func() {
	DescribeTable("at their edges", gives, byScript,
		Entry(nil, "( ( + ) ( * ) (and) (or) (not) (iff) (join) (minval))", `["0","1","1","0","1","1","",null]`),
		Entry(nil, "( (pop) (shift) (rotate 3) (case) (case 0 a) (sort))", `[]`),
		Entry(nil, "(if 1 (list a b))", `[["a","b"]]`),
		Entry(nil, "(case 1 a (list b) c)", `["a"]`),
		Entry(nil, "(join a (getvar x) b)", `["a  b"]`),
		Entry(nil, "(eq (getvar x) (join))", `["1"]`),
		Entry(nil, "(compact (getvar x) (list a (join)))", `["a"]`),
		Entry(nil, "(rotate 100000000000000000000001 a b c)", `["c","a","b"]`),
		Entry(nil, "(slice 1 99999999999999999999 a b c)", `["b","c"]`),
		Entry(nil, "(fill (list a) 99999999999 0 x)", `["a"]`),
		Entry(nil, "(fill (list a b) 0 -3 z)", `["z","z","z","b"]`),
		Entry(nil, "(fill (list))", `[]`),
		Entry(nil, "(nth ( / 4 2 ) a b c)", `["c"]`),
		Entry(nil, "(padchar 3 é a)", `["aéé"]`),
		Entry(nil, "(d_symdiff (list b a b) (list c))", `["b","b","a","c"]`),
		Entry(nil, "( (pushvar v (list a)) (getvar v))", `[null,["a"]]`),
		Entry(nil, "( (setvar v (getvar x)) (default v a))", `[null,"a"]`),
		Entry(nil, "( (setvar v (list)) (popvar v) (getvar v))", `[[],null]`),
		Entry(nil, "(count ( -- -- sort) a)", `["2"]`),
	)

	DescribeTable("on numbers", gives, byScript,
		Entry(nil, "( * -1 0 )", `["0"]`),
		Entry(nil, "( * -0.5 0 )", `["0"]`),
		Entry(nil, "(if ( - 0.5 0.5 ))", `["0"]`),
		Entry(nil, "( * 1e10 1e10 )", `["100000000000000000000"]`),
		Entry(nil, "( + 9007199254740992 1 )", `["9007199254740993"]`),
		Entry(nil, "( / 1 100000 )", `["1e-05"]`),
		Entry(nil, "( + +1 .5 2. 007 )", `["10.5"]`),
		Entry(nil, "(maxval 1 2.50)", `["2.50"]`),
		Entry(nil, "( (setvar v ( / 1 3 )) ( * (getvar v) 3 ))", `["0.333333333333333","1"]`),
	)

	It("is exact while integers fit 64 bits, and close beyond", func() {
		random := rand.New(rand.NewPCG(1, 2))
		draw := func() int64 { return int64(random.Uint64()) >> random.IntN(64) }
		for name, exact := range map[string]func(z, a, b *big.Int) *big.Int{"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul} {
			for range 1000 {
				a, b := big.NewInt(draw()), big.NewInt(draw())
				got := must(parseable.FromList(words(name, a.String(), b.String())...).Eval(parseable.Env{}))[0].String()
				if want := exact(new(big.Int), a, b); want.IsInt64() {
					Expect(got).To(Equal(want.String()), "%v %s %v", a, name, b)
				} else {
					rough, _ := want.Float64()
					Expect(must(strconv.ParseFloat(got, 64)) / rough).To(BeNumerically("~", 1, 1e-15))
				}
			}
		}
	})
})

var _ = Describe("An invalid element", func() {
	invalid := func(source, ignoring string) {
		var warnings strings.Builder
		Expect(asJSON(eval(source, parseable.Env{Warnings: &warnings}))).To(MatchJSON(ignoring))
		Expect(asJSON(eval(source, parseable.Env{Errors: parseable.Return}))).To(MatchJSON(`[null]`))
		_, err := eval(source, parseable.Env{Errors: parseable.Exit})
		Expect(located(err).Err).To(MatchError(HavePrefix(strings.Fields(source[1:])[0] + " needs ")))
		Expect(warnings.String()).To(HavePrefix("warning: " + err.Error() + "\n"))
	}

	DescribeTable("is left out only in mode ignore", invalid, byScript,
		Entry(nil, "( + 1 inf nan 0x10 1_0 1e 1e999 . - (getvar x))", `["1"]`),
		Entry(nil, "(minval x 3 (list 1))", `["3"]`),
		Entry(nil, "(indexval a (list a) a)", `["0"]`),
		Entry(nil, "(iff 0 (list a))", `["1"]`),
		Entry(nil, "(numfalse 1 0 (list))", `["1"]`),
		Entry(nil, "(absent a (list a))", `["1"]`),
		Entry(nil, "(append x a (list b))", `["ax"]`),
		Entry(nil, "(symdiff (list a (list b)) (list c))", `["a","c"]`),
		Entry(nil, "(sort_by_method length (list bb (list c) a))", `["a","bb"]`),
	)

	DescribeTable("that cannot be left out gives undefined", func(source string) { invalid(source, `[null]`) }, byScript,
		Entry(nil, "( * 1e200 1e200 )"),
		Entry(nil, "( < 1 )"),
		Entry(nil, "(eq a b c)"),
		Entry(nil, "(lt a (list b))"),
		Entry(nil, "(range 2 3 1)"),
		Entry(nil, "( if )"),
		Entry(nil, "(if 1 a b c)"),
		Entry(nil, "(case (list a) b)"),
		Entry(nil, "(mintrue x 1)"),
		Entry(nil, "(member (list a) a)"),
		Entry(nil, "(nth 0.5 a)"),
		Entry(nil, "(nth 99999999999999999999 a)"),
		Entry(nil, "(join delim)"),
		Entry(nil, "(join delim (list a) b)"),
		Entry(nil, "(pad x a)"),
		Entry(nil, "(padchar 3 ab c)"),
		Entry(nil, "(slice 0 -1 a)"),
		Entry(nil, "(splice (list a) 1 0 b)"),
		Entry(nil, "(fill a)"),
		Entry(nil, "(fill (list a) 0 x)"),
		Entry(nil, "(is_equal (list (list a)) (list a))"),
		Entry(nil, "(difference (list a) b)"),
		Entry(nil, "(getvar (list a))"),
		Entry(nil, "(setvar a b c)"),
		Entry(nil, "(sort_by_method sideways (list a))"),
		Entry(nil, "(sort_by_method length a b)"),
		Entry(nil, "(sort_by_method length (list a) (list sideways))"),
		Entry(nil, "(sort_by_method function (list a b) unknown)"),
		Entry(nil, "(sort_by_method line (list a b))"),
		Entry(nil, "(sort_by_method split (list a b) *)"),
		Entry(nil, "(sort_by_method partial (list a b) :)"),
	)

	It("is warned of once each, with its place", func() {
		var warnings strings.Builder
		must(eval("(a\n ( + x 1 (list)))", parseable.Env{Warnings: &warnings}))
		Expect(warnings.String()).To(Equal(`warning: line 2, column 4: + needs numbers, but got "x"` + "\n" +
			"warning: line 2, column 4: + needs numbers, but got a list\n"))
	})

	It("does not stop the lists around it in mode return", func() {
		Expect(asJSON(eval("(a ( + x ) b)", parseable.Env{Errors: parseable.Return}))).To(MatchJSON(`["a",null,"b"]`))
	})

	It("has no mode but the three", func() {
		Expect(new(parseable.Mode).UnmarshalText([]byte("stop"))).To(MatchError(ContainSubstring("use ignore, return or exit")))
		for _, mode := range modes {
			Expect(modeNamed(string(must(mode.MarshalText())))).To(Equal(mode))
		}
	})
})

var _ = It("Every operation, on any arguments, gives the same in each mode unless it warns", func() {
	pool := strings.Split("a|b|0|1|-2|2.5|:|delim|numline|split|(list)|(list a 1)|(list 0 (list b))|(getvar x)|(getvar v)|v", "|")
	random := rand.New(rand.NewPCG(3, 4))
	shared := parseable.List(words("c", "a", "b")...)
	for _, name := range must(parseable.NewLanguage(parseable.Config[struct{}]{})).Operations() {
		for range 60 {
			source := "( " + name
			for range random.IntN(5) {
				source += " " + pool[random.IntN(len(pool))]
			}
			source += ")"
			in := func(mode parseable.Mode, warnings *strings.Builder) ([]parseable.Value, error) {
				return eval(source, parseable.Env{Errors: mode, Warnings: warnings, Vars: parseable.Map{"v": shared}})
			}
			var warnings strings.Builder
			ignoring, returning := asJSON(in(parseable.Ignore, &warnings)), asJSON(in(parseable.Return, &warnings))
			if warnings.Len() == 0 {
				Expect(asJSON(in(parseable.Exit, &warnings))).To(And(Equal(ignoring), Equal(returning)), source)
			} else {
				Expect(returning).To(MatchJSON(`[null]`), source)
				Expect(in(parseable.Exit, &warnings)).Error().To(HaveOccurred(), source)
			}
		}
	}
	Expect(shared.String()).To(Equal("(c a b)"))
})
