package vitals

import (
	"maps"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Effect is a state that someone is in for a time, which also runs while a player is away.
type Effect struct {
	// Name is shown to the player, as in "poison". A new effect replaces one of the same name.
	Name string `json:"name"`
	// Bonuses are added to the attributes that they name.
	Bonuses map[string]int `json:"bonuses,omitempty"`
	// Traits are the names of those that it gives.
	Traits []string  `json:"traits,omitempty"`
	Until  time.Time `json:"until"`
	// Kind is the sort of effect, such as "poison" or "magic", for [Dispel] and for the harm that it does.
	Kind string `json:"kind,omitempty"`
	// By is who caused it, and has the credit for its harm.
	By world.ID `json:"by,omitempty"`

	// Every, if it is set, is the time between ticks: a second at least. Each tick gives back
	// Heals points of health and, with package combat, takes Harms. None falls while a player is away.
	Every time.Duration `json:"every,omitempty"`
	Heals int           `json:"heals,omitempty"`
	Harms int           `json:"harms,omitempty"`
	// Spares says that its harm always leaves a point of health.
	Spares bool `json:"spares,omitempty"`
	// Next is when it ticks next. The set keeps it.
	Next time.Time `json:"next,omitzero"`

	// Stacks is how many times over it can count, if it is given again before it ends.
	Stacks int `json:"stacks,omitempty"`
	// Count is how many times a stacking effect counts now. The set keeps it.
	Count int `json:"count,omitempty"`
}

// stacked returns one of the effect's numbers, as many times as it counts.
func (e Effect) stacked(n int) int {
	return kit.Percent(kit.Clamp(n, -world.MaxNumber, world.MaxNumber), 100*kit.Clamp(e.Count, 1, 1000))
}

// Affected is an effect on someone.
type Affected struct {
	Who *world.Object
	Effect
}

// The deeds of an effect's life.
var (
	// Affecting puts an effect on someone. One who has 32 loses the oldest.
	Affecting = world.NewDeed("affecting", affect)
	// Ticking is one tick. Its Heals and Harms allow for how often the effect counts.
	Ticking = world.NewDeed("ticking", func(tx *world.Tx, a *Affected) error {
		if a.Heals <= 0 {
			return nil
		}
		return Healing.Do(tx, Relief{Who: a.Who, By: tx.Object(a.By), Amount: a.Heals, Kind: a.Kind})
	})
	// Dispelling ends an effect before its time.
	Dispelling = world.NewDeed("dispelling", func(tx *world.Tx, a *Affected) error {
		removeEffect(tx, a.Who, a.Name)
		return sayWornOff(tx, a)
	})
	// Expiring follows an effect whose time is up. A refusal keeps it from being told of, not from ending.
	Expiring = world.NewDeed("expiring", sayWornOff)
)

const (
	effects world.Prop[[]Effect] = "_effects"
	// affected, before an attribute's name, holds the sum of the effects on it, so that no blow decodes a list.
	affected = "_affected."

	// wearOff is the one timer of all someone's effects, for the next tick or end.
	wearOff world.Event = "vitals.wear-off"

	mostEffects = 32
	// slack lets a tick that is due just as its effect ends still fall.
	slack = 100 * time.Millisecond
)

func installEffects(game *dispatch.Game) {
	AddModifier(game, func(_ *world.Tx, who *world.Object, name string) int {
		if !effects.Has(who) {
			return 0
		}
		return world.Prop[int](affected + name).Get(who)
	})
	kit.OnlineOnly(game, wearOff)
	game.On(wearOff, func(tx *world.Tx, t world.Trigger) error {
		tick(tx, t.Object)
		expire(tx, t.Object)
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		expire(tx, t.Object)
		return nil
	})
}

// EffectsOf returns the effects on someone.
func EffectsOf(who *world.Object) []Effect { return effects.Get(who) }

// IsAffected reports whether someone has an effect of that name.
func IsAffected(who *world.Object, name string) bool {
	return slices.ContainsFunc(EffectsOf(who), func(e Effect) bool { return e.Name == name })
}

// Affect is [Affecting] for a caller that need not know whether a rule has refused it.
func Affect(tx *world.Tx, who *world.Object, e Effect) {
	failUnlessRefused(tx, Affecting.Do(tx, Affected{who, e}))
}

func failUnlessRefused(tx *world.Tx, err error) {
	if err != nil && !tx.Refused(err) {
		tx.Fail(err)
	}
}

func affect(tx *world.Tx, a *Affected) error {
	var old Effect
	list := EffectsOf(a.Who)
	if len(list) >= mostEffects && !IsAffected(a.Who, a.Name) {
		Cure(tx, a.Who, list[0].Name)
		list = EffectsOf(a.Who)
	}
	if i := slices.IndexFunc(list, func(e Effect) bool { return e.Name == a.Name }); i >= 0 {
		old = list[i]
		list = slices.Delete(list, i, i+1)
	}
	if a.Stacks > 1 {
		a.Count = min(old.Count+1, a.Stacks)
	}
	if a.Every > 0 {
		if a.Every, a.Next = max(a.Every, time.Second), old.Next; old.Every == 0 { // or renewing it would put its ticks off
			a.Next = tx.Now().Add(a.Every)
		}
	}
	most := MaxHealthOf(tx, a.Who)
	if setEffects(tx, a.Who, append(list[max(0, len(list)+1-mostEffects):], a.Effect)); MaxHealthOf(tx, a.Who) < most {
		CapHealth(tx, a.Who)
	}
	return nil
}

// Cure is [Dispel] for the effects with the given names, or for all if none is given.
func Cure(tx *world.Tx, who *world.Object, names ...string) {
	Dispel(tx, who, func(e Effect) bool { return len(names) == 0 || slices.Contains(names, e.Name) })
}

// Dispel does [Dispelling] to each effect that passes the test, and returns how many have ended.
func Dispel(tx *world.Tx, who *world.Object, test func(Effect) bool) (ended int) {
	for _, e := range EffectsOf(who) {
		if !test(e) {
			continue
		}
		happened, err := Dispelling.Run(tx, &Affected{who, e})
		if failUnlessRefused(tx, err); happened {
			ended++
		}
	}
	return ended
}

func tick(tx *world.Tx, who *world.Object) {
	var due []Effect
	list, now := EffectsOf(who), tx.Now()
	for i, e := range list {
		if e.Every == 0 || e.Next.After(now.Add(slack)) {
			continue
		}
		if list[i].Next = e.Next.Add(e.Every); !list[i].Next.After(now) { // those that were missed are not made up
			list[i].Next = now.Add(e.Every)
		}
		if !e.Next.After(e.Until.Add(slack)) && !kit.Deserted(tx) {
			e.Heals, e.Harms = e.stacked(e.Heals), e.stacked(e.Harms)
			due = append(due, e)
		}
	}
	setEffects(tx, who, list)
	for _, e := range due {
		if who.Exists() && who.Location() != nil && IsAffected(who, e.Name) { // an earlier one may have killed them
			_ = kit.Attempt(tx, "an effect's tick", func() error { return Ticking.Do(tx, Affected{who, e}) })
		}
	}
}

func expire(tx *world.Tx, who *world.Object) {
	for _, e := range EffectsOf(who) {
		if who.Exists() && !e.Until.After(tx.Now()) {
			removeEffect(tx, who, e.Name)
			_ = kit.Attempt(tx, "an effect's end", func() error { return Expiring.Do(tx, Affected{who, e}) })
		}
	}
	resumeEffects(tx, who)
}

func sayWornOff(tx *world.Tx, a *Affected) error {
	tx.Tell(a.Who, "The effect of {0} wears off.", tx.Reworded(a.Name))
	return nil
}

func removeEffect(tx *world.Tx, who *world.Object, name string) {
	setEffects(tx, who, slices.DeleteFunc(EffectsOf(who), func(e Effect) bool { return e.Name == name }))
	CapHealth(tx, who)
}

// resumeEffects sets the timer again, since ticks rest while nobody is online.
func resumeEffects(tx *world.Tx, who *world.Object) {
	if who.Exists() && effects.Has(who) {
		scheduleEffects(tx, who, EffectsOf(who))
	}
}

func setEffects(tx *world.Tx, who *world.Object, list []Effect) {
	sums := map[string]int{}
	for _, e := range list {
		for name, n := range e.Bonuses {
			sums[affected+name] = kit.Clamp(sums[affected+name]+e.stacked(n), -world.MaxNumber, world.MaxNumber)
		}
		for _, name := range e.Traits {
			sums[affected+traits+name] = 1
		}
	}
	for name := range maps.Collect(who.Props(affected)) {
		if _, still := sums[name]; !still {
			who.SetValue(name, world.Value{})
		}
	}
	for name, sum := range sums {
		world.Prop[int](name).Set(who, sum)
	}
	if len(list) == 0 {
		effects.Unset(who)
		who.Cancel(wearOff)
		return
	}
	effects.Set(who, list)
	scheduleEffects(tx, who, list)
}

func scheduleEffects(tx *world.Tx, who *world.Object, list []Effect) {
	var times []time.Time
	for _, e := range list {
		if times = append(times, e.Until); e.Every > 0 && !kit.Deserted(tx) && (who.Online() || who.Kind() != world.Player) {
			times = append(times, e.Next)
		}
	}
	who.Cancel(wearOff)
	kit.Schedule(tx, slices.MinFunc(times, time.Time.Compare).Sub(tx.Now()), who, wearOff)
}
