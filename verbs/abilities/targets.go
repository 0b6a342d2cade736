package abilities

import (
	"cmp"
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxRooms = limit.New("ability-range", 2000, "Exits and things that an ability such as track or summon looks through")

// Nearby yields the rooms that exits lead to from a room, nearest first and itself
// before all, until it has passed as many exits and things as the limit ability-range.
func Nearby(room *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		if room == nil {
			return
		}
		queue, seen, left := []*world.Object{room}, map[*world.Object]bool{room: true, nil: true}, maxRooms.In(room.Tx().Limits())
		for i := 0; i < len(queue) && left > 0 && yield(queue[i]); i++ {
			for range queue[i].Contents() {
				left--
			}
			for exit := range queue[i].Exits() {
				if to := exit.Destination(); !seen[to] {
					seen[to], queue = true, append(queue, to)
				}
				left--
			}
		}
	}
}

// origins are the objects whose builders answer for a use.
func (u *Use) origins() [3]*world.Object { return [3]*world.Object{u.Ability.source, u.With, u.By} }

// builders returns the first of them that is a builder's, or nil.
func (u *Use) builders() *world.Object {
	for _, o := range u.origins() {
		if !o.Authority().Trusted() {
			return o
		}
	}
	return nil
}

func (u *Use) isStopped() bool {
	all := u.origins()
	return slices.ContainsFunc(all[:], func(o *world.Object) bool { return o != nil && o.Authority().Stopped() })
}

// Reaches reports whether the use may work on an object or in a room. If the ability, the thing or the
// creature that it comes from is a builder's, it reaches only the user, and what is in that builder's rooms and is no admin.
func (u *Use) Reaches(o *world.Object) bool {
	all := u.origins()
	return o == u.By || !slices.ContainsFunc(all[:], func(from *world.Object) bool {
		return from.Authority().StandingIn(o.Room(), o) > world.AtHome
	})
}

func (u *Use) isForMany() bool {
	switch u.Ability.Target {
	case Friends, Foes:
		return !u.swallowed
	case Carried, Lock, Afar, Words:
		return false
	}
	return u.spread
}

// aim fills in the usual target, and refuses one that does not suit.
func (u *Use) aim(tx *world.Tx) error {
	name, kind := tx.Reworded(u.Ability.Name), u.Ability.Target
	switch {
	case u.isForMany():
		u.Target = nil
		_, err := u.crowd(tx)
		return err
	case kind == Words || u.swallowed && kind != Carried && kind != Lock:
		u.Target = u.By
	case kind == Foe:
		u.Target = cmp.Or(u.Target, combat.OpponentOf(u.By))
	case kind != Carried && kind != Lock && kind != Afar:
		u.Target = cmp.Or(u.Target, u.Doer())
	}
	switch o := u.Target; {
	case !o.Exists():
		return tx.Refuse("Name the target of {0}.", name)
	case kind == Carried && (!kit.IsThing(o) || kit.IsBeing(u.By) && o.Location() != u.By):
		return tx.Refuse("You can use {0} only on something that you carry.", name)
	case kind == Lock && o.Kind() != world.Exit && o.Kind() != world.Container:
		return tx.Refuse("{0} {have} no lock.", o)
	case kind != Carried && kind != Lock && kind != Words && !kit.IsBeing(o):
		return tx.Refuse("{0} {are} not a person.", o)
	case o.Room() == nil || kind != Afar && o.Room() != u.By.Room() || o.Kind() == world.Player && !o.Online():
		return tx.Refuse("Your target is no longer here.")
	}
	return u.checkTarget(tx)
}

func (u *Use) checkTarget(tx *world.Tx) error {
	if err := u.mayTouch(tx, u.Target); err != nil {
		return err
	}
	for _, name := range u.Ability.Does {
		if check := actions.In(tx)[name].Check; check != nil {
			if err := check(tx, u); err != nil {
				return err
			}
		}
	}
	return nil
}

// mayTouch returns why the use must leave an object alone, or nil.
func (u *Use) mayTouch(tx *world.Tx, o *world.Object) error {
	byAction, holds := u.holds(tx)
	hostile, builders, player := u.Ability.Hostile(), u.builders() != nil, PlayerBehind.In(tx)(u.By)
	switch {
	case !u.Reaches(o) || builders && byAction && o.Kind() == world.Player:
		return tx.Refuse("That has no power over {0} here.", o)
	case o == u.By && hostile && u.With == nil:
		return tx.Refuse("You cannot fight yourself.")
	case o == u.By || !kit.IsBeing(o):
		return nil
	case o.Kind() == world.Creature && !hostile && !holds:
		return u.mayHelp(tx, player, o)
	case o.Kind() == world.Creature:
	case player != nil && player != o && !Consents(o, player) && (holds || !hostile && (builders || !o.Hears(player))):
		return tx.Refuse("{0} {have} not agreed to that. They can, with {1}.", o, dispatch.Command(tx, "consent "+player.Name()))
	case !hostile, player != nil && holds && u.Ability.Harm == "": // consent serves where players do not fight
		return nil
	}
	if kit.IsBeing(u.By) && o.Room() == u.By.Room() && !combat.AreFighting(u.By, o) {
		return combat.MayAttack(tx, u.By, o)
	}
	return mayHarm(tx, u.By, o)
}

// mayHelp keeps a player from hiding a shopkeeper, and from healing another player's foe.
func (u *Use) mayHelp(tx *world.Tx, player, creature *world.Object) error {
	if player == nil || u.Ability.Lasts == 0 && u.Ability.Heal == "" || PlayerBehind.In(tx)(creature) != nil {
		return nil
	}
	if foe := combat.OpponentOf(creature); foe != nil && foe != player && foe.Kind() == world.Player || mayHarm(tx, nil, creature) != nil {
		return tx.Refuse("{0} {want} no help from you.", creature)
	}
	return nil
}

func mayHarm(tx *world.Tx, by, victim *world.Object) error {
	if err := combat.Harming.Check(tx, combat.Hit{By: by, Victim: victim}); !isSkip(err) {
		return err
	}
	return nil
}

// crowd returns the targets of a use that is for many, or else why there are none.
func (u *Use) crowd(tx *world.Tx) (targets []*world.Object, refusal error) {
	const most = 40
	all := kit.Beings(u.By.Room())
	var allies []*world.Object
	if kit.IsBeing(u.By) {
		allies = Allies.In(tx)(tx, u.By)
	}
	switch {
	case u.Ability.Hostile():
		byPlayer, spared := PlayerBehind.In(tx)(u.By) != nil, map[*world.Object]bool{u.By: true}
		for _, o := range allies {
			spared[o] = true
		}
		all = slices.DeleteFunc(all, func(o *world.Object) bool {
			return spared[o] || !byPlayer && o.Kind() == world.Creature && !combat.AreFighting(o, u.By)
		})
	case allies != nil:
		all = allies
	}
	for _, o := range all[:min(len(all), most)] {
		one := *u
		one.Target = o
		if err := one.checkTarget(tx); err == nil {
			targets = append(targets, o)
		} else {
			refusal = cmp.Or(refusal, err)
		}
	}
	if targets != nil {
		return targets, nil
	}
	return nil, cmp.Or(refusal, tx.Refuse("There is nothing here to fight."))
}
