package combat

import (
	"fmt"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const (
	// models holds the prototype of all corpses, whose one timer clears them away.
	// It is not looked up by its key, which a builder could have taken.
	models    world.Table[world.ID] = "combat.models"
	corpseKey string                = "combat.corpse"

	// deceased is the player whose corpse it is.
	deceased world.Prop[*world.Object] = "_deceased"

	// fallen holds the dead creatures that are no copies.
	fallen world.Table[grave] = "combat.fallen"

	sweep world.Event = "combat.sweep"
	// sweepTime is the time between sweeps, and sweepSize the most corpses that go in one.
	sweepTime, sweepSize = 15 * time.Second, 50
)

// grave says where and when a creature comes back.
type grave struct {
	Creature, Room world.ID
	Until          time.Time
}

func installCorpses(game *dispatch.Game) {
	installLooting(game)
	game.On(sweep, sweepCorpses)
	game.On(world.Connect, func(tx *world.Tx, _ world.Trigger) error {
		scheduleSweep(tx, time.Second)
		return nil
	})
	for _, event := range []world.Event{world.Disconnect, world.Startup} {
		game.On(event, func(tx *world.Tx, _ world.Trigger) error {
			if model := corpseModel(tx); model != nil && rule.Deserted(tx) {
				model.Cancel(sweep)
			}
			return nil
		})
	}
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if to := t.Object.Location(); rule.Rots.Has(to) {
			return tx.Refuse("A corpse is no place to keep things.")
		}
		for at := t.From; at != nil; at = at.Location() {
			if owner := deceased.Get(at); owner != nil && owner != tx.Actor() && (tx.Actor() == nil || tx.Actor().Role() < world.RoleAdmin) {
				if !owner.KnownTo(tx.Actor()) || !strings.Contains(at.Name(), owner.Name()) { // either way it would give a disguise away
					return tx.Refuse("That corpse is someone else's.")
				}
				return tx.Refuse("Only {name 0} may take things from that corpse.", owner)
			}
		}
		return nil
	})
}

func corpseModel(tx *world.Tx) *world.Object {
	id, _ := models.Get(tx, corpseKey)
	return tx.Object(id)
}

// makeCorpseModel takes over the one that an export has brought, if there is one.
func makeCorpseModel(tx *world.Tx) *world.Object {
	keyed := tx.ByKey(corpseKey)
	model := keyed
	if model == nil || !model.Authority().Trusted() {
		model = tx.Create(world.Container, "corpse", nil)
	}
	if keyed == nil {
		model.SetKey(corpseKey)
	}
	world.Fixed.Set(model, true)
	world.Prop[bool]("lock.close").Set(model, false)
	models.Put(tx, corpseKey, model.ID())
	return model
}

// leaveCorpse puts all that someone carries into a new corpse.
func leaveCorpse(tx *world.Tx, who *world.Object, lasts time.Duration) (*world.Object, error) {
	model := corpseModel(tx)
	if model == nil {
		model = makeCorpseModel(tx)
	}
	const longest = 80
	corpse := tx.Create(world.Container, model.Name(), who.Room())
	corpse.SetName(fmt.Sprintf("%.*s", longest, tx.FormatFor(deceived(who, corpse), "corpse of {a 0}", who)))
	corpse.SetParent(model)
	corpse.SetAliases("corpse", "body")
	rule.Rots.Set(corpse, int(tx.Now().Add(lasts).Unix()))
	for thing := range who.Contents() {
		rule.Slot.Unset(thing)
		if err := tx.Place(thing, corpse); err != nil { // with no event, so that nothing can cling to the dead
			return nil, err
		}
	}
	rule.Schedule(tx, sweepTime, model, sweep)
	return corpse, nil
}

// deceived returns an onlooker who does not know the dead for who they are, or nil. A corpse has one
// name for all, so it is named as they would. The corpse itself stands for those who come by later.
func deceived(who, corpse *world.Object) *world.Object {
	for _, witness := range rule.Beings(who.Room()) {
		if witness != who && witness.Sees(corpse) && !who.KnownTo(witness) { // darkness is no disguise
			return witness
		}
	}
	if corpse.Sees(who) && !who.KnownTo(corpse) {
		return corpse
	}
	return nil
}

func scheduleSweep(tx *world.Tx, delay time.Duration) {
	if model := corpseModel(tx); model != nil && !rule.Deserted(tx) && model.HeirCount()+fallen.Len(tx) > 0 {
		rule.Schedule(tx, delay, model, sweep)
	}
}

func sweepCorpses(tx *world.Tx, t world.Trigger) error {
	swept, now := 0, int(tx.Now().Unix())
	for _, corpse := range t.Object.Heirs() {
		if corpse.Owner() != nil || rule.Rots.Get(corpse) > now && (!deceased.Has(corpse) || holdsAnything(corpse) && deceased.Get(corpse) != nil) {
			continue
		}
		if swept++; swept > sweepSize {
			scheduleSweep(tx, 10*time.Millisecond)
			return nil
		}
		rule.Attempt(tx, sweep, corpse, func() error {
			tx.Announce(corpse.Room(), "<dim>{0} {crumble} to dust.</>", corpse)
			if deceased.Get(corpse) != nil {
				rule.Abandon(tx, corpse)
				return tx.Destroy(corpse) // which leaves the player's things where it lay
			}
			return rule.Discard(tx, corpse)
		})
	}
	for key, g := range fallen.All(tx) {
		if !g.Until.After(tx.Now()) {
			fallen.Delete(tx, key)
			rule.Attempt(tx, sweep, t.Object, func() error { return revive(tx, g) })
		}
	}
	scheduleSweep(tx, sweepTime)
	return nil
}

func holdsAnything(o *world.Object) bool {
	for range o.Contents() {
		return true
	}
	return false
}

func revive(tx *world.Tx, g grave) error {
	creature, room := tx.Object(g.Creature), tx.Object(g.Room)
	if creature == nil {
		return nil
	}
	vitals.Heal(tx, creature, rule.Most)
	if room == nil || creature.Location() != nil {
		return nil
	}
	if err := tx.Move(creature, room); err != nil {
		return err
	}
	tx.Announce(room, "{a 0} {appear}.", creature)
	return nil
}
