package basics_test

import (
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// BenchmarkDispatch takes a line through the stock rewrites and verbs, with 10
// or 1,000 more beside them, and stops short of the handler.
func BenchmarkDispatch(b *testing.B) {
	lines := map[string]string{"plain": "inventory", "object": "take lamp", "rewritten": "x lamp"}
	for _, verbs := range []int{10, 1000} {
		game := dispatch.NewGame("bench")
		basics.Install(game)
		for i := range verbs {
			game.Add(dispatch.Verb1(fmt.Sprintf("%cverb%d *", 'a'+i%26, i), arg.Near,
				func(*dispatch.Call, *world.Object) error { return nil }).Help("Do nothing."))
		}
		skip := func(*dispatch.Call) error { return nil }
		game.Use(func(dispatch.Handler) dispatch.Handler { return skip })
		for _, name := range []string{"plain", "object", "rewritten"} {
			b.Run(fmt.Sprintf("verbs=%d/%s", verbs, name), func(b *testing.B) {
				b.ReportAllocs()
				s, line := newStage(b, game), lines[name]
				must(b, s.Do(func(tx *world.Tx) error {
					for b.Loop() {
						if err := s.play(tx, line); err != nil {
							return err
						}
					}
					return nil
				}))
			})
		}
	}
}

// stage is a world with one player in a furnished room.
type stage struct {
	*world.World
	session *dispatch.Session
	log     strings.Builder
}

func (*stage) Deliver(*world.Message) {}

func (s *stage) play(tx *world.Tx, line string) error {
	if result := s.session.Run(tx, line); result.Failed || result.Verb == "" {
		return errors.New("no verb took the line " + line)
	}
	return nil
}

func newStage(b testing.TB, game *dispatch.Game) *stage {
	d, err := game.Compile()
	must(b, err)
	s := &stage{}
	s.World, err = world.Open(world.Config{Rules: d.Rules(), Log: slog.New(slog.NewTextHandler(&s.log, nil))})
	must(b, err)
	b.Cleanup(func() { must(b, s.Close()) })
	link := world.NewLink(world.Peer{}, s)
	s.session = d.NewSession(link.Conn())
	must(b, s.Do(func(tx *world.Tx) error {
		furnish(tx)
		ada, err := tx.CreatePlayer("Ada", world.RolePlayer)
		if err != nil {
			return err
		}
		link.Attach(tx, ada)
		return nil
	}))
	return s
}

func furnish(tx *world.Tx) {
	room := tx.Create(world.Room, "Kitchen", nil)
	tx.SetStart(room)
	for _, way := range []string{"south", "west", "up"} {
		tx.Create(world.Exit, way, room).SetDestination(room)
	}
	tx.Create(world.Container, "wicker basket", room)
	tx.Create(world.Thing, "copper kettle", room)
	tx.Create(world.Thing, "bench", room)
	tx.Create(world.Thing, "wax candle", room)
	tx.Create(world.Thing, "brass lamp", room)
}

func must(b testing.TB, err error) {
	if err != nil {
		b.Fatal(err)
	}
}
