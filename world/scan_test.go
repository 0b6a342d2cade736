package world

import (
	"bytes"
	"testing"
)

// The scanner must read every row as encoding/json does, whatever it has read before.
func FuzzScan(f *testing.F) {
	f.Add([]byte(`{"kind":"thing","name":"lamp","key":"k","aliases":["a","\u003c"],"owner":1,"parent":2,"in":3,"arrival":4,"to":5,"props":[["a","text","é\n"],["b","number","1"]]}`))
	f.Add([]byte(`{"kind":"player","name":"Ada","role":"admin","timers":[{"event":"e","due":"2030-06-01T12:00:00Z"}]}`))
	f.Add([]byte(`{"kind":"room","name":"\x","aliases":[["a"]],"in":01,"props":[["a","",""]]}`))
	f.Fuzz(func(t *testing.T, row []byte) {
		object := func(id ID) *Object { return &Object{id: id} }
		want, refusal := decodeState(row, object)
		scanner := rowScanner{object: object}
		for range 2 {
			got, err := scanner.decode(row)
			if (err == nil) != (refusal == nil) || err == nil && !bytes.Equal(got.encode(), want.encode()) {
				t.Fatalf("got %+v, %v; want %+v, %v", got, err, want, refusal)
			}
		}
	})
}
