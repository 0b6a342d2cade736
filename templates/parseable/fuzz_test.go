package parseable_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/parseable"
)

// FuzzEval checks that any text gives a located error, or a result that fits the budget.
func FuzzEval(f *testing.F) {
	for mode, source := range []string{
		description,
		`( (list a) (\ x ] ) [\: b:) ] )`,
		"((a) b)",
		"(fill (list a b) -7 3 (list z))",
		"(rotate -99999999999999999999 (padchar -4 é a b))",
		"( (pushvar v ( / 1e308 0.1 )) (popvar v) (splice (list a) 0 9 b))",
		"(sort_by_method rev_partial (list a:1 b:2.x) :+ (list 1 version) (list 0 length (list ip)))",
		"(sort_by_method split (, list,5 Jan 2020 3pm,2020-01-05T10:00Z) rms ; date)",
	} {
		f.Add(source, uint8(mode))
	}
	f.Fuzz(func(t *testing.T, source string, mode uint8) {
		budget := &parseable.Budget{Steps: 20_000, Size: 1 << 16}
		var result []parseable.Value
		script, err := parseable.Parse(source)
		if err == nil {
			result, err = script.Eval(parseable.Env{Errors: parseable.Mode(mode % 3), Warnings: io.Discard, Budget: budget})
		}
		if err != nil {
			mistake, ok := errors.AsType[*parseable.Error](err)
			if !ok || strings.Count(mistake.Mark(), "\n") != 1 {
				t.Fatalf("the error has no place to show: %v", err)
			}
			return
		}
		// JSON can take six bytes for one.
		if out, err := json.Marshal(result); err != nil || len(out) > 6*budget.Size {
			t.Fatalf("%d bytes of JSON, error %v", len(out), err)
		}
	})
}
