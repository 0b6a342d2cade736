// Package locks lets players lock and unlock doors and containers with keys. It
// builds on package basics, and its verbs give way to a game's own.
package locks

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

const (
	// Locked keeps a door or a container from being opened.
	Locked world.Prop[bool] = "locked"
	// Key is the key of the thing that fits the lock. Its copies fit too.
	Key world.Prop[string] = "key"
)

// The events that are fired on a door or a container, once its key has turned; a hook's refusal undoes it.
const (
	Lock   world.Event = "lock"
	Unlock world.Event = "unlock"
)

// NamesKey says whether the room is told which key someone uses. At first it always is.
var NamesKey = dispatch.NewSetting(func(who *world.Object) bool { return true })

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	lockable := []world.Kind{world.Container, world.Exit}
	Locked.Declare(game, world.About[bool]{For: lockable, Help: "The door or container cannot be opened until it is unlocked."})
	Key.Declare(game, world.About[string]{For: lockable, Help: "The key of the thing that fits the lock. Its copies fit too."})
	for _, v := range []struct {
		name, help string
		locked     bool
	}{
		{"lock", "Lock a door or a container, with a key that you carry.", true},
		{"unlock", "Unlock a door or a container, with a key that you carry.", false},
	} {
		lockable := basics.Openable(func(o *world.Object) bool { return hasLock(o) && Locked.Get(o) != v.locked })
		turn := func(c *dispatch.Call, o, key *world.Object) error {
			return SetLocked(c.Tx, c.Actor(), o, key, v.locked)
		}
		game.Add(
			dispatch.Verb1(v.name+" *", lockable, func(c *dispatch.Call, o *world.Object) error { return turn(c, o, nil) }).
				Yields().Tag(basics.Handling).Group("Things").Help(v.help),
			dispatch.Verb2(v.name+" * with|using *", lockable, arg.Held.Named("key"), turn).
				Yields().Tag(basics.Handling).Group("Things").Help(v.help),
		)
	}
	game.On(basics.Open, func(tx *world.Tx, t world.Trigger) error {
		switch o := t.Object; {
		case !Locked.Get(o):
		case overrides(tx.Actor(), o):
			setLocked(o, false)
		case keyFor(tx.Actor(), o) != nil:
			return tx.Refuse("{0} {are} locked. You have a key that fits: unlock {them 0} first.", o)
		default:
			return tx.Refuse("{0} {are} locked.", o)
		}
		return nil
	})
}

// sides returns a container, or both sides of a door.
func sides(o *world.Object) []*world.Object {
	if back := basics.FarSide(o); back != nil {
		return []*world.Object{o, back}
	}
	return []*world.Object{o}
}

func hasLock(o *world.Object) bool { return Key.Has(o) || Locked.Has(o) }

func setLocked(o *world.Object, locked bool) {
	for _, side := range sides(o) {
		if Locked.Get(side) != locked {
			Locked.Set(side, locked)
		}
	}
}

// overrides reports whether someone needs no key: no builder's door holds an admin.
func overrides(who, o *world.Object) bool {
	return who != nil && who.Role() == world.RoleAdmin && o.Kind() == world.Exit && !o.Authority().Trusted()
}

// fits reports whether a key opens a lock. A builder's copy of someone else's key does not.
func fits(key, lock *world.Object) bool {
	wanted, _ := lock.Stored(string(Key))
	for model := key; model != nil; model = model.Parent() {
		if model.Key() != "" && model.Key() == Key.Get(lock) || model.ID() == wanted.ID() {
			builder := key.Authority().Builder()
			return builder == nil || builder == model.Authority().Builder() || builder == lock.Authority().Builder()
		}
	}
	return false
}

// keyFor returns what fits the lock among what a holder has, in hand or in an open container.
func keyFor(holder, lock *world.Object) *world.Object {
	if holder == nil {
		return nil
	}
	for o := range holder.Contents() {
		if fits(o, lock) {
			return o
		}
		if o.Kind() == world.Container && !world.Closed.Get(o) {
			if key := keyFor(o, lock); key != nil {
				return key
			}
		}
	}
	return nil
}

// SetLocked has a player or a creature lock or unlock something, as those verbs do. With a
// nil key they use whichever of theirs fits.
func SetLocked(tx *world.Tx, who, o, key *world.Object, locked bool) error {
	return tx.Try(func() error {
		return tx.As(who, func() error {
			if key == nil {
				key = keyFor(who, o)
			}
			if err := mayTurn(tx, o, key, locked); err != nil {
				return err
			}
			setLocked(o, locked)
			for _, back := range sides(o)[1:] {
				tx.Announce(back.Location(), "A key turns in {0}.", back)
			}
			switch named := NamesKey.In(tx)(who); {
			case locked && named:
				tx.Act("{actor} {lock} {0} with {1}.", o, key)
			case locked:
				tx.Act("{actor} {lock} {0}.", o)
			case named:
				tx.Act("{actor} {unlock} {0} with {1}.", o, key)
			default:
				tx.Act("{actor} {unlock} {0}.", o)
			}
			if locked {
				return tx.Fire(o, Lock)
			}
			return tx.Fire(o, Unlock)
		})
	})
}

func mayTurn(tx *world.Tx, o, key *world.Object, locked bool) error {
	switch {
	case !hasLock(o):
		return tx.Refuse("{0} {have} no lock.", o)
	case locked && Locked.Get(o):
		return tx.Refuse("{0} {are} already locked.", o)
	case !locked && !Locked.Get(o):
		return tx.Refuse("{0} {aren't} locked.", o)
	case locked && !world.Closed.Get(o):
		return tx.Refuse("Close {0} first.", o)
	case key == nil:
		return tx.Refuse("You have no key that fits {0}.", o)
	case !fits(key, o):
		return tx.Refuse("{0} {don't} fit {1}.", key, o)
	}
	return nil
}
