package admin

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

func installKicking(game *dispatch.Game) {
	addForAdmins(game, dispatch.Verb2("@kick *", playerArg.Leading(), reasonArg, kick).
		Help("Close all of a player's connections. They can log in again."))
}

func kick(c *dispatch.Call, p *world.Object, reason string) error {
	if err := mayDiscipline(c, p); err != nil {
		return err
	}
	if !slices.ContainsFunc(p.Characters(), (*world.Object).Online) {
		return c.Refuse("{0} {are} not connected.", p)
	}
	throwOut(c.Tx, p, withReason(c.Tx, c.Format("An admin has kicked you out."), reason))
	confirm(c, "kicked "+p.Name()+"."+because(reason))
	noteCharacters(c, p)
	return nil
}
