package terminal

import (
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

var benchDevice = Device{PTY: true, Term: "xterm-256color"}

// BenchmarkCommand is a line typed whole, and its echo, reply and prompt.
func BenchmarkCommand(b *testing.B) {
	e, typed, done := NewEditor(benchDevice, 8192), []byte("inventory\r"), &wire.Output{Kind: wire.Done}
	reply := styled.Plain("You are carrying nothing.")
	var drawn []byte
	for b.Loop() {
		e.Feed(typed)
		drawn = e.Render(drawn[:0], []*wire.Output{{Text: reply}, done})
	}
}

// BenchmarkHear is a message, already rendered for another hearer, printed above a half-typed line.
func BenchmarkHear(b *testing.B) {
	e, batch := NewEditor(benchDevice, 8192), []*wire.Output{{Text: styled.Plain(`Ada says, "Hello."`)}}
	e.Feed([]byte("say good morn"))
	var drawn []byte
	for b.Loop() {
		drawn = e.Render(drawn[:0], batch)
	}
}

// BenchmarkWrap is a room's description of five rows.
func BenchmarkWrap(b *testing.B) {
	p, text := NewPrinter(benchDevice), styled.Plain(strings.Repeat("Banners hang from the rafters here. ", 10))
	var drawn []byte
	for b.Loop() {
		drawn = p.print(drawn[:0], text)
	}
}
