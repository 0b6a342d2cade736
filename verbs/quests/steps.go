package quests

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// review looks at where a player is and what they hold. It is a timer, so that it sees
// things as a whole command has left them, and so that no chain of quests is one transaction.
const review world.Event = "quests.review"

func installSteps(game *dispatch.Game) {
	game.On(review, func(tx *world.Tx, t world.Trigger) error {
		advance(tx, t.Object, func(e entry) int { return e.found(t.Object) })
		return nil
	})
	world.Moving.After(game, moved)
	combat.Dying.After(game, func(tx *world.Tx, d *combat.Demise) error {
		for _, who := range d.Sharers {
			advance(tx, who, func(e entry) int { return once(e.isServedBy(d)) })
		}
		return nil
	})
	basics.Giving.Before(game, expectGift)
	basics.Giving.After(game, keepGift)
	dialogue.Talking.Before(game, func(tx *world.Tx, t *dialogue.Approach) error {
		advanced := advance(tx, t.Who, func(e entry) int { return once(e.takes(t.Creature, e.step().Talk)) })
		reminded := remind(tx, t.Who, t.Creature)
		t.Answered = tellOffers(tx, t.Who, t.Creature) || advanced || reminded || t.Answered
		return nil
	})
}

func once(happened bool) int {
	if happened {
		return 1
	}
	return 0
}

func moved(tx *world.Tx, m *world.Move) error {
	if underWay.Has(m.Object) { // a room that they only pass through counts too
		advance(tx, m.Object, func(e entry) int { return once(e.step().Visit != "" && e.found(m.Object) > 0) })
		return nil
	}
	for _, holder := range []*world.Object{m.From, m.To} {
		if holder != nil && underWay.Has(holder) {
			reviewIfDue(tx, holder)
		}
	}
	if m.To != nil && m.To.Kind() == world.Room && m.Object.Kind() != world.Player {
		for who := range m.To.Players() {
			reviewIfDue(tx, who)
		}
	}
	return nil
}

func reviewIfDue(tx *world.Tx, who *world.Object) {
	if slices.ContainsFunc(journal(who), func(e entry) bool { return e.found(who) != 0 }) {
		kit.Schedule(tx, 0, who, review)
	}
}

// found returns how far a step's count is behind where the player is and what they hold, or ahead of it.
func (e entry) found(who *world.Object) int {
	s, room := e.step(), who.Room()
	switch {
	case s.Fetch != "" && s.To == "":
		return e.inHand(who, s.Fetch) - e.Count
	case s.Visit == "" || room == nil:
		return 0
	case e.takes(room, s.Visit):
		return 1
	}
	for o := range room.Contents() {
		if e.takes(o, s.Visit) && who.Sees(o) {
			return 1
		}
	}
	return 0
}

func (q quest) inHand(who *world.Object, key string) (n int) {
	for thing := range who.Contents() {
		if q.takes(thing, key) {
			n += thing.Count()
		}
	}
	return n
}

func (e entry) isServedBy(d *combat.Demise) bool {
	s := e.step()
	if d.Victim.Kind() != world.Creature || !e.heeds(d.Victim) {
		return false
	} else if s.Clear == "" && s.Save == "" {
		return d.Victim.Is(s.Kill)
	}
	done := e.takes(d.Room, s.Clear)
	for creature := range kit.Creatures(d.Room) {
		if e.takes(creature, s.Save) {
			done = true
		} else if creatures.MasterOf(creature) == nil && e.heeds(creature) {
			return false
		}
	}
	return done
}

// awaiting returns the first of the giver's quests whose step a gift is.
func awaiting(t *basics.Transfer) (entry, bool) {
	for _, e := range journal(t.Who) {
		if s := e.step(); e.takes(t.Thing, s.Fetch) && e.takes(t.To, s.To) {
			return e, true
		}
	}
	return entry{}, false
}

