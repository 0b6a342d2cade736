package play_test

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// newGame is the basic verbs in a hall, with a yard to the north.
func newGame(verbs ...*dispatch.Verb) *dispatch.Game {
	game := dispatch.NewGame("test")
	basics.Install(game)
	game.Add(verbs...)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			hall, yard := tx.Create(world.Room, "Hall", nil), tx.Create(world.Room, "Yard", nil)
			hall.SetKey("hall")
			yard.SetKey("yard")
			world.Desc.Set(hall, "Banners hang here.")
			dig(tx, hall, "north", yard).SetKey("north")
			dig(tx, yard, "south", hall).SetKey("south")
			tx.SetStart(hall)
		}
		return nil
	})
	return game
}

func dig(tx *world.Tx, from *world.Object, name string, to *world.Object) *world.Object {
	exit := tx.Create(world.Exit, name, from)
	exit.SetDestination(to)
	return exit
}

// stage is a running game with Ada and Bob in the hall.
type stage struct {
	*gametest.Game
	ada, bob *gametest.Player
}

func start(game *dispatch.Game, limits ...string) *stage {
	GinkgoHelper()
	g := gametest.Start(GinkgoT(), game, limits...)
	return &stage{g, g.Join("Ada"), g.Join("Bob")}
}

// add puts objects in the hall.
func (s *stage) add(kind world.Kind, names ...string) (made []*world.Object) {
	GinkgoHelper()
	s.Do(func(tx *world.Tx) error {
		for _, name := range names {
			made = append(made, tx.Create(kind, name, tx.Start()))
		}
		return nil
	})
	return made
}

func (s *stage) edit(fn func(tx *world.Tx)) {
	GinkgoHelper()
	s.Do(func(tx *world.Tx) error { fn(tx); return nil })
}

// says is a verb that replies with its label.
func says(template, label string) *dispatch.Verb {
	var reply dispatch.Handler = func(c *dispatch.Call) error { c.Reply("{0}", label); return nil }
	anything := dispatch.Arg[string]{Name: "x", Parse: func(_ *dispatch.Call, s string) (string, error) { return s, nil }}.Optional()
	wildcards := 0
	for _, r := range template {
		if r == '*' {
			wildcards++
		}
	}
	return []*dispatch.Verb{
		dispatch.Verb0(template, reply),
		dispatch.Verb1(template, anything, func(c *dispatch.Call, _ string) error { return reply(c) }),
		dispatch.Verb2(template, anything, anything, func(c *dispatch.Call, _, _ string) error { return reply(c) }),
	}[wildcards].Help("Says " + label + ".")
}
