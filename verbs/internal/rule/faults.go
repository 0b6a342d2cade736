package rule

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// A Check returns what is wrong with a property that an object has of its own.
type Check func(o *world.Object, name string) (faults []string)

var (
	checks = dispatch.NewSetting(map[string]Check(nil))
	// unchecked is true from a start until the world has been checked.
	unchecked world.Memo[bool]
)

// mostFaults bounds the warnings of one start.
const mostFaults = 50

// Expect has properties checked once each time that the game starts. A name that
// ends in a dot, such as "bonus.", stands for all that begin so.
func Expect[P ~string](game *dispatch.Game, check Check, names ...P) {
	all := maps.Clone(checks.Of(game))
	if all == nil {
		all = map[string]Check{}
		// The hook that seeds the world comes after a set's own, so the check waits for the end of a transaction.
		game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
			*unchecked.In(tx) = true
			return nil
		})
		game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
			if due := unchecked.In(tx); *due {
				*due = false
				logFaults(tx)
			}
			return nil
		})
	}
	for _, name := range names {
		all[string(name)] = check
	}
	checks.Set(game, all)
}

// logFaults looks only at what has a key, as all from a world file has, and at nothing that is a builder's.
func logFaults(tx *world.Tx) {
	type fault struct {
		o              *world.Object
		property, text string
	}
	var found []fault
	all := checks.In(tx)
	for o := range tx.All() {
		if o.Key() == "" || !o.Authority().Trusted() {
			continue
		}
		for name, v := range o.Props("") {
			check := all[name]
			if dot := strings.IndexByte(name, '.'); check == nil && dot > 0 {
				check = all[name[:dot+1]]
			}
			if check != nil && v.Kind() != world.ScriptValue {
				for _, text := range check(o, name) {
					found = append(found, fault{o, name, text})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b fault) int { return cmp.Compare(a.o.ID(), b.o.ID()) })
	for _, f := range found[:min(len(found), mostFaults)] {
		tx.Log().Warn("a property has a mistake", "object", f.o.ID(), "key", f.o.Key(), "property", f.property, "fault", f.text)
	}
	if len(found) > mostFaults {
		tx.Log().Warn("more properties have mistakes", "count", len(found)-mostFaults)
	}
}

// Text makes a check of a property's whole text. The complaint follows the text, as in "is not a number".
func Text(good func(text string) bool, complaint string) Check {
	return func(o *world.Object, name string) []string {
		if text := Stored(o, name).String(); text != "" && !good(text) {
			return []string{fmt.Sprintf("%.60q %s", text, complaint)}
		}
		return nil
	}
}

// EachWord is [Text] for each word of a list.
func EachWord(good func(o *world.Object, word string) bool, complaint string) Check {
	return func(o *world.Object, name string) (faults []string) {
		for _, word := range Words(world.Prop[[]string](name), o) {
			if !good(o, word) {
				faults = append(faults, fmt.Sprintf("%.60q %s", word, complaint))
			}
		}
		return faults
	}
}

// OneOf checks that a property is one of some words.
func OneOf(words ...string) Check {
	return Text(func(text string) bool { return slices.Contains(words, text) }, "is not one of "+strings.Join(words, ", "))
}

// Number checks a property that [Int] reads.
var Number = Text(func(text string) bool {
	f, err := strconv.ParseFloat(text, 64)
	return err == nil && !math.IsNaN(f)
}, "is not a number")

// Dice checks a property that holds dice, given the function that reads them.
func Dice[D any](parse func(string) (D, bool)) Check {
	return Text(func(text string) bool {
		_, ok := parse(text)
		return ok
	}, "is neither a number nor dice such as 2d6+3")
}
