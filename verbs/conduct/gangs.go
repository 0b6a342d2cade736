package conduct

import (
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// isMember reports whether a creature is of a gang that concerns another: a builder's have to do only with that builder's.
func isMember(creature, to *world.Object) bool {
	return creature != nil && creature.Kind() == world.Creature && Gang.Read(creature) != "" && creatures.MasterOf(creature) == nil &&
		creature.Puppeteer() == nil && creature.Authority().Builder() == to.Authority().Builder()
}

func brawl(tx *world.Tx, member *world.Object) error {
	gang := Gang.Read(member)
	if gang == "" || kit.FirstPlayer(member.Room()) == nil || !happens(tx, ActChance.In(tx)) {
		return nil
	}
	var rival *world.Object
	for other := range kit.Creatures(member.Room()) {
		switch {
		case Polices.Read(other) && !vitals.IsAsleep(other) && isMember(member, other):
			return nil
		case rival == nil && isMember(other, member) && Gang.Read(other) != gang && combat.OpponentOf(other) == nil && member.Sees(other):
			rival = other
		}
	}
	if rival == nil {
		return nil
	}
	return combat.Attack(tx, member, rival)
}

func part(tx *world.Tx, officer *world.Object) error {
	if !Polices.Read(officer) {
		return nil
	}
	for member := range kit.Creatures(officer.Room()) {
		if rival := combat.OpponentOf(member); isMember(member, officer) && isMember(rival, officer) {
			tx.Announce(officer.Room(), "{0} {part} {1} and {2}.", officer, member, rival)
			combat.Withdraw(member)
			return nil
		}
	}
	return nil
}
