package accounts

import (
	"context"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

var proofTime = limit.New("key-proof-time", 5*time.Minute, "Time after a login by SSH key in which it is proof enough to change the ways into the account")

// justCameByKey reports whether the actor proved one of the account's keys a
// moment ago. A session that has been open for longer may have been left unattended.
func justCameByKey(c *dispatch.Call) bool {
	return slices.Contains(account.Keys(c.Actor()), c.Conn().Peer().Key) && c.Now().Sub(c.Conn().Since()) < proofTime.In(c.Limits())
}

// prove goes on once the actor has shown a way into their account: its password
// or, where that cannot be asked for, a fresh login by key.
func (g *guesses) prove(c *dispatch.Call, then dispatch.Handler) error {
	me := c.Actor()
	hasPassword := account.Password(me) != ""
	switch {
	case justCameByKey(c) && (!hasPassword || c.Conn().Peer().Once):
	case hasPassword:
		c.AskSecret("Present password:", func(c *dispatch.Call, typed string) error { return g.verify(c, typed, then) })
		return nil
	case len(account.Keys(me)) > 0:
		return c.Refuse("Your SSH key must be proven afresh for that. Connect with it again, and give the command straight away.")
	}
	return then(c)
}

// verify goes on only if the text is the actor's password.
func (g *guesses) verify(c *dispatch.Call, text string, then dispatch.Handler) error {
	if !g.take(c) {
		return c.Refuse("There have been too many wrong guesses at your password. Wait ten minutes and try again.")
	}
	hash, limits := account.Password(c.Actor()), c.Limits()
	dispatch.Await(c, func(ctx context.Context) (bool, error) { return hash.Matches(ctx, limits, text) },
		func(c *dispatch.Call, right bool) error {
			if !right || account.Password(c.Actor()) != hash {
				c.Log().Warn("wrong password", "player", c.Actor().Name(), "address", c.Conn().Peer().Address)
				return c.Refuse("That is not your password, so nothing has changed.")
			}
			g.forget(c.Actor())
			return then(c)
		})
	return nil
}
