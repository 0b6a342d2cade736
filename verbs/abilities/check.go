package abilities

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var word = regexp.MustCompile(`^[\pL\d][\pL\d.-]*$`)

func isWord(text string) bool { return utf8.RuneCountInString(text) <= 40 && word.MatchString(text) }

func (a Ability) check(actions map[string]Action) error {
	var mistakes []error
	unless := func(good bool, format string, args ...any) {
		if !good {
			mistakes = append(mistakes, fmt.Errorf(format, args...))
		}
	}
	amounts := slices.AppendSeq(slices.AppendSeq([]Amount{a.Harm, a.Heal}, maps.Values(a.Bonuses)), maps.Values(a.Restores))
	for _, amount := range amounts {
		_, ok := amount.At(1)
		unless(ok, "%.60q is not an amount such as 2d6+level/2", amount)
	}
	for _, name := range slices.AppendSeq(slices.Clone(a.Traits), maps.Keys(a.Bonuses)) {
		unless(isWord(name), "%.60q cannot name a trait or an attribute", name)
	}
	for name := range a.Restores {
		unless(name == Mana.name || name == Stamina.name, "%.60q is neither mana nor stamina", name)
	}
	for _, name := range a.Does {
		_, ok := actions[name]
		unless(ok, "%.60q is not one of the game's actions: %s", name, strings.Join(slices.Sorted(maps.Keys(actions)), ", "))
	}
	const mostParts = 8
	lasting := len(a.Bonuses)+len(a.Traits) > 0 || a.Every > 0
	unless(a.Target == "" || slices.Contains(targets, a.Target), "%.60q is not one of the targets %v", a.Target, targets)
	unless(a.Kind == "" || isWord(string(a.Kind)), "the kind %.60q is not one word", a.Kind)
	unless(max(len(a.Bonuses), len(a.Traits), len(a.Does), len(a.Aliases)) <= mostParts, "it has over %d bonuses, traits, actions or aliases", mostParts)
	unless(min(a.Mana, a.Stamina) >= 0 && min(a.Time, a.Cooldown, a.Lasts, a.Every) >= 0, "a cost or a time is less than nothing")
	unless(a.Time <= 60, "its time is over 60 seconds")
	unless(!lasting || a.Lasts > 0 && a.Makes == "", "bonuses, traits and every are parts of an effect, which needs lasts and cannot go with makes")
	unless(a.Harm == "" || a.Hostile(), "it does harm, so its target must be foe or foes")
	return errors.Join(mistakes...)
}

func checkDefinition(o *world.Object, a Ability) error {
	tx := o.Tx()
	mistakes := []error{a.check(actions.In(tx))}
	if mistakes[0] == nil && kit.IsThing(o) {
		mistakes = a.misspellings(o)
	}
	mistakes = append(mistakes, a.misfits(o)...)
	if _, fights := tx.Declaration(string(combat.Peaceful)); a.Hostile() && !fights {
		mistakes = append(mistakes, errors.New("it is an attack, so the game needs combat.Install"))
	}
	name, keyed := strings.CutPrefix(o.Key(), keyPrefix)
	switch v, _ := o.Stored(string(Definition)); {
	case !keyed || strings.ReplaceAll(canonical(name), " ", "-") != name:
		mistakes = append(mistakes, errors.New("the thing needs a key such as ability.frost-nova, in lower case"))
	case o.Authority().Trusted():
	case declared.In(tx)[canonical(name)] != nil:
		mistakes = append(mistakes, errors.New("the game has an ability of that name, which a builder cannot replace"))
	case len(v.String()) > longestDefinition:
		mistakes = append(mistakes, fmt.Errorf("a builder's ability has %d bytes at most", longestDefinition))
	}
	return errors.Join(mistakes...)
}

// checkDeclared looks for the slips in Go's abilities that only the whole game and its world can show.
func checkDeclared(tx *world.Tx) (err error) {
	thing := tx.Create(world.Thing, "ability", nil)
	for _, a := range allDeclared(tx) {
		for _, mistake := range slices.Concat(a.misspellings(thing), a.misfits(thing)) {
			err = errors.Join(err, fmt.Errorf("the ability %s: %w", a.Name, mistake))
		}
	}
	return err
}

// misspellings tries the ability's words on a thing, since those of an effect are spelt as those of gear are.
func (a Ability) misspellings(thing *world.Object) (mistakes []error) {
	for _, trait := range a.Traits {
		mistakes = append(mistakes, thing.Doubts("grants."+trait)...)
	}
	for _, attribute := range slices.Sorted(maps.Keys(a.Bonuses)) {
		mistakes = append(mistakes, thing.Doubts(string(vitals.Bonus(attribute)))...)
	}
	return mistakes
}

// misfits tries what the ability makes and says, with any object for its user and its target.
func (a Ability) misfits(o *world.Object) (mistakes []error) {
	tx := o.Tx()
	if made := tx.ByKey(a.Makes); a.Makes != "" && (made == nil || made.Kind() != world.Thing && made.Kind() != world.Container) {
		mistakes = append(mistakes, fmt.Errorf("%.60q is not the key of a thing", a.Makes))
	}
	switch says := string(a.Says); {
	case !isFormat(tx, a.Says, o, o):
		mistakes = append(mistakes, fmt.Errorf("%.60q is not a sentence about {0} and {1}", says))
	case strings.Contains(says, "{actor}") && strings.Contains(says, "{0}"):
		mistakes = append(mistakes, fmt.Errorf("%.60q names its user twice; {0} is the user, and {1} the target", says))
	}
	return mistakes
}

func isFormat(tx *world.Tx, format styled.Markup, user, target *world.Object) bool {
	return tx.Try(func() error { tx.Format(format, user, target); return tx.Err() }) == nil
}
