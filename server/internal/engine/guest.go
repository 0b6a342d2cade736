package engine

import (
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxGuests    = limit.NewTraffic("guests", 200, "Guests connected at once")
	maxNewGuests = limit.NewTraffic("new-guests", 100, "New guests from one address in ten minutes")
	guestGrace   = limit.New("guest-grace", 2*time.Minute, "Time for which a guest whose browser dropped can come back")
)

const (
	guestWindow = 10 * time.Minute

	guestExpires world.Event = "server.guest-expires"
	// resumable marks a guest who may come back after a restart.
	resumable world.Prop[bool] = "_resumable"
)

func (l *loginScreen) admitGuest(tx *world.Tx) error {
	if l.e.guests >= maxGuests.In(l.e.limits) {
		return tx.Refuse("There is no room for more guests just now. Make an account, or try again later.")
	}
	return l.admit(tx, dispatch.Visitor{Guest: true}, "", func() (*world.Object, error) {
		if !l.e.newGuests.take(l.conn().Peer().Address, tx.Now()) {
			return nil, tx.Refuse("Too many guests have come from your address. Make an account, or try again in ten minutes.")
		}
		return tx.CreatePlayer(l.e.nextGuestName(tx), world.RoleGuest)
	})
}

// nextGuestName counts on, so that a newcomer is not mistaken for a guest who has just left.
// If none is free it returns a taken one, for CreatePlayer to refuse.
func (e *Engine) nextGuestName(tx *world.Tx) (name string) {
	numbers := max(9999, 4*e.guests)
	for range numbers {
		e.lastGuest = e.lastGuest%numbers + 1
		if name = "Guest" + strconv.Itoa(e.lastGuest); tx.Player(name) == nil {
			break
		}
	}
	return name
}

func (e *Engine) guestArrives(s *session) {
	if s.guest = s.player.Role() == world.RoleGuest; s.guest {
		e.guests++
		s.player.Cancel(guestExpires)
		if s.profile.Token != "" {
			resumable.Set(s.player, true)
		}
	}
}

func (e *Engine) guestLeaves(tx *world.Tx, s *session, player *world.Object, forGood bool) {
	if s.guest {
		e.guests--
	}
	if !player.Online() {
		dismiss(tx, player, forGood)
	}
}

// sweepGuests deals with the guests whose connections ended when the server stopped.
func sweepGuests(tx *world.Tx) {
	for _, player := range tx.Players() {
		if player.Role() == world.RoleGuest && !player.Online() {
			dismiss(tx, player, !resumable.Get(player))
		}
	}
}

// dismiss removes an absent guest, now or after the grace. It leaves others alone.
func dismiss(tx *world.Tx, player *world.Object, now bool) {
	if !player.Exists() || player.Role() != world.RoleGuest {
		return
	}
	err := tx.Try(func() error {
		if now {
			return expireGuest(tx, world.Trigger{Object: player})
		}
		player.Cancel(guestExpires)
		tx.After(guestGrace.In(tx.Limits()), player, guestExpires)
		return nil
	})
	if err != nil {
		tx.Log().Warn("a guest could not be removed", "player", player.Name(), "error", err)
	}
}

// expireGuest destroys a guest, which leaves what they carried where they stood.
func expireGuest(tx *world.Tx, t world.Trigger) error {
	guest := t.Object
	if guest.Online() || guest.Kind() != world.Player || guest.Role() != world.RoleGuest {
		return nil
	}
	if guest.Owned() > 0 {
		for _, o := range tx.Objects() {
			if o.Owner() == guest {
				o.SetOwner(nil)
			}
		}
	}
	return tx.Destroy(guest)
}
