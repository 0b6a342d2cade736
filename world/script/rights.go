package script

import (
	"cmp"
	"fmt"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	quota     = limit.New("builder-quota", 500, "Objects that one builder owns")
	maxStored = limit.New("builder-object-size", 256<<10, "Bytes in all the properties of one object of a builder's")
)

// MayChange calls [world.Object.MayChange].
func MayChange(player, o *world.Object) bool { return player.MayChange(o) }

// CheckQuota returns a refusal if a builder now owns more than their quota. Call
// it after giving them objects, and fail the transaction with it.
func CheckQuota(tx *world.Tx, owner *world.Object) error {
	if owner.TrustedAsOwner() {
		return nil
	}
	owned := 0
	for _, character := range owner.Characters() {
		owned += character.Owned()
	}
	if most := quota.In(tx.Limits()); owned > most {
		return tx.Refuse("{0} may own {1} objects, and that quota is used up. Make room with @destroy.", owner, most)
	}
	return nil
}

// CheckSize returns a refusal if a builder's object holds more than it may. Call
// it after setting a property, and fail the transaction with it.
func CheckSize(tx *world.Tx, o *world.Object) error {
	if o.Owner().TrustedAsOwner() {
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

// owner returns who pays for the script, and owns what it makes.
func (c *Call) owner() *world.Object { return cmp.Or(c.Authority().Builder(), c.Authority().Author()) }

// MayChange reports whether the script has the right to change an object.
func (c *Call) MayChange(o *world.Object) bool { return c.Authority().MayChange(o) }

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
	for owner := range c.Authority().Owners() {
		if owner.Role() < world.RoleBuilder {
			return fmt.Errorf("%s has an effect, and the script's owner is not a builder", name)
		}
	}
	if c.Authority().Stopped() {
		return fmt.Errorf("%s has an effect, and an admin has stopped this script", name)
	}
	return c.Spend(changeCost)
}

// reaches reports whether the script may speak to someone, or put things in a place.
func (c *Call) reaches(o *world.Object) bool {
	room := o.Room()
	return o == c.actor || o == c.owner() || c.MayChange(o) || room != nil && (room == c.This().Room() || c.MayChange(room))
}

// Area calls [world.Object.Area].
func Area(o *world.Object) string { return o.Area() }

// SharedWith returns the builders who may change what the owner has in an area.
func SharedWith(owner *world.Object, area string) []world.ID {
	return world.SharedWith(area).Get(owner)
}

// Share lets the given builders, and no others, change what the owner has in an area.
func Share(owner *world.Object, area string, with []world.ID) {
	if len(with) == 0 {
		world.SharedWith(area).Unset(owner)
	} else {
		world.SharedWith(area).Set(owner, with)
	}
}
