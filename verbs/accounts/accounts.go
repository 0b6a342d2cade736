// Package accounts is the stock set of verbs with which players look after their
// own accounts: password, key, keys, register and nick.
//
// No password reaches a history or the log, hashing never holds up the world,
// and an account always keeps at least one way in.
package accounts

import "github.com/verbena-mud/verbena/dispatch"

const group = "Account"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	installPassword(game)
	installKeys(game)
	installNames(game)
}
