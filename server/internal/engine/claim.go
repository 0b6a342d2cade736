package engine

import (
	"cmp"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func hasAdmin(tx *world.Tx) bool {
	return slices.ContainsFunc(tx.Players(), func(p *world.Object) bool { return p.Role() == world.RoleAdmin })
}

// NewClaimCode makes up a code for [Config].
func NewClaimCode() string { return strings.ToLower(rand.Text()[:16]) }

func (e *Engine) openClaim(tx *world.Tx, code string) {
	if !hasAdmin(tx) {
		e.claimCode = cmp.Or(code, NewClaimCode())
	}
}

// ClaimCode returns the code that makes the first admin, or "" once there is one.
func (e *Engine) ClaimCode() (code string) {
	_ = e.World.Run(func(tx *world.Tx) { // a closed world cannot be claimed
		if e.claimCode != "" && !hasAdmin(tx) {
			code = e.claimCode
		}
	})
	return code
}

func (e *Engine) claimVerb() *dispatch.Verb {
	return dispatch.Verb1("@claim *", arg.Password.Named("code"), func(c *dispatch.Call, code string) error {
		address := c.Conn().Peer().Address
		switch {
		case e.claimCode == "" || hasAdmin(c.Tx):
			return errors.New("This game already has an admin.")
		case !e.failures.take(address, c.Now()):
			return errTooManyFailures
		case subtle.ConstantTimeCompare([]byte(code), []byte(e.claimCode)) != 1:
			return errors.New("That is not the code. The server printed it when it started.")
		}
		c.Actor().SetRole(world.RoleAdmin)
		c.Reply("You are now this game's admin.")
		name := c.Actor().Name()
		c.Afterwards(func() {
			e.claimCode = ""
			e.log.Info("the game was claimed", "admin", name, "address", address)
		})
		return nil
	}).Help("Become the first admin, with the code that the server printed when it started.").Role(world.RolePlayer).Unlisted()
}
