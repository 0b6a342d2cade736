package account

import (
	"iter"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// Login is someone who has proved an account, and is about to be given one of its characters.
type Login struct {
	// Player is the one that they named. If Resumed, it is the one that their token or connection last had.
	Player  *world.Object
	Resumed bool
}

// Entering comes before the gates. Its rules may change the Player to another of the same account.
var Entering = world.NewDeed("entering", func(*world.Tx, *Login) error { return nil })

// SwitchedAt is when a connection last came to the player from another character. Whoever shows how
// long someone has been online counts from no earlier, since [world.Conn.Since] is the time of the login.
const SwitchedAt world.Prop[time.Time] = "_verbena.switched"

// ShownRole returns a player's role as a viewer may know it. To all but admins and its own
// account, a later character is a mere player, since a rare role would show whose it is.
func ShownRole(viewer, player *world.Object) world.Role {
	if first := player.Account(); first != player && first != viewer.Account() && (viewer == nil || viewer.Role() != world.RoleAdmin) {
		return world.RolePlayer
	}
	return player.Role()
}

// Conns yields the connections of all the characters of a player's account.
func Conns(player *world.Object) iter.Seq[*world.Conn] {
	var all []*world.Conn
	for _, character := range player.Characters() {
		all = slices.AppendSeq(all, character.Conns())
	}
	return slices.Values(all)
}
