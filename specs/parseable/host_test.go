package parseable_test

import (
	"encoding/json"
	"errors"
	"math"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

var errRefused = errors.New("refused")

// stage is the host state of one evaluation.
type stage struct {
	language *parseable.Language[*stage]
	script   *parseable.Script
	heard    []parseable.Value
}

func stageLanguage(writtenOnly bool) *parseable.Language[*stage] {
	type values = []parseable.Value
	tell := func(s *stage, _ parseable.Env, args values) (values, error) {
		s.heard = append(s.heard, args...)
		return args, nil
	}
	return must(parseable.NewLanguage(parseable.Config[*stage]{
		WrittenOnly: writtenOnly,
		Ops: map[string]parseable.Op[*stage]{
			"tell": tell, "random": tell, "%": tell,
			"refuse": func(*stage, parseable.Env, values) (values, error) { return nil, errRefused },
			"again": func(s *stage, env parseable.Env, _ values) (values, error) {
				return s.language.Eval(s.script, s, env)
			},
		},
		LazyOps: map[string]parseable.LazyOp[*stage]{
			"last": func(_ *stage, _ parseable.Env, args []parseable.Arg) (values, error) {
				return args[len(args)-1].Eval()
			},
			"try": func(_ *stage, _ parseable.Env, args []parseable.Arg) (values, error) {
				result, _ := args[0].Eval()
				return result, nil
			},
			"forever": func(_ *stage, _ parseable.Env, args []parseable.Arg) (values, error) {
				for {
					if _, err := args[0].Eval(); err != nil {
						return nil, err
					}
				}
			},
		},
	}))
}

func (s *stage) run(source string, env parseable.Env) ([]parseable.Value, error) {
	s.script = must(s.language.Parse(source))
	return s.language.Eval(s.script, s, env)
}

// sealed is variables that refuse all writes, and reads of "secret".
type sealed struct{}

func (sealed) Set(string, parseable.Value) error { return errRefused }
func (sealed) Unset(string) error                { return errRefused }

func (sealed) Get(name string) (parseable.Value, error) {
	if name == "secret" {
		return parseable.Value{}, errRefused
	}
	return parseable.Map{"l": parseable.List(words("a")...)}.Get(name)
}

var _ = Describe("A host", func() {
	var s *stage
	BeforeEach(func() { s = &stage{language: stageLanguage(false)} })

	DescribeTable("adds operations", func(source, want, heard string) {
		Expect(asJSON(s.run(source, parseable.Env{}))).To(MatchJSON(want))
		Expect(parseable.List(s.heard...).String()).To(Equal(heard))
	}, byScript,
		Entry(nil, "(count tell sort b a)", `["2"]`, "(a b)"),
		Entry(nil, "(x (last (tell a) (tell b c)) y)", `["x","b","c","y"]`, "(b c)"),
		Entry(nil, "(count last (tell a) (b c))", `["2"]`, "()"),
		Entry(nil, "(last tell a b)", `["a","b"]`, "(a b)"),
		Entry(nil, "(last -- tell a b)", `["b"]`, "()"),
		Entry(nil, "( ( -- last) (tell a) b)", `["b"]`, "(a)"),
		Entry(nil, "(a (try (b (refuse))) c)", `["a","c"]`, "()"),
		Entry(nil, "(sort_by_method random (list a))", `["a"]`, "()"),
	)

	DescribeTable("ends the evaluation with its error, in every mode", func(source string, column int) {
		for _, mode := range modes {
			_, err := s.run(source, parseable.Env{Errors: mode, Vars: sealed{}})
			Expect(err).To(MatchError(errRefused))
			Expect(located(err).Column).To(Equal(column))
		}
		Expect(s.heard).To(BeEmpty())
	}, byScript,
		Entry(nil, "(a (refuse) (tell b))", 5),
		Entry(nil, "(last (refuse))", 8),
		Entry(nil, "(getvar secret)", 2),
		Entry(nil, "(default secret a)", 2),
		Entry(nil, "(pushvar secret a)", 2),
		Entry(nil, "(setvar v a)", 2),
		Entry(nil, "(default v a)", 2),
		Entry(nil, "(unsetvar v)", 2),
		Entry(nil, "(pushvar l a)", 2),
		Entry(nil, "(popvar l)", 2),
	)

	DescribeTable("cannot be made to run for ever", func(source, cause string) {
		_, err := s.run(source, parseable.Env{Budget: &parseable.Budget{Steps: 5000}})
		Expect(err).To(And(MatchError(parseable.ErrBudget), MatchError(HaveSuffix(cause))))
	}, byScript,
		Entry(nil, "(again)", "200 lists deep"),
		Entry(nil, "(forever ())", "5000 steps"),
		Entry(nil, "(try (again))", "200 lists deep"),
	)

	It("has its operations known to the check for a missing space", func() {
		Expect(parseable.ParseEntered("(% 7 2)")).Error().NotTo(HaveOccurred())
		Expect(s.language.ParseEntered("(% 7 2)")).Error().To(MatchError(ContainSubstring("add a space")))
	})

	It("sets its own limit on nesting", func() {
		shallow := must(parseable.NewLanguage(parseable.Config[*stage]{MaxNesting: 2}))
		Expect(shallow.Parse("(a (b) (c))")).Error().NotTo(HaveOccurred())
		Expect(shallow.Parse("(a (b (c)))")).Error().To(MatchError(HaveSuffix("more than 2 deep")))
	})

	It("is refused a name that is taken or could not be written", func() {
		op := func(*stage, parseable.Env, []parseable.Value) ([]parseable.Value, error) { return nil, nil }
		for name, op := range map[string]parseable.Op[*stage]{"if": op, "--": op, "delim": op, "": op, "a b": op, "a)": op, "1": op, "none": nil} {
			_, err := parseable.NewLanguage(parseable.Config[*stage]{Ops: map[string]parseable.Op[*stage]{name: op}})
			Expect(err).To(MatchError(HavePrefix("operation %q", name)))
		}
	})

	It("shares a script and a language between goroutines", func() {
		script := must(parseable.Parse("(tell reverse (getvar n) (sort b a))"))
		var group sync.WaitGroup
		for n := range 8 {
			group.Go(func() {
				defer GinkgoRecover()
				own := &stage{}
				must(s.language.Eval(script, own, parseable.Env{Vars: parseable.Map{"n": parseable.Int(n)}}))
				Expect(own.heard).To(Equal(append(words("b", "a"), parseable.Int(n))))
			})
		}
		group.Wait()
	})

	DescribeTable("can keep data from being run", func(source, said, byDefault, writtenOnly string) {
		env := parseable.Env{Vars: parseable.Map{"said": parseable.Text(said)}}
		Expect(asJSON(s.run(source, env))).To(MatchJSON(byDefault))
		s.language = stageLanguage(true)
		Expect(asJSON(s.run(source, env))).To(MatchJSON(writtenOnly))
	}, EntryDescription("%[1]s with %[2]s"),
		Entry(nil, "(and (getvar said) 0)", "clear", `["1"]`, `["0"]`),
		Entry(nil, "( (getvar said) a)", "tell", `["a"]`, `["tell","a"]`),
		Entry(nil, "(count (getvar said) a)", "--", `["1"]`, `["2"]`),
		Entry(nil, "(join (getvar said) a b c)", "delim", `["bac"]`, `["delim a b c"]`),
		Entry(nil, "(join reverse b a , (getvar said))", "delim", `["a,b"]`, `["delim , a b"]`),
		Entry(nil, "(join delim (getvar said) a b)", ",", `["a,b"]`, `["a,b"]`),
		Entry(nil, "(list (delete x (getvar said)) count)", "x", `[["0"]]`, `[["count"]]`),
	)
})

var _ = Describe("An opaque value", func() {
	lamp := new(int)
	vars := parseable.Map{
		"lamp": parseable.Opaque(lamp, "1"), "alias": parseable.Opaque(lamp, "lamp"), "other": parseable.Opaque(new(int), "1"),
		"spans": parseable.Opaque([]string{"bold"}, "clear"), "blank": parseable.Opaque(nil, ""),
	}

	It("passes through a script", func() {
		result := must(eval("(nth 0 (unique (sort z (list (getvar lamp)))))", parseable.Env{Vars: vars}))
		Expect(result[0].Kind()).To(Equal(parseable.KindOpaque))
		Expect(result[0].Host()).To(BeIdenticalTo(lamp))
	})

	DescribeTable("is never mistaken for text", func(source, want string) {
		Expect(asJSON(eval(source, parseable.Env{Vars: vars}))).To(MatchJSON(want))
	}, byScript,
		Entry(nil, "(eq (getvar lamp) 1)", `["0"]`),
		Entry(nil, "(eq (getvar lamp) (join (getvar lamp)))", `["0"]`),
		Entry(nil, "(indexval (getvar lamp) 1 (getvar other) (getvar alias))", `["2"]`),
		Entry(nil, "(count unique (getvar spans) (getvar spans) clear)", `["2"]`),
		Entry(nil, "( (getvar spans) a)", `["clear","a"]`),
		Entry(nil, "( + (getvar lamp) )", `["0"]`),
		Entry(nil, "(nth (getvar lamp) a b)", `[null]`),
		Entry(nil, "( (if (getvar blank)) (eq (getvar blank) (join)))", `["1","0"]`),
	)
})

var _ = Describe("A value", func() {
	It("cannot be changed through the slices that go in or come out", func() {
		items := words("a")
		list := parseable.List(items...)
		items[0], list.Items()[0] = parseable.Int(1), parseable.Int(2)
		Expect(list.Equal(parseable.List(words("a")...))).To(BeTrue())
		Expect(list.Equal(parseable.Text("(a)"))).To(BeFalse())
	})

	It("reads as a number however it was made", func() {
		for _, v := range []parseable.Value{parseable.Text("12"), parseable.Int(12), parseable.Number(12)} {
			whole, _ := v.Int()
			number, _ := v.Number()
			Expect([]any{whole, number, v.Equal(parseable.Text("12"))}).To(HaveExactElements(12, 12.0, true))
		}
		_, whole := parseable.Number(1.5).Int()
		Expect(whole).To(BeFalse())
	})

	It("marshals as strings, arrays and nulls", func() {
		v := parseable.List(parseable.Bool(true), parseable.List(), parseable.Number(math.NaN()), parseable.Text(`"`))
		Expect(json.Marshal(v)).To(MatchJSON(`["1",[],null,"\""]`))
	})
})

var _ = Describe("A language with plain arguments", func() {
	spell := func(_ struct{}, _ parseable.Env, args []parseable.Arg) (spelled []parseable.Value, _ error) {
		for _, arg := range args {
			word, _ := arg.Word()
			spelled = append(spelled, parseable.List(parseable.Text(word+arg.Source()), parseable.Bool(arg.Spaced())))
		}
		return spelled, nil
	}

	DescribeTable("takes an operation's name for a word", func(source, want string) {
		language := must(parseable.NewLanguage(parseable.Config[struct{}]{
			LazyOps: map[string]parseable.LazyOp[struct{}]{"spell": spell}, WrittenOnly: true, PlainArguments: true,
		}))
		results := must(language.Eval(must(language.Parse(source)), struct{}{}, parseable.Env{}))
		Expect(parseable.List(results...).String()).To(Equal(want))
	},
		Entry("after a lazy one", "(spell not [a b].)", "((not 1) ([a b] 1) (. 0))"),
		Entry("after getvar and its kin", "( (setvar count 3) (getvar count))", "(3 3)"),
		Entry("but nowhere else", "(count unique a a)", "(1)"))
})
