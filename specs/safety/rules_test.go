package safety_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// scene is a room of the classic game with so many things in it, and the costliest lines known there.
type scene struct {
	name  string
	build func(tx *world.Tx, guest *world.Object, things int)
	lines []string
}

func thing(tx *world.Tx, name string, in *world.Object, weight int) *world.Object {
	o := tx.Create(world.Thing, name, in)
	gear.Weight.Set(o, weight)
	gear.Fits.Set(o, []string{"hold"})
	trade.Value.Set(o, 4)
	return o
}

func torches(tx *world.Tx, in *world.Object, n int) {
	model := thing(tx, "torch", nil, 1)
	light.Fuel.Set(model, 5)
	for range n {
		tx.Spawn(model, in)
	}
}

func keeper(tx *world.Tx, room *world.Object) *world.Object {
	o := tx.Create(world.Creature, "grocer", room)
	trade.Shop.Set(o, true)
	trade.Buys.Set(o, []string{"all"})
	trade.Stock.Set(o, []string{"bun"})
	return o
}

var scenes = []scene{
	{"torches", func(tx *world.Tx, guest *world.Object, n int) { torches(tx, guest.Room(), n) },
		[]string{"take all", "take torches", "take all but torch", "look", "take 2 coins", "loot", "drink water", "kill", "light torch"}},
	{"next-door", func(tx *world.Tx, guest *world.Object, n int) {
		for exit := range guest.Room().Exits() {
			torches(tx, exit.Destination(), n)
		}
	}, []string{"north"}},
	{"unlike", func(tx *world.Tx, guest *world.Object, n int) {
		for i := range n {
			thing(tx, fmt.Sprint("e", i%(n/2)), guest.Room(), 0)
		}
	}, []string{"take all", "look", "north"}},
	{"anvils", func(tx *world.Tx, guest *world.Object, n int) {
		torches(tx, guest, 149)
		for i := range n {
			thing(tx, fmt.Sprint("anvil ", i), guest.Room(), 500)
		}
	}, []string{"take all"}},
	{"dark-shop", func(tx *world.Tx, guest *world.Object, n int) {
		torches(tx, guest.Room(), n)
		for i := range 150 {
			thing(tx, fmt.Sprint("e", i), guest, 0)
		}
		gear.Capacity.Set(tx.Create(world.Container, "chest", guest.Room()), 100)
		light.Dark.Set(guest.Room(), true)
		light.Glows.Set(keeper(tx, guest.Room()), true)
	}, []string{"drop all", "put all in chest", "give all to grocer", "sell all", "wear all", "buy 20 bun", "list"}},
	{"dark", func(tx *world.Tx, guest *world.Object, n int) {
		torches(tx, guest.Room(), n)
		for i := range 150 {
			thing(tx, fmt.Sprint("e", i), guest, 0)
		}
		light.Dark.Set(guest.Room(), true)
		bystander, _ := tx.CreatePlayer("Cy", world.RolePlayer)
		world.NewLink(world.Peer{}, &host{}).Attach(tx, bystander)
	}, []string{"drop all", "take all"}},
	{"builders-keepers", func(tx *world.Tx, guest *world.Object, n int) {
		builder, _ := tx.CreatePlayer("Mal", world.RoleBuilder)
		guest.Room().SetOwner(builder)
		torches(tx, guest.Room(), n)
		torches(tx, guest, 150)
		for range 50 {
			o := keeper(tx, guest.Room())
			o.SetOwner(builder)
			for p, word := range map[world.Prop[[]string]]string{trade.Hours: "1-2 0-23", trade.Stock: "bun", trade.Buys: "x", creatures.Blocks: "zz"} {
				p.Set(o, strings.Fields(strings.Repeat(word+" ", 4000)))
			}
		}
	}, []string{"buy " + strings.Repeat("1,", 19) + "1", "buy " + strings.Repeat("zz,", 19) + "zz", "list", "sell all", "north"}},
}

func (s scene) host(t tester, things int) *host {
	game := mud()
	game.BoundWork()
	for _, install := range []func(*dispatch.Game){
		vitals.Install, vitals.SleepSoundly, gear.Install, food.Install, clock.Install, light.Install, trade.Install,
		combat.Install, creatures.Install, dialogue.Install, presence.Install, areas.Install, diku.Install,
	} {
		install(game)
	}
	h := &host{}
	h.open(t, game, func(*world.Tx) {})
	if err := h.Do(func(tx *world.Tx) error {
		guest := tx.Player("Guest1")
		thing(tx, "bun", nil, 0).SetKey("bun")
		trade.Credit(guest, 1000)
		s.build(tx, guest, things)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return h
}

var _ = Describe("the work that the classic game's rules do for a line", func() {
	for _, s := range scenes {
		It("grows no faster than the room, and never meets the limit: "+s.name, func() {
			few, many := s.host(GinkgoT(), 500), s.host(GinkgoT(), 5000)
			for _, line := range s.lines {
				few.try(line, false)
				many.try(line, false)
				Expect(few.said.String()+many.said.String()).NotTo(Or(ContainSubstring("too much"), ContainSubstring("went wrong")), line)
				Expect(many.steps).To(And(BeNumerically(">", 0), BeNumerically("<=", 10*few.steps)), line)
			}
		})
	}
})

// BenchmarkWorstLinesOfRules times the classic game's costliest lines known, with taking them back.
func BenchmarkWorstLinesOfRules(b *testing.B) {
	for _, n := range []int{2000, 20_000} {
		for _, s := range scenes {
			h := s.host(b, n)
			for _, line := range s.lines {
				b.Run(fmt.Sprintf("things=%d/%s/%.16s", n, s.name, line), func(b *testing.B) {
					for b.Loop() {
						h.try(line, false)
					}
					b.ReportMetric(float64(h.steps), "steps")
				})
			}
		}
	}
}
