package combat

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const (
	// models holds the prototype of all corpses, whose one timer clears them away.
	// It is not looked up by its key, which a builder could have taken.
	models    world.Table[world.ID] = "combat.models"
	corpseKey string                = "combat.corpse"

	// rots is when a corpse goes, in Unix seconds. Every corpse has it.
	rots world.Prop[int] = "_rots"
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
			if model := corpseModel(tx); model != nil && kit.Deserted(tx) {
				model.Cancel(sweep)
			}
			return nil
		})
	}
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		if IsCorpse(m.To) {
			return tx.Refuse("A corpse is no place to keep things.")
		}
		return mayTakeFrom(tx, m.From)
	})
}

// IsCorpse reports whether the object is a corpse. Nil is not.
func IsCorpse(o *world.Object) bool { return rots.Has(o) }

// CorpseOf returns the player whose corpse the object is, or nil.
func CorpseOf(o *world.Object) *world.Object { return deceased.Get(o) }

// mayTakeFrom keeps what is in a player's corpse for them.
func mayTakeFrom(tx *world.Tx, place *world.Object) error {
	for actor := tx.Actor(); place != nil && place.Kind() != world.Room; place = place.Location() {
		switch owner := CorpseOf(place); {
		case owner == nil || owner == actor || actor != nil && actor.Role() == world.RoleAdmin:
		case !owner.KnownTo(actor) || !strings.Contains(place.Name(), owner.Name()): // either way it would give a disguise away
			return tx.Refuse("That corpse is someone else's.")
		default:
			return tx.Refuse("Only {name 0} may take things from that corpse.", owner)
		}
	}
	return nil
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

// Remains is a new corpse, and whose it is.
type Remains struct{ Of, Corpse *world.Object }

// FillingCorpse puts what the dead carried into their corpse. A rule may add more
// afterwards with [world.Tx.Place], or refuse it so that there is no corpse.
var FillingCorpse = world.NewDeed("filling a corpse", func(tx *world.Tx, r *Remains) error {
	return tx.As(nil, func() error {
		for thing := range r.Of.Contents() {
			// The rules are asked, but no event is fired, so that no script can make a thing cling to the dead.
			_ = kit.Attempt(tx, "emptying the hands of the dead", func() error {
				if err := world.Moving.Check(tx, world.Move{Object: thing, From: r.Of}); errors.Is(err, world.SkipDeed) {
					return nil
				} else if err != nil {
					return err
				}
				if err := gear.Strip(tx, thing); err != nil {
					return err
				}
				return stow(tx, thing, r.Corpse)
			})
		}
		return nil
	})
})

// stow puts a thing in a corpse, unpacking it as far as the limit on nesting needs.
func stow(tx *world.Tx, thing, corpse *world.Object) error {
	if tx.Place(thing, corpse) == nil {
		return nil
	}
	for inside := range thing.Contents() {
		if err := stow(tx, inside, corpse); err != nil {
			return err
		}
	}
	return tx.Place(thing, corpse)
}

// leaveCorpse returns a new corpse with what someone carried, or nil if there can be none.
func leaveCorpse(tx *world.Tx, who *world.Object, lasts time.Duration) (corpse *world.Object) {
	const longest = 80
	_ = kit.Attempt(tx, "leaving a corpse", func() error {
		model := startSweeping(tx)
		corpse = tx.Create(world.Container, model.Name(), who.Room())
		corpse.SetName(fmt.Sprintf("%.*s", longest, tx.FormatFor(deceived(who, corpse), "corpse of {a 0}", who)))
		corpse.SetParent(model)
		corpse.SetAliases("corpse", "body")
		rots.Set(corpse, int(tx.Now().Add(lasts).Unix()))
		if who.Kind() == world.Player {
			deceased.Set(corpse, who)
		}
		if err := FillingCorpse.Do(tx, Remains{who, corpse}); err != nil || who.Kind() != world.Player || !kit.IsEmpty(corpse) {
			return err
		}
		return tx.Destroy(corpse) // a player's is only there to keep their things
	})
	if !corpse.Exists() {
		return nil
	}
	return corpse
}

// deceived returns an onlooker who does not know the dead for who they are, or nil. A corpse has one
// name for all, so it is named as they would. The corpse itself stands for those who come by later.
func deceived(who, corpse *world.Object) *world.Object {
	for _, witness := range kit.Beings(who.Room()) {
		if witness != who && witness.Sees(corpse) && !who.KnownTo(witness) { // darkness is no disguise
			return witness
		}
	}
	if corpse.Sees(who) && !who.KnownTo(corpse) {
		return corpse
	}
	return nil
}

// startSweeping returns the prototype of corpses, made if need be, with its timer set.
func startSweeping(tx *world.Tx) *world.Object {
	model := corpseModel(tx)
	if model == nil {
		model = makeCorpseModel(tx)
	}
	kit.Schedule(tx, sweepTime, model, sweep)
	return model
}

func scheduleSweep(tx *world.Tx, delay time.Duration) {
	if model := corpseModel(tx); model != nil && !kit.Deserted(tx) && model.HeirCount()+fallen.Len(tx) > 0 {
		kit.Schedule(tx, delay, model, sweep)
	}
}

func sweepCorpses(tx *world.Tx, t world.Trigger) error {
	swept, now := 0, int(tx.Now().Unix())
	for _, corpse := range t.Object.Heirs() {
		if corpse.Owner() != nil || rots.Get(corpse) > now && (!deceased.Has(corpse) || !kit.IsEmpty(corpse) && deceased.Get(corpse) != nil) {
			continue
		}
		if swept++; swept > sweepSize {
			scheduleSweep(tx, 10*time.Millisecond)
			return nil
		}
		tx.Attempt("clearing away a corpse", func() error {
			tx.Announce(corpse.Room(), "<dim>{0} {crumble} to dust.</>", corpse)
			if deceased.Get(corpse) != nil {
				return tx.Destroy(corpse) // which leaves the player's things where it lay
			}
			return kit.Discard(tx, corpse)
		})
	}
	for key, g := range fallen.All(tx) {
		if !g.Until.After(tx.Now()) {
			fallen.Delete(tx, key)
			tx.Attempt("bringing a creature back", func() error { return revive(tx, g) })
		}
	}
	scheduleSweep(tx, sweepTime)
	return nil
}

func revive(tx *world.Tx, g grave) error {
	creature, room := tx.Object(g.Creature), tx.Object(g.Room)
	if creature == nil {
		return nil
	}
	vitals.HP.Set(creature, vitals.MaxHealthOf(tx, creature))
	if room == nil || creature.Location() != nil {
		return nil
	}
	if err := tx.Move(creature, room); err != nil {
		return err
	}
	tx.Announce(room, "{a 0} {appear}.", creature)
	return nil
}
