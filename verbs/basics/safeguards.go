package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// installSafeguards says how far a builder's locks and triggers may hinder these verbs.
func installSafeguards(game *dispatch.Game) {
	game.Safeguard("lock.go", world.Safeguard{AdminsPass: true, ExitRefusal: "You can't go that way now."})
	game.Safeguard("on.hear", world.Safeguard{AdminsPass: true, RoomWide: true, Listens: true})
	for _, name := range []string{"lock.open", "on.open", "on.look"} {
		game.Safeguard(name, world.Safeguard{AdminsPass: true})
	}
	for _, name := range []string{"lock.drop", "on.drop"} {
		game.Safeguard(name, world.Safeguard{Releases: true})
	}
}
