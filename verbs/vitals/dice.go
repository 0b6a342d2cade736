package vitals

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Dice are Count dice of so many Sides, and a number to add: "2d6+3".
type Dice struct{ Count, Sides, Plus int }

// ParseDice reads "2d6+3", "1d4-1", "d8" or a plain number.
func ParseDice(text string) (Dice, bool) {
	const most = 30_000 // so that their product fits any int
	count, rest, rolled := strings.Cut(strings.ToLower(strings.ReplaceAll(text, " ", "")), "d")
	if !rolled {
		n, err := strconv.Atoi(count)
		return Dice{Plus: kit.Clamp(n, -world.MaxNumber, world.MaxNumber)}, err == nil
	}
	sides, plus := rest, "0"
	if i := strings.IndexAny(rest, "+-"); i >= 0 {
		sides, plus = rest[:i], strings.Replace(rest[i:], "+-", "-", 1)
	}
	n, errCount := strconv.Atoi(cmp.Or(count, "1"))
	s, errSides := strconv.Atoi(sides)
	p, errPlus := strconv.Atoi(plus)
	if errors.Join(errCount, errSides, errPlus) != nil || n < 0 {
		return Dice{}, false
	}
	if n == 0 || s == 0 {
		n, s = 0, 0
	}
	return Dice{min(n, most), min(s, most), kit.Clamp(p, -world.MaxNumber, world.MaxNumber)}, true
}

// DiceOf reads a property as dice, and reports whether it holds any.
func DiceOf(p world.Prop[string], o *world.Object) (Dice, bool) {
	const longest = 100
	text := p.Read(o)
	if text == "" || len(text) > longest {
		return Dice{}, false
	}
	return ParseDice(text)
}

// CheckDice is the [world.About.Check] of a property that holds dice.
func CheckDice(_ *world.Object, text string) error {
	if _, ok := ParseDice(text); !ok {
		return fmt.Errorf("%.60q is neither a number nor dice such as 2d6+3", text)
	}
	return nil
}

// Roll throws the dice. Past the first hundred, each counts as its mean.
func (d Dice) Roll(tx *world.Tx) int {
	if d.Sides <= 0 {
		return d.Plus
	}
	thrown := min(d.Count, 100)
	sum := Dice{d.Count - thrown, d.Sides, d.Plus}.Mean()
	for range thrown {
		sum += 1 + tx.Rand().IntN(d.Sides)
	}
	return sum
}

// Mean returns the average throw, rounded down.
func (d Dice) Mean() int { return d.Count*(d.Sides+1)/2 + d.Plus }

func (d Dice) String() string {
	switch {
	case d.Count == 0:
		return strconv.Itoa(d.Plus)
	case d.Plus == 0:
		return fmt.Sprintf("%dd%d", d.Count, d.Sides)
	}
	return fmt.Sprintf("%dd%d%+d", d.Count, d.Sides, d.Plus)
}
