package world

import (
	"errors"
	"slices"
)

// Deed is something that happens in the world, such as going or harming, with data
// of type T. A rule on a deed holds however it comes about: by any verb, by a
// creature, or by Go code. Declare one at package level with [NewDeed].
//
//	combat.Harming.Before(game, func(tx *world.Tx, h *combat.Hit) error {
//		if h.Kind == "fire" && warded.Read(h.Victim) {
//			h.Amount /= 2
//		}
//		return nil
//	})
//
// [Deed.Do] runs the rules from [Deed.Before], then the deed itself with its locks,
// events and builders' triggers, and then the rules from [Deed.After]. Each kind
// runs in the order that it was added to the game.
type Deed[T any] struct {
	name string
	do   func(*Tx, *T) error
}

// Game is what a set adds its rules to: a *dispatch.Game.
type Game interface{ Rules() *Rules }

// Doer is a deed's data that says who does it. They are then the actor, for the
// deed and for all its rules. If a rule from [Deed.Before] moves or destroys them,
// as a trap that kills does, the deed is skipped.
type Doer interface{ Doer() *Object }

// SkipDeed is how a rule from [Deed.Before] takes the deed's place. What the rules
// have changed and said stands, the deed does not happen, and [Deed.Do] returns nil.
var SkipDeed = errors.New("a rule has taken the deed's place") //nolint:staticcheck // named as fs.SkipDir is

// NewDeed returns a deed that do carries out. It may return [SkipDeed] if there turns
// out to be nothing to do. The name is for the log.
func NewDeed[T any](name string, do func(tx *Tx, data *T) error) *Deed[T] {
	return &Deed[T]{name, do}
}

type deedRules[T any] struct{ before, after []func(*Tx, *T) error }

func (d *Deed[T]) rules(r *Rules) deedRules[T] {
	rules, _ := r.Settings[d].(deedRules[T])
	return rules
}

// Before adds a rule that may change the deed's data, or refuse it by returning an
// error. A refusal takes back all that the deed and its rules did, and the later
// rules do not run. See also [SkipDeed].
func (d *Deed[T]) Before(game Game, rule func(tx *Tx, data *T) error) {
	rules := d.rules(game.Rules())
	rules.before = append(slices.Clip(rules.before), rule)
	game.Rules().Settings[d] = rules
}

// After adds a rule that answers the deed once it has happened. It cannot refuse:
// if it fails, that is logged and only its own work is taken back.
func (d *Deed[T]) After(game Game, rule func(tx *Tx, data *T) error) {
	rules := d.rules(game.Rules())
	rules.after = append(slices.Clip(rules.after), rule)
	game.Rules().Settings[d] = rules
}

// Do makes the deed happen, all or nothing, and returns the refusal if there is one.
func (d *Deed[T]) Do(tx *Tx, data T) error {
	_, err := d.run(tx, &data, d.do)
	return err
}

// Run is [Deed.Do] for a caller that needs the outcome. It leaves the data as the
// rules and the deed have changed it, and reports false if the deed was skipped.
func (d *Deed[T]) Run(tx *Tx, data *T) (happened bool, err error) { return d.run(tx, data, d.do) }

// Around is [Deed.Do] for something that counts as the deed, but is carried out another way.
func (d *Deed[T]) Around(tx *Tx, data T, do func() error) error {
	actor := tx.actor
	_, err := d.run(tx, &data, func(tx *Tx, _ *T) error { return tx.As(actor, do) })
	return err
}

func (d *Deed[T]) run(tx *Tx, data *T, do func(*Tx, *T) error) (happened bool, err error) {
	rules := d.rules(&tx.w.rules)
	err = tx.Try(func() error {
		err := d.begin(tx, rules, data)
		if err == nil && tx.err == nil {
			err = do(tx, data)
		}
		if errors.Is(err, SkipDeed) {
			return nil
		} else if err != nil || tx.err != nil {
			return err
		}
		for _, rule := range rules.after {
			tx.Attempt("a rule after "+d.name, func() error { return rule(tx, data) })
		}
		happened = true
		return nil
	})
	return happened && err == nil, err
}

// Check returns what the rules from [Deed.Before] would answer, which may be
// [SkipDeed], and changes nothing. The deed itself could still refuse.
func (d *Deed[T]) Check(tx *Tx, data T) error {
	return tx.Preview(func() error { return d.begin(tx, d.rules(&tx.w.rules), &data) })
}

// begin runs inside Try, which puts the actor and the depth back.
func (d *Deed[T]) begin(tx *Tx, rules deedRules[T], data *T) error {
	const perEvent = 4 // one event may lead to the next through several deeds
	if tx.depth.deeds++; tx.depth.deeds > perEvent*maxNesting.In(tx.w.limits) {
		tx.fail(tx.Refuse("Events set each other off more than {0} deep, at {1}.", tx.depth.deeds-1, d.name))
		return tx.err
	}
	doer := unborn // as they were, to tell whether a rule has moved them
	if data, ok := any(data).(Doer); ok {
		if tx.actor = data.Doer(); tx.actor != nil {
			doer = tx.actor.state
		}
	}
	tx.Spend(stepsPerCall * (1 + len(rules.before)))
	for _, rule := range rules.before {
		if err := rule(tx, data); err != nil || tx.err != nil {
			return err
		}
		if !doer.gone && (tx.actor.gone || tx.actor.arrival != doer.arrival) {
			return SkipDeed
		}
	}
	return nil
}
