package chat_test

import (
	"crypto/ed25519"
	"encoding/json"
	"net/netip"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

func TestChat(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "chat, accounts and moderation")
}

// table is a running game in which Root is an admin, and Ada and Bob are players.
type table struct {
	*gametest.Game
	hub            *chat.Hub
	root, ada, bob *gametest.Player
}

// chatGame is a chat server with two verbs of an author's that know nothing of ignoring or mutes.
func chatGame() (*dispatch.Game, *chat.Hub) {
	game := dispatch.NewGame("chat")
	game.Greet(func(c *dispatch.Call) error { c.Reply("Welcome, {name actor}."); return nil })
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	hub := chat.InstallLobby(game, "lobby")
	game.StrictPastes()
	game.Add(
		dispatch.Verb1("shout *", arg.Text, func(c *dispatch.Call, text string) error {
			c.TellAll(c.Online(), "{actor} {shout}: {0}", text)
			return nil
		}).Help("Shout."),
		dispatch.Verb1("parrot *", arg.Text, func(c *dispatch.Call, text string) error {
			return hub.Post(c.Tx, "lobby", "parrot", text)
		}).Help("Have the parrot say it."),
	)
	return game, hub
}

// roomGame is a game with two rooms.
func roomGame() (*dispatch.Game, *chat.Hub) {
	game := dispatch.NewGame("hamlet")
	basics.Install(game)
	accounts.Install(game)
	admin.Install(game)
	building.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			hall := tx.Create(world.Room, "Hall", nil)
			tx.Create(world.Exit, "north", hall).SetDestination(tx.Create(world.Room, "Yard", nil))
			tx.Create(world.Thing, "lamp", hall)
			tx.SetStart(hall)
		}
		return nil
	})
	return game, chat.Install(game)
}

func seat(game *dispatch.Game, hub *chat.Hub, limits []string) *table {
	t := &table{Game: gametest.Start(GinkgoT(), game, limits...), hub: hub}
	t.root, t.ada, t.bob = t.JoinAs("Root", world.RoleAdmin), t.Join("Ada"), t.Join("Bob")
	return t
}

func startChat(limits ...string) *table {
	game, hub := chatGame()
	return seat(game, hub, limits)
}

func startRooms(limits ...string) *table {
	game, hub := roomGame()
	return seat(game, hub, limits)
}

var run = typed.Do

// refusal types a line that must fail, and returns the reason.
func refusal(p *gametest.Player, line string) string {
	GinkgoHelper()
	reply := p.Send(line)
	Expect(p.Refused()).To(BeTrue(), "%s: %s", line, reply)
	return reply
}

// seenBy returns what one player is shown while another types.
func seenBy(hearer, speaker *gametest.Player, lines ...string) string {
	GinkgoHelper()
	hearer.Read()
	run(speaker, lines...)
	return hearer.Read()
}

func (t *table) door() *gametest.Player { return t.Connect(gametest.Visit{}) }

func (t *table) from(address string) *gametest.Player {
	return t.Connect(gametest.Visit{Address: netip.MustParseAddr(address)})
}

func (t *table) guest() *gametest.Player {
	GinkgoHelper()
	p := t.door()
	run(p, "connect guest")
	return p
}

// cy makes the account Cy with an SSH key, and returns its connection.
func (t *table) cy(key testKey) *gametest.Player {
	GinkgoHelper()
	p := t.Connect(gametest.Visit{User: "Cy", Key: key.line})
	run(p, "yes")
	return p
}

// returns logs in by key, and gives what the player is shown.
func (t *table) returns(name string, key testKey) string {
	return t.Connect(gametest.Visit{User: name, Key: key.line}).Read()
}

type testKey struct{ line, fingerprint string }

func newKey(seed byte) testKey {
	GinkgoHelper()
	key, err := ssh.NewPublicKey(ed25519.NewKeyFromSeed(append(make([]byte, 31), seed)).Public())
	Expect(err).NotTo(HaveOccurred())
	return testKey{strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key))), ssh.FingerprintSHA256(key)}
}

// panels returns the latest of each panel sent since the last call, as lines.
func panels(p *gametest.Player) map[string][]string {
	GinkgoHelper()
	shown := map[string][]string{}
	for _, event := range p.Events() {
		var panel world.Panel
		Expect(json.Unmarshal(event.Data, &panel)).To(Succeed())
		shown[panel.ID] = nil
		for _, item := range panel.Items {
			if item.Active {
				item.Note = "active"
			}
			shown[panel.ID] = append(shown[panel.ID], strings.TrimSpace(item.Text+" "+item.Note))
		}
	}
	return shown
}
