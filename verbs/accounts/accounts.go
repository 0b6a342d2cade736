// Package accounts is the stock set of verbs with which players look after their
// own accounts: password, key, keys, register and nick.
//
// No password reaches a history or the log, hashing never holds up the world,
// an account always keeps at least one way in, and nobody changes those ways
// without showing one of them.
package accounts

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

const group = "Account"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	g := &guesses{tallies: map[*world.Object]tally{}}
	installPassword(game, g)
	installKeys(game, g)
	installNames(game)
}
