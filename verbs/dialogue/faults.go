package dialogue

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// check returns the mistakes in a creature's dialogue.
func check(creature *world.Object, nodes map[string]Node) error {
	var mistakes []error
	if _, ok := nodes["start"]; !ok {
		mistakes = append(mistakes, errors.New(`there is no node "start"`))
	}
	for _, name := range slices.Sorted(maps.Keys(nodes)) {
		note := func(word, complaint string) {
			mistakes = append(mistakes, fmt.Errorf("in %.60q, %.60q %s", name, word, complaint))
		}
		for _, o := range nodes[name].Options {
			if _, ok := nodes[o.To]; !ok && o.To != "" {
				note(o.To, "is not a node")
			}
			for _, key := range []string{o.Needs, o.Takes, o.Gives} {
				if key != "" && creature.Tx().ByKey(key) == nil {
					note(key, "is not the key of anything")
				}
			}
			if min(o.Costs, o.Coins, o.XP) < 0 {
				note(o.Text, "has costs, coins or xp below 0")
			}
			if o.If != "" && conditions.In(creature.Tx())[o.If] == nil && !hasLock(creature, o.If) {
				note(o.If, "is neither a condition of the game nor a lock of the creature")
			}
		}
	}
	return errors.Join(mistakes...)
}
