package conduct

import (
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// anyPlayer returns one of the players whom a creature sees and who pass a test, or nil.
func anyPlayer(tx *world.Tx, creature *world.Object, test func(*world.Object) bool) *world.Object {
	players := slices.DeleteFunc(slices.Collect(creature.Room().Players()), func(p *world.Object) bool { return !creature.Sees(p) || !test(p) })
	if len(players) == 0 {
		return nil
	}
	return players[tx.Rand().IntN(len(players))]
}

const mostTended = 8

// helpful returns an ability that may be used on a player who has not asked for it.
func helpful(tx *world.Tx, name string) (abilities.Ability, bool) {
	a, ok := abilities.Named(tx, name)
	return a, ok && (a.Target == "" || a.Target == abilities.Friend) && !a.Holds && a.Does == nil && a.Makes == ""
}

func checkTends(o *world.Object, names []string) error {
	if len(names) > mostTended {
		return fmt.Errorf("only the first %d of these count", mostTended)
	}
	var mistakes []error
	for _, name := range names {
		if _, ok := helpful(o.Tx(), name); !ok {
			mistakes = append(mistakes, fmt.Errorf("%.60q is not an ability that heals, cures or protects another; join the words of one name with hyphens", name))
		}
	}
	return errors.Join(mistakes...)
}

func tend(tx *world.Tx, healer *world.Object) error {
	if !Tends.Has(healer) || !happens(tx, ActChance.In(tx)) {
		return nil
	}
	patient := anyPlayer(tx, healer, func(p *world.Object) bool { return vitals.LevelOf(p) <= BeginnerLevel.In(tx) })
	if patient == nil {
		return nil
	}
	names := kit.Words(Tends, healer)
	for _, name := range names[:min(len(names), mostTended)] {
		if a, ok := helpful(tx, name); ok && needs(tx, patient, a) {
			return abilities.Invoke(tx, healer, name, patient, abilities.Level.ReadOr(healer, 0))
		}
	}
	return nil
}

func needs(tx *world.Tx, patient *world.Object, a abilities.Ability) bool {
	ails := func(e vitals.Effect) bool {
		return slices.Contains(a.Cures, e.Name) || slices.Contains(a.Cures, e.Kind)
	}
	return a.Heal != "" && vitals.HealthOf(tx, patient) < vitals.MaxHealthOf(tx, patient) ||
		a.Restores["stamina"] != "" && abilities.Stamina.Of(tx, patient) < abilities.Stamina.Max(tx, patient)/2 ||
		a.Restores["mana"] != "" && abilities.Mana.Of(tx, patient) < abilities.Mana.Max(tx, patient)/2 ||
		a.Lasts > 0 && !vitals.IsAffected(patient, a.Name) || slices.ContainsFunc(vitals.EffectsOf(patient), ails)
}

// steal spares guests, whose coins must leave with them, and staff.
func steal(tx *world.Tx, thief *world.Object) error {
	if !Steals.Read(thief) || !happens(tx, ActChance.In(tx)/5) {
		return nil
	}
	victim := anyPlayer(tx, thief, func(p *world.Object) bool { return p.Role() == world.RolePlayer && trade.CoinsOf(p) >= 10 })
	if victim == nil {
		return nil
	}
	level, awake := vitals.LevelOf(thief), !vitals.IsAsleep(victim)
	if !thief.Authority().Trusted() || awake && happens(tx, kit.Clamp(30+5*(vitals.LevelOf(victim)-level), 10, 90)) {
		if awake {
			tx.Tell(victim, "<yellow>You catch {0} with a hand in your purse.</>", thief)
		}
		return nil
	}
	coins := min(1+tx.Rand().IntN(trade.CoinsOf(victim)/10), 10*level*level)
	// In two halves, or the thief's scripts would take it for a gift.
	if paid, err := trade.Paying.Run(tx, &trade.Payment{From: victim, Coins: coins}); !paid {
		return err
	}
	if awake {
		tx.Tell(victim, "{0} {brush} past you.", thief)
	}
	return trade.Paying.Do(tx, trade.Payment{To: thief, Coins: coins})
}
