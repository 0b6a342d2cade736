package dispatch_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func Example() {
	game := dispatch.NewGame("workshop")
	game.Add(dispatch.Verb1("pol?ish *", arg.Here, func(c *dispatch.Call, thing *world.Object) error {
		c.Act("{actor} {polish} {0}.", thing)
		return nil
	}).Help("Make something gleam."))
	game.Rewrite("^ spruce up = polish")

	play(game, "spruce up the lamp", "oil", "polish", "plish it")
	// Output:
	// Which "the lamp" do you mean?
	//   1. brass lamp
	//   2. oil lamp
	// You polish the oil lamp.
	// Usage: polish THING
	// There is no command "plish". Did you mean polish?
}

func ExampleCall_Ask() {
	game := dispatch.NewGame("harbour")
	game.Add(dispatch.Verb0("launch", func(c *dispatch.Call) error {
		c.Ask("What do you name this ship?", func(c *dispatch.Call, name string) error {
			c.Act("{actor} {launch} the good ship {0}.", name)
			return nil
		})
		return nil
	}).Help("Launch a ship."))

	play(game, "launch", "Second Thoughts")
	// Output:
	// What do you name this ship?
	// You launch the good ship Second Thoughts.
}

// An argument of one's own is a name and a function that reads it.
func ExampleArg() {
	duration := dispatch.Arg[time.Duration]{
		Name: "time",
		Parse: func(c *dispatch.Call, text string) (time.Duration, error) {
			d, err := time.ParseDuration(text)
			if err != nil {
				return 0, c.Refuse(`"{0}" is no length of time. Try 90s or 5m.`, text)
			}
			return d, nil
		},
		Complete: func(*dispatch.Call) []string { return []string{"90s", "5m"} },
	}
	game := dispatch.NewGame("kitchen")
	game.Add(dispatch.Verb1("boil for *", duration, func(c *dispatch.Call, d time.Duration) error {
		c.Act("{actor} {boil} an egg for {0} seconds.", int(d.Seconds()))
		return nil
	}).Help("Boil an egg."))

	play(game, "boil for 3m", "boil for ever", "boil")
	// Output:
	// You boil an egg for 180 seconds.
	// "ever" is no length of time. Try 90s or 5m.
	// Usage: boil for TIME
}

func ExampleAwait() {
	game := dispatch.NewGame("harbour")
	game.Add(dispatch.Verb0("forecast", func(c *dispatch.Call) error {
		c.Reply("You wire the coastguard.")
		dispatch.Await(c,
			func(context.Context) (string, error) { return "gales", nil }, // as an HTTP request would
			func(c *dispatch.Call, weather string) error {
				c.Reply("The answer comes: {0}.", weather)
				return nil
			})
		return nil
	}).Help("Ask what weather is coming."))

	play(game, "forecast")
	// Output:
	// You wire the coastguard.
	// The answer comes: gales.
}

func ExampleGuard() {
	const gloved world.Prop[bool] = "gloved"
	game := dispatch.NewGame("museum")
	game.Add(
		dispatch.Verb0("glove", func(c *dispatch.Call) error { gloved.Set(c.Actor(), true); return nil }).Help("Put on gloves."),
		dispatch.Verb1("touch *", arg.Here, func(c *dispatch.Call, thing *world.Object) error {
			c.Act("{actor} {touch} {0}.", thing)
			return nil
		}).Tag("handling").Help("Touch something."))
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error {
		if v.Tagged("handling") && !gloved.Get(c.Actor()) {
			return c.Refuse("Not with bare hands.")
		}
		return nil
	})

	play(game, "touch lamp", "glove", "touch brass")
	// Output:
	// Not with bare hands.
	// You touch the brass lamp.
}

func ExampleMode() {
	const poem world.Prop[[]string] = "poem"
	game := dispatch.NewGame("garret")
	game.Mode("writing", dispatch.Mode{
		Show: func(c *dispatch.Call) error { c.Reply("Write, and end with a full stop."); return nil },
		Line: func(c *dispatch.Call, line string) error {
			lines := poem.Get(c.Actor())
			if line == "." {
				c.Reply("Your poem has {0} lines.", len(lines))
				return c.LeaveMode()
			}
			poem.Set(c.Actor(), append(lines, line))
			return nil
		},
	})
	game.Add(dispatch.Verb0("write", func(c *dispatch.Call) error { return c.EnterMode("writing") }).Help("Write a poem."))

	play(game, "write", "write it down", "and rub it out", ".")
	// Output:
	// Write, and end with a full stop.
	// Your poem has 2 lines.
}

func ExamplePerform() {
	game := dispatch.NewGame("circus")
	game.Add(
		dispatch.Verb0("juggle", func(c *dispatch.Call) error { c.Act("{actor} {juggle}."); return nil }).Help("Juggle."),
		dispatch.Verb1("summon seal to *", arg.Text, func(c *dispatch.Call, command string) error {
			return dispatch.Perform(c.Tx, c.Create(world.Creature, "seal", c.Room()), command)
		}).Help("Have a seal do something."))

	play(game, "summon seal to juggle", "summon seal to sing")
	// Output:
	// The seal juggles.
	// There is no command "sing".
}

func ExampleSetting() {
	// A set of verbs declares the setting, at package level, and reads it.
	fare := dispatch.NewSetting(2)
	game := dispatch.NewGame("ferry")
	game.Add(dispatch.Verb0("fare", func(c *dispatch.Call) error {
		c.Reply("A crossing costs {0} coins.", fare.In(c.Tx))
		return nil
	}).Help("Ask the fare."))

	// A game that installs the set may change it.
	fare.Set(game, 3*fare.Of(game))

	play(game, "fare")
	// Output: A crossing costs 6 coins.
}

// play hosts a game for one player in a room with two lamps. A real game leaves
// this to package server, and its tests to package gametest.
func play(game *dispatch.Game, lines ...string) {
	d, err := game.Compile()
	if err != nil {
		log.Fatal(err)
	}
	w, err := world.Open(world.Config{Rules: d.Rules()})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	link := world.NewLink(world.Peer{}, printer{})
	session := d.NewSession(link.Conn())
	_ = w.Run(func(tx *world.Tx) {
		tx.SetStart(tx.Create(world.Room, "Workshop", nil))
		tx.Create(world.Thing, "brass lamp", tx.Start())
		tx.Create(world.Thing, "oil lamp", tx.Start())
		ada, _ := tx.CreatePlayer("Ada", world.RolePlayer)
		link.Attach(tx, ada)
	})
	for _, line := range lines {
		var result dispatch.Result
		_ = w.Run(func(tx *world.Tx) { result = session.Run(tx, line) })
		for result.Work != nil {
			next := result.Work(context.Background())
			_ = w.Run(func(tx *world.Tx) { result = next(tx) })
		}
	}
}

type printer struct{}

func (printer) Deliver(m *world.Message) { fmt.Println(m.Text) }
