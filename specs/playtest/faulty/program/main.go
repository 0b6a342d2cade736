// Command program is the command line of all the faulty games.
package main

import (
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/playtest/faulty"
)

func main() {
	var games []server.Option
	for _, name := range slices.Sorted(maps.Keys(faulty.Rules)) {
		if name != "clean" {
			games = append(games, server.WithGame(faulty.New(name)))
		}
	}
	server.Main(faulty.New("clean"), games...)
}
