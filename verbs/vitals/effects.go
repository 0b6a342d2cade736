package vitals

import (
	"maps"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// Effect modifies attributes for a time, which also runs while a player is away.
type Effect struct {
	// Name is shown to the player, as in "poison". A new effect replaces one of the same name.
	Name string `json:"name"`
	// Bonuses are added to the attributes that they name.
	Bonuses map[string]int `json:"bonuses,omitempty"`
	Until   time.Time      `json:"until"`
}

const (
	effects world.Prop[[]Effect] = "_effects"
	// affected, before an attribute's name, holds the sum of the effects on it, so that no blow decodes a list.
	affected = "_affected."

	wearOff world.Event = "vitals.wear-off"

	mostEffects = 16
)

func installEffects(game *dispatch.Game) {
	AddModifier(game, func(_ *world.Tx, who *world.Object, name string) int {
		if !effects.Has(who) {
			return 0
		}
		return world.Prop[int](affected + name).Get(who)
	})
	rule.OnlineOnly(game, wearOff)
	for _, event := range []world.Event{wearOff, world.Connect} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			endEffects(tx, t.Object, func(e Effect) bool { return !e.Until.After(tx.Now()) })
			return nil
		})
	}
}

// EffectsOf returns the effects on someone.
func EffectsOf(who *world.Object) []Effect { return effects.Get(who) }

// Affect puts an effect on someone. One who has 16 loses the oldest.
func Affect(tx *world.Tx, who *world.Object, e Effect) {
	list := slices.DeleteFunc(EffectsOf(who), func(old Effect) bool { return old.Name == e.Name })
	setEffects(tx, who, append(list[max(0, len(list)+1-mostEffects):], e))
}

// Cure ends the effects with the given names, or all if none is given.
func Cure(tx *world.Tx, who *world.Object, names ...string) {
	endEffects(tx, who, func(e Effect) bool { return len(names) == 0 || slices.Contains(names, e.Name) })
}

func endEffects(tx *world.Tx, who *world.Object, ends func(Effect) bool) {
	if !effects.Has(who) {
		return
	}
	var kept []Effect
	for _, e := range EffectsOf(who) {
		if ends(e) {
			tx.Tell(who, "The effect of {0} wears off.", e.Name)
		} else {
			kept = append(kept, e)
		}
	}
	setEffects(tx, who, kept)
	CapHealth(tx, who)
}

func setEffects(tx *world.Tx, who *world.Object, list []Effect) {
	for name := range maps.Collect(who.Props(affected)) {
		who.SetValue(name, world.Value{})
	}
	who.Cancel(wearOff)
	if len(list) == 0 {
		effects.Unset(who)
		return
	}
	effects.Set(who, list)
	for _, e := range list {
		for name, n := range e.Bonuses {
			sum := world.Prop[int](affected + name)
			sum.Set(who, rule.Clamp(sum.Get(who)+n, -rule.Most, rule.Most))
		}
	}
	first := slices.MinFunc(list, func(a, b Effect) int { return a.Until.Compare(b.Until) })
	rule.Schedule(tx, first.Until.Sub(tx.Now()), who, wearOff)
}
