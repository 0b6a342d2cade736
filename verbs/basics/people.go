package basics

import (
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// IdleTime returns how long ago a player who is online last sent a command.
func IdleTime(tx *world.Tx, player *world.Object) time.Duration {
	var active time.Time
	for conn := range player.Conns() {
		if conn.Active().After(active) {
			active = conn.Active()
		}
	}
	return tx.Now().Sub(active)
}

var roleNames = [...]styled.Markup{world.RoleGuest: "guest", world.RolePlayer: "player", world.RoleBuilder: "builder", world.RoleAdmin: "admin"}

// RoleName returns a player's role, as the actor may know it, in the game's own words.
func RoleName(tx *world.Tx, player *world.Object) string {
	return tx.Format(roleNames[account.ShownRole(tx.Actor(), player)]).String()
}

// Title is the words that who shows after a player's name.
const Title world.Prop[string] = "_verbena.title"

// TitleOf returns a player's [Title], unless it would give a disguise away or the viewer does not hear them.
func TitleOf(viewer, player *world.Object) string {
	if title := Title.Get(player); title != "" && player.KnownTo(viewer) && account.Heeds(viewer, player, time.Time{}) {
		return title
	}
	return ""
}

// NoGifts marks a player who takes nothing from other players.
const NoGifts world.Prop[bool] = "_verbena.no-gifts"

// MayGive returns why the actor may not hand someone anything, or nil. The refusal is
// the same for one who is ignored as for everyone under [NoGifts], so it does not tell which.
func MayGive(tx *world.Tx, to *world.Object) error {
	if !account.Welcomes(to, tx.Actor()) || NoGifts.Get(to) && tx.Actor().Kind() == world.Player {
		return tx.Refuse("{0} {are} not taking gifts just now.", to)
	}
	return nil
}
