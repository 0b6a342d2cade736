package creatures

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func installTempers(game *dispatch.Game) {
	game.On(notice, func(tx *world.Tx, t world.Trigger) error {
		if ready(t.Object) {
			pickFight(tx, t.Object)
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		alert(tx, t.Object.Room(), Aggressive)
		return nil
	})
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if who := t.Object; rule.IsBeing(who) && rule.FirstPlayer(who.Location()) != nil {
			alert(tx, who.Location(), Aggressive)
		}
		return nil
	})
	game.On(combat.Assault, func(tx *world.Tx, t world.Trigger) error {
		alert(tx, t.Object.Room(), Guards)
		return nil
	})
	game.On(combat.Wound, func(tx *world.Tx, t world.Trigger) error {
		creature := t.Object
		if creature.Kind() != world.Creature || !Timid.Get(creature) ||
			vitals.HealthOf(tx, creature) > rule.Percent(vitals.MaxHealthOf(tx, creature), Nerve.In(tx)) {
			return nil
		}
		rule.Attempt(tx, combat.Wound, creature, func() error {
			return combat.Flee(tx, creature, func(exit *world.Object) bool { return mayTake(creature, exit) })
		})
		return nil
	})
	game.On(world.Moved, barTheWay)
}

// alert makes the creatures of a temper look around in a moment.
func alert(tx *world.Tx, room *world.Object, temper world.Prop[bool]) {
	for creature := range rule.Creatures(room) {
		if temper.Get(creature) && ready(creature) {
			rule.Schedule(tx, NoticeTime.In(tx), creature, notice)
		}
	}
}

// pickFight reports whether the creature has found someone to attack.
func pickFight(tx *world.Tx, creature *world.Object) bool {
	guards, aggressive := Guards.Get(creature), Aggressive.Get(creature)
	if !guards && !aggressive {
		return false
	}
	var prey []*world.Object
	for player := range creature.Room().Players() {
		foe := combat.OpponentOf(player)
		switch {
		case !creature.Sees(player):
		case guards && foe != nil && foe.Kind() == world.Creature:
			if Aggressive.Get(foe) && !aggressive {
				prey = append(prey, foe)
			} else if Guards.Get(foe) && foe.Authority().ActsIn(creature.Room()) { // or a builder's bait would turn the town on a player
				prey = append(prey, player)
			}
		case aggressive && (!Timid.Get(creature) || vitals.IsAsleep(player)):
			prey = append(prey, player)
		}
	}
	return len(prey) > 0 && combat.Attack(tx, creature, prey[tx.Rand().IntN(len(prey))]) == nil
}

// barTheWay refuses a player's step through an exit that a creature blocks.
func barTheWay(tx *world.Tx, t world.Trigger) error {
	player := t.Object
	if player.Kind() != world.Player {
		return nil
	}
	for creature := range rule.Creatures(t.From) {
		if !Blocks.Has(creature) || vitals.IsAsleep(creature) || !creature.Authority().ActsIn(t.From) {
			continue
		}
		names := rule.Words(Blocks, creature)
		for exit := range t.From.Exits() {
			if exit.Destination() == player.Location() && slices.ContainsFunc(names, exit.Called) {
				return tx.Refuse("{0} {bar} your way.", creature)
			}
		}
	}
	return nil
}
