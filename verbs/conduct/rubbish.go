package conduct

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

// isRubbishTo reports whether a creature or a room may take a thing away. Keys, money and what holds something never are.
func isRubbishTo(taker, thing *world.Object) bool {
	kind := trade.Type.Read(thing)
	return kit.IsThing(thing) && kit.IsCopy(thing) && kit.IsEmpty(thing) && kind != "key" && kind != "money" &&
		!world.Fixed.Get(thing) && !world.Hidden.Get(thing) && thing.Authority().Builder() == taker.Authority().Builder()
}

func sweep(tx *world.Tx, sweeper *world.Object) error {
	const cheap = 10
	if !Sweeps.Read(sweeper) || !happens(tx, ActChance.In(tx)) {
		return nil
	}
	if _, things := gear.LoadOf(sweeper); things >= creatures.MaxHoard.In(tx) {
		return nil
	}
	for thing := range sweeper.Room().Contents() {
		if isRubbishTo(sweeper, thing) && trade.Value.Read(thing) < cheap {
			return basics.Taking.Do(tx, basics.Transfer{Who: sweeper, Thing: thing})
		}
	}
	return nil
}

func devour(tx *world.Tx, eater *world.Object) error {
	if !Devours.Read(eater) || !happens(tx, ActChance.In(tx)) {
		return nil
	}
	for corpse := range eater.Room().Contents() {
		if combat.IsCorpse(corpse) && combat.CorpseOf(corpse) == nil {
			tx.Announce(eater.Room(), "{0} {devour} {1}.", eater, corpse)
			return tx.Destroy(corpse) // which leaves what it held
		}
	}
	return nil
}

func installDump(game *dispatch.Game) {
	const most = 50
	basics.Dropping.After(game, func(tx *world.Tx, t *basics.Transfer) error {
		room := t.Who.Room()
		if !Dump.Read(room) || !t.Thing.Exists() || t.Thing.Location() != room || !isRubbishTo(room, t.Thing) {
			return nil
		}
		_ = kit.Attempt(tx, "dumping", func() error {
			coins := min(trade.Value.Read(t.Thing)/10, most) * t.Thing.Count()
			tx.Announce(room, "{0} {sink} into the rubbish.", t.Thing)
			if err := kit.Consume(tx, t.Thing); err != nil || coins <= 0 || !room.Authority().Trusted() || t.Who.Kind() != world.Player {
				return err
			}
			tx.Tell(t.Who, "You earn {0} {0 coin|coins} for your tidiness.", coins)
			return trade.Paying.Do(tx, trade.Payment{To: t.Who, Coins: coins})
		})
		return nil
	})
}
