package combat

import (
	"cmp"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Hit is harm to a player or a creature, from any source.
type Hit struct {
	// By has the credit. It may be a thing such as a trap, someone who has since left, or nil.
	By, Victim *world.Object
	// Amount is, after the deed, the health that it took.
	Amount int
	// Kind is the sort of harm, such as "fire". A weapon's is its [Manner].
	Kind string
	// Words, if set, is the format that tells of it: {0} is By, {1} the victim,
	// {2} the amount, {3} the health that is left and {4} the kind.
	Words styled.Markup
	// Killed says, after the deed, that the victim has died of it.
	Killed bool

	// lingers marks an effect's harm, which was caused earlier, and so does not depend on By being free to attack now.
	lingers bool
}

// Harming is the one way to hurt someone. It wakes the victim, takes their health, and
// tells the room; then it fires [Wound], or leads to [Dying] with credit to By. If By is
// there and not yet in a fight with them, it first leads to [Attacking]. It is skipped
// for someone who has just died, so a spell can go through a list whatever its blows set off.
var Harming = world.NewDeed("harming", func(tx *world.Tx, h *Hit) error {
	by, victim := h.By, h.Victim
	if !kit.IsBeing(victim) {
		return tx.Refuse("There is nothing here to fight.")
	}
	if err := provoke(tx, by, victim); err != nil && (!h.lingers || !tx.Refused(err)) {
		return err
	} else if isDead(tx, victim) {
		return world.SkipDeed
	}
	h.Amount = kit.Clamp(h.Amount, 0, world.MaxNumber)
	vitals.Rouse(victim)
	had := vitals.HealthOf(tx, victim)
	left := vitals.Hurt(tx, victim, h.Amount)
	tellOfHit(tx, h)
	switch {
	case h.Amount == 0:
	case left == 0:
		h.Killed = finish(tx, by, victim)
	default:
		notify(tx, by, victim, Wound)
	}
	h.Amount = had - left
	return nil
})

func installHarm(game *dispatch.Game) {
	Striking.Before(game, func(tx *world.Tx, s *Swing) error { return skipIf(isDead(tx, s.Victim)) })
	Dying.Before(game, func(tx *world.Tx, d *Demise) error { return skipIf(hasDied(tx, d.Victim)) })
	Harming.Before(game, func(tx *world.Tx, h *Hit) error {
		if isDead(tx, h.Victim) || h.By == h.Victim || !kit.IsBeing(h.Victim) || AreFighting(h.By, h.Victim) {
			return skipIf(isDead(tx, h.Victim))
		}
		return keepPeace(tx, h.By, h.Victim)
	})
	vitals.Ticking.After(game, func(tx *world.Tx, a *vitals.Affected) error {
		if a.Spares {
			a.Harms = min(a.Harms, vitals.HealthOf(tx, a.Who)-1)
		}
		if a.Harms <= 0 {
			return nil
		}
		hit := Hit{By: tx.Object(a.By), Victim: a.Who, Amount: a.Harms, Kind: cmp.Or(a.Kind, a.Name), Words: suffers, lingers: true}
		if err := Harming.Do(tx, hit); !tx.Refused(err) { // as in a place of peace
			return err
		}
		return nil
	})
}

func skipIf(skip bool) error {
	if skip {
		return world.SkipDeed
	}
	return nil
}

// provoke starts a fight between two who are in one room, unless both have one.
func provoke(tx *world.Tx, by, victim *world.Object) error {
	if !kit.IsBeing(by) || by == victim || !isWith(by, victim) || !isWith(victim, by) {
		return nil
	}
	switch foe := OpponentOf(by); {
	case foe == nil:
		return Attacking.Do(tx, Challenge{by, victim})
	case OpponentOf(victim) == nil && foe != victim: // who is drawn in, and does not turn them from their foe
		defer foeOf.Set(by, foe)
		return Attacking.Do(tx, Challenge{by, victim})
	}
	return nil
}

// finish reports whether someone dies. If a rule prevents it, they are left with some health.
func finish(tx *world.Tx, killer, victim *world.Object) (died bool) {
	_ = kit.Attempt(tx, "a death", func() (err error) {
		died, err = die(tx, Demise{Victim: victim, Killer: killer})
		return err
	})
	if !died && !isDead(tx, victim) && vitals.HealthOf(tx, victim) == 0 {
		vitals.HP.Set(victim, 1)
	}
	return died
}

// notify fires an event that no hook or script can refuse.
func notify(tx *world.Tx, actor, o *world.Object, event world.Event) {
	_ = tx.As(actor, func() error { tx.Notify(o, event); return nil })
}

// announce tells a room of a fight, even those who ignore whoever began it.
func announce(tx *world.Tx, room *world.Object, format styled.Markup, args ...any) {
	_ = tx.As(nil, func() error { tx.Announce(room, format, args...); return nil })
}

const suffers styled.Markup = "{1} {suffer} {2} from {4}. [{3}]"

func tellOfHit(tx *world.Tx, h *Hit) {
	format := cmp.Or(h.Words, blows[h.Kind], "{0} {hit} {1} with {4} for {2}. [{3}]")
	switch near := h.By.Exists() && h.By != h.Victim && h.By.Room() == h.Victim.Room(); {
	case h.Amount == 0:
		format = "<dim>{1} {take} no harm.</>"
	case h.Words != "":
	case !near && h.Kind == "":
		format = "{1} {lose} {2} health. [{3}]"
	case !near:
		format = suffers
	case h.Kind == "":
		format = blows["hit"]
	}
	number := styled.Plain(strconv.Itoa(h.Amount)).In(styled.Bold | styled.Green)
	if h.Victim.Kind() == world.Player {
		number = number.In(styled.Red)
	}
	announce(tx, h.Victim.Room(), format, h.By, h.Victim, number, vitals.HealthText(tx, h.Victim), tx.Reworded(h.Kind))
}

// blows are the sentences for each [Manner].
var blows = map[string]styled.Markup{
	"hit":      "{0} {hit} {1} for {2}. [{3}]",
	"bite":     "{0} {bite} {1} for {2}. [{3}]",
	"blast":    "{0} {blast} {1} for {2}. [{3}]",
	"bludgeon": "{0} {bludgeon} {1} for {2}. [{3}]",
	"chop":     "{0} {chop} at {1} for {2}. [{3}]",
	"claw":     "{0} {claw} {1} for {2}. [{3}]",
	"crush":    "{0} {crush} {1} for {2}. [{3}]",
	"maul":     "{0} {maul} {1} for {2}. [{3}]",
	"peck":     "{0} {peck} {1} for {2}. [{3}]",
	"pierce":   "{0} {pierce} {1} for {2}. [{3}]",
	"pound":    "{0} {pound} {1} for {2}. [{3}]",
	"punch":    "{0} {punch} {1} for {2}. [{3}]",
	"scratch":  "{0} {scratch} {1} for {2}. [{3}]",
	"slash":    "{0} {slash} {1} for {2}. [{3}]",
	"slice":    "{0} {slice} {1} for {2}. [{3}]",
	"stab":     "{0} {stab} {1} for {2}. [{3}]",
	"sting":    "{0} {sting} {1} for {2}. [{3}]",
	"thrash":   "{0} {thrash} {1} for {2}. [{3}]",
	"whip":     "{0} {whip} {1} for {2}. [{3}]",
}
