package main

import (
	"fmt"
	"testing"

	"github.com/verbena-mud/verbena/server/gametest"
)

// BenchmarkCrowdedRoom is a step out of the classic game's first room and a step back, among players who all have side panels.
func BenchmarkCrowdedRoom(b *testing.B) {
	for _, crowd := range []int{1, 60} {
		b.Run(fmt.Sprint(crowd, " players"), func(b *testing.B) {
			g := gametest.Start(b, classic())
			var players []*gametest.Player
			for i := range crowd {
				p := g.Join(fmt.Sprint("Player", i))
				p.Send("1")
				p.Send("1")
				players = append(players, p)
			}
			for b.Loop() {
				for _, way := range []string{"south", "north"} {
					if reply := players[0].Send(way); players[0].Refused() {
						b.Fatal(reply)
					}
				}
			}
		})
	}
}
