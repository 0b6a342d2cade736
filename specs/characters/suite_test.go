package characters_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

func TestCharacters(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "several characters on one account")
}

const townFile = `
start: hall
rooms:
  hall: {name: Hall, exits: {north: yard}}
  yard: {name: Yard, exits: {south: hall, north: shed}}
  shed: {name: Shed, exits: {south: yard}}
things:
  pebble: {in: hall}
  bone: {in: yard}
  dog: {in: yard, kind: creature, props: {maxhp: 500, damage: 1}}
  rat: {kind: creature, props: {maxhp: 1, wanders: true}}
`

const day = 24 * time.Hour

// town is a small game in which Ada, who also has Zed, is in the hall with Bob and the admin Root.
type town struct {
	stage.Stage
	ada, bob, root *gametest.Player
}

func newGame(more ...stage.Set) *dispatch.Game {
	return stage.NewGame("town", []byte(townFile), append([]stage.Set{
		func(game *dispatch.Game) { chat.Install(game) }, habits.Install, accounts.Install, admin.Install, poll.Install,
		vitals.Install, gear.Install, trade.Install, combat.Install, creatures.Install, characters.Install,
	}, more...)...)
}

func together(game *dispatch.Game) { characters.Together.Set(game, true) }

func start(more ...func(*dispatch.Game)) town { return startWith(newGame(more...)) }

func startWith(game *dispatch.Game, limits ...string) town {
	g := stage.StartLoud(game, limits...)
	DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=ERROR|failed")) })
	t := town{g, g.Join("Ada"), g.Join("Bob"), g.JoinAs("Root", world.RoleAdmin)}
	for _, p := range []*gametest.Player{t.ada, t.bob, t.root} {
		if strings.Contains(p.Reconnect(), "1. A woodcutter") {
			do(p, "1", "1")
		}
	}
	do(t.ada, "character create Zed")
	t.bob.Read()
	return t
}

var do, refused = typed.Do, typed.Refused

func (t town) online() (names []string) {
	t.Do(func(tx *world.Tx) error {
		for p := range tx.Online() {
			names = append(names, p.Name())
		}
		return nil
	})
	return names
}

// key is a public key that has been given to the account of a player.
const key = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIOMqqnkVzrm0SdG6UOoqKLsabgH5C9okWi0dh2l9GKJl"

// byKey gives a player's account the key, and logs in with it under that name.
func (t town) byKey(name string) *gametest.Player {
	t.Do(func(tx *world.Tx) error {
		if len(account.Keys(tx.Player(name))) > 0 {
			return nil
		}
		return account.AddKey(tx, tx.Player(name), key)
	})
	return t.Connect(gametest.Visit{User: name, Key: key})
}

var has = ContainSubstring
