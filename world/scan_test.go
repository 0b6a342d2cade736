package world

import (
	"bytes"
	"encoding/json"
	"testing"
)

// The scanner must read every row as encoding/json does, whatever it has read before, and encode must write it so.
func FuzzScan(f *testing.F) {
	f.Add([]byte(`{"kind":"thing","name":"lamp","key":"k","aliases":["a","\u003c"],"owner":1,"parent":2,"in":3,"arrival":4,"to":5,"props":[["a","text","é\n"],["b","number","1"]]}`))
	f.Add([]byte(`{"kind":"player","name":"Ada","role":"admin","timers":[{"event":"e","due":"2030-06-01T12:00:00Z"}]}`))
	f.Add([]byte(`{"kind":"exit","name":"\"&\u007f","props":[["a","data","[]"]],"timers":[{"event":"e","due":"2030-06-01T12:00:00.5+01:00","actor":2,"args":["","b"],"delay":7},{"event":"f"}]}`))
	f.Add([]byte(`{"kind":"room","name":"\x","aliases":[["a"]],"in":01,"props":[["a","",""]]}`))
	f.Fuzz(func(t *testing.T, row []byte) {
		object := func(id ID) *Object { return &Object{id: id} }
		want, refusal := decodeState(row, object)
		if refusal == nil && !bytes.Equal(want.encode(), marshal(t, want)) {
			t.Fatalf("got %s; want %s", want.encode(), marshal(t, want))
		}
		scanner := rowScanner{object: object}
		for range 2 {
			got, err := scanner.decode(row)
			if (err == nil) != (refusal == nil) || err == nil && !bytes.Equal(got.encode(), want.encode()) {
				t.Fatalf("got %+v, %v; want %+v, %v", got, err, want, refusal)
			}
		}
	})
}

func marshal(t *testing.T, s *state) []byte {
	stored := storedObject{
		Kind: s.kind.String(), Name: s.name, Key: s.key, Aliases: s.aliases,
		Owner: s.owner.ID(), Parent: s.parent.ID(), Destination: s.destination.ID(),
		Location: s.location.ID(), Arrival: s.arrival,
		Props: make([][3]string, len(s.props)),
	}
	if s.kind == Player {
		stored.Role = s.role.String()
	}
	for i, p := range s.props {
		stored.Props[i] = [3]string{p.name, valueKinds[p.value.kind], p.value.text}
	}
	for _, t := range s.timers {
		stored.Timers = append(stored.Timers, storedTimer(t))
	}
	data, err := json.Marshal(&stored)
	if err != nil {
		t.Skip(err)
	}
	return data
}
