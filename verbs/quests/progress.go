package quests

import (
	"maps"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// progress is how far a player has come in one quest.
type progress struct {
	Quest world.ID `json:"quest"`
	// Step counts from 0, and Count is how much of it is done.
	Step  int       `json:"step,omitempty"`
	Count int       `json:"count,omitempty"`
	Until time.Time `json:"until,omitzero"`
}

type finish struct {
	Times int       `json:"times"`
	Last  time.Time `json:"last"`
}

const (
	underWay world.Prop[[]progress]          = "_verbena.quests"
	finished world.Prop[map[world.ID]finish] = "_verbena.quests-finished"
	deadline world.Event                     = "quests.deadline"
)

// entry is a quest in a player's journal.
type entry struct {
	quest
	progress
}

// step is the last one if the quest has been shortened under the player.
func (e entry) step() Step { return e.Steps[min(e.Step, len(e.Steps)-1)] }

// journal returns the quests that a player has under way. One that is faulty for now is passed over, and kept.
func journal(who *world.Object) (entries []entry) {
	for _, p := range underWay.Get(who) {
		if q, ok := read(who.Tx().Object(p.Quest)); ok {
			entries = append(entries, entry{q, p})
		}
	}
	return entries
}

func entryOf(who, thing *world.Object) (entry, bool) {
	for _, p := range underWay.Get(who) {
		if thing != nil && p.Quest == thing.ID() {
			q, ok := read(thing)
			return entry{q, p}, ok
		}
	}
	return entry{}, false
}

// StepOf returns the step that a player has reached in a quest, from 1, or 0 if they do not have it under way.
func StepOf(who, quest *world.Object) int {
	if e, ok := entryOf(who, quest); ok {
		return min(e.Step+1, len(e.Steps))
	}
	return 0
}

// TimesFinished returns how often a player has finished a quest.
func TimesFinished(who, quest *world.Object) int { return finished.Get(who)[quest.ID()].Times }

func save(tx *world.Tx, who *world.Object, p progress) {
	all := slices.Clone(underWay.Get(who))
	if i := slices.IndexFunc(all, func(old progress) bool { return old.Quest == p.Quest }); i >= 0 {
		all[i] = p
	} else {
		all = append(all, p)
	}
	store(tx, who, all)
}

func forget(tx *world.Tx, who *world.Object, id world.ID) {
	store(tx, who, slices.DeleteFunc(slices.Clone(underWay.Get(who)), func(p progress) bool { return p.Quest == id }))
}

// store replaces a player's progress, less that in quests which have been destroyed, and keeps their timer and panel in step.
func store(tx *world.Tx, who *world.Object, all []progress) {
	all = slices.DeleteFunc(all, func(p progress) bool { return tx.Object(p.Quest) == nil })
	if len(all) == 0 {
		underWay.Unset(who)
	} else {
		underWay.Set(who, all)
	}
	var first time.Time
	for _, p := range all {
		if !p.Until.IsZero() && (first.IsZero() || p.Until.Before(first)) {
			first = p.Until
		}
	}
	if who.Cancel(deadline); !first.IsZero() {
		tx.After(max(0, first.Sub(tx.Now())), who, deadline)
	}
	showPanel(tx, who)
}

func noteFinish(tx *world.Tx, who, thing *world.Object) {
	all := map[world.ID]finish{}
	maps.Copy(all, finished.Get(who))
	maps.DeleteFunc(all, func(id world.ID, _ finish) bool { return tx.Object(id) == nil })
	all[thing.ID()] = finish{all[thing.ID()].Times + 1, tx.Now().UTC()}
	finished.Set(who, all)
}

func installDeadlines(game *dispatch.Game) {
	game.On(deadline, func(tx *world.Tx, t world.Trigger) error {
		store(tx, t.Object, slices.DeleteFunc(slices.Clone(underWay.Get(t.Object)), func(p progress) bool {
			late := !p.Until.IsZero() && !p.Until.After(tx.Now())
			if thing := tx.Object(p.Quest); late && thing != nil {
				tx.Tell(t.Object, "{0}", oneStop(tx.Format("<yellow>Your time has run out: {0}.</>", thing.Name())))
			}
			return late
		}))
		return nil
	})
}
