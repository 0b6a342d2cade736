package characters

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	eachPlayer := func(name string, holds func(tx *world.Tx, p *world.Object) bool) {
		invariant.Each(game, name, func(tx *world.Tx, o *world.Object) error {
			if o.Kind() == world.Player && !holds(tx, o) {
				return fmt.Errorf("it is not so of %s, whose account has %v", o, o.Characters())
			}
			return nil
		})
	}
	eachPlayer("an account lists each of its characters, and they have one role", func(_ *world.Tx, p *world.Object) bool {
		all := p.Characters()
		return slices.Contains(all, p) && !slices.ContainsFunc(all, func(other *world.Object) bool { return other.Role() != p.Role() })
	})
	eachPlayer("an account has a character to play, and plays no retired one", func(_ *world.Tx, p *world.Object) bool {
		return len(active(p)) > 0 && (!p.Online() || !retired.Has(p))
	})
	eachPlayer("an account plays one character at a time, unless the game allows more", func(tx *world.Tx, p *world.Object) bool {
		return Together.In(tx) || !p.Online() ||
			!slices.ContainsFunc(slices.Collect(account.Conns(p)), func(conn *world.Conn) bool { return conn.Player() != p })
	})
	eachPlayer("only an admin acts as a creature, and only as one that is somewhere", func(_ *world.Tx, p *world.Object) bool {
		return !p.Online() || p.Puppet() == nil || p.Role() == world.RoleAdmin && p.Puppet().Room() != nil
	})
}
