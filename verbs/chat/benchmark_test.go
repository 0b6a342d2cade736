package chat_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// meter is a store that counts what it is asked to write.
type meter struct {
	world.MemoryStore
	bytes int
}

func (m *meter) Write(rows []world.Row) error {
	for _, row := range rows {
		m.bytes += len(row.Key) + len(row.Data)
	}
	return m.MemoryStore.Write(rows)
}

// BenchmarkStore posts to a channel whose history is full, and waits for the store.
func BenchmarkStore(b *testing.B) {
	for _, length := range []int{10, 1000, 100_000} {
		b.Run(fmt.Sprint("history=", length), func(b *testing.B) {
			limits, err := limit.Parse(map[string]string{"history": strconv.Itoa(length)})
			check(b, err)
			game, store := dispatch.NewGame("bench"), &meter{}
			hub := chat.Install(game)
			w := open(game, world.Config{Limits: limits, Store: store})
			defer w.Close()
			post := func(tx *world.Tx) error { return hub.Post(tx, "news", "ci", "The build passed.") }
			check(b, w.Do(func(tx *world.Tx) error {
				err := hub.Open(tx, "news")
				for range length {
					err = errors.Join(err, post(tx))
				}
				return err
			}))
			store.bytes = 0
			for b.Loop() {
				check(b, w.Do(post))
			}
			b.ReportMetric(float64(store.bytes)/float64(b.N), "stored-B/op")
		})
	}
}

type deaf struct{}

func (deaf) Deliver(*world.Message) {}

// crowd returns a lobby with so many players online.
func crowd(b *testing.B, size int) (*world.World, *chat.Hub) {
	b.Helper()
	game := dispatch.NewGame("bench")
	hub := chat.InstallLobby(game, "lobby")
	w := open(game, world.Config{})
	b.Cleanup(func() { check(b, w.Close()) })
	check(b, w.Do(func(tx *world.Tx) error {
		for i := range size {
			p, err := tx.CreatePlayer(fmt.Sprint("P", i), world.RolePlayer)
			if err != nil {
				return err
			}
			world.NewLink(world.Peer{}, deaf{}).Attach(tx, p)
		}
		return hub.Open(tx, "lobby")
	}))
	return w, hub
}

// BenchmarkLobby speaks in a lobby and in a channel of three beside it, and comes and goes from it.
func BenchmarkLobby(b *testing.B) {
	for _, size := range []int{100, 10_000} {
		w, hub := crowd(b, size)
		b.Run(fmt.Sprint("speak/online=", size), func(b *testing.B) {
			for b.Loop() {
				check(b, w.Do(func(tx *world.Tx) error {
					return tx.As(tx.Player("P0"), func() error { return hub.Post(tx, "lobby", "ci", "Well done, P1.") })
				}))
			}
		})
		b.Run(fmt.Sprint("small-channel/online=", size), func(b *testing.B) {
			check(b, w.Do(func(tx *world.Tx) error {
				err := hub.Open(tx, "tea")
				for _, name := range []string{"P0", "P1", "P2"} {
					err = errors.Join(err, dispatch.Perform(tx, tx.Player(name), "join tea"))
				}
				return err
			}))
			for b.Loop() {
				check(b, w.Do(func(tx *world.Tx) error { return hub.Post(tx, "tea", "kettle", "It has boiled.") }))
			}
		})
		b.Run(fmt.Sprint("reconnect/online=", size), func(b *testing.B) {
			link, visitor := world.NewLink(world.Peer{}, deaf{}), (*world.Object)(nil)
			check(b, w.Do(func(tx *world.Tx) (err error) {
				visitor, err = tx.CreatePlayer("Visitor", world.RolePlayer)
				return err
			}))
			for b.Loop() {
				check(b, w.Run(func(tx *world.Tx) { link.Attach(tx, visitor) }))
			}
		})
	}
}
