package account

import "github.com/verbena-mud/verbena/world"

// mute is written by package admin. Only its presence matters here.
const mute world.Prop[struct{}] = "_muted"

// Muted reports whether an admin has muted the player.
func Muted(player *world.Object) bool { return mute.Has(player) }

// Banned reports whether the player's account is banned. A ban on an address or
// a key does not count, since it is on no one player.
func Banned(_ *world.Tx, player *world.Object) bool { return player.Banned() }
