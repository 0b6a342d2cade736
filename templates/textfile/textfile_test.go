package textfile_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/textfile"
)

func ExampleRead() {
	text, err := textfile.Read(strings.NewReader("caf\xe9\r\nbar"), 1<<20)
	fmt.Printf("%q %v\n", text, err)

	_, err = textfile.Read(strings.NewReader("café\ncaf\xe9\n"), 1<<20)
	fmt.Println(err)
	// Output:
	// "café\nbar\n" <nil>
	// line 2: the byte 0xE9 is not UTF-8, but line 1 has UTF-8 text, so the file mixes encodings; retype that character and save as UTF-8
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\x00a\x00\n", "caf\xe9", "é\xe9", "\xfe\xff\xd8\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := textfile.Decode(data)
		if err != nil {
			if fault, ok := errors.AsType[*textfile.Error](err); !ok || fault.Line < 1 {
				t.Fatalf("the error names no line: %v", err)
			}
			return
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("%q is not clean text", text)
		}
		if again, err := textfile.Decode([]byte(text)); err != nil || again != text {
			t.Fatalf("%q decodes again as %q, %v", text, again, err)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for name, line := range map[string]string{"utf8": "a café\n", "windows": "a caf\xe9\r\n", "utf16": "a\x00\xe9\x00\n\x00"} {
		data := bytes.Repeat([]byte(line), 100_000)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := textfile.Decode(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
