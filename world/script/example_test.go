package script_test

import (
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// A game adds an operation of its own, and a description uses it.
func Example() {
	shout := script.Op{
		Usage: "shout TEXT", Help: "Gives the text in capitals.",
		Run: func(_ *script.Call, args []parseable.Value) ([]parseable.Value, error) {
			for i, arg := range args {
				args[i] = parseable.Text(strings.ToUpper(arg.String()))
			}
			return args, nil
		},
	}
	w, err := world.Open(world.Config{Rules: world.Rules{Scripts: script.New(shout)}})
	if err != nil {
		panic(err)
	}
	defer w.Close()

	const fuel world.Prop[int] = "fuel"
	err = w.Do(func(tx *world.Tx) error {
		lamp := tx.Create(world.Thing, "lamp", nil)
		lamp.SetValue("desc", world.Script("(text It is (when (getvar fuel) (shout bright) dark).)"))
		fmt.Println(world.Desc.Get(lamp))
		fuel.Set(lamp, 3)
		fmt.Println(world.Desc.Get(lamp))
		return nil
	})
	if err != nil {
		panic(err)
	}
	// Output:
	// It is dark.
	// It is BRIGHT.
}
