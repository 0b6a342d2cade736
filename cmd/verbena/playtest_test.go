package main

import (
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
)

// BenchmarkPlaytest counts one line as an operation.
func BenchmarkPlaytest(b *testing.B) {
	for _, game := range []func() *dispatch.Game{village, chatServer, classic} {
		b.Run(game().Name(), func(b *testing.B) { gametest.Playtest(b, game, gametest.Plan{Commands: b.N}) })
	}
}
