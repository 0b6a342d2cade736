package arg_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func Example() {
	game := dispatch.NewGame("market")
	game.Add(dispatch.Verb3("offer * for *", arg.Person.Leading(), arg.Number.Named("price"), arg.Near,
		func(c *dispatch.Call, seller *world.Object, price int, goods *world.Object) error {
			c.Act("{actor} {offer} {0} {1} crowns for {2}.", seller, price, goods)
			return nil
		}).Help("Haggle."))

	compiled, err := game.Compile()
	fmt.Println(compiled.Verbs()[0].Usage, err)
	// Output: [offer PERSON PRICE for THING] <nil>
}
