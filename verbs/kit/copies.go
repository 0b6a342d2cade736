package kit

import (
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// Prototype returns the thing or creature with a key, if the source, which is a
// room, a shop or a speaker, may make copies of it.
func Prototype(tx *world.Tx, key string, source *world.Object) *world.Object {
	model := tx.ByKey(key)
	if model == nil || !IsThing(model) && model.Kind() != world.Creature {
		return nil
	}
	builder := source.Authority().Builder()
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
		builder := source.Authority().Builder()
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

// IsCopy reports whether the object was spawned from a prototype, and is not one itself.
func IsCopy(o *world.Object) bool { return o.Parent() != nil && !unique(o) }

// unique reports whether something refers to the object. A key with a tilde was made up by an export.
func unique(o *world.Object) bool {
	return o.HeirCount() > 0 || o.Key() != "" && !strings.Contains(o.Key(), "~")
}

// Discard destroys an object with what it holds. Anything that a builder or a
// world file has made is left where the object was.
func Discard(tx *world.Tx, o *world.Object) error {
	for thing := range o.Contents() {
		if IsCopy(thing) || thing.Owner() == nil && !unique(thing) {
			if err := Discard(tx, thing); err != nil {
				return err
			}
		}
	}
	return tx.Destroy(o)
}

// Consume uses something up, a whole stack too. What others inherit from is only put out of play.
func Consume(tx *world.Tx, o *world.Object) (err error) {
	if o.HeirCount() > 0 {
		err = tx.Move(o, nil)
	} else {
		err = tx.Destroy(o)
	}
	if err == nil && o.Exists() && o.Location() != nil { // a rule has skipped that, so it must earn nothing
		return tx.Refuse("You cannot part with {0}.", o)
	}
	return err
}
