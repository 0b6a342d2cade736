package world_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

var (
	noon   = time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)
	errNo  = errors.New("no")
	fuel   = world.Prop[int]("fuel")
	marks  = world.Prop[[]string]("marks")
	scores = world.Table[int]("scores")
)

// stage is a world with a hall, a lamp and a box in it.
type stage struct {
	*world.World
	config          world.Config
	hall, lamp, box *world.Object
}

func newStage(config world.Config) *stage {
	if config.Store == nil {
		config.Store = &world.MemoryStore{}
	}
	s := &stage{config: config}
	s.open()
	s.do(func(tx *world.Tx) {
		s.hall = tx.Create(world.Room, "Hall", nil)
		s.lamp, s.box = tx.Create(world.Thing, "lamp", s.hall), tx.Create(world.Container, "box", s.hall)
		tx.SetStart(s.hall)
	})
	return s
}

func (s *stage) open() {
	GinkgoHelper()
	w, err := world.Open(s.config)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { _ = w.Close() })
	s.World = w
	w.Start()
}

func (s *stage) restart() {
	GinkgoHelper()
	Expect(s.Close()).To(Succeed())
	s.open()
	s.do(func(tx *world.Tx) {
		s.hall, s.lamp, s.box = tx.Object(s.hall.ID()), tx.Object(s.lamp.ID()), tx.Object(s.box.ID())
	})
}

func (s *stage) try(fn func(*world.Tx)) error {
	return s.Do(func(tx *world.Tx) error { fn(tx); return nil })
}

func (s *stage) do(fn func(*world.Tx)) {
	GinkgoHelper()
	Expect(s.try(fn)).To(Succeed())
}

func (s *stage) join(name string) (player *world.Object, e *ear) {
	GinkgoHelper()
	e = &ear{}
	s.do(func(tx *world.Tx) {
		var err error
		player, err = tx.CreatePlayer(name, world.RolePlayer)
		Expect(err).NotTo(HaveOccurred())
		world.NewLink(world.Peer{}, e).Attach(tx, player)
	})
	return player, e
}

// dump describes everything that can be seen of the world.
func (s *stage) dump() string {
	var b strings.Builder
	s.do(func(tx *world.Tx) {
		for _, o := range tx.Objects() {
			fmt.Fprintln(&b, o.ID(), o.Kind(), o.Name(), o.Key(), tx.ByKey(o.Key()).ID(), slices.Collect(o.Aliases()), o.Role(), o.Owned(),
				o.Owner().ID(), o.Parent().ID(), o.Location().ID(), o.Destination().ID(), o.Pending("ring"), tx.Player(o.Name()).ID())
			for _, held := range slices.Concat(slices.Collect(o.Contents()), slices.Collect(o.Exits())) {
				fmt.Fprintln(&b, "  holds", held.ID())
			}
			for name, v := range o.Props("") {
				fmt.Fprintf(&b, "  %s = %s %q\n", name, v.Kind(), v)
			}
		}
		for key, n := range scores.All(tx) {
			fmt.Fprintln(&b, key, n)
		}
	})
	return b.String()
}

type ear struct {
	mu       sync.Mutex
	messages []*world.Message
}

func (e *ear) Deliver(m *world.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.messages = append(e.messages, m)
}

func (e *ear) heard() (lines []string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, m := range e.messages {
		lines = append(lines, m.Text.String())
	}
	return lines
}

// gatedStore is a store whose writes a spec can hold up or fail.
type gatedStore struct {
	world.MemoryStore
	mu      sync.Mutex
	writes  int
	failure error
	gate    chan struct{}
	entered chan struct{}
}

func (g *gatedStore) Write(rows []world.Row) error {
	g.mu.Lock()
	g.writes++
	gate, entered, failure := g.gate, g.entered, g.failure
	g.gate = nil
	g.mu.Unlock()
	if gate != nil {
		close(entered)
		<-gate
	}
	if failure != nil {
		return failure
	}
	return g.MemoryStore.Write(rows)
}

func (g *gatedStore) hold() (entered <-chan struct{}, release func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	gate := make(chan struct{})
	g.gate, g.entered = gate, make(chan struct{})
	release = sync.OnceFunc(func() { close(gate) })
	DeferCleanup(release)
	return g.entered, release
}

func (g *gatedStore) fail(err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.failure = err
}

func (g *gatedStore) count() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.writes
}
