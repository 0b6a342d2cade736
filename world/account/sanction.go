package account

import (
	"time"

	"github.com/verbena-mud/verbena/world"
)

// end is what this package needs of a mute or a ban, which package admin writes.
type end struct {
	Until time.Time `json:"until"` // zero for none
}

const (
	mute world.Prop[end]  = "_muted"
	bans world.Table[end] = "admin.bans"
)

// Muted reports whether an admin has muted the player.
func Muted(player *world.Object) bool { return mute.Has(player) }

// Banned reports whether the player's account is banned. A ban on an address or
// a key does not count, since it is on no one player.
func Banned(tx *world.Tx, player *world.Object) bool {
	if player == nil || bans.Len(tx) == 0 {
		return false
	}
	ban, ok := bans.Get(tx, player.ID().String())
	return ok && (ban.Until.IsZero() || ban.Until.After(tx.Now()))
}
