package combat

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

const (
	// retreat is the room that a player came from.
	retreat world.Prop[*world.Object] = "_retreat"
	// stumble waits on someone who has failed to flee, so that typing faster does not help.
	stumble world.Event = "combat.stumble"
)

func installFleeing(game *dispatch.Game) {
	game.Add(dispatch.Verb0("fl?ee", func(c *dispatch.Call) error { return Flee(c.Tx, c.Actor(), nil) }).Group(group).
		Help("Try to run from a fight, back the way you came."))
	game.On(world.Moved, func(_ *world.Tx, t world.Trigger) error {
		if t.Object.Kind() == world.Player {
			retreat.Set(t.Object, t.From)
		}
		return nil
	})
}

// Flee is one try at running from a fight, by an exit that may allows; nil allows
// any. A try that fails by chance is no error.
func Flee(tx *world.Tx, who *world.Object, may func(exit *world.Object) bool) error {
	return tx.As(who, func() error {
		foe, ways := OpponentOf(who), waysOut(tx, who, may)
		switch {
		case foe == nil:
			return tx.Refuse("You are not fighting anyone.")
		case len(ways) == 0:
			return tx.Refuse("There is no way out!")
		case who.Pending(stumble):
			return tx.Refuse("You are still off balance.")
		case tx.Rand().IntN(100) >= FleeChance.In(tx)(tx, who, foe):
			kit.Schedule(tx, RoundTime.In(tx)/2, who, stumble)
			tx.Act("<yellow>{actor} {try} to flee, but {stumble}!</>")
			return nil
		}
		var refusal error
		for _, exit := range ways {
			refusal = tx.Try(func() error {
				tx.Act("<yellow>{actor} {turn} and {flee}!</>")
				withdraw(who, who.Location())
				went, err := basics.Going.Run(tx, &basics.Step{Who: who, Exit: exit, Forced: true})
				if err == nil && !went {
					return tx.Refuse("There is no way out!")
				}
				return err
			})
			if refusal == nil {
				break
			}
			kit.LogFailure(tx, "a flight", refusal)
		}
		return refusal
	})
}

// waysOut returns a few open exits by chance, but the way back first.
func waysOut(tx *world.Tx, who *world.Object, may func(*world.Object) bool) (ways []*world.Object) {
	for exit := range who.Room().Exits() {
		if to := exit.Destination(); (to != nil && to != who.Room() || basics.LeadOf(exit) != nil) && !world.Closed.Get(exit) && (may == nil || may(exit)) {
			ways = append(ways, exit)
		}
	}
	tx.Rand().Shuffle(len(ways), func(i, j int) { ways[i], ways[j] = ways[j], ways[i] })
	if back := slices.IndexFunc(ways, func(exit *world.Object) bool { return exit.Destination() == retreat.Get(who) }); back > 0 {
		ways[0], ways[back] = ways[back], ways[0]
	}
	return ways[:min(len(ways), 10)]
}
