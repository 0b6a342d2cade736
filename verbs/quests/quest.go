package quests

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Quest is what a player must do, and what they get for it. It names objects by their keys.
type Quest struct {
	// Steps are done in order.
	Steps []Step `json:"steps"`

	// After are the quests that a player must have finished, and Needs is a thing that they must carry.
	After []string `json:"after,omitempty"`
	Needs string   `json:"needs,omitempty"`
	// Level and MaxLevel bound the level at which it can be begun.
	Level    int `json:"level,omitempty"`
	MaxLevel int `json:"maxlevel,omitempty"`
	// Repeats is the minutes after its end at which it can be begun again. Without it, it is done once.
	Repeats int `json:"repeats,omitempty"`
	// Minutes is how long a player has for it.
	Minutes int `json:"minutes,omitempty"`

	Coins  int `json:"coins,omitempty"`
	XP     int `json:"xp,omitempty"`
	Points int `json:"points,omitempty"`
	// Gives is a prototype, of which the player gets a copy.
	Gives string `json:"gives,omitempty"`
	// Next begins by itself at the end of this one, for a player who has never finished it.
	Next string `json:"next,omitempty"`
}

// Step is one part of a quest. It has one of Kill, Fetch, Visit, Talk, Clear, Save and Mark. A key
// stands for its object and for all copies of that.
type Step struct {
	// Kill counts for everyone who shares the kill.
	Kill string `json:"kill,omitempty"`
	// Fetch is a thing to have in hand or, with To, to give to that creature, who keeps it for good.
	Fetch string `json:"fetch,omitempty"`
	To    string `json:"to,omitempty"`
	// Visit is a room to be in, or a creature or a thing to be with.
	Visit string `json:"visit,omitempty"`
	Talk  string `json:"talk,omitempty"`
	// Clear is a room, and Save a creature. The player must share the kill of the last other creature there.
	Clear string `json:"clear,omitempty"`
	Save  string `json:"save,omitempty"`
	// Mark is a word that a script or Go code passes to [Mark].
	Mark string `json:"mark,omitempty"`

	// Count is how many times, or how many things.
	Count int `json:"count,omitempty"`
	// Text says what to do, in place of the usual words. Says is told to the player when they have done it.
	Text styled.Markup `json:"text,omitempty"`
	Says styled.Markup `json:"says,omitempty"`
}

func (s Step) count() int { return max(1, s.Count) }

func (s Step) goals() []string {
	return slices.DeleteFunc([]string{s.Kill, s.Fetch, s.Visit, s.Talk, s.Clear, s.Save, s.Mark}, func(goal string) bool { return goal == "" })
}

const (
	mostSteps, mostOffers = 20, 20
	mostMinutes           = 366 * 24 * 60
	// longestDefinition is in bytes, and keeps a builder's quest cheap to read.
	longestDefinition = 4000
)

// quest is a sound definition, and the thing that has it.
type quest struct {
	Quest
	thing *world.Object
}

// read returns the quest that a thing itself defines. A copy of that thing is no quest.
func read(thing *world.Object) (quest, bool) {
	if !thing.Exists() {
		return quest{}, false
	}
	if v, holder := thing.Stored(string(Definition)); holder != thing || isTooLong(thing, v) {
		return quest{}, false
	}
	thing.Tx().Spend(mostSteps)
	q := quest{Definition.Read(thing), thing}
	return q, q.check() == nil
}

func isTooLong(thing *world.Object, v world.Value) bool {
	return len(v.String()) > longestDefinition && !thing.Authority().Trusted()
}

// heeds reports whether an object has a say in the quest. In the game's own, nothing of a builder's has.
func (q quest) heeds(o *world.Object) bool {
	return o.Authority().Trusted() || !q.thing.Authority().Trusted()
}

// takes reports whether an object counts as the one with a key.
func (q quest) takes(o *world.Object, key string) bool { return o.Is(key) && q.heeds(o) }

