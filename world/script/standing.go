package script

import (
	"errors"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Halted is [world.Halted].
const Halted = world.Halted

// Standing is the game's policy's answer to [world.Authority.Standing], which new code asks.
func (in *Interpreter) Standing(tx *world.Tx, this, holder *world.Object) world.Standing {
	return this.AuthorityFrom(holder).StandingIn(tx.Actor().Room(), tx.Actor())
}

// Waives reports whether the actor is let off a lock that this has from holder.
// New code asks [world.Authority.Binds].
func (in *Interpreter) Waives(tx *world.Tx, this, holder *world.Object, action string) bool {
	return !this.AuthorityFrom(holder).Binds(tx, "lock."+action)
}

// Overrule calls [world.Tx.Overrule].
func Overrule(tx *world.Tx) { tx.Overrule() }

// Authority returns those who answer for the script. For a typed one, that is the typist alone.
func (c *Call) Authority() world.Authority {
	this := c.This()
	if c.purpose() == typed {
		this = nil
	}
	return this.AuthorityFrom(c.script.Holder)
}

func (c *Call) trusted() bool { return c.Authority().Trusted() }

// binds reports whether the actor has to abide by a trigger's refusal.
func (c *Call) binds() bool { return c.Authority().Binds(c.Tx, c.script.Name) }

// mayWrite keeps a builder's script from making new names and texts, through which
// its owner or the player who typed it could go on speaking while muted.
func (c *Call) mayWrite() error {
	if c.purpose() == action && len(c.script.Args) > 0 && c.actor != nil && account.Muted(c.actor) && !c.trusted() {
		return refusing(c.Refuse("Nothing happens."))
	}
	for owner := range c.Authority().Owners() {
		if !owner.TrustedAsOwner() && account.Muted(owner) {
			return errors.New("its owner is muted, so it cannot name a new thing, or store a text or a list")
		}
	}
	return nil
}

// askedBy reports whether the script is a verb that the player typed, or was
// run by one, with no trigger in between.
func (c *Call) askedBy(player *world.Object) bool {
	for at := c; at != nil; at = at.caller {
		if at.purpose() == trigger || at.actor != player || at.progress.woken {
			return false
		}
	}
	return true
}
