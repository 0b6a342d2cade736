package limit_test

import (
	"fmt"
	"log"

	"github.com/verbena-mud/verbena/world/limit"
)

var maxSpells = limit.New("spells", 10, "Spells that one player knows")

func Example() {
	chosen, err := limit.Parse(map[string]string{"spells": "3"}) // as by --limit spells=3
	if err != nil {
		log.Fatal(err)
	}
	// A handler asks maxSpells.In(c.Limits()).
	fmt.Println(maxSpells.In(limit.Settings{}), maxSpells.In(chosen))
	// Output: 10 3
}
