package shape

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

type node struct {
	Say  string          `json:"say"`
	Max  uint8           `json:"max"`
	With []*node         `json:"with"`
	Ways map[string]bool `json:"ways"`
}

// FuzzCheck holds Check to finding a fault in just what encoding/json refuses, at a place in the text.
func FuzzCheck(f *testing.F) {
	for _, seed := range []string{`[{"say": "a\n", "max": 300}]`, `[{"with": [null, {"ways": {"a": true}}]},]`, `[{"SAY": tru`, `{"x": "\u12`, ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		strict := json.NewDecoder(strings.NewReader(text))
		strict.DisallowUnknownFields()
		fits := json.Valid([]byte(text)) && strict.Decode(new([]node)) == nil
		faults := Check(text, reflect.TypeFor[[]node]())
		if fits != (faults == nil) {
			t.Fatalf("%q fits: %t; faults: %v", text, fits, faults)
		}
		for _, fault := range faults {
			if fault.Offset < 0 || fault.Offset > len(text) || strings.Contains(fault.Message, "json:") && !strings.Contains(text, "json:") {
				t.Fatalf("%q: %v", text, fault)
			}
		}
	})
}
