package abilities

import (
	"cmp"
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Use is one use of an ability.
type Use struct {
	// By is a player or a creature, or else a thing or a room, such as a trap.
	By *world.Object
	// With is the potion, scroll, wand or staff that it comes from, or nil.
	With    *world.Object
	Ability Ability
	// Target may be nil, for the ability's usual one. Text is what was typed for it.
	Target *world.Object
	Text   string
	// Level is the user's own, if it is 0.
	Level int
	// Mana and Stamina are what it costs: half as much if it fails.
	Mana, Stamina int
	// Risk is the chance that it fails, in percent.
	Risk int
	// Failed says, after the deed, how that fell.
	Failed bool

	// spread says that it works on the whole room, as from a staff, and swallowed that it works on the user alone.
	spread, swallowed bool
}

// Doer implements [world.Doer].
func (u Use) Doer() *world.Object {
	if kit.IsBeing(u.By) {
		return u.By
	}
	return nil
}

// Using is any use of an ability, at the moment when it takes effect. It takes the cost,
// tells the room, and leads to [Landing] on each target.
var Using = world.NewDeed("using an ability", func(tx *world.Tx, u *Use) error {
	share := 100
	if u.Failed = u.Risk > 0 && happens(tx, u.Risk); u.Failed {
		share = 50
	}
	if err := u.afford(tx); err != nil {
		return err
	}
	if u.Mana > 0 || u.Stamina > 0 {
		Mana.Add(tx, u.By, -kit.Percent(max(0, u.Mana), share))
		Stamina.Add(tx, u.By, -kit.Percent(max(0, u.Stamina), share))
	}
	if u.Failed {
		return u.fail(tx)
	}
	u.announce(tx)
	if !u.isForMany() {
		return u.land(tx, u.Target)
	}
	room := u.By.Room()
	crowd, _ := u.crowd(tx) // a rule may have left none
	for _, target := range crowd {
		if target.Exists() && u.By.Exists() && target.Room() == room {
			_ = kit.Attempt(tx, "an ability's landing", func() error { return u.land(tx, target) })
		}
	}
	return nil
})

// Invoke has anyone or anything use an ability at once and at a level, with no cost or risk, and whether
// or not they know it. The target may be nil, and the level 0 for their own.
func Invoke(tx *world.Tx, by *world.Object, name string, target *world.Object, level int) error {
	a, ok := Named(tx, name)
	if !ok {
		return tx.Refuse(`There is no ability called "{0}".`, name)
	}
	return Using.Do(tx, Use{By: by, Ability: a, Target: target, Level: level})
}

func installUsing(game *dispatch.Game) {
	Using.Before(game, func(tx *world.Tx, u *Use) error {
		u.Level = kit.Clamp(cmp.Or(u.Level, vitals.LevelOf(u.By)), 1, mostLevel)
		if err := u.checkUser(tx); err != nil {
			return err
		}
		if err := u.aim(tx); err != nil {
			return err
		}
		return u.afford(tx)
	})
	combat.Fighting.Before(game, func(tx *world.Tx, t *combat.Turn) error {
		if !Stunned.Of(t.Fighter) {
			return nil
		}
		tx.Announce(t.Fighter.Room(), "<dim>{0} {reel}.</>", t.Fighter)
		return world.SkipDeed
	})
}

func (u *Use) checkUser(tx *world.Tx) error {
	switch room := u.By.Room(); {
	case !u.By.Exists() || room == nil || u.isStopped():
		return tx.Refuse("Nothing happens.")
	case !u.Ability.Skill && NoMagic.Read(room) && !u.swallowed:
		return tx.Refuse("Magic does not work here.")
	case !kit.IsBeing(u.By) || u.swallowed:
		return nil
	case Stunned.Of(u.By):
		return tx.Refuse("You are too dazed.")
	}
	return vitals.CheckAwake(tx, u.By, false)
}

func (u *Use) afford(tx *world.Tx) error {
	switch {
	case u.Mana > 0 && u.Mana > Mana.Of(tx, u.By):
		return tx.Refuse("That takes {0} mana, and you have {1}.", u.Mana, Mana.Of(tx, u.By))
	case u.Stamina > 0 && u.Stamina > Stamina.Of(tx, u.By):
		return tx.Refuse("That takes {0} stamina, and you have {1}.", u.Stamina, Stamina.Of(tx, u.By))
	}
	return nil
}

func (u *Use) fail(tx *world.Tx) error {
	switch name := tx.Reworded(u.Ability.Name); {
	case !u.Ability.Skill:
		tx.Announce(u.By.Room(), "<yellow>{0} {fumble} the words of {1}.</>", u.By, name)
	case u.Ability.Hostile() && u.Target != nil:
		tx.Announce(u.By.Room(), "<yellow>{0} {try} to {1} {2}, and {fail}.</>", u.By, name, u.Target)
	default:
		tx.Tell(u.By, "<yellow>You try to {0}, and fail.</>", name)
	}
	if u.Ability.Target != Foe {
		return nil
	}
	return u.provoke(tx, u.Target)
}

func (u *Use) announce(tx *world.Tx) {
	a, room := u.Ability, u.By.Room()
	name := styled.Plain(tx.Reworded(a.Name)).In(styled.Cyan)
	switch source := a.source.Authority(); {
	case a.Says != "" && (a.source == nil || source.ActsIn(room) && isFormat(tx, a.Says, u.By, u.By)):
		tx.TellAll(func(yield func(*world.Object) bool) {
			for p := range room.Witnesses() {
				if source.HeardBy(p) && !yield(p) {
					return
				}
			}
		}, a.Says, u.By, cmp.Or(u.Target, u.By))
	case u.With != nil || a.Skill && len(a.Does) > 0 || a.Skill && a.Harm != "": // those have their own words
	case a.Skill:
		tx.Announce(room, "{0} {use} {1}.", u.By, name)
	case u.Target == nil || u.Target == u.By || u.Target.Room() != room:
		tx.Announce(room, "{0} {cast} {1}.", u.By, name)
	default:
		tx.Announce(room, "{0} {cast} {1} on {2}.", u.By, name, u.Target)
	}
}

// provoke starts a fight with a target who has none, if they are there to be fought.
func (u *Use) provoke(tx *world.Tx, target *world.Object) error {
	if !kit.IsBeing(u.By) || !u.By.Exists() || !target.Exists() || target == u.By || combat.AreFighting(u.By, target) {
		return nil
	}
	foe := combat.OpponentOf(u.By)
	if foe != nil && combat.OpponentOf(target) != nil {
		return nil
	}
	err := combat.Attack(tx, u.By, target)
	if foe != nil {
		combat.Divert(u.By, foe)
	}
	if tx.Refused(err) { // as between players who have only consented
		return nil
	}
	return err
}

func (u *Use) holds(tx *world.Tx) (byAction, atAll bool) {
	byAction = slices.ContainsFunc(u.Ability.Does, func(name string) bool { return actions.In(tx)[name].Holds })
	return byAction, byAction || u.Ability.Holds
}

func isSkip(err error) bool { return errors.Is(err, world.SkipDeed) }
