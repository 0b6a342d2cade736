package creatures

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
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
		if who := t.Object; kit.IsBeing(who) && kit.FirstPlayer(who.Location()) != nil {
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
		if creature.Kind() != world.Creature || !Timid.Get(creature) || creature.Puppeteer() != nil ||
			vitals.HealthOf(tx, creature) > kit.Percent(vitals.MaxHealthOf(tx, creature), Nerve.In(tx)) {
			return nil
		}
		_ = kit.Attempt(tx, "a creature's flight", func() error {
			return combat.Flee(tx, creature, func(exit *world.Object) bool { return mayTake(creature, exit) })
		})
		return nil
	})
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		return barTheWay(tx, m.Object, m.From, func(exit *world.Object) bool { return exit.Destination() == m.To })
	})
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		if s.To == nil || s.To == s.Exit.Destination() {
			return nil
		}
		return barTheWay(tx, s.Who, s.Exit.Location(), func(exit *world.Object) bool { return exit == s.Exit })
	})
}

// alert makes the creatures of a temper look around in a moment.
func alert(tx *world.Tx, room *world.Object, temper world.Prop[bool]) {
	for creature := range kit.Creatures(room) {
		if (temper.Get(creature) || temper == Aggressive && Grudge.In(tx)(creature) != nil) && ready(creature) {
			kit.Schedule(tx, NoticeTime.In(tx), creature, notice)
		}
	}
}

// pickFight reports whether the creature has found someone to attack.
func pickFight(tx *world.Tx, creature *world.Object) bool {
	guards, aggressive := Guards.Get(creature), Aggressive.Get(creature)
	hates := Grudge.In(tx)(creature)
	if !guards && !aggressive && hates == nil {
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
		case (aggressive || hates != nil && hates(player)) && (!Timid.Get(creature) || vitals.IsAsleep(player)):
			prey = append(prey, player)
		}
	}
	return len(prey) > 0 && kit.Attempt(tx, "a creature's attack", func() error {
		return combat.Attack(tx, creature, prey[tx.Rand().IntN(len(prey))])
	}) == nil
}

// barTheWay refuses a player's move, by whatever means, to where an exit leads that a creature blocks.
func barTheWay(tx *world.Tx, who, from *world.Object, leadsThere func(exit *world.Object) bool) error {
	const buildersMost = 10
	if who.Kind() != world.Player {
		return nil
	}
	var ways map[string]bool
	builders := 0
	for creature := range kit.Creatures(from) {
		if !Blocks.Has(creature) || vitals.IsAsleep(creature) || MasterOf(creature) != nil || !creature.Authority().ActsIn(from) || Admits.In(tx)(creature, who) {
			continue
		}
		if !creature.Authority().Trusted() {
			if builders++; builders > buildersMost || tx.Overruled() {
				continue
			}
		}
		if ways == nil {
			ways = namesOfWays(from, leadsThere)
		}
		if slices.ContainsFunc(kit.Words(Blocks, creature), func(name string) bool { return ways[strings.ToLower(name)] }) {
			return tx.Refuse("{0} {bar} your way.", creature)
		}
	}
	return nil
}

// checkBlocks can judge only a creature that stands somewhere, since an exit may have any name.
func checkBlocks(creature *world.Object, names []string) error {
	exits := slices.Collect(creature.Room().Exits())
	return kit.EachWord(func(_ *world.Tx, name string) bool {
		_, isDirection := world.ParseDirection(name)
		return isDirection || exits == nil || slices.ContainsFunc(exits, func(exit *world.Object) bool { return exit.Called(name) })
	}, "is neither a direction nor an exit of its room")(creature, names)
}

// namesOfWays returns, in lower case, every name of some of a room's exits.
func namesOfWays(from *world.Object, keep func(*world.Object) bool) map[string]bool {
	names := map[string]bool{}
	for exit := range from.Exits() {
		if keep(exit) {
			for _, name := range slices.AppendSeq([]string{exit.Name()}, exit.Aliases()) {
				names[strings.ToLower(name)] = true
			}
		}
	}
	return names
}
