package terminal

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// FuzzTextArea checks that no text, fault, window or keys make the full-screen editor
// panic, or draw beyond the window.
func FuzzTextArea(f *testing.F) {
	f.Add("one two three\n  日本語\n", []byte("\x1b[B\x1b[Fx\r\x0b\x19\x1a\x1b[6~\x1b[A\x14\x13"), uint8(6), uint8(5), uint8(2))
	f.Add("", []byte("\x1b[200~a\r\tb\x1b[201~\x15\x17\x03\x03"), uint8(2), uint8(2), uint8(0))
	f.Fuzz(func(t *testing.T, text string, typed []byte, width, height, place uint8) {
		e := NewEditor(Device{PTY: true, Term: "xterm", Width: int(width), Height: int(height % 16)}, fuzzLineLength)
		data, _ := json.Marshal(map[string]any{"id": "a", "title": text, "text": text, "script": true,
			"fault": map[string]any{"line": place % 4, "column": place / 4, "message": text}})
		e.Render(nil, []*wire.Output{{Kind: wire.Event, Name: editEvent, Data: data}})
		for _, b := range typed {
			e.Feed([]byte{b})
			if drawn := e.Render(nil, nil); !utf8.Valid(drawn) {
				t.Fatalf("drew broken text: %q", drawn)
			}
			if e.textArea == nil {
				return
			}
			screen, y, x := e.textArea.picture()
			if len(screen) != e.device.Height || y < 1 || y >= len(screen) || x > e.device.Width || !utf8.Valid(e.textArea.text) {
				t.Fatalf("the cursor is at %d, %d of %q", x, y, screen)
			}
			for _, row := range screen[1:] {
				if columns([]byte(ansi.Strip(row))) > e.device.Width+1 { // a mark may follow a full row
					t.Fatalf("%q is wider than %d", row, e.device.Width)
				}
			}
		}
	})
}

// FuzzChat checks that with a status, a pager and pastes kept together, no bytes
// make the editor panic, draw broken text, or send a line break in anything but a paste.
func FuzzChat(f *testing.F) {
	addTyping(f)
	f.Fuzz(func(t *testing.T, typed []byte, width, mode uint8) {
		e := NewEditor(Device{PTY: true, Term: "xterm", Width: int(width), Height: 6}, fuzzLineLength)
		e.Render(nil, []*wire.Output{
			{Kind: wire.Login, Profile: &wire.Profile{Prefix: "/", Pager: true, ScreenReader: mode%3 == 1}},
			{Kind: wire.Status, Status: &world.Status{Prompt: styled.Markup("<red>日本</> ok").Text()}},
		})
		inputs, drawn := play(e, [][]byte{typed[:len(typed)/2], typed[len(typed)/2:]}, func() {})
		for _, input := range inputs {
			if len(input.Text) > fuzzLineLength || input.Text != styled.Clean(input.Text) || input.Kind != wire.Paste && strings.Contains(input.Text, "\n") {
				t.Errorf("sent %+v", input)
			}
		}
		if !utf8.Valid(drawn) {
			t.Errorf("drew broken text: %q", drawn)
		}
	})
}

// FuzzTable checks that fitting a table loses nothing but spaces, and that every row fits.
func FuzzTable(f *testing.F) {
	f.Add("a|12|some words that wrap around\n||x\n\n日本語日本語日本語|3", uint8(30))
	f.Fuzz(func(t *testing.T, source string, width uint8) {
		var rows [][]styled.Text
		for line := range strings.SplitSeq(source, "\n") {
			var row []styled.Text
			for cell := range strings.SplitSeq(line, "|") {
				row = append(row, styled.Plain(cell))
			}
			rows = append(rows, row)
		}
		table, p := styled.Table(nil, rows...), NewPrinter(Device{PTY: true, Term: "dumb", Width: int(width)})
		drawn := string(p.print(nil, table))
		ink := strings.NewReplacer(" ", "", "\r", "", "\n", "")
		if len(ink.Replace(drawn)) != len(ink.Replace(table.String())) {
			t.Errorf("%q became %q", table.String(), drawn)
		}
		for row := range strings.SplitSeq(drawn, "\r\n") {
			if isASCII([]byte(source)) && !strings.Contains(source, "://") && len(row) > p.device.Width {
				t.Errorf("%q is wider than %d", row, p.device.Width)
			}
		}
	})
}
