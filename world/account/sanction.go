package account

import "github.com/verbena-mud/verbena/world"

// MuteProperty is the property that a muted player has. What it holds is up to the set that mutes.
const MuteProperty = "_muted"

// Muted reports whether an admin has muted the player.
func Muted(player *world.Object) bool { return world.Prop[world.Value](MuteProperty).Has(player) }

// Banned reports whether the player's account is banned. A ban on an address or
// a key does not count, since it is on no one player.
func Banned(_ *world.Tx, player *world.Object) bool { return player.Banned() }
