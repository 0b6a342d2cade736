// Package admin is the stock set of verbs for running a game: kicks, mutes and
// bans, roles, password resets, announcements, the message of the day, and the
// settings that close registration or guests.
//
// All of it is stored with the world, and each action is logged. No ban, mute or
// setting touches an admin, and no admin can lower their own role, so a game
// that has an admin cannot be locked by these verbs.
package admin

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// Install adds the set to a game. Greetings run in the order that they were
// added, so call it where the message of the day should come.
func Install(game *dispatch.Game) {
	installKicking(game)
	installMuting(game)
	installBanning(game)
	installPlayers(game)
	installNotices(game)
	installSettings(game)
	installAudit(game)
}

// addForAdmins is the only way that this package adds an @ verb, so none can lack its role.
func addForAdmins(game *dispatch.Game, verbs ...*dispatch.Verb) {
	for _, v := range verbs {
		game.Add(v.Role(world.RoleAdmin).Group("Admin"))
	}
}

var (
	// playerArg takes only a whole name: a slip must not ban a stranger.
	playerArg = dispatch.Arg[*world.Object]{Name: "player", Complete: arg.Player.Complete, Parse: parsePlayer}
	reasonArg = arg.Text.Named("reason").Optional()
)

func parsePlayer(c *dispatch.Call, name string) (*world.Object, error) {
	if p := c.Player(strings.TrimPrefix(name, "@")); p != nil {
		return p, nil
	}
	return nil, c.Refuse(`There is no player named "{0}". Give the whole name.`, name)
}

// mayDiscipline returns why the player cannot be kicked, muted or banned, or nil.
func mayDiscipline(c *dispatch.Call, p *world.Object) error {
	switch {
	case p == c.Actor():
		return c.Refuse("You cannot do that to yourself.")
	case p.Role() == world.RoleAdmin:
		return c.Refuse("{0} {are} an admin. Lower their role with {1} first.", p, c.Command("@role"))
	}
	return nil
}

// officially runs fn as the game rather than as the admin, so that what it
// sends reaches players who ignore that admin.
func officially(tx *world.Tx, fn func()) {
	_ = tx.As(nil, func() error { fn(); return nil })
}

func inform(tx *world.Tx, p *world.Object, format styled.Markup, args ...any) {
	officially(tx, func() { tx.Tell(p, "<yellow>"+format+"</>", args...) })
}

// disconnect tells a connection why, and closes it.
func disconnect(tx *world.Tx, conn *world.Conn, why string) {
	tx.Kick(conn, styled.Plain(why).In(styled.Yellow))
}

// throwOut ends every login of a player, so that no browser slips back in.
func throwOut(tx *world.Tx, p *world.Object, why string) {
	account.RevokeTokens(p)
	for conn := range p.Conns() {
		disconnect(tx, conn, why)
	}
}

// because words a reason, to go after a sentence.
func because(reason string) string {
	if reason == "" {
		return ""
	}
	return " Reason: " + reason
}

func replyLines(c *dispatch.Call, lines []styled.Text) { c.Reply("{0}", styled.Join(lines, "\n")) }
