package worldfile_test

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkRooms imports and exports a ring of rooms. The time a room should not
// grow with their number.
func BenchmarkRooms(b *testing.B) {
	files := []struct{ name, head, room, tail string }{
		{"world.yaml", "rooms:\n", "  r%[1]d:\n    name: Room %[1]d\n    desc: Dust lies thick here.\n    exits: {north: r%[2]d, south: r%[3]d}\n", ""},
		{"zone.wld", "", "#%[1]d\nRoom %[1]d~\n   Dust lies thick here.\n~\n0 0 0\nD0\n~\n~\n0 -1 %[2]d\nD2\n~\n~\n0 -1 %[3]d\nS\n", "$\n"},
	}
	for _, file := range files {
		for _, rooms := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", file.name, rooms), func(b *testing.B) {
				var text strings.Builder
				for i := range rooms {
					fmt.Fprintf(&text, file.room, i+1, (i+1)%rooms+1, (i+rooms-1)%rooms+1)
				}
				for b.Loop() {
					if _, err := convert(b, file.name, file.head+text.String()+file.tail); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*rooms), "µs/room")
			})
		}
	}
}
