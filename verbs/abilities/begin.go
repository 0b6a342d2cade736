package abilities

import (
	"maps"
	"math"
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/activity"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const (
	// ready holds when someone may next use each ability that has a cooldown, and under anyAbility when their [LagTime] ends.
	ready      world.Prop[map[string]time.Time] = "_verbena.cooldowns"
	anyAbility string                           = "*"
	// paused holds a use whose time ran out while its player was cut off.
	paused world.Prop[[]string] = "_verbena.paused-ability"
)

var preparing = dispatch.NewSetting[*activity.Activity](nil)

func installTiming(game *dispatch.Game) {
	preparing.Set(game, activity.Declare(game, activity.Activity{
		Name: "verbena.ability", Done: finish, Stopped: "<yellow>You break off.</>",
		Events: []world.Event{world.Moved, combat.Death},
	}))
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		if args := paused.Get(t.Object); args != nil {
			paused.Unset(t.Object)
			_ = kit.Attempt(tx, "going on with an ability", func() error { return preparing.In(tx).Start(tx, t.Object, LagTime.In(tx), args...) })
		}
		return nil
	})
	vitals.Resting.After(game, func(tx *world.Tx, r *vitals.Repose) error {
		if r.Asleep && activity.Of(r.Who) == preparing.In(tx).Name {
			activity.Interrupt(tx, r.Who)
		}
		return nil
	})
}

// Begin has a player or a creature use an ability as the verb cast does. They must know it and pay for it, and it may
// fail. It takes effect when its time and their [LagTime] have passed, unless they move or stop first. The target may be nil.
func Begin(tx *world.Tx, who *world.Object, a Ability, target *world.Object, text string) error {
	return tx.As(who, func() error {
		u, err := attempt(tx, who, a, target, text)
		if err != nil {
			return err
		}
		wait := a.Time.Duration() + waitFor(tx, who, anyAbility)
		if wait == 0 && activity.Of(who) == "" {
			return u.complete(tx)
		}
		if err := Using.Check(tx, u); err != nil && !isSkip(err) {
			return err
		}
		id := ""
		if target != nil {
			id = strconv.FormatInt(int64(target.ID()), 10)
		}
		if err := preparing.In(tx).Start(tx, who, wait, a.Name, id, text); err != nil {
			return err
		}
		if a.Time > 0 && !a.Skill {
			tx.Act("{actor} {begin} to cast {0}.", tx.Reworded(a.Name))
		} else {
			tx.Tell(who, "<dim>You get ready for {0}.</>", tx.Reworded(a.Name))
		}
		return nil
	})
}

// attempt returns someone's own use of an ability, with its cost and its risk.
func attempt(tx *world.Tx, who *world.Object, a Ability, target *world.Object, text string) (Use, error) {
	u := Use{By: who, Ability: a, Target: target, Text: text, Level: vitals.LevelOf(who)}
	skill := proficiency(tx, who, a)
	if skill == 0 {
		return u, notLearned(tx, a)
	}
	if wait := waitFor(tx, who, a.Name); wait > waitFor(tx, who, anyAbility) {
		return u, tx.Refuse("You can use {0} again in {1} {1 second|seconds}.", tx.Reworded(a.Name), int(math.Ceil(wait.Seconds())))
	}
	if who.Kind() != world.Player {
		u.Level = Level.ReadOr(who, u.Level)
		return u, nil
	}
	aimed := u
	if a.Target == Foe && target == nil {
		aimed.Target = combat.OpponentOf(who)
	}
	u.Mana, u.Stamina, u.Risk = a.Mana, a.Stamina, 100-SuccessChance.In(tx)(tx, aimed, skill)
	return u, nil
}

func notLearned(tx *world.Tx, a Ability) error {
	if v, ok := dispatch.VerbNamed(tx, "practice"); ok && (v.Group == helpGroup || v.Group == tx.Reworded(helpGroup)) {
		return tx.Refuse("You have not learned {0}. {1} shows what you can learn.", tx.Reworded(a.Name), kit.Hint(tx, "practice"))
	}
	return tx.Refuse("You have not learned {0}.", tx.Reworded(a.Name))
}

func (u Use) complete(tx *world.Tx) error {
	fighting := combat.OpponentOf(u.By) != nil
	used, err := Using.Run(tx, &u)
	if !used || !u.By.Exists() {
		return err
	}
	if fighting || u.Ability.Hostile() || u.Failed {
		holdBack(tx, u.By, anyAbility, LagTime.In(tx))
	}
	if !u.Failed || u.Ability.Skill {
		holdBack(tx, u.By, u.Ability.Name, u.Ability.Cooldown.Duration())
	}
	improve(tx, u.By, u.Ability)
	return nil
}

func finish(tx *world.Tx, who *world.Object, args []string) error {
	if who.Kind() == world.Player && !who.Online() { // it waits for them, as a fight does
		paused.Set(who, args)
		return nil
	}
	a, ok := Named(tx, args[0])
	if !ok {
		return tx.Refuse("Nothing happens.")
	}
	id, _ := strconv.ParseInt(args[1], 10, 64) // no object has the 0 that an error gives
	target := tx.Object(world.ID(id))
	if target == nil && (args[1] != "" || a.Target == Foe && combat.OpponentOf(who) == nil) {
		return tx.Refuse("Your target is no longer here.")
	}
	return tx.As(who, func() error {
		u, err := attempt(tx, who, a, target, args[2])
		if err != nil {
			return err
		}
		return u.complete(tx)
	})
}

func waitFor(tx *world.Tx, who *world.Object, name string) time.Duration {
	return max(0, ready.Get(who)[name].Sub(tx.Now()))
}

func holdBack(tx *world.Tx, who *world.Object, name string, wait time.Duration) {
	if wait <= 0 {
		return
	}
	times := map[string]time.Time{}
	maps.Copy(times, ready.Get(who))
	maps.DeleteFunc(times, func(_ string, t time.Time) bool { return !t.After(tx.Now()) })
	times[name] = tx.Now().Add(wait)
	ready.Set(who, times)
}

// tag is that of every verb which uses an ability: one must be awake for it.
const tag = basics.Body
