package vitals_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/verbs/vitals"
)

func ExampleParseDice() {
	dice, _ := vitals.ParseDice("2d6+3")
	fmt.Println(dice, "averages", dice.Mean())
	// Output: 2d6+3 averages 10
}
