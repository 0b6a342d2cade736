package dispatch_test

import (
	"fmt"
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// BenchmarkDispatch takes a line as far as a handler that does nothing.
func BenchmarkDispatch(b *testing.B) {
	for _, verbs := range []int{10, 1000} {
		for _, line := range []struct{ name, typed, verb string }{
			{"plain", "inventory", "inventory"}, {"object", "take lamp", "take"}, {"rewritten", "x lamp", "look"},
		} {
			b.Run(fmt.Sprintf("verbs=%d/%s", verbs, line.name), func(b *testing.B) {
				inFurnishedRoom(b, idleGame(verbs), func(tx *world.Tx, session *dispatch.Session) {
					b.ReportAllocs()
					for b.Loop() {
						if result := session.Run(tx, line.typed); result.Failed || result.Verb != line.verb {
							b.Errorf("%q came to %+v", line.typed, result)
							return
						}
					}
				})
			})
		}
	}
}

// idleGame has so many verbs, and rules and sigils like the stock ones.
func idleGame(verbs int) *dispatch.Game {
	game := dispatch.NewGame("bench")
	onObject := func(*dispatch.Call, *world.Object) error { return nil }
	all := []*dispatch.Verb{
		dispatch.Verb0("i?nventory", func(*dispatch.Call) error { return nil }),
		dispatch.Verb1("l?ook *", arg.Near.Optional(), onObject).Also("l?ook at|in *"),
		dispatch.Verb1("take|get *", arg.Near, onObject).Also("pick * up"),
		dispatch.Verb1("go *", arg.Exit, onObject),
		dispatch.Verb1("say *", arg.Text, func(*dispatch.Call, string) error { return nil }),
	}
	for len(all) < verbs {
		all = append(all, dispatch.Verb1(fmt.Sprintf("%cverb%d *", 'a'+len(all)%26, len(all)), arg.Near, onObject))
	}
	for _, verb := range all {
		game.Add(verb.Help("Do nothing."))
	}
	game.Sigil(`"`, "say")
	game.Rewrite("^ ? = help", "^ commands $ = help",
		"^ examine = look at", "^ x = look at", "^ read = look at", "^ look around $ = look",
		"^ <direction> $ = go {}", "^ walk = go", "^ enter $ = go in", "^ enter = go", "^ leave $ = go out",
		"^ pick up = take", "^ put down = drop", "^ grab = take")
	return game
}

type unread struct{}

func (unread) Deliver(*world.Message) {}

// inFurnishedRoom calls play inside one transaction, with a player among things and exits.
func inFurnishedRoom(b *testing.B, game *dispatch.Game, play func(*world.Tx, *dispatch.Session)) {
	d, err := game.Compile()
	if err != nil {
		b.Fatal(err)
	}
	w, err := world.Open(world.Config{Rules: d.Rules()})
	if err != nil {
		b.Fatal(err)
	}
	defer w.Close()
	if err := w.Do(func(tx *world.Tx) error {
		hall := tx.Create(world.Room, "Hall", nil)
		tx.SetStart(hall)
		for _, name := range []string{"oak table", "wicker basket", "brass lamp", "coil of rope", "iron key"} {
			tx.Create(world.Thing, name, hall)
		}
		for _, name := range []string{"north", "east", "down"} {
			tx.Create(world.Exit, name, hall).SetDestination(tx.Create(world.Room, "Yard", nil))
		}
		player, err := tx.CreatePlayer("Ada", world.RolePlayer)
		if err == nil {
			link := world.NewLink(world.Peer{}, unread{})
			link.Attach(tx, player)
			play(tx, d.NewSession(link.Conn()))
		}
		return err
	}); err != nil {
		b.Fatal(err)
	}
}
