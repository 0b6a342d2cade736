package abilities

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Amount is a sum of dice, numbers and shares of the level: "2d6+3", "1d8+level/2", "-level*3/2".
type Amount string

// UnmarshalJSON takes a number too.
func (a *Amount) UnmarshalJSON(data []byte) error {
	if _, err := strconv.Atoi(string(data)); err == nil {
		*a = Amount(data)
		return nil
	}
	return json.Unmarshal(data, (*string)(a))
}

var levelTerm = regexp.MustCompile(`(^|[+-])(?:(\d{1,4})\*)?level(?:\*(\d{1,4}))?(?:/([1-9]\d{0,3}))?`)

var numberTerm = regexp.MustCompile(`^[+-]?\d{1,9}$`)

// At returns the dice at a level, and reports whether the amount is well written.
func (a Amount) At(level int) (dice vitals.Dice, ok bool) {
	const longest = 60
	if a == "" || len(a) > longest {
		return dice, a == ""
	}
	var plus int64
	for term := range strings.FieldsSeq(strings.NewReplacer(" ", "", "+", " +", "-", " -").Replace(string(a))) {
		if part := levelTerm.FindStringSubmatch(term); part != nil && part[0] == term {
			plus += number(part[1]+"1") * int64(level) * number(part[2]) * number(part[3]) / number(part[4])
		} else if numberTerm.MatchString(term) {
			plus += number(term)
		} else if d, ok := vitals.ParseDice(strings.TrimPrefix(term, "+")); ok && dice.Count == 0 && strings.Contains(term, "d") {
			dice = d
		} else {
			return vitals.Dice{}, false
		}
	}
	dice.Plus = int(max(-world.MaxNumber, min(plus, world.MaxNumber)))
	return dice, true
}

// number reads digits that a pattern has matched. A factor that is left out is 1.
func number(digits string) int64 {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return n
	}
	return 1
}

// Roll throws the amount at a level.
func (a Amount) Roll(tx *world.Tx, level int) int {
	dice, _ := a.At(level) // none, if it is badly written
	return kit.Clamp(dice.Roll(tx), -world.MaxNumber, world.MaxNumber)
}

// Seconds is a time in an ability's data.
type Seconds float64

// Duration returns it within a day.
func (s Seconds) Duration() time.Duration {
	const day = 24 * 60 * 60
	return time.Duration(max(0, min(s, day)) * Seconds(time.Second))
}
