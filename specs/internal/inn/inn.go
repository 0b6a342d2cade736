// Package inn is a small game for the specs of frontends: the stock verbs, three
// rooms, and verbs that send any event or any amount of text.
package inn

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Game returns the game. Players start in the Taproom, with the Yard to the
// north and the Cellar below.
func Game() *dispatch.Game {
	game := dispatch.NewGame("The Inn")
	game.Banner("Welcome to the inn.")
	basics.Install(game)
	game.On(world.Startup, build)
	game.Add(
		dispatch.Verb1("emit *", arg.Text, emit).Help("Send yourself an event: emit NAME JSON."),
		dispatch.Verb1("recite *", arg.Text, recite).Help("Have the room hear so many numbered verses of 100 bytes."),
		dispatch.Verb1("carve *", arg.Text, carve).Help("Name a thing, an exit and a room with the text, and describe this room with it."),
		dispatch.Verb0("address", func(c *dispatch.Call) error {
			c.Reply("You come from {0}.", c.Conn().Peer().Address.String())
			return nil
		}).Help("See your address."),
	)
	return game
}

func build(tx *world.Tx, _ world.Trigger) error {
	if tx.Start() != nil {
		return nil
	}
	taproom := tx.Create(world.Room, "Taproom", nil)
	for _, way := range []struct{ there, back, room string }{{"north", "south", "Yard"}, {"down", "up", "Cellar"}} {
		room := tx.Create(world.Room, way.room, nil)
		tx.Create(world.Exit, way.there, taproom).SetDestination(room)
		tx.Create(world.Exit, way.back, room).SetDestination(taproom)
	}
	for _, name := range []string{"lantern", "red box", "red block"} {
		tx.Create(world.Thing, name, taproom)
	}
	tx.SetStart(taproom)
	return nil
}

func emit(c *dispatch.Call, text string) error {
	name, data, _ := strings.Cut(text, " ")
	c.Emit(name, json.RawMessage(data), c.Actor())
	c.Reply("Emitted.")
	return nil
}

func recite(c *dispatch.Call, count string) error {
	verses, err := strconv.Atoi(count)
	if err != nil {
		return dispatch.ErrUsage
	}
	for i := range verses {
		c.Announce(c.Room(), "Verse {0}: {1}", strconv.Itoa(i+1), strings.Repeat("la ", 30))
	}
	return nil
}

func carve(c *dispatch.Call, text string) error {
	c.Create(world.Thing, text, c.Room())
	c.Create(world.Exit, text, c.Room()).SetDestination(c.Create(world.Room, text, nil))
	world.Desc.Set(c.Room(), styled.Markup(text))
	c.Reply("Carved.")
	return nil
}
