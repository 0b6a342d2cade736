package telnet

import (
	"bytes"
	"compress/zlib"
	"io"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

type nowhere struct{}

func (nowhere) title() string   { return "Nowhere" }
func (nowhere) listing() []byte { return []byte("\x01NAME\x02Nowhere") }

const fuzzLineLength = 64

// play feeds a console in pieces of the given size, and has the game say each line back.
func play(t *testing.T, sent []byte, size int) (inputs []wire.Input, shown []byte) {
	c := newConsole(fuzzLineLength, nowhere{})
	for piece := range slices.Chunk(sent, size) {
		for len(piece) > 0 {
			var action terminal.Action
			var input wire.Input
			switch piece, action, input = c.feed(piece); action {
			case terminal.Leave:
				return inputs, shown
			case terminal.Send:
				text := styled.CleanLine(input.Text)
				inputs = append(inputs, input)
				shown, _ = c.render(shown, []*wire.Output{{Kind: wire.Text, Text: styled.Link(text, text)}, {Kind: wire.Done}})
			}
			if len(c.typing.line) > fuzzLineLength || len(c.parser.sub) > c.parser.most {
				t.Fatalf("it holds a line of %d bytes and a subnegotiation of %d", len(c.typing.line), len(c.parser.sub))
			}
		}
	}
	shown, _ = c.render(shown, nil)
	return inputs, shown
}

// FuzzConsole checks that splitting changes nothing, and that the only commands sent are the server's own.
func FuzzConsole(f *testing.F) {
	for _, seed := range []string{
		"look\r\n\xff\xfd\x19say é\r\x00a\b\xff\xff\n",
		"\xff\xfb\x1f\xff\xfa\x1f\x00\xff\x00\xff\xff\xf0x\n",
		"\xff\xfd\x2a\xff\xfa\x2a\x02latin1\xff\xf0\xff\xfd\x5b\xff\xff\xfb\x03<b>\n",
		"\xff\xfb\x18\xff\xfa\x18\x00ANSI\xff\xf0\xff\xfa\x27\x00\x00SYSTEMTYPE\x01WIN32\x03\x02\xff\xf0ab\x7f\xff\xff\r",
		"\xff\xfd\xc9\xff\xfa\xc9Char.Login.Credentials {\"account\":\"a\",\"password\":\"b\"}\xff\xf0\xff\xfa\xc9A.B 1\xff\xf0",
		"\xff\xfa\x2a\x01;x;utf8\xff\xf0\xff\xfd\x46\xff\xf6\xff\xfa\x63abc\xff\xf1GET / HTTP/1.1\r\n",
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(func(t *testing.T, sent []byte, size uint8) {
		inputs, shown := play(t, sent, len(sent)+1)
		splitInputs, splitShown := play(t, sent, int(size)+1)
		if !slices.Equal(inputs, splitInputs) || !bytes.Equal(shown, splitShown) {
			t.Fatalf("whole, it gives %v and %q; split, %v and %q", inputs, shown, splitInputs, splitShown)
		}
		for _, input := range inputs {
			if input.Kind == wire.Line && !utf8.ValidString(input.Text) {
				t.Fatalf("the line %q is not UTF-8", input.Text)
			}
		}
		p := parser{most: 1 << 20}
		for rest := shown; len(rest) > 0; {
			var sent token
			sent, rest, _ = p.next(rest)
			switch asks := sent.command == will || sent.command == do; {
			case asks && sent.option != optEcho && !slices.Contains(stances[:], stance{sent.command, sent.option}),
				!slices.Contains([]byte{0, ga, eor, sb, will, wont, do, dont}, sent.command):
				t.Fatalf("it sent the command %d %d in %q", sent.command, sent.option, shown)
			}
		}
		if p.state != inText {
			t.Fatalf("%q ends inside a command", shown)
		}
	})
}

// FuzzDeflater checks the stream against the standard library's reader.
func FuzzDeflater(f *testing.F) {
	f.Add([]byte("You see nothing special about it.\r\n"), uint16(1500), uint16(100))
	f.Add([]byte("abc\xff"), uint16(30000), uint16(50000))
	f.Fuzz(func(t *testing.T, phrase []byte, times, size uint16) {
		plain := bytes.Repeat(phrase, min(int(times), 1<<17/(len(phrase)+1)))
		stream, d := startDeflating(nil)
		for piece := range slices.Chunk(plain, int(size)+1) {
			stream = d.compress(stream, piece)
		}
		reader, err := zlib.NewReader(bytes.NewReader(d.finish(stream)[len(appendSub(nil, optMCCP2, nil)):]))
		if err != nil {
			t.Fatal(err)
		}
		if read, err := io.ReadAll(reader); err != nil || !bytes.Equal(read, plain) || cap(d.history) != historySize {
			t.Fatalf("%d bytes came back as %d, with a history of %d: %v", len(plain), len(read), cap(d.history), err)
		}
	})
}
