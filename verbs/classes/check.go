package classes

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func checkDefinition(o *world.Object, class Class) error {
	var mistakes []error
	if !strings.HasPrefix(o.Key(), keyPrefix) || o.Key() != strings.ToLower(o.Key()) {
		mistakes = append(mistakes, errors.New("the thing needs a key such as class.ranger, in lower case"))
	}
	if !o.Authority().Trusted() {
		mistakes = append(mistakes, errors.New("the thing is a builder's, and must be the game's own to define a class"))
	}
	return errors.Join(append(mistakes, class.misspellings(o, nil)...)...)
}

// checkDeclared looks for slips in [All]. A stock class may learn what the game lacks.
func checkDeclared(tx *world.Tx) (err error) {
	thing := tx.Create(world.Thing, "class", nil)
	for _, name := range declaredNames(tx) {
		mistakes := All.In(tx)[styled.Markup(name)].misspellings(thing, stock[styled.Markup(name)].Learns)
		if name != canonical(name) {
			mistakes = append(mistakes, errors.New("its name must be in lower case, with no hyphen"))
		}
		for _, mistake := range mistakes {
			err = errors.Join(err, fmt.Errorf("the class %s: %w", name, mistake))
		}
	}
	return err
}

// misspellings tries the class's words on an object, since gains are spelt as the bonuses of gear are.
func (class Class) misspellings(o *world.Object, mayLack map[string]int) (mistakes []error) {
	for _, name := range slices.Sorted(maps.Keys(class.Learns)) {
		if _, ok := abilities.Named(o.Tx(), name); !ok && mayLack[name] == 0 {
			mistakes = append(mistakes, fmt.Errorf("%.60q is not an ability", name))
		}
	}
	if o.Authority().Trusted() && kit.IsThing(o) {
		for _, attribute := range slices.Sorted(maps.Keys(class.Gains)) {
			mistakes = append(mistakes, o.Doubts(string(vitals.Bonus(attribute)))...)
		}
	}
	return mistakes
}
