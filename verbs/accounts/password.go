package accounts

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

func installPassword(game *dispatch.Game) {
	g := &guesses{tallies: map[*world.Object]tally{}}
	game.Add(dispatch.Verb1("password|passwd *", arg.Password.Named("old new").Optional(), g.password).
		Role(world.RolePlayer).Group(group).Help(
		"Change your password, or set one so that you can log in from a browser.\n" +
			"Alone, it asks for the passwords without showing them. If you came by SSH key,\n" +
			"it does not ask for the old one. Changing it logs out your other connections."))
}

func (g *guesses) password(c *dispatch.Call, typed string) error {
	was := account.Password(c.Actor())
	save := func(c *dispatch.Call, hash account.Hash) error { return savePassword(c, was, hash) }
	switch words := strings.Fields(typed); {
	case typed == "" && (was == "" || cameByKey(c)):
		askNew(c, save)
	case typed == "":
		c.AskSecret("Present password:", func(c *dispatch.Call, old string) error {
			return g.verify(c, old, func(c *dispatch.Call) error { askNew(c, save); return nil })
		})
	case was == "":
		return hashNew(c, typed, save)
	case len(words) == 2:
		return g.verify(c, words[0], func(c *dispatch.Call) error { return hashNew(c, words[1], save) })
	default:
		return c.Refuse("Give the old password and the new, or type {0} alone to be asked for them.", c.Hint("password"))
	}
	return nil
}

func cameByKey(c *dispatch.Call) bool {
	return slices.Contains(account.Keys(c.Actor()), c.Conn().Peer().Key)
}

// verify goes on only if the text is the actor's password.
func (g *guesses) verify(c *dispatch.Call, text string, then dispatch.Handler) error {
	if !g.take(c) {
		return errTooManyGuesses
	}
	hash, limits := account.Password(c.Actor()), c.Limits()
	dispatch.Await(c, func(ctx context.Context) (bool, error) { return hash.Matches(ctx, limits, text) },
		func(c *dispatch.Call, right bool) error {
			if !right {
				c.Log().Warn("wrong password", "player", c.Actor().Name(), "address", c.Conn().Peer().Address)
				return errors.New("That is not your password, so nothing has changed.")
			}
			g.forget(c.Actor())
			return then(c)
		})
	return nil
}

// askNew asks for a new password twice, and hands on its hash.
func askNew(c *dispatch.Call, then func(*dispatch.Call, account.Hash) error) {
	c.AskSecret("New password:", func(c *dispatch.Call, first string) error {
		if err := account.CheckPassword(c.Limits(), first); err != nil {
			return err
		}
		c.AskSecret("The same again:", func(c *dispatch.Call, second string) error {
			if second == first {
				return hashNew(c, first, then)
			}
			c.Reply("Those two differ. Try again, or type cancel.")
			askNew(c, then)
			return nil
		})
		return nil
	})
}

func hashNew(c *dispatch.Call, text string, then func(*dispatch.Call, account.Hash) error) error {
	limits := c.Limits()
	if err := account.CheckPassword(limits, text); err != nil {
		return err
	}
	dispatch.Await(c, func(ctx context.Context) (account.Hash, error) { return account.HashPassword(ctx, limits, text) }, then)
	return nil
}

func savePassword(c *dispatch.Call, was, hash account.Hash) error {
	me := c.Actor()
	if account.Password(me) != was {
		return errors.New("Your password was changed from elsewhere in the meantime, so this change was dropped.")
	}
	account.SetPassword(me, hash)
	if was == "" {
		c.Reply("Your password is set. You can now log in from a browser too.")
		return nil
	}
	c.Reply("Your password is changed.")
	logOutOthers(c, "Your password was changed", func(*world.Conn) bool { return true })
	return nil
}

// logOutOthers ends those of the actor's other connections that a change has made suspect.
func logOutOthers(c *dispatch.Call, why string, suspect func(*world.Conn) bool) {
	notice := c.Format("<yellow>{0} from another connection, so this one is closed.</>", why)
	for conn := range c.Actor().Conns() {
		if conn != c.Conn() && suspect(conn) {
			c.Kick(conn, notice)
		}
	}
}
