package admin

import (
	"context"
	"crypto/rand"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func installPlayers(game *dispatch.Game) {
	// Not guest: a guest is destroyed on leaving.
	role := arg.OneOf("player", "builder", "admin")
	const roleHelp = "Make someone a player, a builder or an admin."
	addForAdmins(game,
		dispatch.Verb2("@role *", playerArg.Leading(), role, setRole).Help(roleHelp),
		dispatch.Verb2("@role *=*", playerArg, role, setRole).Unlisted().Help(roleHelp),
		dispatch.Verb1("@resetpassword *", playerArg, resetPassword).
			Help("Give an account a new, random password, which only you are shown.\nIts logins end, and its SSH keys stay."),
		dispatch.Verb1("@whois *", playerArg, whois).Help("See a player's role, addresses, keys, and any mute or ban."),
	)
}

// mayAlter returns why the actor cannot change the player's account, or nil.
func mayAlter(c *dispatch.Call, p *world.Object, instead string) error {
	switch {
	case p == c.Actor():
		return c.Refuse("You cannot do that to yourself. {0}", instead)
	case p.Role() == world.RoleGuest:
		return c.Refuse("{0} {are} a guest, and must register an account first.", p)
	}
	return nil
}

func setRole(c *dispatch.Call, p *world.Object, name string) error {
	var role world.Role
	if err := role.UnmarshalText([]byte(name)); err != nil {
		return err
	}
	if err := mayAlter(c, p, "Ask another admin, so that the game always has one."); err != nil {
		return err
	}
	p.SetRole(role)
	inform(c.Tx, p, "Your role is now {0}.", role)
	if role == world.RoleAdmin {
		bans.Delete(c.Tx, p.ID().String())
		if muted.Has(p) {
			unmute(c.Tx, p)
		}
	}
	report(c, "gave "+p.Name()+" the role "+name+".")
	return nil
}

func resetPassword(c *dispatch.Call, p *world.Object) error {
	if err := mayAlter(c, p, "Use "+c.Command("password")+" instead."); err != nil {
		return err
	}
	password, limits := strings.ToLower(rand.Text()[:16]), c.Limits()
	for account.CheckPassword(limits, password) != nil { // the operator wants longer ones
		password += strings.ToLower(rand.Text())
	}
	dispatch.Await(c, func(ctx context.Context) (account.Hash, error) { return account.HashPassword(ctx, limits, password) },
		func(c *dispatch.Call, hash account.Hash) error {
			account.SetPassword(p, hash)
			throwOut(c.Tx, p, "An admin has reset your password. Ask them for the new one.")
			report(c, "reset the password of "+p.Name()+".")
			c.Reply("Pass this on privately, and have them change it: <bold>{0}</>", password)
			return nil
		})
	return nil
}

func whois(c *dispatch.Call, p *world.Object) error {
	lines := []styled.Text{c.Format("<bold>{name 0}</> ({1}), {2}", p, p.ID(), p.Role())}
	add := func(format styled.Markup, args ...any) { lines = append(lines, c.Format("  "+format, args...)) }
	for conn := range p.Conns() {
		add("Connected for {0} from {1}", spell(c.Now().Sub(conn.Since())), conn.Peer().Address)
		if key := conn.Peer().Key; key != "" {
			add("  with the key {0}", account.Fingerprint(key))
		}
	}
	if !p.Online() {
		add("Not connected")
	}
	if account.Password(p) != "" {
		add("Has a password")
	}
	for _, key := range account.Keys(p) {
		add("Has the key {0}", account.Fingerprint(key))
	}
	if muted.Has(p) {
		add("Muted{0}", muted.Get(p).rest(c.Tx))
	}
	if b, ok := bans.Get(c.Tx, p.ID().String()); ok && !b.over(c.Tx) {
		add("Banned{0}", b.rest(c.Tx))
	}
	replyLines(c, lines)
	return nil
}
