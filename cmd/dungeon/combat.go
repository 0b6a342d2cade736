package main

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// foe is whom a fighter swings at. It counts only while both are present.
	foe world.Prop[*world.Object] = "_foe"
	// retreat is the room that a player came from.
	retreat world.Prop[*world.Object] = "_retreat"
	// attack is a monster's verb, such as "bites".
	attack world.Prop[string] = "attack"

	// round is one timer for a whole room, so that blows come in order.
	round     world.Event = "round"
	roundTime             = 2 * time.Second
)

func installCombat(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("k?ill|attack|fight|hit *", arg.Person.Named("monster").Optional(), kill).Group(adventure).
			Help("Fight a monster, round after round, until one of you falls or you flee."),
		dispatch.Verb0("fl?ee|run", flee).Group(adventure).
			Help("Run from a fight, back the way you came. Your foe gets a parting blow."),
	)
	game.Rewrite("^ consider = look at")
	game.On(round, fightRound)
	game.On(world.Leave, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Kind() != world.Room {
			return nil
		}
		if enemy := opponent(tx.Actor()); enemy != nil {
			return tx.Refuse("{0} {block} your way. You can {1}.", enemy, styled.Link("flee", "flee").In(styled.Cyan))
		}
		foe.Unset(tx.Actor())
		retreat.Set(tx.Actor(), t.Object)
		return nil
	})
	for _, event := range []world.Event{world.Arrive, world.Connect} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			stir(tx, t.Object.Room())
			return nil
		})
	}
	game.Greet(func(c *dispatch.Call) error {
		if enemy := opponent(c.Actor()); enemy != nil {
			c.Reply("<red>You are still fighting {0}!</> Your health is {1}.", enemy, gauge(c.Actor()))
		}
		return nil
	})
}

// opponent returns whom a fighter is fighting now, or nil. Nobody fights a
// player who is offline, so a lost connection pauses a fight.
func opponent(o *world.Object) *world.Object {
	enemy := foe.Get(o)
	if !enemy.Exists() || o.Room() == nil || enemy.Room() != o.Room() {
		return nil
	}
	if enemy.Kind() == world.Player && !enemy.Online() {
		return nil
	}
	return enemy
}

// stir makes sure that a round is coming, if the room has both sides in it.
func stir(tx *world.Tx, room *world.Object) {
	if room != nil && len(monsters(room)) > 0 && len(slices.Collect(room.Players())) > 0 {
		schedule(tx, roundTime, room, round)
	}
}

func kill(c *dispatch.Call, target *world.Object) error {
	if target == nil {
		here := monsters(c.Room())
		if len(here) == 0 {
			return c.Refuse("There is nothing here to fight.")
		}
		target = here[0]
	}
	if !target.Is("monster") {
		return c.Refuse("Save your strength for the monsters.")
	}
	if opponent(c.Actor()) == target {
		return c.Refuse("You are already fighting {0}.", target)
	}
	foe.Set(c.Actor(), target)
	c.Act("{actor} {attack} {0}!", target)
	stir(c.Tx, c.Room())
	return nil
}

func flee(c *dispatch.Call) error {
	me, room := c.Actor(), c.Room()
	enemy := opponent(me)
	if enemy == nil {
		return c.Refuse("You are not fighting anything.")
	}
	exit := wayBack(me)
	if exit == nil {
		return c.Refuse("There is no way out!")
	}
	c.Act("<yellow>{actor} {turn} and {run}!</>")
	if err := strike(c.Tx, enemy, me); err != nil || me.Room() != room {
		return err
	}
	foe.Unset(me)
	return basics.Go(c.Tx, me, exit)
}

func wayBack(player *world.Object) (way *world.Object) {
	for exit := range player.Room().Exits() {
		if way == nil || exit.Destination() == retreat.Get(player) {
			way = exit
		}
	}
	return way
}

func fighters(room *world.Object) []*world.Object {
	return append(slices.Collect(room.Players()), monsters(room)...)
}

// fightRound lets the players strike, and then the monsters that are left.
func fightRound(tx *world.Tx, t world.Trigger) error {
	room, fought := t.Object, false
	for _, fighter := range fighters(room) {
		if opponent(fighter) == nil && fighter.Is("monster") {
			pickFight(tx, fighter)
		}
		if enemy := opponent(fighter); enemy != nil {
			fought = true
			if err := strike(tx, fighter, enemy); err != nil {
				return err
			}
		}
	}
	if fought {
		stir(tx, room)
	}
	return nil
}

// strike is one blow. Whoever is struck fights back.
func strike(tx *world.Tx, attacker, victim *world.Object) error {
	if opponent(victim) == nil {
		foe.Set(victim, attacker)
	}
	most := best(attacker, damage)
	points := most - tx.Rand().IntN(most/2+1) - best(victim, armor)
	if points <= 0 || tx.Rand().IntN(5) == 0 {
		tx.Announce(victim.Room(), "<dim>{0} {miss} {1}.</>", attacker, victim)
		return nil
	}
	hurt(tx, victim, points)
	blow := styled.Markup("<red>{0} {4} {1} for {2}.</> [{3}]")
	if attacker.Kind() == world.Player {
		blow = "{0} {hit} {1} for {2}. [{3}]"
	}
	tx.Announce(victim.Room(), blow, attacker, victim, points, gauge(victim), attack.Get(attacker))
	if health(victim) > 0 {
		return nil
	}
	for _, fighter := range fighters(victim.Room()) {
		if foe.Get(fighter) == victim {
			foe.Unset(fighter)
		}
	}
	foe.Unset(victim)
	if victim.Kind() == world.Player {
		return fall(tx, victim)
	}
	return slay(tx, victim)
}

// fall sends a beaten player back to the start, without what they carried.
func fall(tx *world.Tx, player *world.Object) error {
	tx.Announce(player.Room(), "<red><bold>{0} {die}.</></>", player)
	if err := spill(tx, player); err != nil {
		return err
	}
	tx.Tell(player, "You wake on cold stone. What you carried lies where you fell.")
	return tx.Move(player, tx.Start())
}
