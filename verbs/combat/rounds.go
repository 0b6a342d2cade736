package combat

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// round is one timer for a whole room, so that blows come in order.
const round world.Event = "combat.round"

func installRounds(game *dispatch.Game) {
	game.On(round, fightRound)
	game.On(world.Moved, func(_ *world.Tx, t world.Trigger) error {
		if kit.IsBeing(t.Object) && foeOf.Has(t.Object) {
			withdraw(t.Object, t.From)
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		if OpponentOf(t.Object) != nil {
			kit.Schedule(tx, RoundTime.In(tx), t.Object.Location(), round)
		} else {
			withdraw(t.Object, t.Object.Location())
		}
		return nil
	})
	game.Greet(func(c *dispatch.Call) error {
		if foe := OpponentOf(c.Actor()); foe != nil {
			c.Reply("<red>You are still fighting {0}!</> Your health is {1}.", foe, vitals.HealthText(c.Tx, c.Actor()))
		}
		return nil
	})
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		foe := OpponentOf(player)
		if foe == nil {
			return world.Status{}
		}
		share := int(math.Ceil(100 * min(1, float64(vitals.HealthOf(tx, foe))/float64(vitals.MaxHealthOf(tx, foe)))))
		return world.Status{
			Prompt: tx.FormatFor(player, "<red>foe {0}%</>", share),
			Gauges: []world.Gauge{{Name: "foe", Label: foe.NameFor(player), Value: share, Max: 100}},
		}
	})
}

// Withdraw takes someone out of their fight, without a word.
func Withdraw(who *world.Object) { withdraw(who, who.Location()) }

// Divert turns a fighter's blows on another who is in the room, without a word and without asking any rule.
func Divert(fighter, to *world.Object) {
	if OpponentOf(fighter) != nil && kit.IsBeing(to) && to != fighter && isWith(fighter, to) {
		foeOf.Set(fighter, to)
	}
}

// withdraw takes someone out of the fight in a room. Those who struck at them turn
// on whoever else strikes at them.
func withdraw(who, room *world.Object) {
	foeOf.Unset(who)
	beings := kit.Beings(room)
	for _, other := range beings {
		if foeOf.Get(other) == who {
			foeOf.Unset(other)
		}
	}
	for _, other := range beings {
		if foe := OpponentOf(other); foe != nil && OpponentOf(foe) == nil {
			foeOf.Set(foe, other)
		}
	}
}

// fightRound lets the players strike, and then the creatures that are left.
func fightRound(tx *world.Tx, t world.Trigger) error {
	room := t.Object
	if kit.Deserted(tx) {
		return nil
	}
	for _, fighter := range kit.Beings(room) {
		foe := OpponentOf(fighter)
		switch {
		case foe == nil || !fighter.Exists() || fighter.Location() != room:
		case Safe.Get(room):
			foeOf.Unset(fighter)
		default:
			tellWhy(tx, fighter, kit.Attempt(tx, "a turn in a fight", func() error { return Fighting.Do(tx, Turn{fighter, foe, 1}) }))
		}
	}
	if slices.ContainsFunc(kit.Beings(room), func(o *world.Object) bool { return OpponentOf(o) != nil }) {
		kit.Schedule(tx, RoundTime.In(tx), room, round)
	}
	return nil
}

// Turn is one fighter's part in a round.
type Turn struct {
	Fighter, Foe *world.Object
	// Blows is how many they strike: 1 unless a rule changes it, and 10 at most.
	Blows int
}

// Fighting is each fighter's turn. If a rule refuses it, the fighter reads why and loses the turn.
var Fighting = world.NewDeed("fighting", func(tx *world.Tx, t *Turn) error {
	const mostBlows = 10
	for range min(t.Blows, mostBlows) {
		if OpponentOf(t.Fighter) != t.Foe || !t.Fighter.Exists() {
			break
		}
		if OpponentOf(t.Foe) == nil { // whoever is struck at fights back
			foeOf.Set(t.Foe, t.Fighter)
		}
		kind := cmp.Or(Manner.Get(gear.InSlot(t.Fighter, gear.WieldSlot)), Manner.Get(t.Fighter), "hit")
		refusal := kit.Attempt(tx, "a blow", func() error {
			return Striking.Do(tx, Swing{
				By: t.Fighter, Victim: t.Foe, Kind: kind, Words: cmp.Or(blows[kind], blows["hit"]),
				Chance: HitChance.In(tx)(tx, t.Fighter, t.Foe), Dice: Blow.In(tx)(tx, t.Fighter),
			})
		})
		tellWhy(tx, t.Fighter, refusal)
	}
	return nil
})

func tellWhy(tx *world.Tx, who *world.Object, err error) {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok {
		tx.Tell(who, "{0}", refusal.Text)
	}
}

// Swing is an attempt to harm, which may miss. Kind and Words are as in [Hit].
type Swing struct {
	By, Victim *world.Object
	// Chance is that of landing, in percent.
	Chance int
	// Dice give the amount, which is 1 at least.
	Dice  vitals.Dice
	Kind  string
	Words styled.Markup
	// Missed says, after the deed, how it went.
	Missed bool
}

// Striking rolls for a blow, and tells of a miss or leads to [Harming].
var Striking = world.NewDeed("striking", func(tx *world.Tx, s *Swing) error {
	if s.Missed = tx.Rand().IntN(100) >= s.Chance; !s.Missed {
		return Harming.Do(tx, Hit{By: s.By, Victim: s.Victim, Amount: max(1, s.Dice.Roll(tx)), Kind: s.Kind, Words: s.Words})
	}
	if err := provoke(tx, s.By, s.Victim); err != nil || !s.Victim.Exists() {
		return err
	}
	vitals.Rouse(s.Victim)
	announce(tx, s.Victim.Room(), "<dim>{0} {miss} {1}.</>", s.By, s.Victim)
	return nil
})
