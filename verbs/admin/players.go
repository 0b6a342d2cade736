package admin

import (
	"context"
	"crypto/rand"
	"slices"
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
			Help("Give an account a new, random password, which only you are shown.\nIts logins end, and you are asked whether its SSH keys are to go too."),
		dispatch.Verb1("@whois *", personArg, whois).Yields().Help("See a player's role, addresses, keys, and any mute or ban."),
	)
}

// mayAlter returns why the actor cannot change the player's account, or nil.
func mayAlter(c *dispatch.Call, p *world.Object, instead string) error {
	switch {
	case p.Account() == c.Actor().Account():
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
		bans.Delete(c.Tx, p.Account().ID().String())
		endMute(c.Tx, p)
	}
	confirm(c, "gave "+p.Name()+" the role "+name+".")
	noteCharacters(c, p)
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
			throwOut(c.Tx, p, c.Format("An admin has reset your password. Ask them for the new one."))
			confirm(c, "reset the password of "+p.Name()+".")
			c.Reply("Pass this on privately, and have them change it: <bold>{0}</>", password)
			offerToRemoveKeys(c, p, hash)
			return nil
		})
	return nil
}

// offerToRemoveKeys follows a reset, since whoever took the account over may have added a key.
func offerToRemoveKeys(c *dispatch.Call, p *world.Object, hash account.Hash) {
	keys := account.Keys(p)
	if len(keys) == 0 {
		return
	}
	c.Reply("{name 0} still has {1} SSH {1 key|keys}, with which anyone can log in and set another password:", p, len(keys))
	for _, key := range keys {
		c.Reply("  {0}", account.Fingerprint(key))
	}
	if c.Conn().Peer().Once {
		return
	}
	c.Choose("Remove the keys?", []string{"no", "yes"}, func(c *dispatch.Call, choice int) error {
		if choice == 0 || !p.Exists() {
			c.Reply("The keys stay.")
			return nil
		}
		account.SetPassword(p, hash) // a key may have been used to change it meanwhile
		for _, key := range account.Keys(p) {
			if err := account.RemoveKey(p, key); err != nil {
				return err
			}
		}
		throwOut(c.Tx, p, c.Format("An admin has removed your SSH keys."))
		confirm(c, "removed the SSH keys of "+p.Name()+".")
		return nil
	})
}

func whois(c *dispatch.Call, who person) error {
	p := who.player
	if p == nil {
		c.Reply("<bold>{0}</> was a guest, who came {1} ago from {2}", who.name(), spell(c.Now().Sub(who.visit.Came)), strings.Join(who.origins(), " with the key "))
		return nil
	}
	lines := []styled.Text{c.Format("<bold>{name 0}</> ({1}), {2}", p, p.ID(), p.Role())}
	add := func(format styled.Markup, args ...any) { lines = append(lines, c.Format("  "+format, args...)) }
	if others := otherCharacters(p); others != "" {
		add("The same account has {0}.", others)
	}
	for conn := range account.Conns(p) {
		add("Connected for {0} from {1}", spell(c.Now().Sub(conn.Since())), conn.Peer().Address)
		if conn.Player() != p {
			add("  as {0}", conn.Player().Name())
		}
		if key := conn.Peer().Key; key != "" {
			add("  with the key {0}", account.Fingerprint(key))
		}
	}
	if !slices.ContainsFunc(p.Characters(), (*world.Object).Online) {
		add("Not connected")
	}
	if account.Password(p) != "" {
		add("Has a password")
	}
	for _, key := range account.Keys(p) {
		add("Has the key {0}", account.Fingerprint(key))
	}
	if p = p.Account(); muted.Has(p) {
		add("Muted{0}", muted.Get(p).rest(c.Tx))
	}
	if b, ok := bans.Get(c.Tx, p.ID().String()); ok && !b.over(c.Tx) {
		add("Banned{0}", b.rest(c.Tx))
	}
	replyLines(c, lines)
	return nil
}
