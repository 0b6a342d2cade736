package abilities

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// known holds a player's proficiency at each ability, by its name.
const known world.Prop[map[string]int] = "_verbena.abilities"

// Proficiencies returns how well someone knows each ability that they know, in percent, by its name.
func Proficiencies(who *world.Object) map[string]int { return known.Get(who) }

// SetProficiency teaches someone an ability, by its [Ability.Name]. With 0 they forget it.
func SetProficiency(who *world.Object, name string, percent int) {
	all := map[string]int{}
	maps.Copy(all, known.Get(who))
	if all[name] = kit.Clamp(percent, 0, 100); percent <= 0 {
		delete(all, name)
	}
	known.Set(who, all)
}

// knownBy returns the abilities that someone knows, in order of name. A creature knows its [Spells].
func knownBy(tx *world.Tx, who *world.Object) []Ability {
	if who.Kind() != world.Player {
		return SpellsOf(tx, who)
	}
	return allNamed(tx, slices.Sorted(maps.Keys(known.Get(who))))
}

func allNamed(tx *world.Tx, names []string) (list []Ability) {
	for _, name := range names {
		if a, ok := Named(tx, name); ok {
			list = append(list, a)
		}
	}
	return list
}

// proficiency is 0 for one who does not know the ability.
func proficiency(tx *world.Tx, who *world.Object, a Ability) int {
	if who.Kind() == world.Player {
		return known.Get(who)[a.Name]
	}
	if slices.ContainsFunc(SpellsOf(tx, who), func(own Ability) bool { return own.Name == a.Name }) {
		return 100
	}
	return 0
}

func improve(tx *world.Tx, who *world.Object, a Ability) {
	if now := known.Get(who)[a.Name]; now > 0 && now < 100 && happens(tx, ImproveChance.In(tx)(tx, who, now)) {
		SetProficiency(who, a.Name, now+1)
		tx.Tell(who, "<green>You have grown better at {0}: {1}%.</>", tx.Reworded(a.Name), now+1)
	}
}

// matching returns those of a list that typed words could mean. Each word may be cut short and the last
// ones left out, as in "mag mis" or "magic". A whole name means that ability alone.
func matching(tx *world.Tx, list []Ability, typed string) (found []Ability) {
	words := folded(typed)
	if len(words) == 0 {
		return nil
	}
	tx.Spend(len(list))
	for _, a := range list {
		fits := false
		for _, name := range append([]string{a.Name, tx.Reworded(a.Name)}, a.Aliases...) {
			whole := folded(name)
			if slices.Equal(whole, words) {
				return []Ability{a}
			}
			fits = fits || len(whole) >= len(words) && slices.EqualFunc(whole[:len(words)], words, strings.HasPrefix)
		}
		if fits {
			found = append(found, a)
		}
	}
	return found
}

// Choose returns the one of a list that typed words mean, which may be cut short as in "mag mis".
// It refuses if several fit, and reports false if none does.
func Choose(tx *world.Tx, list []Ability, typed string) (a Ability, ok bool, err error) {
	switch found := matching(tx, list, typed); len(found) {
	case 0:
		return a, false, nil
	case 1:
		return found[0], true, nil
	default:
		return a, false, tx.Refuse("Say which you mean: {0}.", strings.Join(NamesOf(tx, found), ", "))
	}
}

// NamesOf returns the names of abilities in the game's language.
func NamesOf(tx *world.Tx, list []Ability) (names []string) {
	for _, a := range list {
		names = append(names, tx.Reworded(a.Name))
	}
	return names
}

// SameName reports whether two names differ only in case, quotes, hyphens or accents.
func SameName(a, b string) bool { return slices.Equal(folded(a), folded(b)) }

const quotes = `'"‘’“”`

// folded returns the words of a name, without case, quotes or accents.
func folded(name string) []string {
	const longest = 200
	bare := norm.NFD.String(canonical(strings.Trim(name[:min(len(name), longest)], quotes+" ")))
	return strings.Fields(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, bare))
}

// allDeclared returns the abilities that Go has declared, in order of name.
func allDeclared(tx *world.Tx) (list []Ability) {
	all := declared.In(tx)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name].Name == name {
			list = append(list, *all[name])
		}
	}
	return list
}
