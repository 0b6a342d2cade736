package inputparse_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

// Any format and input give a result that JSON can print, or an error with a line.
func FuzzParse(f *testing.F) {
	f.Add(roomsFormat, roomsInput(2))
	f.Add("<mapfloat x>\n>>> [round(sum($x), 2), pow($x[0], -1.5), '{:>8,.2f}'.format($x[-1] // 3)]", "1e3 .5")
	f.Add("<str s> <int n>\n>>> ($s[::-$n].center($n), '%-*s' % ($n, $s), {c: $s.find(c, $n) for c in $s})", "naïve 2")
	f.Add("<int n>\n$n{\n>>> (lambda a, *b: [a] * $n)(1 << $n)\n}\n>>> sorted(%n, key=len)", "3")
	f.Fuzz(func(t *testing.T, source, input string) {
		var result any
		format, err := inputparse.Compile(source, inputparse.Options{MaxSteps: 10_000})
		if err == nil {
			result, err = format.Parse(strings.NewReader(input))
		}
		if err == nil {
			_, err = json.Marshal(result)
		} else if fault, ok := errors.AsType[*inputparse.Error](err); ok && fault.InputLine+fault.FormatLine > 0 {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

// A session that refuses some lines ends as one that never saw them.
func FuzzFeed(f *testing.F) {
	f.Add("2\nx\n1 2\nHall\n1 2 3\n3 4\nYard\n")
	format := compileRooms(f)
	f.Fuzz(func(t *testing.T, input string) {
		session, err := format.Start()
		if err != nil {
			t.Fatal(err)
		}
		var taken strings.Builder
		for line := range strings.Lines(input) {
			if session.Feed(line) == nil {
				taken.WriteString(line)
			}
		}
		if want, err := feed(format, taken.String()); err != nil || !reflect.DeepEqual(session.Result(), want) {
			t.Fatalf("got %v, but without the refused lines %v, %v", session.Result(), want, err)
		}
	})
}
