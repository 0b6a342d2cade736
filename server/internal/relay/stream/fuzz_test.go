package stream

import (
	"bytes"
	"slices"
	"testing"
)

// FuzzWindow has a script lose, repeat and delay packets both ways. Once the
// network behaves, every message must have arrived once and in order.
func FuzzWindow(f *testing.F) {
	f.Add([]byte{0, 200, 1, 2, 8, 3, 4, 5, 6, 7})
	f.Add([]byte("\xf0\x02\x02\x03\x01\x05\x01\x04\x01\xf8\x02\x06\x01\x07"))
	f.Fuzz(func(t *testing.T, script []byte) {
		var ends [2]window
		var wrote, got [][]byte
		var flying []Packet
		take := func(p Packet) {
			p, _ = ParsePacket(p.appendTo(nil))
			got = append(got, ends[1].receive(p)...)
		}
		for _, step := range script {
			switch step % 8 {
			case 0:
				wrote = append(wrote, bytes.Repeat([]byte{'a' + byte(len(wrote)%26)}, int(step)))
				ends[0].write(wrote[len(wrote)-1])
			case 1:
				take(ends[0].next(headerSize + 40))
			case 2:
				ends[0].next(headerSize + 25)
			case 3:
				flying = append(flying, ends[0].next(headerSize+60))
			case 4:
				if len(flying) > 0 {
					take(flying[int(step/8)%len(flying)])
				}
			case 5:
				ends[0].receive(ends[1].next(headerSize))
			case 6:
				ends[1].next(headerSize)
			case 7:
				ends[0].beat()
			}
		}
		for range 2 {
			for ends[0].beat(); ends[0].due(); {
				take(ends[0].next(leastPayload))
			}
			ends[0].receive(ends[1].next(headerSize))
		}
		if !slices.EqualFunc(got, wrote, bytes.Equal) || len(ends[0].unacked) > 0 {
			t.Fatalf("wrote %q, got %q, with %d bytes unacknowledged", wrote, got, len(ends[0].unacked))
		}
	})
}
