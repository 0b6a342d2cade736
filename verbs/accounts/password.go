package accounts

import (
	"context"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func installPassword(game *dispatch.Game, g *guesses) {
	both := arg.Password.Named("old new").Optional()
	both.CouldBe = couldChangePassword
	game.Add(dispatch.Verb1("password|passwd *", both, g.password).Reserved().
		Role(world.RolePlayer).Protected().Group(group).Help(
		"Change your password, or set one so that you can log in from a browser.\n" +
			"Alone, it asks for the passwords without showing them. Just after a login by\n" +
			"SSH key it does not ask for the old one. Changing it logs out your other connections."))
}

// couldChangePassword allows for slips: either password may have lost a letter, or be a phrase.
func couldChangePassword(c *dispatch.Call, text string) bool {
	words := strings.Fields(text)
	return len(words) > 2 || slices.ContainsFunc(words, func(word string) bool { return longEnough(c, word) }) ||
		longEnough(c, text) && c.Actor().Role() > world.RoleGuest && account.Password(c.Actor()) == ""
}

func longEnough(c *dispatch.Call, password string) bool {
	return account.CheckPassword(c.Limits(), password) == nil
}

func (g *guesses) password(c *dispatch.Call, typed string) error {
	was := account.Password(c.Actor())
	save := func(c *dispatch.Call, hash account.Hash) error { return savePassword(c, was, hash) }
	ask := func(c *dispatch.Call) error { askNew(c, save); return nil }
	switch words := strings.Fields(typed); {
	case typed == "" && justCameByKey(c): // the way back from a forgotten password
		return ask(c)
	case typed == "":
		return g.prove(c, ask)
	case was == "":
		return g.prove(c, func(c *dispatch.Call) error { return hashNew(c, typed, save) })
	case len(words) == 2:
		return g.verify(c, words[0], func(c *dispatch.Call) error { return hashNew(c, words[1], save) })
	}
	return c.Refuse("Give the old password and the new, or type {0} alone to be asked for them.", c.Hint("password"))
}

// askNew asks for a new password twice, and hands on its hash.
func askNew(c *dispatch.Call, then func(*dispatch.Call, account.Hash) error) {
	c.AskSecret("New password:", func(c *dispatch.Call, first string) error {
		if err := account.VetPassword(c.Tx, first); err != nil {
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
	if err := account.VetPassword(c.Tx, text); err != nil {
		return err
	}
	dispatch.Await(c, func(ctx context.Context) (account.Hash, error) { return account.HashPassword(ctx, limits, text) }, then)
	return nil
}

func savePassword(c *dispatch.Call, was, hash account.Hash) error {
	me := c.Actor()
	if account.Password(me) != was {
		return c.Refuse("Your password was changed from elsewhere in the meantime, so this change was dropped.")
	}
	account.SetPassword(me, hash)
	if was == "" {
		c.Reply("Your password is set. You can now log in from a browser too.")
		return nil
	}
	c.Reply("Your password is changed.")
	logOutOthers(c, c.Format("Your password was changed from another connection, so this one is closed."), func(*world.Conn) bool { return true })
	return nil
}

// logOutOthers ends those of the account's other connections that a change has made suspect.
func logOutOthers(c *dispatch.Call, why styled.Text, suspect func(*world.Conn) bool) {
	for conn := range account.Conns(c.Actor()) {
		if conn != c.Conn() && suspect(conn) {
			c.Noting(world.Note{System: true}, func() { c.Kick(conn, why.In(styled.Yellow)) })
		}
	}
}
