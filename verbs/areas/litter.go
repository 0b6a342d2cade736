package areas

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// mostCleared bounds the things that go in one transaction. The rest go at the next visit or check.
const mostCleared = 200

// dropped is when a player let a thing go, in Unix seconds. It stays with what a creature has had from them.
const dropped world.Prop[int] = "_dropped"

func installLitter(game *dispatch.Game) {
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		thing, actor := t.Object, tx.Actor()
		if !kit.IsThing(thing) {
			return nil
		}
		bearer := kit.Bearer(thing)
		letGo := actor != nil && actor.Kind() == world.Player && t.From != nil && (t.From == actor || t.From.Within(actor))
		switch withCreature := bearer != nil && bearer.Kind() == world.Creature; {
		case letGo && (withCreature || bearer == nil && actor.Role() < world.RoleBuilder): // what a builder puts down is placed, not dropped
			dropped.Set(thing, int(tx.Now().Unix()))
		case !withCreature:
			dropped.Unset(thing)
		}
		return nil
	})
	world.Destroying.Before(game, func(tx *world.Tx, d *world.Destruction) error {
		if d.Object.Role() == world.RoleGuest && d.Object.Kind() == world.Player || combat.IsCorpse(d.Object) {
			for thing := range d.Object.Contents() { // which are left where it was
				dropped.Set(thing, int(tx.Now().Unix()))
			}
		}
		return nil
	})
}

// letGoAt returns when a player last let go of a thing, or of a bag that it is in, or 0.
func letGoAt(thing *world.Object) (at int) {
	for ; kit.IsThing(thing); thing = thing.Location() {
		at = max(at, dropped.Get(thing))
	}
	return at
}

// decays reports whether a thing would be cleared away in time, if it had been dropped
// where it is. Only a copy that nobody owns ever is.
func decays(tx *world.Tx, thing *world.Object) bool {
	for place := thing.Location(); place != nil; place = place.Location() {
		if kit.IsBeing(place) || Storage.Get(place) || combat.IsCorpse(place) {
			return false
		}
	}
	return DecayTime.In(tx) > 0 && thing.Room() != nil && kit.IsCopy(thing) && thing.Owner() == nil
}

// isLitter reports whether a thing has lain long enough to be cleared away.
func isLitter(tx *world.Tx, thing *world.Object) bool {
	at := letGoAt(thing)
	return at != 0 && tx.Now().Sub(time.Unix(int64(at), 0)) >= DecayTime.In(tx) && decays(tx, thing)
}

// clearLitter destroys the litter in a room, and tells those who are there but the one arriving.
func clearLitter(tx *world.Tx, room, arriving *world.Object) {
	litter := appendLitter(tx, nil, room)
	if len(litter) == 0 {
		return
	}
	litter = litter[:min(len(litter), mostCleared)]
	_ = tx.As(nil, func() error { // it returns only this function's error
		litter = slices.DeleteFunc(litter, func(o *world.Object) bool { return world.Destroying.Check(tx, world.Destruction{Object: o}) != nil })
		lying := slices.DeleteFunc(slices.Clone(litter), func(o *world.Object) bool { return o.Location() != room })
		for player := range room.Players() {
			if seen := basics.Visible(player, slices.Values(lying)); player != arriving && len(seen) > 0 {
				tx.Tell(player, "<dim>{0} {crumble} to dust.</>", seen[:min(len(seen), 10)])
			}
		}
		for _, thing := range litter {
			tx.Attempt("clearing litter", func() error { return tx.Destroy(thing) }) // which spills what is no litter
		}
		return nil
	})
}

// appendLitter appends the litter in a room or a container, each thing before what holds it.
func appendLitter(tx *world.Tx, litter []*world.Object, place *world.Object) []*world.Object {
	for thing := range place.Contents() {
		if thing.Kind() == world.Container {
			litter = appendLitter(tx, litter, thing)
		}
		if kit.IsThing(thing) && isLitter(tx, thing) {
			litter = append(litter, thing)
		}
	}
	return litter
}
