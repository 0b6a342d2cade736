package main

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

const (
	// A fierce monster attacks on sight.
	fierce world.Prop[bool] = "fierce"
	// A monster that wanders keeps to the rooms that are haunted.
	wanders world.Prop[bool] = "wanders"
	haunted world.Prop[bool] = "haunted"
	// lair is where a slain monster comes back.
	lair world.Prop[*world.Object] = "lair"

	wander  world.Event = "wander"
	respawn world.Event = "respawn"

	wanderTime  = 15 * time.Second
	respawnTime = 90 * time.Second
)

func installMonsters(game *dispatch.Game) {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		for _, o := range tx.Objects() {
			if wanders.Get(o) {
				schedule(tx, wanderTime, o, wander)
			}
		}
		return nil
	})
	game.On(wander, roam)
	game.On(respawn, func(tx *world.Tx, t world.Trigger) error {
		tx.Announce(lair.Get(t.Object), "{a 0} {crawl} out of the dark.", t.Object)
		return tx.Move(t.Object, lair.Get(t.Object))
	})
}

func monsters(room *world.Object) (found []*world.Object) {
	for o := range room.Contents() {
		if o.Is("monster") {
			found = append(found, o)
		}
	}
	return found
}

func pickFight(tx *world.Tx, monster *world.Object) {
	if monster.Room() == nil || !fierce.Get(monster) {
		return
	}
	if players := slices.Collect(monster.Room().Players()); len(players) > 0 {
		prey := players[tx.Rand().IntN(len(players))]
		foe.Set(monster, prey)
		tx.Announce(monster.Room(), "<red>{0} {rush} at {1}!</>", monster, prey)
	}
}

func roam(tx *world.Tx, t world.Trigger) error {
	monster := t.Object
	schedule(tx, wanderTime, monster, wander)
	if monster.Room() == nil || monster.Room().Pending(round) {
		return nil
	}
	var ways []*world.Object
	for exit := range monster.Room().Exits() {
		if haunted.Get(exit.Destination()) {
			ways = append(ways, exit)
		}
	}
	if len(ways) == 0 {
		return nil
	}
	return basics.Go(tx, monster, ways[tx.Rand().IntN(len(ways))])
}

// slay takes a monster out of the world until it respawns.
func slay(tx *world.Tx, monster *world.Object) error {
	tx.Announce(monster.Room(), "<bold>{0} {die}.</>", monster)
	for _, key := range loot.Get(monster) {
		tx.Spawn(tx.ByKey(key), monster)
	}
	if things := slices.Collect(monster.Contents()); len(things) > 0 {
		tx.Announce(monster.Room(), "<yellow>It leaves {a 0}.</>", things)
	}
	if err := spill(tx, monster); err != nil {
		return err
	}
	wounds.Unset(monster)
	schedule(tx, respawnTime, monster, respawn)
	return tx.Move(monster, nil)
}
