// Package admin is the stock set of verbs for running a game: kicks, mutes and
// bans, reports, roles, password resets, announcements, the message of the day,
// and the settings that close registration or guests.
//
// All of it is stored with the world, and each action is logged. No ban, mute or
// setting touches an admin, and no admin can lower their own role, so a game
// that has an admin cannot be locked by these verbs.
package admin

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// Install adds the set to a game. Greetings run in the order that they were
// added, so call it where the message of the day should come.
func Install(game *dispatch.Game) {
	guests.Install(game)
	installKicking(game)
	installMuting(game)
	installBanning(game)
	installPlayers(game)
	installNotices(game)
	installSettings(game)
	installReports(game)
	installAudit(game)
}

// addForAdmins is the only way that this package adds an @ verb, so none can lack its role.
func addForAdmins(game *dispatch.Game, verbs ...*dispatch.Verb) {
	for _, v := range verbs {
		game.Add(v.Role(world.RoleAdmin).Group("Admin"))
	}
}

var reasonArg = arg.Text.Named("reason").Optional()

// mayDiscipline returns why the player cannot be kicked, muted or banned, or nil.
func mayDiscipline(c *dispatch.Call, p *world.Object) error {
	switch {
	case p == nil: // a guest who has left
	case p.Account() == c.Actor().Account():
		return c.Refuse("You cannot do that to yourself.")
	case p.Role() == world.RoleAdmin:
		return c.Refuse("{0} {are} an admin. Lower their role with {1} first.", p, c.Command("@role"))
	}
	return nil
}

// officially runs fn as the game rather than as the admin, so that what it sends
// reaches players who ignore that admin, and bears the server's mark.
func officially(tx *world.Tx, fn func()) { asServer(tx, world.Note{}, fn) }

func asServer(tx *world.Tx, note world.Note, fn func()) {
	note.System = true
	_ = tx.As(nil, func() error { tx.Noting(note, fn); return nil })
}

func inform(tx *world.Tx, p *world.Object, format styled.Markup, args ...any) {
	for _, p := range p.Characters() {
		officially(tx, func() { tx.Tell(p, "<yellow>{0}</>", tx.FormatFor(p, format, args...)) })
	}
}

// noteCharacters tells an admin whom else an action on a player has reached.
func noteCharacters(c *dispatch.Call, p *world.Object) {
	if others := otherCharacters(p); others != "" {
		c.Reply("The same account has {0}.", others)
	}
}

// otherCharacters names the rest of a player's account, or gives "".
func otherCharacters(p *world.Object) string {
	var names []string
	for _, other := range p.Characters() {
		if other != p {
			names = append(names, other.Name())
		}
	}
	return strings.Join(names, ", ")
}

// disconnect tells a connection why, and closes it.
func disconnect(tx *world.Tx, conn *world.Conn, why styled.Text) {
	officially(tx, func() { tx.Kick(conn, why.In(styled.Yellow)) })
}

// throwOut ends every login of a player's account, so that no browser slips back in.
func throwOut(tx *world.Tx, p *world.Object, why styled.Text) {
	account.RevokeTokens(p)
	for conn := range account.Conns(p) {
		disconnect(tx, conn, why)
	}
}

// withReason puts an admin's reason, if there is one, after a notice to a player.
func withReason(tx *world.Tx, notice styled.Text, reason string) styled.Text {
	if reason == "" {
		return notice
	}
	return tx.Format("{0} Reason: {1}", notice, reason)
}

// because words a reason for admins, to go after a sentence.
func because(reason string) string {
	if reason == "" {
		return ""
	}
	return " Reason: " + reason
}

func replyLines(c *dispatch.Call, lines []styled.Text) { c.Reply("{0}", styled.Join(lines, "\n")) }
