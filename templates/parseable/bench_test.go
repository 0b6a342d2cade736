package parseable_test

import (
	"testing"

	"github.com/verbena-mud/verbena/templates/parseable"
)

const description = `(join (: The lamp is) (if ( > (getvar fuel) 0 ) (: burning brightly.) (: dark and cold.)))`

func BenchmarkParse(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := parseable.Parse(description); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEval(b *testing.B) {
	many := make([]parseable.Value, 1000)
	for i := range many {
		many[i] = parseable.Int(i * 7919 % 1000)
	}
	env := parseable.Env{Vars: parseable.Map{"fuel": parseable.Int(3), "many": parseable.List(many...)}}
	for _, c := range []struct{ name, source string }{
		{"word", "(a)"},
		{"description", description},
		{"arithmetic", "( / ( + (getvar fuel) 9 ) 2 )"},
		{"sort1000", "(sort_by_method numerical (list (getvar many)))"},
	} {
		script, err := parseable.Parse(c.source)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := script.Eval(env); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
