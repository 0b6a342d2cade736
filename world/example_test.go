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

// game stands in for a *dispatch.Game.
type game struct{ rules world.Rules }

func newGame() *game                { return &game{world.Rules{Settings: map[any]any{}}} }
func (g *game) Rules() *world.Rules { return &g.rules }

// play runs one transaction in a new world of the game.
func (g *game) play(fn func(*world.Tx)) {
	w, err := world.Open(world.Config{Rules: g.rules})
	if err == nil {
		err = errors.Join(w.Run(fn), w.Close())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleDeed() {
	const muffled world.Prop[bool] = "muffled"
	type Peal struct {
		Bell    *world.Object
		Strokes int
	}
	ringing := world.NewDeed("ringing", func(tx *world.Tx, p *Peal) error {
		fmt.Println(tx.Format("{0} {ring} {1} times.", p.Bell, p.Strokes))
		return nil
	})

	game := newGame()
	ringing.Before(game, func(tx *world.Tx, p *Peal) error {
		if muffled.Get(p.Bell) {
			return tx.Refuse("{0} {are} muffled.", p.Bell)
		}
		p.Strokes = min(p.Strokes, 12)
		return nil
	})
	ringing.After(game, func(*world.Tx, *Peal) error {
		fmt.Println("The rooks fly up.")
		return nil
	})

	game.play(func(tx *world.Tx) {
		bell := tx.Create(world.Thing, "bell", nil)
		fmt.Println(ringing.Do(tx, Peal{bell, 13}))
		muffled.Set(bell, true)
		fmt.Println(ringing.Do(tx, Peal{bell, 3}))
	})
	// Output:
	// The bell rings 12 times.
	// The rooks fly up.
	// <nil>
	// The bell is muffled.
}

func ExampleProp_Declare() {
	const fuel world.Prop[int] = "fuel"
	game := newGame()
	fuel.Declare(game, world.About[int]{
		Help:    "Hours for which a lamp burns.",
		Default: 8,
		For:     []world.Kind{world.Thing},
		Check: func(_ *world.Object, hours int) error {
			if hours < 0 {
				return errors.New("It cannot be less than 0.")
			}
			return nil
		},
	})

	game.play(func(tx *world.Tx) {
		lamp := tx.Create(world.Thing, "lamp", nil)
		fmt.Println(fuel.Read(lamp), fuel.Has(lamp))
		fuel.Set(lamp, 3)
		fmt.Println(fuel.Read(lamp))
		fuel.Set(lamp, -1)
		fmt.Println(lamp.Mistakes("fuel"))
	})
	// Output:
	// 8 false
	// 3
	// [It cannot be less than 0.]
}
