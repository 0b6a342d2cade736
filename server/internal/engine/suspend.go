package engine

import (
	"crypto/sha256"
	"fmt"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Suspend takes the player offline, because their gateway has gone silent, and
// keeps their login for when it comes back. It does nothing while the session still
// has inputs to run, so it is called again and again. Wake must come before Send.
func (r Relayed) Suspend() {
	r.mu.Lock()
	busy := r.busy
	r.mu.Unlock()
	if busy || *r.suspended {
		return
	}
	_ = r.e.World.Run(func(tx *world.Tx) { // after a closed world, the next run finds the gateway silent
		saved, stored := savedLogins.Get(tx, r.key)
		if !stored || r.player == nil || r.kicked() {
			return
		}
		tx.Label("logout")
		player := r.player
		saved.Suspended = credentials(player)
		savedLogins.Put(tx, r.key, saved)
		r.player = nil
		r.link.Detach(tx)
		if player.Exists() && player.Role() == world.RoleGuest {
			resumable.Set(player, true)
		}
		r.e.guestLeaves(tx, r.session, player, false)
	})
	*r.suspended = true
}

// Wake undoes Suspend, if that has done anything.
func (r Relayed) Wake() {
	if !*r.suspended {
		return
	}
	*r.suspended = false
	_ = r.e.World.Run(func(tx *world.Tx) { // after a closed world, the next run resumes the session
		if saved, _ := savedLogins.Get(tx, r.key); saved.Suspended != "" {
			r.wake(tx, saved)
		}
	})
}

// Close says that the connection has gone, or will not be waited for any longer.
func (r Relayed) Close() {
	if *r.suspended {
		_ = r.e.World.Run(func(tx *world.Tx) { savedLogins.Delete(tx, r.key) }) // after a closed world, the next run closes it
	}
	r.session.Close()
}

// wake logs a suspended player in again. Nobody could kick them while they were
// offline, so a ban, or a change of password or of character, has to be noticed here.
func (s *session) wake(tx *world.Tx, saved savedLogin) {
	tx.Label("login")
	savedLogins.Delete(tx, s.key)
	screen, player := &loginScreen{session: s}, tx.Object(saved.Player)
	if player == nil || credentials(player) != saved.Suspended || !stillPlayed(tx, player) {
		tx.Show(s.conn(), tx.Format("Your login ended while the game was away. Connect again."))
		screen.shut(tx, wire.GoingAway)
		return
	}
	if !screen.readmit(tx, saved.Peer, player) {
		return
	}
	saved.Suspended = ""
	savedLogins.Put(tx, s.key, saved)
	s.player = player
	s.e.guestArrives(s)
	s.link.Attach(tx, player)
}

func stillPlayed(tx *world.Tx, player *world.Object) bool {
	chosen, err := choose(tx, player, true)
	return err == nil && chosen == player
}

// credentials returns a digest that changes when a way into the account does.
func credentials(player *world.Object) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, account.Password(player), account.Keys(player))))
}
