package sets_test

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
)

//go:embed testdata/river.yaml
var riverFile []byte

// moor is a million squares west of nothing, with a lake, a dark wood and a cairn near its way in.
var moor = &wilderness.Land{Name: "moor", Width: 1000, Height: 1000, Terrain: func(x, y int) wilderness.Terrain {
	switch [2]int{x, y} {
	case [2]int{0, 5}:
		return wilderness.Terrain{Name: "Edge", Exits: map[string]string{"west": "jetty"}}
	case [2]int{2, 5}:
		return wilderness.Terrain{Symbol: '^'}
	case [2]int{2, 4}:
		return wilderness.Terrain{Name: "Lake", Like: "river", Symbol: '~'}
	case [2]int{0, 4}:
		return wilderness.Terrain{Name: "Wood", Like: "cave", Symbol: 'T'}
	case [2]int{3, 5}:
		return wilderness.Terrain{Name: "Old cairn", Symbol: 'o'}
	}
	return wilderness.Terrain{Name: "Moor", Desc: "Heather."}
}}

func riverGame(more ...func(*dispatch.Game)) *dispatch.Game {
	const toll world.Prop[int] = "toll"
	own := func(game *dispatch.Game) {
		vehicles.Install(game)
		wilderness.Install(game, moor)
		basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
			if coins := toll.Read(s.Exit); coins > 0 && s.Who.Kind() == world.Player {
				return trade.Paying.Do(tx, trade.Payment{From: s.Who, Coins: coins, For: s.Exit})
			}
			return nil
		})
	}
	return stage.NewGame("town", riverFile, slices.Concat(allSets, []func(*dispatch.Game){stage.SureFights, own}, more)...)
}

// river has Ada, Bo and Cy on its jetty.
type river struct {
	town
	bo, cy *gametest.Player
}

func startRiver(game *dispatch.Game, limits ...string) river {
	g := stage.Start(game, limits...)
	return river{town{g, g.Join("Ada")}, g.Join("Bo"), g.Join("Cy")}
}

// where gives each one's room, and what they ride.
func (r river) where(names ...string) string {
	var places []string
	r.Do(func(tx *world.Tx) error {
		for _, name := range names {
			o := stage.Find(tx, name)
			place := o.Room().Name()
			if v := vehicles.Of(o); v != nil {
				place += "/" + v.Name()
			}
			places = append(places, place)
		}
		return nil
	})
	return strings.Join(places, " ")
}

// both puts Ada and then Bo aboard.
func (r river) both(vehicle string) {
	GinkgoHelper()
	r.do("ride " + vehicle)
	do(r.bo, "ride "+vehicle)
	r.ada.Read()
	r.cy.Read()
}

func (r river) send(vehicle, way string) {
	GinkgoHelper()
	r.Do(func(tx *world.Tx) error {
		v := tx.ByKey(vehicle)
		exits := slices.Collect(v.Room().Exits())
		return basics.Going.Do(tx, basics.Step{Who: v, Exit: exits[slices.IndexFunc(exits, func(e *world.Object) bool { return e.Called(way) })]})
	})
}

func (r river) onJettyExit(way string, change func(*world.Object)) {
	r.Do(func(tx *world.Tx) error {
		for exit := range tx.ByKey("jetty").Exits() {
			if exit.Called(way) {
				change(exit)
			}
		}
		return nil
	})
}

func lastEvent(p *gametest.Player, name, holding string) (data string) {
	for _, e := range p.Events() {
		if e.Name == name && strings.Contains(string(e.Data), holding) {
			data = string(e.Data)
		}
	}
	return data
}

