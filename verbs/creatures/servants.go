package creatures

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

const master world.Prop[*world.Object] = "_verbena.master"

// MasterOf returns whom a creature serves, or nil.
func MasterOf(creature *world.Object) *world.Object { return master.Get(creature) }

// SetMaster has a creature serve someone, or with nil nobody. A servant takes no turns of its own, blocks
// no way and picks no fight. It walks after its master, and joins their fights with creatures.
func SetMaster(creature, who *world.Object) { master.Set(creature, who) }

// ServantsOf returns the creatures in a room that serve someone.
func ServantsOf(who, room *world.Object) (servants []*world.Object) {
	for creature := range kit.Creatures(room) {
		if MasterOf(creature) == who {
			servants = append(servants, creature)
		}
	}
	return servants
}

func installServants(game *dispatch.Game) {
	basics.Going.After(game, func(tx *world.Tx, s *basics.Step) error {
		if s.Who.Kind() != world.Player || !s.Exit.Exists() {
			return nil
		}
		for _, servant := range ServantsOf(s.Who, s.Exit.Location()) {
			if to := s.Who.Room(); to.Authority().Trusted() || to.Authority().Builder() == servant.Authority().Builder() {
				_ = kit.Attempt(tx, "a servant's step", func() error { return basics.Going.Do(tx, basics.Step{Who: servant, Exit: s.Exit}) })
			}
		}
		return nil
	})
	combat.Fighting.After(game, func(tx *world.Tx, t *combat.Turn) error {
		foe := combat.OpponentOf(t.Fighter)
		if t.Fighter.Kind() != world.Player || foe == nil || foe.Kind() != world.Creature {
			return nil
		}
		for _, servant := range ServantsOf(t.Fighter, t.Fighter.Location()) {
			if servant != foe && combat.OpponentOf(servant) == nil {
				_ = kit.Attempt(tx, "a servant's attack", func() error { return combat.Attack(tx, servant, foe) })
			}
		}
		return nil
	})
}
