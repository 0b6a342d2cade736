package world

import "iter"

// Authority is those who answer for an object, or for one of its properties. It says
// how far the game's [Policy] trusts them, whatever language a script is written in:
//
//	if !trap.Authority().ActsIn(room) {
//		return nil // a builder's trap, in somebody else's room
//	}
//
// It is the owners of the object and of its ancestors, as far up as a holder, and
// has only the rights that they all have. So nobody gains a right by inheriting.
type Authority struct{ this, holder *Object }

// Authority returns those who answer for the object as a whole. Its holder is the first
// of the object and its ancestors that is a builder's, since that builder chose the rest.
func (o *Object) Authority() Authority {
	holder := o
	for holder != nil && holder.owner.TrustedAsOwner() {
		holder = holder.parent
	}
	return Authority{o, holder}
}

// AuthorityFrom returns those who answer for a property that the object has from
// holder, which [Object.Stored] gives. A player answers for their own properties.
// If the object is nil, the holder alone answers.
func (o *Object) AuthorityFrom(holder *Object) Authority { return Authority{o, holder} }

// Owners yields them, nearest first. The game, which is nil, is left out.
func (a Authority) Owners() iter.Seq[*Object] {
	return func(yield func(*Object) bool) { a.all(yield) }
}

func (a Authority) all(test func(owner *Object) bool) bool {
	for o := a.this; o != nil && o != a.holder; o = o.parent {
		if o.owner != nil && !test(o.owner) {
			return false
		}
	}
	author := a.Author()
	return author == nil || test(author)
}

// Author returns the holder's owner, or the holder if that is a player. Nil is the game.
func (a Authority) Author() *Object {
	if a.holder == nil || a.holder.kind == Player {
		return a.holder
	}
	return a.holder.owner
}

// Builder returns the nearest of them who is not trusted, or nil if all are.
func (a Authority) Builder() (builder *Object) {
	a.all(func(owner *Object) bool {
		if !owner.TrustedAsOwner() {
			builder = owner
		}
		return builder == nil
	})
	return builder
}

// Trusted reports whether no builder has a say: it is the game's, or an admin's.
func (a Authority) Trusted() bool { return a.Builder() == nil }

// Stopped reports whether the policy has stopped the object, any ancestor, or one of the builders.
func (a Authority) Stopped() bool {
	for o := a.this; o != nil; o = o.parent {
		if o.w.rules.Policy.Stopped(o) {
			return true
		}
	}
	return !a.all(func(owner *Object) bool { return owner.TrustedAsOwner() || !owner.w.rules.Policy.Stopped(owner) })
}

// MayChange reports whether they may all change an object. A builder's script may
// also change the heir that it runs for.
func (a Authority) MayChange(o *Object) bool {
	return a.all(func(owner *Object) bool { return owner.MayChange(o) || o == a.this && owner.role >= RoleBuilder })
}

// HeardBy reports whether the filters, such as mute and ignore, let a player hear the builders.
func (a Authority) HeardBy(hearer *Object) bool {
	return hearer == nil || a.all(func(owner *Object) bool { return owner.TrustedAsOwner() || hearer.Hears(owner) })
}

// ActsIn reports whether the object may act unasked in a room: the game's own may
// anywhere, and a builder's only where it is [AtHome].
func (a Authority) ActsIn(room *Object) bool { return a.Trusted() || a.StandingIn(room, nil) == AtHome }

// Standing is how far a builder's thing is trusted in some place.
type Standing uint8

// The standings.
const (
	// Trusted things are the game's or an admin's.
	Trusted Standing = iota
	// AtHome things are a builder's, in a room that the builder may change.
	AtHome
	// Visiting things are a builder's, anywhere else.
	Visiting
	// Stopped things do not act, as when their owner is banned.
	Stopped
)

// StandingIn returns how far they are trusted in a room, towards someone or nil.
// Towards an admin, no builder is at home.
func (a Authority) StandingIn(room, towards *Object) Standing {
	switch {
	case a.Stopped():
		return Stopped
	case a.Trusted():
		return Trusted
	case !isAdmin(towards) && a.controls(room):
		return AtHome
	}
	return Visiting
}

// Standing returns how far they are trusted towards the actor, in the actor's room.
// A [StandingInterpreter] answers in the policy's place.
func (a Authority) Standing(tx *Tx) Standing {
	if own, ok := tx.Scripts().(StandingInterpreter); ok && a.this != nil && a.holder != nil {
		return own.Standing(tx, a.this, a.holder)
	}
	return a.StandingIn(tx.actor.Room(), tx.actor)
}

func (a Authority) controls(room *Object) bool {
	return room != nil && a.all(func(owner *Object) bool { return owner.MayChange(room) })
}

func isAdmin(o *Object) bool { return o != nil && o.role == RoleAdmin }
