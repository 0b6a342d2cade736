// Package senses gives meaning to the traits of seeing and not being seen: invisibility, hiding, sneaking
// and blindness, and what sees through them. They are rules of sight, so every verb, message, panel and creature obeys.
//
// It needs package vitals. With package light, installed before it, infravision needs no lamp.
package senses

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

// The traits. SeesInvisible sees through Invisible, SeesHidden through Hiding and Sneaking,
// and everyone sees one who is Outlined. A step ends an effect of Hiding, but not one of Sneaking.
var (
	Invisible     = vitals.NewTrait("invisible")
	Hiding        = vitals.NewTrait("hiding")
	Sneaking      = vitals.NewTrait("sneaking")
	Outlined      = vitals.NewTrait("outlined")
	Blind         = vitals.NewTrait("blind")
	SeesInvisible = vitals.NewTrait("sees-invisible")
	SeesHidden    = vitals.NewTrait("sees-hidden")
	SeesInDark    = vitals.NewTrait("infravision")
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vitals", vitals.HP)
	Invisible.Declare(game, []world.Kind{world.Player, world.Creature, world.Thing}, "It is not seen, unless it is fighting. A thing is seen by whoever carries it. An attack ends such an effect.")
	Hiding.Declare(game, kit.ForBeings, "It is not seen, unless it is fighting. An attack or a step ends such an effect.")
	Sneaking.Declare(game, kit.ForBeings, "It comes and goes unannounced.")
	Outlined.Declare(game, kit.ForBeings, "It is seen, though invisible, hiding or sneaking.")
	Blind.Declare(game, kit.ForBeings, "It sees only the exits and what it carries.")
	SeesInvisible.Declare(game, kit.ForBeings, "It sees the invisible.")
	SeesHidden.Declare(game, kit.ForBeings, "It sees those who hide or sneak.")
	SeesInDark.Declare(game, kit.ForBeings, "It needs no light.")
	game.Sight(sees)
	installSneaking(game)
	game.Add(dispatch.Verb0("vis?ible", func(c *dispatch.Call) error {
		if reveal(c.Tx, c.Actor(), Invisible, Hiding, Sneaking) == 0 {
			return c.Refuse("You are doing nothing to stay unseen.")
		}
		return nil
	}).Yields().Group("You").Help("Stop being invisible, hiding and sneaking."))
	combat.Attacking.After(game, func(tx *world.Tx, c *combat.Challenge) error {
		reveal(tx, c.Attacker, Invisible, Hiding)
		return nil
	})
	invariant.After(game, "whoever attacks is neither invisible nor hidden to their victim", combat.Attacking, func(_ *world.Tx, c *combat.Challenge) error {
		if combat.OpponentOf(c.Attacker) == c.Victim && c.Victim.Exists() && !Blind.Of(c.Victim) && !sees(c.Victim, c.Attacker) {
			return fmt.Errorf("%s cannot see %s", c.Victim, c.Attacker)
		}
		return nil
	})
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if Hiding.Of(t.Object) {
			reveal(tx, t.Object, Hiding)
		}
		return nil
	})
	inDark, display := light.SeesInDark.Of(game), basics.RoomDisplay.Of(game)
	light.SeesInDark.Set(game, func(tx *world.Tx, viewer *world.Object) bool { return inDark(tx, viewer) || SeesInDark.Of(viewer) })
	basics.RoomDisplay.Set(game, func(tx *world.Tx, v basics.View) styled.Text {
		if Blind.Of(v.Viewer) && v.Viewer.Aware() && !v.Viewer.Sees(v.Room) {
			return tx.Format("You are blind, and see nothing.")
		}
		return display(tx, v)
	})
	basics.AddNote(game, func(o *world.Object) styled.Markup {
		switch {
		case Invisible.Of(o):
			return "invisible"
		case Hiding.Of(o):
			return "hiding"
		}
		return ""
	})
}

// reveal ends the effects that give someone any of the traits, and returns how many.
func reveal(tx *world.Tx, who *world.Object, traits ...vitals.Trait) int {
	return vitals.Dispel(tx, who, func(e vitals.Effect) bool {
		return slices.ContainsFunc(traits, func(t vitals.Trait) bool { return slices.Contains(e.Traits, t.String()) })
	})
}

// sees leaves players in other rooms their names, for who and for tells.
func sees(viewer, o *world.Object) bool {
	room := viewer.Location()
	if viewer.Role() == world.RoleAdmin && !Blind.Of(viewer) || o.Kind() == world.Exit || o.Location() == viewer || o.Kind() == world.Player && o.Location() != room {
		return true
	}
	if (o == room || o.Location() == room) && Blind.Of(viewer) {
		return light.Feels(viewer, o)
	}
	concealed := o.Kind() != world.Room && Invisible.Of(o) && !SeesInvisible.Of(viewer) ||
		kit.IsBeing(o) && (*creeping.In(o.Tx()) == o || Hiding.Of(o)) && !SeesHidden.Of(viewer)
	// A builder's thing that nobody could see in another's room might listen there.
	return !concealed || Outlined.Of(o) || combat.OpponentOf(o) != nil || !o.Authority().ActsIn(o.Room())
}

// creeping is who is sneaking through an exit at this moment.
var creeping world.Local[*world.Object]

func installSneaking(game *dispatch.Game) {
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		if who := creeping.In(tx); Sneaking.Of(s.Who) && !s.Forced {
			*who = s.Who
			tx.IfUndone(func() { *who = nil })
		}
		return nil
	})
	game.On(world.Arrive, func(tx *world.Tx, _ world.Trigger) error { // after the hook that tells of an arrival
		*creeping.In(tx) = nil
		return nil
	})
}
