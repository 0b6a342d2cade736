package web

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// FuzzPlainFrame checks that cutting a frame into lines loses and invents nothing.
func FuzzPlainFrame(f *testing.F) {
	for _, seed := range []string{"look", "a\r\nb\rc\nd\n", "\n\r\r\n", "say \xff\xfe\r"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, frame []byte) {
		var got strings.Builder
		for rest := frame; len(rest) > 0; {
			var line []byte
			if line, rest = cutLine(rest); bytes.ContainsAny(line, "\r\n") {
				t.Fatalf("the line %q holds a line ending", line)
			}
			got.WriteString(string(line) + "\n")
		}
		want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(frame))
		if want != "" && !strings.HasSuffix(want, "\n") {
			want += "\n"
		}
		if got.String() != want {
			t.Fatalf("got the lines %q, want %q", got.String(), want)
		}
	})
}

// FuzzMessages checks that any request is understood or answered, and that any
// text and any event data leave as a frame that a browser will accept.
func FuzzMessages(f *testing.F) {
	for _, seed := range []string{
		`{"type":"line","text":"say \"hi\" \ud800"}`, `{"type":"complete","text":"ta"}`, `{"type":"resume","token":"x"}`,
		`{"type":"ping"}`, `{"type":"paste","text":"a\nb"}`, `{"type":"message","name":"x","data":[1]}`, `{"type":"line","text":7}`, `[{}]`, `null`, `{"type":`, "\"\xff\"", "",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, request []byte) {
		in, reply := parseRequest(request)
		if !json.Valid(request) && reply != malformed {
			t.Fatalf("took %q for a request", request)
		}
		if reply == nil {
			reply = &wire.Output{Kind: wire.Text, Text: styled.Link(in.Text, string(request))}
		}
		var frame bytes.Buffer
		appendMessage(&frame, reply, false)
		appendMessage(&frame, &wire.Output{Kind: wire.Event, Name: in.Text, Data: request}, true)
		frame.WriteByte(']')

		sent := validText(frame.Bytes())
		var messages []message
		if err := json.Unmarshal(sent, &messages); err != nil || len(messages) != 2 || !utf8.Valid(sent) {
			t.Fatalf("the frame %q is not two messages in UTF-8: %v", sent, err)
		}
		if first := messages[0]; first.Type == "text" && first.Spans[0].Text != in.Text {
			t.Fatalf("the text %q arrived as %q", in.Text, first.Spans[0].Text)
		}
	})
}
