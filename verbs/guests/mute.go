package guests

import (
	"time"

	"github.com/verbena-mud/verbena/world"
)

// Mute is a guest's mute, which falls too on later guests from the same origin.
type Mute struct {
	Visit
	Until  time.Time `json:"until"`
	Reason string    `json:"reason,omitempty"`
}

// Mutes is by origin.
const Mutes world.Table[Mute] = "verbena.guest-mutes"

// MuteOn returns the mute that falls on a visit and ends last, if there is one.
func MuteOn(tx *world.Tx, v Visit) (longest Mute, found bool) {
	for _, origin := range v.Origins {
		if m, ok := Mutes.Get(tx, origin); ok && m.Until.After(tx.Now()) && m.Until.After(longest.Until) && v.Follows(m.Visit) {
			longest, found = m, true
		}
	}
	return longest, found
}