var _ = Describe("vehicles", func() {
	var r river
	BeforeEach(func() { r = startRiver(riverGame()) })

	It("carry those aboard, who see each other and the room, and are seen and heard", func() {
		r.both("boat")
		Expect(r.cy.Send("look")).To(ContainSubstring("Ada (in the boat) and Bo (in the boat)"))
		Expect(r.cy.Send("look at boat")).To(HaveSuffix("The boat carries Ada and Bo."))
		Expect(lastEvent(r.cy, "panel", `"people"`)).To(ContainSubstring(`"note":"in the boat"`))
		r.do("say ahoy")
		Expect(r.cy.Read()).To(Equal(`Ada says, "ahoy"`))
		r.bo.Read()
		Expect(r.do("north")).To(Equal("You go north in the boat.\nRiver\nYou see a boat.\nAlso here: Bo (in the boat).\nExits: south, north.\nYou are in the boat."))
		Expect(r.bo.Read()).To(Equal("Ada goes north in the boat.\nRiver\nYou see a boat.\nAlso here: Ada (in the boat).\nExits: south, north.\nYou are in the boat."))
		Expect(r.cy.Read()).To(Equal("Ada goes north in the boat.\nBo goes north in the boat."))
		Expect(lastEvent(r.bo, "room", "")).To(ContainSubstring(`"name":"River"`))
		Expect(r.bo.Send("map")).To(ContainSubstring("Jetty"))
		r.Restart()
		r.do("south")
		Expect(r.cy.Read()).To(Equal("Ada arrives in a boat.\nBo arrives in a boat."))
	})

	It("understand the usual words", func() {
		for _, pair := range [][2]string{
			{"board boat", "disembark"}, {"enter boat", "get out"}, {"get in the boat", "get out of boat"}, {"climb into boat", "exit"},
			{"mount horse", "dismount"}, {"get on horse", "get off horse"}, {"embark on boat", "leave boat"}, {"ride horse", "out"},
		} {
			Expect(r.do(pair[0])).To(HavePrefix("You get"), pair[0])
			r.do(pair[1])
			Expect(r.where("Ada")).To(Equal("Jetty"), pair[1])
		}
		Expect(r.ada.Send("board ferry")).To(Equal(`You don't see "ferry" here.`))
		Expect(r.ada.Send("board read 1")).To(ContainSubstring("board"))
		Expect(r.ada.Send("ride lamp")).To(Equal("You can't ride the lamp."))
		Expect(r.ada.Send("ride bo")).To(Equal("You can't ride Bo."))
		Expect(r.do("ride boat", "row north")).To(HavePrefix("You go north in the boat."))
	})

	It("are steered only by the first aboard, and seat only so many", func() {
		r.both("horse")
		Expect(r.bo.Send("down")).To(Equal("Ada is driving. To walk, dismount first."))
		Expect(r.cy.Send("ride horse")).To(Equal("The horse has no room for you."))
		r.do("dismount")
		do(r.bo, "down")
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Jetty Cave/horse Cave"))
	})

	It("charge each rider a toll once, stop at the driver's refusal and leave a passenger behind at theirs", func() {
		r.both("horse")
		r.ada.Send("east")
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Jetty/horse Jetty/horse Jetty"))
		r.Set("Ada", "coins", 4)
		Expect(r.do("east")).To(ContainSubstring("Bo is left behind."))
		Expect(r.bo.Read()).To(MatchRegexp(`(?s)coins.*You are left behind\.$`))
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Yard/horse Jetty Yard"))
		Expect(r.do("coins")).To(Equal("You have 1 coin."))
	})

	It("stop at a closed door, and ask a lock about each rider but not about a driven mount", func() {
		r.both("horse")
		r.onJettyExit("down", func(e *world.Object) { world.Closed.Set(e, true) })
		Expect(r.ada.Send("down")).To(ContainSubstring("closed"))
		r.onJettyExit("down", func(e *world.Object) {
			world.Closed.Unset(e)
			e.SetValue("lock.go", world.Script(`(eq (name actor) Ada)`))
		})
		r.do("down")
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Cave/horse Jetty Cave"))
	})

	It("do not take anyone out of a fight, but by fleeing", func() {
		r.both("horse")
		r.spawn("jetty", "wolf")
		do(r.bo, "kill wolf")
		r.do("down", "up", "kill wolf")
		Expect(r.where("Ada", "Bo")).To(Equal("Jetty/horse Jetty"))
		Expect(r.ada.Send("down")).To(HavePrefix("The wolf blocks your way."))
		r.do("flee")
		Expect(r.where("Ada", "horse")).To(Equal("Cave/horse Cave"))
	})

	It("carry a sleeper, and a follower only once", func() {
		r.both("boat")
		do(r.bo, "sleep")
		do(r.cy, "follow bo", "ride boat")
		r.do("north")
		Expect(r.where("Ada", "Bo", "Cy")).To(Equal("River/boat River/boat River/boat"))
		Expect(strings.Count(r.cy.Read(), "River")).To(Equal(1))
	})

	It("keep to their ground, as walkers do, and go to finds the way for each", func() {
		Expect(r.ada.Send("north")).To(Equal("You can't go that way on foot."))
		r.do("ride horse")
		Expect(r.ada.Send("south")).To(Equal("The horse can't go that way. To walk, dismount first."))
		r.do("dismount", "ride boat", "north")
		Expect(r.ada.Send("get off")).To(Equal("There is nowhere to stand here."))
		r.do("north", "go to jetty", "go to isle", "get off")
		Expect(r.ada.Send("go to jetty")).To(HavePrefix("You don't know the way"))
	})

	It("let a passenger jump, and swim on", func() {
		r.both("boat")
		r.do("north")
		do(r.bo, "get off", "south")
	})

	It("bring a passenger's light before anyone looks around", func() {
		r.both("wagon")
		do(r.cy, "take lamp", "ride wagon")
		Expect(r.do("down")).To(ContainSubstring("Cave\n"))
		Expect(r.bo.Read()).To(And(ContainSubstring("Cave\n"), ContainSubstring("Cy (in the wagon)")))
	})

	It("fire the rooms' triggers for each rider, and turn back only whom those refuse", func() {
		r.both("wagon")
		do(r.cy, "ride wagon")
		r.Do(func(tx *world.Tx) error {
			tx.ByKey("cave").SetValue("on.enter", world.Script(`(when (eq (name actor) Bo) (refuse Not you.))`))
			return nil
		})
		r.do("down")
		Expect(r.where("Ada", "Bo", "Cy")).To(Equal("Cave/wagon Jetty Cave/wagon"))
		Expect(r.bo.Read()).To(HaveSuffix("Not you.\nYou are left behind."))
	})

	It("carry a crowd", func() {
		r.do("ride wagon")
		for i := range 39 {
			do(r.Join(fmt.Sprint("Rider", i)), "ride wagon")
		}
		r.do("down")
		Expect(r.where("Rider0", "Rider38")).To(Equal("Cave/wagon Cave/wagon"))
	})

	It("take an exit that leads back to the same room", func() {
		r := startRiver(riverGame())
		r.onJettyExit("down", func(e *world.Object) { e.SetDestination(e.Location()) })
		r.both("horse")
		Expect(r.do("down")).To(HavePrefix("You go down on the horse.\nJetty"))
		Expect(r.where("Ada", "Bo")).To(Equal("Jetty/horse Jetty/horse"))
	})

	It("board no other, are felt in the dark, and throw a rider who attacks them", func() {
		r := startRiver(riverGame())
		r.both("horse")
		Expect(r.ada.Send("board boat")).To(Equal("You can't take the horse aboard the boat. To go alone, dismount first."))
		Expect(r.do("down")).To(HaveSuffix("You are on the horse."))
		Expect(r.do("up")).To(HavePrefix("You go up on the horse."))
		r.do("kill horse")
		Expect(r.where("Ada", "Bo")).To(Equal("Jetty Jetty/horse"))
	})

	It("cannot be pocketed with someone aboard, and take what a rider drops", func() {
		r.do("take lamp", "ride boat", "drop lamp")
		Expect(r.cy.Send("take boat")).To(Equal("Ada is aboard the boat."))
		Expect(r.do("north", "take lamp")).To(Equal("You take the lamp from the boat."))
		r.do("south")
		r.ada.Disconnect()
		do(r.cy, "take boat", "drop boat")
		Expect(r.where("Ada")).To(Equal("Jetty"))
	})

	It("cannot shut anyone in", func() {
		r.do("ride boat")
		do(r.cy, "close boat")
		r.do("get out")
		Expect(r.ada.Send("ride boat")).To(Equal("The boat is closed."))
	})

	It("take an offline passenger as far as dry land, and give their seat to another", func() {
		r.both("boat")
		r.do("north")
		r.bo.Disconnect()
		r.do("north")
		Expect(r.where("Bo")).To(Equal("Isle/boat"))
		r.do("south", "south")
		Expect(r.where("Bo")).To(Equal("Isle"))
		r.Set("horse", "vehicle.seats", 1)
		do(r.cy, "ride horse")
		r.cy.Disconnect()
		r.do("get off", "ride horse")
		Expect(r.where("Ada", "Cy")).To(Equal("Jetty/horse Jetty"))
	})

	It("put their riders down when they are destroyed or killed, for good", func() {
		r.do("ride boat")
		do(r.bo, "ride horse")
		r.ada.Read()
		r.Do(func(tx *world.Tx) error { return tx.Destroy(tx.ByKey("boat")) })
		Expect(r.ada.Read()).To(Equal("You are on foot again."))
		r.Do(func(tx *world.Tx) error { return combat.Kill(tx, tx.ByKey("horse"), nil) })
		Expect(r.bo.Read()).To(HaveSuffix("You are on foot again."))
		r.wait(10 * time.Minute)
		Expect(r.where("Ada", "Bo", "horse")).To(Equal("Jetty Jetty Jetty"))
	})

	It("stay where they are when a rider goes home or is moved", func() {
		r.do("ride horse", "down", "home")
		Expect(r.where("Ada", "horse")).To(Equal("Jetty Cave"))
		r.do("down")
		Expect(r.where("Ada")).To(Equal("Cave"))
	})

	It("go by themselves with their passengers, by an exit or by a move", func() {
		r.Set("boat", "lock.drive", false)
		r.both("boat")
		Expect(r.ada.Send("north")).To(Equal("You can't steer the boat. To walk, dismount first."))
		r.send("boat", "north")
		Expect(r.ada.Read()).To(HavePrefix("The boat goes north.\nRiver\n"))
		r.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("boat"), tx.ByKey("yard")) })
		Expect(r.where("Ada", "Bo")).To(Equal("Yard/boat Yard/boat"))
	})

	It("do not wander off under a driver", func() {
		r.Set("horse", "wanders", true)
		r.do("ride horse")
		r.wait(10 * time.Minute)
		Expect(r.where("Ada")).To(Equal("Jetty/horse"))
	})

	It("give a builder no hold on a passenger outside the builder's rooms", func() {
		bea := r.JoinAs("Bea", world.RoleBuilder)
		r.Do(func(tx *world.Tx) error {
			tx.ByKey("horse").SetOwner(tx.Player("Bea"))
			tx.ByKey("yard").SetOwner(tx.Player("Bea"))
			return nil
		})
		do(bea, "@set horse.on.alight = (refuse Stay.)", "@set horse.lock.drive = false")
		r.do("ride horse", "dismount", "ride horse")
		r.Set("Ada", "coins", 10)
		r.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("horse"), tx.ByKey("yard")) })
		Expect(r.where("Ada")).To(Equal("Jetty"))
	})

	It("leave to a builder's thing its own verbs of the same names", func() {
		bea := r.JoinAs("Bea", world.RoleBuilder)
		do(bea, "@create raft", "@verb raft = board this (tell actor It wobbles.)", "@verb raft = ride this (tell actor It sinks.)", "drop raft")
		Expect(r.do("board raft")).To(HaveSuffix("It wobbles."))
		Expect(r.do("ride raft")).To(HaveSuffix("It sinks."))
	})

	It("leave it so that a player can be only in a room", func() {
		r.Do(func(tx *world.Tx) error {
			Expect(tx.Move(tx.Player("Ada"), tx.ByKey("boat"))).To(MatchError(ContainSubstring("can only be in a room")))
			return nil
		})
	})
})

var _ = It("Vehicles and a wilderness hold up under the playtester", func() {
	gametest.Playtest(GinkgoT(), func() *dispatch.Game { return riverGame() }, gametest.Plan{Commands: 1500})
})
