package sets_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

const aWhile = 5 * time.Minute

// squares returns those that have a room.
func (r river) squares() (made []string) {
	r.Do(func(tx *world.Tx) error {
		for _, o := range tx.Objects() {
			if sq, ok := wilderness.SquareOf(o); ok {
				made = append(made, sq.String())
			}
		}
		return nil
	})
	return made
}

func (r river) objects() (n int) {
	r.Do(func(tx *world.Tx) error { n = len(tx.Objects()); return nil })
	return n
}

var _ = Describe("a wilderness", func() {
	It("shows what lies ahead without making it", func() {
		r := startRiver(riverGame())
		Expect(r.do("exits")).To(MatchRegexp(`west +Edge`))
		Expect(r.do("look at west")).To(HaveSuffix("leads to Edge."))
		Expect(r.do("map")).To(ContainSubstring("[?]-[*]"))
		Expect(r.squares()).To(BeEmpty())
		Expect(r.do("west")).To(Equal("Edge\nExits: north, east, south, west."))
		Expect(r.do("exits")).To(MatchRegexp(`north +somewhere\neast +Moor\nsouth +Moor\nwest +Jetty`))
		Expect(r.do("map")).To(And(ContainSubstring("? . ~ . . .\n"), ContainSubstring("* . ^ o . .\n"), ContainSubstring("o Old cairn"), Not(ContainSubstring("Wood"))))
		Expect(r.do("screenreader on", "map")).To(ContainSubstring("1 east: Moor."))
		Expect(r.squares()).To(ConsistOf("moor 0 5"))
		Expect(r.do("east")).To(Equal("Moor\nHeather.\nExits: north, south, west."))
	})

	It("stores only where people and their things are, across a restart", func() {
		r := startRiver(riverGame())
		before := r.objects()
		do(r.bo, "west", "south", "8e")
		r.bo.Disconnect()
		r.do("take lamp", "west", "20s", "drop lamp", "5e", "home")
		r.Restart()
		r.wait(aWhile)
		Expect(r.squares()).To(ConsistOf("moor 8 6", "moor 0 25"))
		Expect(r.bo.Reconnect()).To(ContainSubstring("Moor\nHeather."))
		do(r.bo, "go to jetty")
		r.do("west", "20s", "take lamp", "home")
		r.wait(aWhile)
		Expect(r.objects()).To(Equal(before))
	})

	It("bounds what a walker leaves behind, however fast they go", func() {
		r := startRiver(riverGame(), "wilderness-unused=10")
		r.do("west", "south", "100e", "100e")
		Expect(r.squares()).To(HaveLen(10))
		r.Do(func(tx *world.Tx) error {
			for name := range tx.Player("Ada").Props("_verbena.visited.") {
				Expect(name).To(HaveSuffix(".0"))
			}
			return nil
		})
		r.wait(aWhile)
		Expect(r.squares()).To(ConsistOf("moor 199 6", "moor 200 6"))
		r.do("go back")
	})

	It("bounds the squares that one player's things keep, and loses none of them", func() {
		r := startRiver(riverGame(), "wilderness-kept=2")
		r.Do(func(tx *world.Tx) error { trade.Coins.Set(tx.Player("Ada"), 9); return nil })
		do(r.bo, "take lamp", "west", "south", "drop lamp", "home")
		r.do("ride horse", "west", "south", "drop 1 coin", "south", "dismount", "south", "drop 1 coin")
		r.Restart()
		Expect(r.do("south", "drop 1 coin")).To(HaveSuffix("too many wild places. Look for the horse in Jetty."))
		r.do("south", "drop 1 coin", "south", "drop 1 coin", "home")
		r.wait(aWhile)
		Expect(r.squares()).To(ConsistOf("moor 0 6", "moor 0 10", "moor 0 11"))
		Expect(r.where("horse", "lamp")).To(Equal("Jetty Moor"))
		r.do("take all")
		r.Do(func(tx *world.Tx) error { Expect(trade.CoinsOf(tx.Player("Ada"))).To(Equal(7)); return nil })
	})

	It("clears what was made with a square, unless a player has had it", func() {
		r := startRiver(riverGame(func(game *dispatch.Game) {
			game.On(wilderness.Made, func(tx *world.Tx, t world.Trigger) error {
				tx.Spawn(tx.ByKey("berry"), tx.Spawn(tx.ByKey("wolf"), t.Object))
				tx.Create(world.Thing, "stone", t.Object)
				return nil
			})
		}))
		r.do("west", "south", "take stone", "south", "drop stone", "south", "home")
		r.wait(aWhile)
		Expect(r.squares()).To(ConsistOf("moor 0 7"))
	})

	It("clears what an area's reset has put in a square", func() {
		r := startRiver(riverGame())
		r.Set("cave", "resets", []map[string]string{{"spawn": "wolf"}, {"spawn": "berry"}})
		Expect(r.do("take lamp", "west", "north")).To(ContainSubstring("a wolf"))
		r.do("home")
		r.wait(aWhile)
		Expect(r.squares()).To(BeEmpty())
	})

	It("keeps a square's number for clients' maps, and leaves squares out of an export", func() {
		r := startRiver(riverGame())
		r.do("take lamp", "west")
		first := lastEvent(r.ada, "room", "Edge")
		Expect(first).NotTo(ContainSubstring(`"to":0`))
		r.do("home")
		r.wait(aWhile)
		r.do("west", "drop lamp")
		Expect(lastEvent(r.ada, "room", "Edge")).To(Equal(first))
		var file strings.Builder
		r.Do(func(tx *world.Tx) error { return worldfile.Export(tx, &file) })
		Expect(file.String()).To(And(ContainSubstring("lamp:"), ContainSubstring("moor 0 5"), Not(ContainSubstring("Edge"))))
	})

	It("is entered by followers, riders and those who flee, and not past a guard", func() {
		r := startRiver(riverGame())
		r.both("horse")
		do(r.cy, "follow ada")
		r.do("west", "south", "go back", "go back", "go to jetty", "go back")
		Expect(r.where("Ada", "Bo", "Cy")).To(Equal("Edge/horse Edge/horse Edge"))
		r.Set("wolf", "blocks", "west")
		r.spawn("jetty", "wolf")
		r.do("west")
		Expect(r.ada.Send("west")).To(Equal("The wolf bars your way."))
		r.Do(func(tx *world.Tx) error {
			room, err := moor.At(50, 50).Make(tx)
			tx.Spawn(tx.ByKey("wolf"), room)
			Expect(err).NotTo(HaveOccurred())
			return tx.Move(tx.Player("Cy"), room)
		})
		Expect(do(r.cy, "kill wolf", "flee")).To(ContainSubstring("Moor\n"))
	})

	It("is crossed by go to, around what cannot be walked on", func() {
		r := startRiver(riverGame())
		Expect(r.ada.Send("go to cairn")).To(HavePrefix("You don't know the way"))
		r.do("west", "go to cairn")
		Expect(r.where("Ada")).To(Equal("Old cairn"))
		Expect(r.squares()).To(ContainElement("moor 2 6"))
	})

	It("mends itself when a square is destroyed", func() {
		r := startRiver(riverGame())
		r.do("west", "south", "north")
		r.Do(func(tx *world.Tx) error { return tx.Destroy(moor.At(0, 6).Room(tx)) })
		r.do("south")
	})
})

