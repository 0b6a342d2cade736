package form_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/form"
)

func Example() {
	type order struct {
		Table  int
		Dishes []string
	}
	orderForm, err := form.Compile[order](`
		<int table>
		<int guests>
		$guests{
			<str dish>
			>>> $dish
		}
		>>> {'table': $table, 'dishes': %guests}`,
		form.Options{Prompts: map[string]string{"guests": "How many are eating?"}})
	if err != nil {
		fmt.Println(err)
		return
	}

	game := dispatch.NewGame("inn")
	game.Add(dispatch.Verb0("order", func(c *dispatch.Call) error {
		return orderForm.Ask(c, func(c *dispatch.Call, o order) error {
			c.Act("{actor} {order} {0} dishes for table {1}.", len(o.Dishes), o.Table)
			return nil
		})
	}).Help("Order a meal."))
	_, err = game.Compile()
	fmt.Println(err)

	_, err = form.Compile[order]("<int table>\n>>> $tabel", form.Options{})
	fmt.Println(err)
	// Output:
	// <nil>
	// format line 2, column 5: $tabel needs an entry such as <int tabel> to give it a value
}
