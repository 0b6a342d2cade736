package creatures

import (
	"slices"

	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// mostStirred bounds the turns that one player's presence gives at a time.
const mostStirred = 40

// stirAround gives a turn to the creatures in a player's room, and in the rooms
// next to it that have no player of their own.
func stirAround(tx *world.Tx, player *world.Object) error {
	room := player.Room()
	if kit.FirstPlayer(room) != player {
		return nil
	}
	near, rooms := slices.Collect(kit.Creatures(room)), []*world.Object{room}
	for exit := range room.Exits() {
		if to := exit.Destination(); to != nil && kit.FirstPlayer(to) == nil && len(rooms) < mostStirred && !slices.Contains(rooms, to) {
			near, rooms = slices.AppendSeq(near, kit.Creatures(to)), append(rooms, to)
		}
	}
	if len(near) > mostStirred {
		tx.Rand().Shuffle(len(near), func(i, j int) { near[i], near[j] = near[j], near[i] })
		near = near[:mostStirred]
	}
	for _, creature := range near {
		if ready(creature) {
			_ = kit.Attempt(tx, "a creature's turn", func() error { return Idling.Do(tx, Idleness{creature}) })
		}
	}
	return nil
}

// ready reports whether a creature is free to act where it stands.
func ready(creature *world.Object) bool {
	room := creature.Location()
	return creature.Exists() && creature.Puppeteer() == nil && room != nil && room.Kind() == world.Room &&
		MasterOf(creature) == nil && !vitals.IsAsleep(creature) && combat.OpponentOf(creature) == nil && creature.Authority().ActsIn(room)
}

// Idleness is the turn of a creature that has nothing to do.
type Idleness struct{ Creature *world.Object }

// Doer implements [world.Doer].
func (i Idleness) Doer() *world.Object { return i.Creature }

// Idling is that turn, which comes only while players are near. It fires [Turn], and then the creature may pick a fight, scavenge or wander.
var Idling = world.NewDeed("idling", func(tx *world.Tx, i *Idleness) error { return takeTurn(tx, i.Creature) })

func takeTurn(tx *world.Tx, creature *world.Object) error {
	if err := tx.Fire(creature, Turn); err != nil || !ready(creature) {
		return err
	}
	chance := func(percent int) bool { return tx.Rand().IntN(100) < percent }
	switch {
	case pickFight(tx, creature):
	case !vitals.IsStanding(creature):
	case Scavenges.Get(creature) && chance(ScavengeChance.In(tx)) && scavenge(tx, creature):
	case Wanders.Get(creature) && chance(WanderChance.In(tx)):
		return wander(tx, creature)
	}
	return nil
}

func scavenge(tx *world.Tx, creature *world.Object) bool {
	if _, things := gear.LoadOf(creature); things >= MaxHoard.In(tx) {
		return false
	}
	var best *world.Object
	for thing := range creature.Room().Contents() {
		loose := kit.IsThing(thing) && kit.IsCopy(thing) && !world.Fixed.Get(thing) && !world.Hidden.Get(thing)
		if loose && (best == nil || trade.Value.Read(thing) > trade.Value.Read(best)) {
			best = thing
		}
	}
	return best != nil && kit.Attempt(tx, "scavenging", func() error { return basics.Taking.Do(tx, basics.Transfer{Who: creature, Thing: best}) }) == nil
}

func wander(tx *world.Tx, creature *world.Object) error {
	ways := slices.DeleteFunc(slices.Collect(creature.Room().Exits()), func(exit *world.Object) bool { return !mayTake(creature, exit) })
	if len(ways) == 0 {
		return nil
	}
	return basics.Going.Do(tx, basics.Step{Who: creature, Exit: ways[tx.Rand().IntN(len(ways))]})
}

func mayTake(creature, exit *world.Object) bool {
	to := exit.Destination()
	return to != nil && !world.Closed.Get(exit) && !world.Hidden.Get(exit) && !Barred.Get(to) &&
		to.Authority().Builder() == creature.Authority().Builder() && // so that no builder's exit leads the game's creatures away
		(Roams.Get(creature) || areas.Area.Get(to) == areas.Area.Get(exit.Location()))
}