var _ = Describe("an exit that works out where it leads", func() {
	It("does so for whoever takes it, by a builder's script", func() {
		r := startRiver(riverGame())
		r.onJettyExit("south", func(e *world.Object) {
			e.SetValue("leads.to", world.Script(`(when (eq (name actor) Ada) yard (eq (name actor) Bo) (object cave))`))
		})
		Expect(r.do("exits")).To(MatchRegexp(`south +You can't tell where it leads.`))
		r.both("horse")
		r.do("south")
		do(r.cy, "south")
		Expect(r.where("Ada", "Bo", "Cy")).To(Equal("Yard/horse Yard/horse Inn"))
		do(r.bo, "home", "south")
		Expect(r.where("Bo")).To(Equal("Cave"))
	})

	It("does so by a rule, which the vehicle follows", func() {
		r := startRiver(riverGame(func(game *dispatch.Game) {
			basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error { s.To = tx.ByKey("isle"); return nil })
		}))
		r.both("horse")
		r.do("down")
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Isle/horse Isle/horse Isle"))
	})
})

var _ = Describe("the pathfinder", func() {
	path := func(r river, to func(*world.Tx) *world.Object, may func(*world.Object) bool) (ways string, steps int) {
		r.Do(func(tx *world.Tx) error {
			room, before := to(tx), tx.Steps()
			legs, found := travel.Path(tx.Player("Ada"), room, may)
			for _, leg := range legs {
				ways += leg.Name[:1]
			}
			if steps = tx.Steps() - before; !found {
				ways = "none"
			}
			return nil
		})
		return ways, steps
	}
	square := func(x, y int) func(*world.Tx) *world.Object {
		return func(tx *world.Tx) *world.Object { room, _ := moor.At(x, y).Make(tx); return room }
	}

	It("finds a shortest way, makes no room, and gives up within its limit", func() {
		r := startRiver(riverGame())
		ways, _ := path(r, square(0, 8), nil)
		Expect(ways).To(Equal("wsss"))
		Expect(r.squares()).To(HaveLen(1))
		ways, _ = path(r, (*world.Tx).Start, nil)
		Expect(ways).To(BeEmpty())
		ways, _ = path(r, square(0, 8), func(exit *world.Object) bool { return !exit.Called("west") })
		Expect(ways).To(Equal("none"))
		ways, steps := path(r, func(tx *world.Tx) *world.Object { return tx.Create(world.Room, "Cell", nil) }, nil)
		Expect(ways).To(Equal("none"))
		Expect(steps).To(BeNumerically("<", 150_000))
	})

	It("heads straight across open land", func() {
		ways, steps := path(startRiver(riverGame()), square(999, 999), nil)
		Expect(ways).To(HaveLen(1 + 999 + 994))
		Expect(steps).To(BeNumerically("<", 150_000))
	})

	It("takes go to from afar to a room that the player has been in, and to no other", func() {
		r := startRiver(riverGame())
		r.do("south", "north", "west", "south", "90e", "60s")
		Expect(r.ada.Send("go to yard")).To(HavePrefix("You don't know the way"))
		Expect(r.ada.Send("go to inn")).To(ContainSubstring("One line may lead to 100 commands"))
		r.do("go to inn")
		Expect(r.where("Ada")).To(Equal("Inn"))
	})

	It("leads no boat over plain land", func() {
		r := startRiver(riverGame())
		r.do("ride boat")
		ways, _ := path(r, square(0, 8), nil)
		Expect(ways).To(Equal("none"))
	})
})
