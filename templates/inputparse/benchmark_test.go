package inputparse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/templates/inputparse"
)

const roomsFormat = `<int n>
$n{
	<int id> <int north>
	<str name>
	>>> ('r%d' % $id, {'name': $name, 'exits': {'north': 'r' + str($north)}})
}
>>> {'rooms': dict(%n)}
`

func roomsInput(n int) string {
	var input strings.Builder
	fmt.Fprintln(&input, n)
	for i := range n {
		fmt.Fprintf(&input, "%d %d\nRoom number %[1]d\n", i, (i+1)%n)
	}
	return input.String()
}

func compileRooms(tb testing.TB) *inputparse.Format {
	format, err := inputparse.Compile(roomsFormat, inputparse.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return format
}

func feed(format *inputparse.Format, input string) (any, error) {
	session, err := format.Start()
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(input) {
		if err := session.Feed(line); err != nil {
			return nil, err
		}
	}
	return session.Result(), nil
}

func BenchmarkCompile(b *testing.B) {
	for b.Loop() {
		compileRooms(b)
	}
}

// Linear time shows as ten times the rooms taking ten times as long.
func BenchmarkRooms(b *testing.B) {
	format := compileRooms(b)
	for _, way := range []struct {
		name string
		read func(input string) (any, error)
	}{
		{"Parse", func(input string) (any, error) { return format.Parse(strings.NewReader(input)) }},
		{"Feed", func(input string) (any, error) { return feed(format, input) }},
	} {
		for _, rooms := range []int{10_000, 100_000} {
			input := roomsInput(rooms)
			b.Run(fmt.Sprint(way.name, "/", rooms), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := way.read(input); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
