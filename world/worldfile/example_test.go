package worldfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func ExampleSeed() {
	seed := worldfile.Seed("keep.yaml", []byte(`
start: hall
rooms:
  hall: {name: Great Hall, desc: Banners hang here., exits: {north: yard}}
  yard: {name: Yard, exits: {south: hall}}
things:
  lamp: {name: brass lamp, in: hall, props: {fuel: 3}}
`))
	// A game says game.On(world.Startup, seed), and its server does the rest.
	w, err := world.Open(world.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	_ = w.Do(func(tx *world.Tx) error {
		fmt.Println(seed(tx, world.Trigger{}))
		lamp := tx.ByKey("lamp")
		fmt.Println(lamp, "in", lamp.Location(), "with fuel", lamp.Value("fuel"))
		return nil
	})
	// Output:
	// <nil>
	// brass lamp in Great Hall with fuel 3
}

func ExampleContent_Import() {
	var content worldfile.Content
	content.Read("keep.yaml", strings.NewReader(`rooms:
  hall: {name: Great Hall, exits: {north: yrad}}
  yard: {namr: Yard}
`))
	w, err := world.Open(world.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	fmt.Println(w.Do(func(tx *world.Tx) error {
		_, err := content.Import(tx)
		return err
	}))
	// Output:
	// keep.yaml:2:43: hall: exit north: nothing has the key "yrad"; did you mean yard?
	// keep.yaml:3:3: warning: yard: this room cannot be reached from the start, hall
	// keep.yaml:3:10: yard: unknown field "namr"; did you mean name?
}
