package script

import (
	"fmt"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	quota     = limit.New("builder-quota", 500, "Objects that one builder owns")
	maxStored = limit.New("builder-object-size", 256<<10, "Bytes in all the properties of one object of a builder's")
)

// MayChange reports whether a player may change an object: an admin any, and a
// builder their own and what another has shared with them.
func MayChange(player, o *world.Object) bool {
	return player.Role() == world.RoleAdmin || player.Role() == world.RoleBuilder && (o.Owner() == player || isShared(o, player))
}

// CheckQuota returns a refusal if a builder now owns more than their quota. Call
// it after giving them objects, and fail the transaction with it.
func CheckQuota(tx *world.Tx, owner *world.Object) error {
	if most := quota.In(tx.Limits()); !trusted(owner) && owner.Owned() > most {
		return tx.Refuse("{0} may own {1} objects, and that quota is used up. Make room with @destroy.", owner, most)
	}
	return nil
}

// CheckSize returns a refusal if a builder's object holds more than it may. Call
// it after setting a property, and fail the transaction with it.
func CheckSize(tx *world.Tx, o *world.Object) error {
	if trusted(o.Owner()) {
		return nil
	}
	size := 0
	for _, value := range o.Props("") {
		size += len(value.String())
	}
	if most := maxStored.In(tx.Limits()); size > most {
		return tx.Refuse("The properties of {0} may hold {1} bytes in all. Make room with @unset.", o, most)
	}
	return nil
}

// trusted reports whether an owner has every right. Nil is the game itself.
func trusted(owner *world.Object) bool { return owner == nil || owner.Role() == world.RoleAdmin }

// author returns who answers for the scripts that an object holds.
func author(holder *world.Object) *world.Object {
	if holder.Kind() == world.Player {
		return holder
	}
	return holder.Owner()
}

// allOwners reports whether test holds for everyone who has a say in what the
// script does: its author, and the owners of the heirs that supply its variables.
func (c *Call) allOwners(test func(owner *world.Object) bool) bool {
	if c.purpose() == typed {
		return test(author(c.script.Holder))
	}
	return allOwners(c.This(), c.script.Holder, test)
}

func allOwners(this, holder *world.Object, test func(owner *world.Object) bool) bool {
	for o := this; o != nil && o != holder; o = o.Parent() {
		if !test(o.Owner()) {
			return false
		}
	}
	return test(author(holder))
}

// owner returns who pays for the script, and owns what it makes.
func (c *Call) owner() *world.Object {
	owner := author(c.script.Holder)
	c.allOwners(func(o *world.Object) bool {
		if !trusted(o) {
			owner = o
		}
		return trusted(o)
	})
	return owner
}

// MayChange reports whether the script has the right to change an object.
func (c *Call) MayChange(o *world.Object) bool {
	return c.allOwners(func(owner *world.Object) bool {
		return owner == nil || MayChange(owner, o) ||
			o == c.This() && c.purpose() != typed && owner.Role() >= world.RoleBuilder
	})
}

func (c *Call) mustControl(o *world.Object) error {
	if !c.MayChange(o) {
		return fmt.Errorf("it has no right to change %s (%s), which is someone else's", o.Name(), o.ID())
	}
	return nil
}

// mayAct checks, and charges for, an operation that has an effect.
func (c *Call) mayAct(name string) error {
	if c.script.ReadOnly {
		return fmt.Errorf("%s has an effect, so it belongs in a trigger or a verb, not in a property that is only read", name)
	}
	if !c.allOwners(func(owner *world.Object) bool { return owner == nil || owner.Role() >= world.RoleBuilder }) {
		return fmt.Errorf("%s has an effect, and the script's owner is not a builder", name)
	}
	if c.stopped() {
		return fmt.Errorf("%s has an effect, and an admin has stopped this script", name)
	}
	return c.Spend(changeCost)
}

// reaches reports whether the script may speak to someone, or put things in a place.
func (c *Call) reaches(o *world.Object) bool {
	room := o.Room()
	return o == c.actor || o == c.owner() || c.MayChange(o) || room != nil && (room == c.This().Room() || c.MayChange(room))
}

// mayRefuse reports whether a trigger may stop its action. What a whole room
// hears of is for the room's owner to stop, or a dropped toy could trap or gag
// everyone there.
func (c *Call) mayRefuse() bool {
	switch room := c.This().Room(); c.script.Name {
	case "on.enter", "on.leave", "on.hear":
		return room == nil || c.MayChange(room)
	}
	return true
}
