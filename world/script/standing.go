package script

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Halted stops the triggers and verbs of the object that has it and of its heirs.
// On a player it stops those of all that they own.
const Halted world.Prop[bool] = "_verbena.halted"

// Standing says how far the scripts that this has from holder are trusted where
// the actor is. To an admin, a builder's are never at home. The dispatcher asks
// this to rank an object's verbs; a set asks it before it runs a builder's text.
func (in *Interpreter) Standing(tx *world.Tx, this, holder *world.Object) world.Standing {
	actor := tx.Actor()
	room := actor.Room()
	switch {
	case isStopped(tx, this, holder):
		return world.Stopped
	case allOwners(this, holder, trusted):
		return world.Trusted
	case !isAdmin(actor) && hasSay(this, holder, room):
		return world.AtHome
	}
	return world.Visiting
}

// Waives reports whether the actor is let off a lock that this has from holder.
// No builder's lock keeps an admin from moving, and none keeps a thing in a
// player's hands outside the builder's rooms, or if a script put it there.
// [world.Object.Unlocked] asks this, so a game seldom needs to.
func (in *Interpreter) Waives(tx *world.Tx, this, holder *world.Object, action string) bool {
	actor := tx.Actor()
	switch {
	case actor == nil:
		return false
	case action == "drop" && forcedOn.Get(this) == actor:
		return true
	case allOwners(this, holder, trusted):
		return false
	case action == "drop":
		return actor != this.Owner() && in.Standing(tx, this, holder) != world.AtHome
	}
	return isAdmin(actor) && (action == "go" || action == "enter" || action == "open")
}

// Overrule skips builders' triggers for the rest of the transaction. It is for
// a deed that none of them may hinder, such as a player's going home.
func Overrule(tx *world.Tx) { commands.In(tx).overruled = true }

func isAdmin(o *world.Object) bool { return o != nil && o.Role() == world.RoleAdmin }

func hasSay(this, holder, room *world.Object) bool {
	return room != nil && allOwners(this, holder, func(owner *world.Object) bool { return owner == nil || MayChange(owner, room) })
}

func isStopped(tx *world.Tx, this, holder *world.Object) bool {
	for o := this; o != nil; o = o.Parent() {
		if Halted.Has(o) {
			return true
		}
	}
	return !allOwners(this, holder, func(owner *world.Object) bool {
		return trusted(owner) || !Halted.Has(owner) && !account.Banned(tx, owner)
	})
}

func (c *Call) trusted() bool { return c.allOwners(trusted) }

func (c *Call) stopped() bool {
	if c.purpose() == typed {
		return !c.trusted() && Halted.Has(c.script.Holder)
	}
	return isStopped(c.Tx, c.This(), c.script.Holder)
}

// mayWrite keeps a builder's script from making new names and texts, through which
// its owner or the player who typed it could go on speaking while muted.
func (c *Call) mayWrite() error {
	if c.purpose() == action && len(c.script.Args) > 0 && c.actor != nil && account.Muted(c.actor) && !c.trusted() {
		return refusing(c.Refuse("Nothing happens."))
	}
	if !c.allOwners(func(owner *world.Object) bool { return trusted(owner) || !account.Muted(owner) }) {
		return errors.New("its owner is muted, so it cannot name a new thing, or store a text or a list")
	}
	return nil
}

// skipped reports whether a trigger is not to run at all.
func (c *Call) skipped() bool {
	switch {
	case c.stopped():
		return true
	case c.trusted():
		return false
	case c.command.overruled:
		return true
	}
	// What listens in someone else's room must be there for all to see.
	return c.script.Name == "on.hear" && !hasSay(c.This(), c.script.Holder, c.This().Room()) && world.Hidden.Get(c.This())
}

// binds reports whether the actor has to abide by a trigger's refusal.
func (c *Call) binds() bool {
	switch event := strings.TrimPrefix(c.script.Name, "on."); event {
	case "enter", "leave", "hear", "look", "open":
		return !isAdmin(c.actor) || c.trusted()
	case "drop":
		return !c.in.Waives(c.Tx, c.This(), c.script.Holder, event)
	}
	return true
}

// askedBy reports whether the script is a verb that the player typed, or was
// run by one, with no trigger in between.
func (c *Call) askedBy(player *world.Object) bool {
	for at := c; at != nil; at = at.caller {
		if at.purpose() == trigger || at.actor != player {
			return false
		}
	}
	return true
}