func expectGift(tx *world.Tx, t *basics.Transfer) error {
	e, ok := awaiting(t)
	if !ok {
		return nil
	} else if !kit.IsEmpty(t.Thing) {
		return tx.Refuse("Take everything out of {0} first.", t.Thing)
	}
	tx.Split(t.Thing, max(1, e.step().count()-e.Count))
	t.Unwanted = nil
	return tx.Preview(func() error { return kit.Consume(tx, t.Thing) })
}

func keepGift(tx *world.Tx, t *basics.Transfer) error {
	e, ok := awaiting(t)
	if !ok || !t.Thing.Exists() || t.Thing.Location() != t.To {
		return nil
	}
	n := t.Thing.Count()
	if err := kit.Consume(tx, t.Thing); err != nil {
		return err
	}
	e.add(tx, t.Who, n)
	return nil
}

// remind says what a creature is waiting to be given.
func remind(tx *world.Tx, who, creature *world.Object) (reminded bool) {
	for _, e := range journal(who) {
		if reminded = reminded || e.takes(creature, e.step().To); e.takes(creature, e.step().To) {
			tx.Tell(who, "{0}", e.line(tx))
		}
	}
	return reminded
}

// Mark counts one for each of a player's quests whose present step has that word as its Mark, and reports whether there was any.
func Mark(tx *world.Tx, who *world.Object, word string) bool {
	return advance(tx, who, func(e entry) int { return once(word != "" && e.step().Mark == word) })
}

// advance adds to the present step of each of a player's quests, and reports whether that changed any.
func advance(tx *world.Tx, who *world.Object, gain func(entry) int) (changed bool) {
	for _, before := range journal(who) {
		n := gain(before)
		// The end of an earlier quest may have run anything.
		if e, still := entryOf(who, before.thing); n != 0 && still && e.progress == before.progress {
			e.add(tx, who, n)
			changed = true
		}
	}
	return changed
}

func (e entry) add(tx *world.Tx, who *world.Object, n int) {
	_ = tx.As(who, func() error { // it returns only this function's error
		s := e.step()
		if e.Count += n; e.Count < s.count() {
			if save(tx, who, e.progress); n > 0 {
				tx.Tell(who, "{0}", e.line(tx))
			}
			return nil
		}
		e.tell(tx, who, s.Says)
		if e.Step, e.Count = e.Step+1, 0; e.Step < len(e.Steps) {
			e.setStep(tx, who)
		} else {
			e.finish(tx, who)
		}
		return nil
	})
}

// setStep stores a new step and tells the player of it.
func (e entry) setStep(tx *world.Tx, who *world.Object) {
	save(tx, who, e.progress)
	tx.Tell(who, "{0}", e.line(tx))
	reviewIfDue(tx, who)
}

func (q quest) finish(tx *world.Tx, who *world.Object) {
	forget(tx, who, q.thing.ID())
	noteFinish(tx, who, q.thing)
	tx.Tell(who, "{0}", oneStop(tx.Format("<bold><green>You have finished a quest: {0}.</></>", q.thing.Name())))
	refusal := kit.Attempt(tx, "a quest's reward", func() error {
		return Rewarding.Do(tx, Reward{who, q.thing, q.Coins, q.XP, q.Points, q.Gives})
	})
	if refusal != nil {
		tx.Tell(who, "{0}", refusal.Error())
	}
	if next, ok := read(tx.ByKey(q.Next)); ok && next.heeds(q.thing) && TimesFinished(who, next.thing) == 0 {
		_ = kit.Attempt(tx, "the next quest", func() error { return Beginning.Do(tx, Start{Who: who, Quest: next.thing}) })
	}
}

// tell passes on the quest's own words, unless they are a builder's whom the player does not hear.
func (q quest) tell(tx *world.Tx, who *world.Object, words styled.Markup) {
	if words != "" && q.thing.Authority().HeardBy(who) {
		tx.Tell(who, "{0}", words)
	}
}
