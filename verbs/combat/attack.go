package combat

import (
	"cmp"
	"errors"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func installVerbs(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("k?ill|attack|hit|fight *", enemy.Optional(), kill).Tag(basics.Handling).Group(group).
			Help("Fight someone, round after round, until one of you falls or flees."),
		dispatch.Verb1("con?sider *", enemy, consider).Tag(basics.Sight).Group(group).Help("Judge how a fight with someone would go."),
		dispatch.Verb1("as?sist *", arg.Person, assist).Tag(basics.Handling).Group(group).Help("Join a fight on someone's side."),
	)
}

// enemy is someone here, and rather a creature.
var enemy = dispatch.Scope{
	Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
		return append(list, kit.Beings(c.Room())...)
	},
	Prefer: func(_ *dispatch.Call, o *world.Object) bool { return o.Kind() == world.Creature },
	Missing: func(c *dispatch.Call, text string) error {
		_, err := arg.Person.Parse(c, text)
		return cmp.Or(err, dispatch.ErrUsage)
	},
}.One("someone")

func kill(c *dispatch.Call, victim *world.Object) error {
	me := c.Actor()
	if victim == nil {
		var prey []*world.Object
		for creature := range kit.Creatures(c.Room()) {
			if me.Sees(creature) && !world.Hidden.Get(creature) && creature.Authority().ActsIn(c.Room()) && MayAttack(c.Tx, me, creature) == nil {
				prey = append(prey, creature)
			}
		}
		if len(prey) == 0 {
			return c.Refuse("There is nothing here to fight.")
		} else if len(prey) > 1 {
			return c.Refuse("Name whom you mean: {0}.", prey[:min(len(prey), 6)])
		}
		victim = prey[0]
	}
	if OpponentOf(me) == victim {
		return c.Refuse("You are already fighting {0}.", victim)
	}
	return Attack(c.Tx, me, victim)
}

func assist(c *dispatch.Call, friend *world.Object) error {
	foe := OpponentOf(friend)
	switch {
	case foe == nil:
		return c.Refuse("{0} {are} not fighting anyone.", friend)
	case foe == c.Actor():
		return c.Refuse("{0} {are} fighting you!", friend)
	case friend != c.Actor():
		c.Act("{actor} {come} to {0's} aid.", friend)
	}
	return kill(c, foe)
}

// Challenge is one player's or creature's attack on another in the same room.
type Challenge struct{ Attacker, Victim *world.Object }

// Attacking starts a fight, or turns the attacker on another foe. Blows fall in the next round.
var Attacking = world.NewDeed("attacking", func(tx *world.Tx, c *Challenge) error {
	attacker, victim := c.Attacker, c.Victim
	if err := c.check(tx); err != nil {
		return err
	}
	if err := tx.As(attacker, func() error { return tx.Fire(victim, Assault) }); err != nil || !victim.Exists() {
		return err
	}
	vitals.Rouse(attacker)
	vitals.Rouse(victim)
	foeOf.Set(attacker, victim)
	if OpponentOf(victim) == nil {
		foeOf.Set(victim, attacker)
	}
	kit.Schedule(tx, RoundTime.In(tx), attacker.Location(), round)
	if victim.Kind() == world.Player {
		announce(tx, attacker.Location(), "<red>{0} {attack} {1}!</>", attacker, victim)
	} else {
		tx.Announce(attacker.Location(), "{0} {attack} {1}!", attacker, victim)
	}
	return nil
})

func (c Challenge) check(tx *world.Tx) error {
	switch {
	case !installed.In(tx) || !kit.IsBeing(c.Attacker) || !kit.IsBeing(c.Victim) ||
		c.Attacker.Room() == nil || c.Attacker.Location() != c.Attacker.Room() || c.Victim.Location() != c.Attacker.Room():
		return tx.Refuse("There is nothing here to fight.")
	case c.Attacker == c.Victim:
		return tx.Refuse("You cannot fight yourself.")
	}
	return nil
}

// MayAttack returns why [Attacking] would be refused, or nil.
func MayAttack(tx *world.Tx, attacker, victim *world.Object) error {
	c := Challenge{attacker, victim}
	if err := c.check(tx); err != nil {
		return err
	}
	if err := Attacking.Check(tx, c); !errors.Is(err, world.SkipDeed) {
		return err
	}
	return nil
}

// Attack does [Attacking].
func Attack(tx *world.Tx, attacker, victim *world.Object) error {
	return Attacking.Do(tx, Challenge{attacker, victim})
}

// consider compares how many rounds each would need to fell the other.
func consider(c *dispatch.Call, foe *world.Object) error {
	me := c.Actor()
	if foe == me {
		return c.Refuse("You cannot fight yourself.")
	}
	rounds := func(attacker, victim *world.Object) float64 {
		perRound := float64(max(1, Blow.In(c.Tx)(c.Tx, attacker).Mean())) * float64(max(1, HitChance.In(c.Tx)(c.Tx, attacker, victim))) / 100
		return float64(vitals.HealthOf(c.Tx, victim)) / perRound
	}
	switch odds := rounds(foe, me) / max(rounds(me, foe), 0.01); {
	case odds >= 3:
		c.Reply("<green>{0} would be easy to beat.</>", foe)
	case odds >= 1.4:
		c.Reply("<green>{0} would lose, but would hurt you.</>", foe)
	case odds >= 0.8:
		c.Reply("<yellow>{0} would be an even match for you.</>", foe)
	case odds >= 0.4:
		c.Reply("<red>{0} would probably kill you.</>", foe)
	default:
		c.Reply("<red><bold>{0} would kill you without trying.</></>", foe)
	}
	return nil
}
