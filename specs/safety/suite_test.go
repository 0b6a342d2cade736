package safety_test

import (
	"fmt"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestSafety(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Safety")
}

const twoRooms = `
start: hall
rooms:
  hall: {name: Hall, exits: {north: yard}}
  yard: {name: Yard, exits: {south: hall}}
`

// mud has every set of the stock village, in two rooms.
func mud() *dispatch.Game { return mudOf(twoRooms) }

func mudOf(file string) *dispatch.Game {
	game := dispatch.NewGame("mud")
	basics.Install(game)
	habits.Install(game)
	accounts.Install(game)
	admin.Install(game)
	chat.Install(game)
	poll.Install(game)
	building.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte(file)))
	return game
}

func lobby() *dispatch.Game {
	game := dispatch.NewGame("chat")
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	chat.InstallLobby(game, "lobby")
	poll.Install(game)
	return game
}

func start(game *dispatch.Game) *gametest.Game {
	GinkgoHelper()
	return gametest.Start(GinkgoT(), game)
}

// heap fills the hall with things named e0, e1 and so on, which all inherit the verb "rub this".
func heap(tx *world.Tx, n int) {
	model := tx.Create(world.Thing, "model", nil)
	model.SetValue("verb.rub", world.Script("(tell actor It gleams.)"))
	world.Prop[string]("template.rub").Set(model, "rub this")
	world.Prop[string]("help.rub").Set(model, "Rub it.")
	for i := range n {
		tx.Create(world.Thing, fmt.Sprintf("e%d", i), tx.Start()).SetParent(model)
	}
}