func (q Quest) check() error {
	var mistakes []error
	unless := func(good bool, format string, args ...any) {
		if !good {
			mistakes = append(mistakes, fmt.Errorf(format, args...))
		}
	}
	unless(len(q.Steps) > 0 && len(q.Steps) <= mostSteps, "it needs from 1 to %d steps", mostSteps)
	unless(min(q.Level, q.MaxLevel, q.Repeats, q.Minutes, q.Coins, q.XP, q.Points) >= 0, "a level, a time or a reward is less than nothing")
	unless(max(q.Coins, q.XP, q.Points) <= world.MaxNumber, "a reward is over %d", world.MaxNumber)
	unless(max(q.Repeats, q.Minutes) <= mostMinutes, "a time is over a year")
	unless(q.MaxLevel == 0 || q.MaxLevel >= q.Level, "its maxlevel is below its level")
	for i, s := range q.Steps {
		unless(len(s.goals()) == 1, "step %d needs just one of kill, fetch, visit, talk, clear, save and mark", i+1)
		unless(s.To == "" || s.Fetch != "", "step %d has a to, which goes only with fetch", i+1)
		unless(s.Mark == "" || s.Text != "", "step %d needs a text, to tell the player what to do", i+1)
		unless(s.Count >= 0 && s.Count <= world.MaxNumber && (s.Count <= 1 || s.Visit == ""), "step %d cannot be done %d times", i+1, s.Count)
	}
	return errors.Join(mistakes...)
}

func checkDefinition(thing *world.Object, q Quest) error {
	tx, mistakes := thing.Tx(), []error{q.check()}
	expect := func(what string, fits func(*world.Object) bool, keys ...string) {
		for _, key := range keys {
			if o := tx.ByKey(key); key != "" && (o == nil || !fits(o)) {
				mistakes = append(mistakes, fmt.Errorf("%.60q is not the key of %s", key, what))
			}
		}
	}
	if q.Coins+q.Points > 0 && !thing.Authority().Trusted() {
		mistakes = append(mistakes, errors.New("a builder's quest gives no coins or points"))
	}
	expect("a quest", Definition.Has, append(slices.Clip(q.After), q.Next)...)
	expect("a thing", kit.IsThing, q.Needs, q.Gives)
	_, fights := tx.Declaration(string(combat.Peaceful))
	_, talks := tx.Declaration(string(dialogue.Dialogue))
	for i, s := range q.Steps {
		if s.Talk != "" && !talks {
			mistakes = append(mistakes, fmt.Errorf("step %d is a talk, so the game needs dialogue.Install", i+1))
		} else if s.Kill+s.Clear+s.Save != "" && !fights {
			mistakes = append(mistakes, fmt.Errorf("step %d is a fight, so the game needs combat.Install", i+1))
		}
		expect("a creature", func(o *world.Object) bool { return o.Kind() == world.Creature }, s.Kill, s.To, s.Talk, s.Save)
		expect("a thing", kit.IsThing, s.Fetch)
		expect("a room", func(o *world.Object) bool { return o.Kind() == world.Room }, s.Clear)
		expect("a room, a creature or a thing", func(o *world.Object) bool { return o.Kind() != world.Exit }, s.Visit)
	}
	if thing.Key() != "" && slices.Contains(q.After, thing.Key()) {
		mistakes = append(mistakes, errors.New("it comes after itself, so nobody can begin it"))
	}
	if v, _ := thing.Stored(string(Definition)); isTooLong(thing, v) {
		mistakes = append(mistakes, fmt.Errorf("a builder's quest has %d bytes at most", longestDefinition))
	}
	return errors.Join(mistakes...)
}

func checkOffers(giver *world.Object, keys []string) error {
	if len(keys) > mostOffers {
		return fmt.Errorf("only the first %d of these count", mostOffers)
	}
	return kit.EachWord(func(tx *world.Tx, key string) bool {
		thing := tx.ByKey(key)
		return thing != nil && Definition.Has(thing) && quest{thing: thing}.heeds(giver)
	}, "is not the key of a quest that it may give")(giver, keys)
}

// task says what a step asks.
func (s Step) task(tx *world.Tx) styled.Text {
	name := func(key string) string {
		if o := tx.ByKey(key); o != nil {
			return o.Name()
		}
		return key
	}
	switch {
	case s.Text != "":
		return tx.Format("{0}", s.Text)
	case s.Kill != "":
		return tx.Format("Kill: {0}", name(s.Kill))
	case s.To != "":
		return tx.Format("Give to {1}: {0}", name(s.Fetch), name(s.To))
	case s.Talk != "":
		return tx.Format("Talk to: {0}", name(s.Talk))
	case s.Clear != "":
		return tx.Format("Clear of creatures: {0}", name(s.Clear))
	case s.Save != "":
		return tx.Format("Save: {0}", name(s.Save))
	}
	return tx.Format("Find: {0}", name(cmp.Or(s.Fetch, s.Visit)))
}
