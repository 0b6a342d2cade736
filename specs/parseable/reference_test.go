package parseable_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/templates/parseable"
)

const (
	page         = "../../docs/languages/parseable.md"
	pageExamples = "../testdata/parseable-examples.md"
)

// firstColumn returns the first cell of each row.
func firstColumn(rows [][]string) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row[0])
	}
	return cells
}

var _ = Describe("The recorded cases", func() {
	type recorded struct {
		Scripts []string
		Errors  string
		Want    []json.RawMessage
	}
	for i, row := range examples.Lines[recorded]("../testdata/parseable.jsonl") {
		It(fmt.Sprintf("line %d: %s", i+1, row.Scripts), func() {
			env := parseable.Env{Vars: parseable.Map{}, Errors: modeNamed(cmp.Or(row.Errors, "ignore"))}
			Expect(row.Want).To(HaveLen(len(row.Scripts)))
			for n, source := range row.Scripts {
				Expect(asJSON(must(parseable.ParseEntered(source)).Eval(env))).To(MatchJSON(row.Want[n]), source)
			}
		})
	}
})

var _ = Describe("The manual", func() {
	var language *parseable.Language[struct{}]
	BeforeEach(func() {
		language = must(parseable.NewLanguage(parseable.Config[struct{}]{
			Comparisons: map[string]func(a, b parseable.Value) int{"caseless": func(a, b parseable.Value) int {
				return strings.Compare(strings.ToLower(a.String()), strings.ToLower(b.String()))
			}},
		}))
	})
	run := func(source string) ([]parseable.Value, error) {
		vars := parseable.Map{"n": parseable.Int(7), "l": parseable.List(words("a", "b", "c")...)}
		return language.Eval(must(language.Parse(source)), struct{}{}, parseable.Env{Vars: vars, Errors: parseable.Exit})
	}

	for _, row := range examples.Table(page, "Script", "Result") {
		It("shows "+row[0], func() { Expect(asJSON(run(row[0]))).To(MatchJSON(row[1])) })
	}

	var documented []string
	for _, row := range examples.Table(pageExamples, "Operation", "Example", "Result") {
		name := strings.Fields(row[0])[0]
		documented = append(documented, name)
		It("shows "+row[0], func() {
			Expect(row[1]).To(ContainSubstring(name))
			Expect(asJSON(run(row[1]))).To(MatchJSON(row[2]))
		})
	}
	It("lists every operation", func() {
		Expect(slices.Compact(slices.Sorted(slices.Values(documented)))).To(Equal(language.Operations()))
	})

	for _, row := range examples.Table(pageExamples, "Method", "Example", "Result") {
		It("sorts both ways by "+row[0], func() {
			Expect(asJSON(run("(sort_by_method " + row[1] + ")"))).To(MatchJSON(row[2]))
			Expect(asJSON(run("(reverse sort_by_method rev_" + row[1] + ")"))).To(MatchJSON(row[2]))
		})
	}

	It("has an example of every operation and sort method", func() {
		for _, heading := range []string{"Operation", "Method"} {
			Expect(firstColumn(examples.Table(pageExamples, heading))).To(Equal(firstColumn(examples.Table(page, heading))))
		}
	})

	scripts := []string{"( + 1 x 2 )", "( / 1 0 )"}
	for _, row := range examples.Table(page, "Mode", scripts[0], scripts[1]) {
		It("shows the mode "+row[0], func() {
			for i, source := range scripts {
				result, err := eval(source, parseable.Env{Errors: modeNamed(row[0])})
				if want := row[1+i]; want == "error" {
					Expect(err).To(HaveOccurred())
				} else {
					Expect(asJSON(result, err)).To(MatchJSON(want))
				}
			}
		})
	}
})

var _ = DescribeTable("The examples of List::Parseable", gives, byScript,
	Entry(nil, "(count a b)", `["2"]`),
	Entry(nil, "(foo (count a b) 3 (count x))", `["foo","2","3","1"]`),
	Entry(nil, "(reverse sort a b)", `["b","a"]`),
	Entry(nil, "(reverse sort -- a b)", `["b","a"]`),
	Entry(nil, "(reverse (sort a b))", `["b","a"]`),
	Entry(nil, "(reverse -- sort a b)", `["b","a","sort"]`),
	Entry(nil, "(reverse a -- sort b)", `["b","sort","--","a"]`),
	Entry(nil, "(scalar a b)", `["a","b"]`),
	Entry(nil, "(a b)", `["a","b"]`),
	Entry(nil, "( a b c )", `["a","b","c"]`),
	Entry(nil, "(a b c)", `["a","b","c"]`),
	Entry(nil, "[ a b c ]", `["a","b","c"]`),
	Entry(nil, "{: a:b:c }", `["a","b","c"]`),
	Entry(nil, "(a (b c) [: d:e ] )", `["a","b","c","d","e"]`),
	Entry(nil, "(: this:is a:special list)", `["this","is a","special list"]`),
	Entry(nil, `( (a) (\ x ] ) [\: b:) ] )`, `["a","x","]","b",")"]`),
	Entry(nil, "(foo (scalar a b) (list c d))", `["foo","a","b",["c","d"]]`),
	Entry(nil, "(count (list a b) c)", `["2"]`),
	Entry(nil, "(countval a a b a)", `["2"]`),
	Entry(nil, "(minval 5 7 8)", `["5"]`),
	Entry(nil, "(maxval 5 7 8)", `["8"]`),
	Entry(nil, "(union a [list b] [list [list c] [list d]])", `["a","b",["c"],["d"]]`),
	Entry(nil, "(fill (list a a a) 4 2 b)", `["a","a","a","","b","b"]`),
	Entry(nil, "(difference [list a a b c] [list a])", `["b","c"]`),
	Entry(nil, "(d_difference [list a a b c] [list a])", `["a","b","c"]`),
	Entry(nil, "(intersection [list a a b c] [list a a a b])", `["a","b"]`),
	Entry(nil, "(d_intersection [list a a b c] [list a a a b])", `["a","a","b"]`),
	Entry(nil, "(symdiff [list a a b c] [list a a a b])", `["c"]`),
	Entry(nil, "(d_symdiff [list a a b c] [list a a a b])", `["a","c"]`),
	Entry(nil, "( (clear (setvar ValA 7) (setvar ValB 9)) ( / ( + (getvar ValA) (getvar ValB) ) 2 ))", `["8"]`),
	Entry(nil, "( (clear (setvar ValA suppliedA)) (default ValA defaultA) (default ValB defaultB))", `["suppliedA","defaultB"]`),
)
