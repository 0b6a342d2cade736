package dialogue

import (
	"fmt"
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// faultsOf returns the mistakes in a creature's dialogue.
func faultsOf(creature *world.Object, _ string) (faults []string) {
	nodes, err := rule.Data(Dialogue, creature)
	if err != nil {
		return []string{err.Error()}
	}
	if _, ok := nodes["start"]; !ok {
		faults = append(faults, `there is no node "start"`)
	}
	for _, name := range slices.Sorted(maps.Keys(nodes)) {
		for _, o := range nodes[name].Options {
			if _, ok := nodes[o.To]; !ok && o.To != "" {
				faults = append(faults, fmt.Sprintf("in %.60q, %.60q is not a node", name, o.To))
			}
			for _, key := range []string{o.Needs, o.Takes, o.Gives} {
				if key != "" && creature.Tx().ByKey(key) == nil {
					faults = append(faults, fmt.Sprintf("in %.60q, %.60q is not the key of anything", name, key))
				}
			}
		}
	}
	return faults
}
