package areas

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// mostCleared bounds the things that go in one transaction. The rest go at the next visit or check.
const mostCleared = 200

func installLitter(game *dispatch.Game) {
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		thing := t.Object
		if !rule.IsThing(thing) {
			return nil
		}
		// What a builder puts down is placed, not dropped.
		if actor := tx.Actor(); actor != nil && actor.Kind() == world.Player && actor.Role() < world.RoleBuilder &&
			t.From != nil && (t.From == actor || t.From.Within(actor)) && rule.Bearer(thing) == nil {
			rule.Dropped.Set(thing, int(tx.Now().Unix()))
		} else if rule.Dropped.Has(thing) {
			rule.Dropped.Unset(thing)
		}
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Role() == world.RoleGuest { // whose things are left where they stood
			rule.Abandon(tx, t.Object)
		}
		return nil
	})
}

// isLitter reports whether a thing has lain long enough to be cleared away. What is in
// a bag counts as dropped with it. Only a copy that nobody owns is ever litter.
func isLitter(tx *world.Tx, thing *world.Object) bool {
	dropped, at := 0, thing
	for ; rule.IsThing(at); at = at.Location() {
		dropped = max(dropped, rule.Dropped.Get(at))
	}
	lasts := DecayTime.In(tx)
	if dropped == 0 || lasts <= 0 || tx.Now().Sub(time.Unix(int64(dropped), 0)) < lasts ||
		at == nil || at.Kind() != world.Room || !rule.IsCopy(thing) || thing.Owner() != nil {
		return false
	}
	for place := thing.Location(); place != nil; place = place.Location() {
		if Storage.Get(place) || rule.Rots.Has(place) {
			return false
		}
	}
	return true
}

// clearLitter destroys the litter in a room, and tells those who are there but the one arriving.
func clearLitter(tx *world.Tx, room, arriving *world.Object) {
	litter := appendLitter(tx, nil, room)
	if len(litter) == 0 {
		return
	}
	litter = litter[:min(len(litter), mostCleared)]
	rule.Attempt(tx, check, room, func() error {
		return tx.As(nil, func() error {
			lying := slices.DeleteFunc(slices.Clone(litter), func(o *world.Object) bool { return o.Location() != room })
			for player := range room.Players() {
				if seen := basics.Visible(player, slices.Values(lying)); player != arriving && len(seen) > 0 {
					tx.Tell(player, "<dim>{0} {crumble} to dust.</>", seen[:min(len(seen), 10)])
				}
			}
			for _, thing := range litter {
				if err := tx.Destroy(thing); err != nil { // which spills what is no litter
					return err
				}
			}
			return nil
		})
	})
}

// appendLitter appends the litter in a room or a container, each thing before what holds it.
func appendLitter(tx *world.Tx, litter []*world.Object, place *world.Object) []*world.Object {
	for thing := range place.Contents() {
		if thing.Kind() == world.Container {
			litter = appendLitter(tx, litter, thing)
		}
		if rule.IsThing(thing) && isLitter(tx, thing) {
			litter = append(litter, thing)
		}
	}
	return litter
}
