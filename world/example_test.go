package world_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/verbena-mud/verbena/world"
)

func Example() {
	const fuel world.Prop[int] = "fuel"
	w, err := world.Open(world.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()

	var lamp *world.Object
	fmt.Println(w.Do(func(tx *world.Tx) error {
		lamp = tx.Create(world.Thing, "brass lamp", nil)
		fuel.Set(lamp, 3)
		return nil
	}))
	fmt.Println(w.Do(func(*world.Tx) error {
		fuel.Set(lamp, 0)
		return errors.New("On second thoughts, no.")
	}))
	fmt.Println(w.Do(func(tx *world.Tx) error {
		fmt.Println(tx.Format("{0} {have} {1} hours left.", lamp, fuel.Get(lamp)))
		return nil
	}))
	// Output:
	// <nil>
	// On second thoughts, no.
	// The brass lamp has 3 hours left.
	// <nil>
}

func ExampleTx_After() {
	const boil world.Event = "boil"
	whistle := func(tx *world.Tx, t world.Trigger) error {
		fmt.Println(tx.Format("{0} {whistle} at {1}.", t.Object, tx.Now().Format("15:04")))
		return nil
	}
	w, err := world.Open(world.Config{
		Rules:  world.Rules{Hooks: map[world.Event][]world.Hook{boil: {whistle}}}, // a game says game.On(boil, whistle)
		Frozen: time.Date(2030, 1, 1, 16, 0, 0, 0, time.UTC),
	})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()

	_ = w.Do(func(tx *world.Tx) error {
		tx.After(3*time.Minute, tx.Create(world.Thing, "kettle", nil), boil)
		return nil
	})
	w.Advance(time.Hour)
	// Output: The kettle whistles at 16:03.
}
