package rule

import (
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/script"
)

// Builder returns the builder who has a say in an object, by owning it or an
// ancestor. It is nil for the game's own objects, and for an admin's.
func Builder(o *world.Object) *world.Object {
	for ; o != nil; o = o.Parent() {
		if owner := o.Owner(); owner != nil && owner.Role() != world.RoleAdmin {
			return owner
		}
	}
	return nil
}

// AtHome reports whether an object may act unasked in a room: the game's own may
// anywhere, and a builder's only in rooms that the builder may change, and only
// while neither is halted or banned.
func AtHome(o, room *world.Object) bool {
	builder := Builder(o)
	return builder == nil || room != nil && script.MayChange(builder, room) &&
		!script.Halted.Has(o) && !script.Halted.Has(builder) && !account.Banned(o.Tx(), builder)
}

// Prototype returns the thing or creature with a key, if the source, which is a
// room, a shop or a speaker, may make copies of it.
func Prototype(tx *world.Tx, key string, source *world.Object) *world.Object {
	model := tx.ByKey(key)
	if model == nil || !IsThing(model) && model.Kind() != world.Creature {
		return nil
	}
	builder := Builder(source)
	if builder != nil && model.Owner() != builder && tx.As(builder, func() error { return model.Unlocked("copy") }) != nil {
		return nil
	}
	return model
}

// Spawn makes a copy for a source. What a builder's source makes is the
// builder's, and counts against their quota.
func Spawn(tx *world.Tx, model, in, source *world.Object) (made *world.Object, err error) {
	err = tx.Try(func() error {
		made = tx.Spawn(model, in)
		builder := Builder(source)
		if builder == nil || tx.Err() != nil {
			return tx.Err()
		}
		made.SetOwner(builder)
		if builder.Role() != world.RoleBuilder || script.CheckQuota(tx, builder) != nil {
			return tx.Refuse("There are no more of those to be had.")
		}
		return nil
	})
	return made, err
}
