package quests

import (
	"math"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Start is a player's taking on of a quest.
type Start struct {
	Who, Quest *world.Object
	// Forced overlooks its levels, and what it comes after and needs.
	Forced bool
}

// Doer implements [world.Doer].
func (s Start) Doer() *world.Object { return s.Who }

// Beginning puts a quest in a player's journal.
var Beginning = world.NewDeed("beginning a quest", func(tx *world.Tx, s *Start) error {
	q, ok := read(s.Quest)
	if !ok || s.Who.Kind() != world.Player {
		return tx.Refuse("There is no such quest.")
	}
	if err := q.mayBegin(tx, s.Who, s.Forced); err != nil {
		return err
	}
	if most := maxQuests.In(tx.Limits()); len(journal(s.Who)) >= most {
		return tx.Refuse("You have {0} {0 quest|quests} under way. Finish or abandon one first.", most)
	}
	e := entry{q, progress{Quest: s.Quest.ID()}}
	if q.Minutes > 0 {
		e.Until = tx.Now().Add(time.Duration(q.Minutes) * time.Minute).UTC()
	}
	tx.Tell(s.Who, "{0}", oneStop(tx.Format("<bold>You take on a quest: {0}.</>", s.Quest.Name())))
	q.tell(tx, s.Who, world.Desc.Read(s.Quest))
	e.setStep(tx, s.Who)
	return nil
})

// mayBegin returns why a player cannot begin the quest now, or nil.
func (q quest) mayBegin(tx *world.Tx, who *world.Object, forced bool) error {
	done := finished.Get(who)
	past, level := done[q.thing.ID()], vitals.LevelOf(who)
	wait := past.Last.Add(time.Duration(q.Repeats) * time.Minute).Sub(tx.Now())
	switch {
	case StepOf(who, q.thing) > 0:
		return tx.Refuse("You have that quest under way.")
	case past.Times > 0 && q.Repeats == 0:
		return tx.Refuse("You have finished that quest.")
	case past.Times > 0 && wait > 0:
		return tx.Refuse("You can do that again in {0} {0 minute|minutes}.", minutes(wait))
	case forced:
		return nil
	case level < q.Level:
		return tx.Refuse("That is for level {0} and above.", q.Level)
	case q.MaxLevel > 0 && level > q.MaxLevel:
		return tx.Refuse("That is for level {0} and below.", q.MaxLevel)
	case !q.isDue(tx, done):
		return tx.Refuse("Another quest comes before that one.")
	case q.Needs != "" && q.inHand(who, q.Needs) == 0:
		return tx.Refuse("You lack something that it needs.")
	}
	return nil
}

// isDue reports whether the quests that come before it are done.
func (q quest) isDue(tx *world.Tx, done map[world.ID]finish) bool {
	return !slices.ContainsFunc(q.After, func(key string) bool {
		earlier := tx.ByKey(key)
		return earlier == nil || done[earlier.ID()].Times == 0
	})
}

func minutes(d time.Duration) int { return int(math.Ceil(d.Minutes())) }

// Reward is what a player gets at the end of a quest.
type Reward struct {
	Who, Quest        *world.Object
	Coins, XP, Points int
	// Gives is the key of a prototype, or "".
	Gives string
}

// Doer implements [world.Doer].
func (r Reward) Doer() *world.Object { return r.Who }

// Rewarding pays for a quest that has just been finished. A builder's gives no coins or points, and a level at most.
var Rewarding = world.NewDeed("rewarding a quest", func(tx *world.Tx, r *Reward) error {
	if !r.Quest.Authority().Trusted() {
		_, span := vitals.ProgressOf(tx, r.Who)
		r.XP, r.Coins, r.Points = min(r.XP, span), 0, 0
	}
	part := func(pay func() error) { // one that is refused leaves the others
		if refusal := kit.Attempt(tx, "a quest's reward", pay); refusal != nil {
			tx.Tell(r.Who, "{0}", refusal.Error())
		}
	}
	part(func() error { return r.payCoins(tx) })
	part(func() error { return r.handOver(tx) })
	if r.Points > 0 {
		Points.Set(r.Who, min(Points.Read(r.Who)+r.Points, world.MaxNumber))
		tx.Tell(r.Who, "You earn {0} quest {0 point|points}.", r.Points)
	}
	part(func() error { return vitals.Award(tx, r.Who, r.XP) })
	return nil
})

func (r *Reward) payCoins(tx *world.Tx) error {
	if r.Coins <= 0 {
		return nil
	}
	p := trade.Payment{To: r.Who, Coins: r.Coins, For: r.Quest}
	paid, err := trade.Paying.Run(tx, &p)
	if paid {
		tx.Tell(r.Who, "You receive {0} {0 coin|coins}.", p.Coins)
	}
	return err
}

// handOver leaves the thing in the room if the player cannot carry it.
func (r *Reward) handOver(tx *world.Tx) error {
	if r.Gives == "" {
		return nil
	}
	model := kit.Prototype(tx, r.Gives, r.Quest)
	if !kit.IsThing(model) {
		return tx.Refuse("There are no more of those to be had.")
	}
	gift, err := kit.Spawn(tx, model, r.Who.Room(), r.Quest)
	if err != nil {
		return err
	}
	refusal := kit.Attempt(tx, "handing over a reward", func() error {
		tx.Tell(r.Who, "You receive {a 0}.", gift)
		return tx.Move(gift, r.Who)
	})
	if refusal != nil && !r.Quest.Authority().ActsIn(r.Who.Room()) {
		return refusal
	} else if refusal != nil {
		tx.Tell(r.Who, "{a 0} {are} left here for you.", gift)
	}
	return nil
}
