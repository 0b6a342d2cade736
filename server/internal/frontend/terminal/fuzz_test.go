package terminal

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

const fuzzLineLength = 96

func addTyping(f *testing.F) {
	for _, typed := range []string{
		"look\r\nsay à\x7fb\n\x1b[A\x1b[1;5D\x14\x0b\x19\r",
		"say 日本語 👩‍👩‍👧 🇫🇷e\u0301\x02\x02\x1b[3~\x17\x01\x1bd\r",
		"\x1b[200~a\tb\r\nc\x1b[201~\t\t\x12\x0c\x03\x04",
		"\x1b[1;\r\x1b]0;title\a\x1bO\xff\xe2\x80\u202e\u009b\r",
		strings.Repeat("endless ", 30) + "\rwho\r",
	} {
		for mode := range uint8(3) {
			f.Add([]byte(typed), 7*mode+2, mode)
		}
	}
}

// play feeds the chunks to a console, answering each input as an engine might,
// and returns the inputs and all that was drawn.
func play(console Console, chunks [][]byte, between func()) (inputs []wire.Input, drawn []byte) {
	for _, typed := range chunks {
		for len(typed) > 0 {
			rest, action, input := console.Feed(typed)
			var batch []*wire.Output
			if action == Send && input.Kind == wire.Complete {
				batch = []*wire.Output{{Kind: wire.Completion, Options: []string{input.Text + "éa", input.Text + "éb"}}}
			} else if action == Send {
				batch = []*wire.Output{{Text: styled.Plain(styled.Clean(input.Text))}, {Kind: wire.Done}}
			}
			if action == Send {
				inputs = append(inputs, input)
			}
			typed, drawn = rest, console.Render(drawn, batch)
		}
		between()
	}
	return inputs, drawn
}

// FuzzEditor checks that no bytes make the editor panic, send a line that is
// long or unclean, or draw broken text, and that how they are split does not matter.
func FuzzEditor(f *testing.F) {
	addTyping(f)
	f.Fuzz(func(t *testing.T, typed []byte, width, mode uint8) {
		start := func() *Editor {
			e := NewEditor(Device{PTY: true, Term: "tmux", Width: int(width), Height: int(width % 5)}, fuzzLineLength)
			e.Render(nil, []*wire.Output{
				{Kind: wire.Login, Profile: &wire.Profile{ScreenReader: mode%3 == 1}},
				{Kind: wire.Prompt, Secret: mode%3 == 2},
			})
			return e
		}
		whole, _ := play(start(), [][]byte{typed}, func() {})
		e, turn := start(), 0
		split, drawn := play(e, slices.Collect(slices.Chunk(typed, 1)), func() {
			if turn++; turn%7 == 0 {
				e.Resize(int(width)+turn%5, turn%4)
				e.Render(nil, []*wire.Output{{Text: styled.Plain("A bell rings.")}})
			}
			e.keys.pause() // a slow machine must not look like a pause in typing
		})
		if !slices.Equal(whole, split) {
			t.Errorf("read whole: %+v\nread a byte at a time: %+v", whole, split)
		}
		for _, input := range whole {
			if len(input.Text) > fuzzLineLength || input.Text != styled.CleanLine(input.Text) {
				t.Errorf("sent %q", input.Text)
			}
		}
		if !utf8.Valid(drawn) {
			t.Errorf("drew broken text: %q", drawn)
		}
	})
}

// FuzzScreen checks that after any keys and messages, drawn one by one, an
// emulator shows what it would if the line were drawn afresh below the messages.
func FuzzScreen(f *testing.F) {
	const message = "\x00"
	keys := []string{"a", "bc ", "日", "é", "👩‍👩‍👧", "\x7f", "\x02", "\x06", "\x01", "\x05", "\x0b", "\x17", "\x19", "\x14", "\x1bb", message}
	f.Add([]byte{1, 1, 2, 2, 0, 15, 6, 6, 4, 8, 15, 3, 9, 5, 11, 12, 12, 14, 10}, uint8(3))
	f.Add([]byte{1, 1, 15, 0, 5, 5, 2, 6, 0, 13, 15}, uint8(4))
	f.Fuzz(func(t *testing.T, picks []byte, size uint8) {
		device := Device{PTY: true, Term: "xterm", Width: 4 + int(size%16), Height: 100}
		stepwise, atOnce := NewEditor(device, fuzzLineLength), NewEditor(device, fuzzLineLength)
		var drawn []byte
		var messages []*wire.Output
		for _, pick := range picks[:min(len(picks), 48)] {
			typed, heard := keys[int(pick)%len(keys)], len(messages)
			if typed == message {
				messages = append(messages, &wire.Output{Text: styled.Plain("hi")})
			}
			stepwise.Feed([]byte(typed))
			atOnce.Feed([]byte(typed))
			drawn = stepwise.Render(drawn, messages[heard:])
		}
		if stepwise.overlong {
			t.Skip("no prompt is drawn until the engine answers")
		}
		got, want := picture(device, stepwise.Render(drawn, nil)), picture(device, atOnce.Render(nil, messages))
		if got != want {
			t.Errorf("got\n%s\nwant\n%s\nfrom %q", got, want, drawn)
		}
	})
}

func picture(device Device, drawn []byte) string {
	screen := vt.NewEmulator(device.Width, device.Height)
	_, _ = screen.Write(drawn) // fails only once closed
	rows := strings.Split(screen.String(), "\n")
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n") + "\ncursor at " + screen.CursorPosition().String()
}

// FuzzPipe checks a pipe's lines against a plain split of the whole input.
func FuzzPipe(f *testing.F) {
	addTyping(f)
	f.Fuzz(func(t *testing.T, typed []byte, chunk, _ uint8) {
		typed = append(bytes.Clone(typed), '\n')
		var want []wire.Input
		for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(typed))) {
			if line = line[:len(line)-1]; len(line) > fuzzLineLength {
				want = append(want, wire.Input{Kind: wire.Overlong})
			} else {
				want = append(want, wire.Input{Text: line})
			}
		}
		got, _ := play(NewPipe(Device{}, fuzzLineLength), slices.Collect(slices.Chunk(typed, 1+int(chunk))), func() {})
		if !slices.Equal(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
}

// FuzzWrap checks that wrapping loses nothing but spaces, and that every row fits.
func FuzzWrap(f *testing.F) {
	f.Add("  look   Look <bold>around the</> room.\n日本語のテキスト、です。 👩‍👩‍👧", uint8(12))
	f.Add("a <red>verylongwordwithnospaces</>     ", uint8(3))
	f.Fuzz(func(t *testing.T, markup string, width uint8) {
		text := styled.Markup(styled.Clean(markup)).Text()
		p := NewPrinter(Device{PTY: true, Term: "xterm", Width: int(width)})
		drawn := ansi.Strip(string(p.print(nil, text)))
		ink := strings.NewReplacer(" ", "", "\r", "", "\n", "")
		if ink.Replace(drawn) != ink.Replace(text.String()) {
			t.Errorf("%q became %q", text.String(), drawn)
		}
		if slices.ContainsFunc(text.Linked(), unbreakable) {
			return
		}
		for row := range strings.SplitSeq(drawn, "\r\n") {
			if columns([]byte(row)) > p.device.Width {
				t.Errorf("%q is wider than %d", row, p.device.Width)
			}
		}
	})
}
