package play_test

import (
	"errors"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// The framework has a limit of this name too.
var ownSteps = limit.New("line-steps", 7, "A game's own")

var _ = Describe("what an author can count on", func() {
	It("lets a game's limit keep a name that the framework also uses", func() {
		s := start(newGame(), "line-steps=3")
		s.edit(func(tx *world.Tx) { Expect(ownSteps.In(tx.Limits())).To(Equal(3)) })
		Expect(s.ada.Send("look")).To(HavePrefix("Hall"))
		Expect(limit.Settings{}.Table()).To(ContainElement(HaveField("Name", "verbena.line-steps")))
	})

	It("lets a game's verb keep a word, whole or abbreviated, that a yielding one has too", func() {
		s := start(newGame(says("s?itrep", "own"), says("sit", "stock").Yields(), says("hum|s?ing", "stock").Yields()))
		for line, reply := range map[string]string{"sit": "own", "si": "own", "hum": "stock", "sin": "stock"} {
			Expect(s.ada.Send(line)).To(Equal(reply), line)
		}
		Expect(s.ada.Send("sit down")).To(Equal("Usage: sitrep"))
	})

	It("refuses to give a creature a connection", func() {
		w, err := world.Open(world.Config{})
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(w.Close)
		Expect(w.Do(func(tx *world.Tx) error {
			world.NewLink(world.Peer{}, nil).Attach(tx, tx.Create(world.Creature, "rat", nil))
			return nil
		})).To(MatchError(ContainSubstring("only a player can have a connection")))
	})

	It("leaves a hidden player out of every list", func() {
		s := start(newGame())
		s.ada.Events()
		s.edit(func(tx *world.Tx) { world.Hidden.Set(tx.Player("Bob"), true) })
		events := s.ada.Events()
		Expect(events).To(HaveLen(1))
		Expect(s.ada.Send("look") + s.ada.Send("who") + string(events[0].Data)).NotTo(ContainSubstring("Bob"))
	})

	It("passes the answer to a greeting's question through middleware", func() {
		game := newGame()
		game.Greet(func(c *dispatch.Call) error {
			c.Ask("Well?", func(c *dispatch.Call, _ string) error { c.Reply("answered"); return nil })
			return nil
		})
		game.Use(func(next dispatch.Handler) dispatch.Handler {
			return func(c *dispatch.Call) error { c.Reply("passing"); return next(c) }
		})
		Expect(start(game).ada.Send("fine")).To(Equal("passing\nanswered"))
	})

	It("asks which lamp rather than run a catch-all", func() {
		s := start(newGame(dispatch.Verb1("*", arg.Text, func(c *dispatch.Call, _ string) error { c.Reply("Huh?"); return nil }).Help("Anything else.")))
		s.add(world.Thing, "oil lamp", "brass lamp")
		for _, line := range []string{"take lamp", "x lamp", "pick up lamp"} {
			Expect(s.ada.Send(line)).To(HavePrefix(`Which "lamp"`), line)
		}
		Expect(s.ada.Send("2")).To(Equal("You take the brass lamp."))
		Expect(s.ada.Send("frob")).To(Equal("Huh?"))
	})

	It("logs a property of the wrong type, keeps Go out of the reply, and still lets the player quit", func() {
		game := newGame()
		game.Use(func(next dispatch.Handler) dispatch.Handler {
			return func(c *dispatch.Call) error { world.Prop[int]("hp").Get(c.Actor()); return next(c) }
		})
		s := start(game)
		s.edit(func(tx *world.Tx) { world.Prop[string]("hp").Set(tx.Player("Ada"), "lots") })
		Expect(s.ada.Send("look")).To(Equal(world.ErrPanic.Error()))
		Expect(s.Log()).To(MatchRegexp(`wrong type.* object=#\d+ name=Ada property=hp`))
		Expect(s.ada.Send("quit")).To(Equal("Goodbye, Ada."))
		Expect(s.ada.Connected()).To(BeFalse())
	})

	It("shows a game's own look on arriving and on logging in", func() {
		game := newGame()
		game.Remove("look")
		game.Add(dispatch.Verb0("look", func(c *dispatch.Call) error { c.Reply("~{name 0}~", c.Room()); return nil }).Help("Look."))
		s := start(game)
		Expect(s.ada.Send("n")).To(Equal("~Yard~"))
		Expect(s.ada.Reconnect()).To(HaveSuffix("\n~Yard~"))
	})

	It("finds help topics by any of their names, and by their words", func() {
		game := newGame()
		basics.Topic(game, "magic, spell casting", "Spells need <bold>mana</>.")
		s := start(game)
		s.edit(func(tx *world.Tx) {
			holder := tx.Create(world.Thing, "help", nil)
			holder.SetKey("help")
			world.Prop[string]("topic.house-rules").Set(holder, "No mana indoors.")
		})
		Expect(s.ada.Send("help Spell Casting")).To(Equal("Spells need mana."))
		Expect(s.ada.Send("help house rules")).To(Equal("No mana indoors."))
		Expect(s.ada.Send("help mana")).To(Equal("Topics: house rules, magic"))
		Expect(s.ada.Complete("help mag")).To(Equal([]string{"help magic"}))
	})

	It("takes a client's message, and leaves an open question open", func() {
		game := newGame()
		dispatch.Receive(game, "Test.Echo", func(c *dispatch.Call, data struct{ Word string }) error { c.Reply("{0}", data.Word); return nil })
		s := start(game)
		s.add(world.Thing, "oil lamp", "brass lamp")
		s.ada.Send("take lamp")
		Expect(s.ada.Message("test.echo", map[string]string{"word": "hi"})).To(Equal("hi"))
		Expect(s.ada.Message("test.echo", 3)).To(ContainSubstring("cannot read"))
		Expect(s.ada.Message("test.unknown", 3)).To(BeEmpty())
		Expect(s.ada.Send("1")).To(Equal("You take the oil lamp."))
	})

	It("words a message once for each distinct view", func() {
		game, worded := newGame(), 0
		game.Naming(func(viewer, o *world.Object) (string, bool) {
			return "stranger", o.Name() == "Ada" && viewer.Name() < "D"
		})
		s := start(game)
		cy, di, ed := s.Join("Cy"), s.Join("Di"), s.Join("Ed")
		s.edit(func(tx *world.Tx) { tx.Announce(tx.Start(), "{0} {wave}{1}", tx.Player("Ada"), counter{&worded}) })
		Expect([]string{s.ada.Read(), s.bob.Read(), cy.Read(), di.Read(), ed.Read()}).
			To(Equal([]string{"You wave.", "The stranger waves.", "The stranger waves.", "Ada waves.", "Ada waves."}))
		Expect(worded).To(Equal(3))
	})

	Describe("Perform", func() {
		It("runs with the performer's own role, all or nothing, and ends a loop", func() {
			s := start(newGame(
				says("smite", "smitten").Role(world.RoleBuilder),
				dispatch.Verb0("loop", func(c *dispatch.Call) error { return dispatch.Perform(c.Tx, c.Actor(), "loop") }).Help("Loop."),
				dispatch.Verb0("fumble", func(c *dispatch.Call) error { c.Act("Oops."); return errors.New("No.") }).Help("Fail."),
			))
			rat := s.add(world.Creature, "rat")[0]
			s.add(world.Thing, "oil lamp", "brass lamp")
			s.edit(func(tx *world.Tx) {
				Expect(dispatch.Perform(tx, rat, "smite")).To(MatchError("Only builders can use smite."))
				Expect(dispatch.Perform(tx, rat, "fumble")).To(MatchError("No."))
				Expect(dispatch.Perform(tx, rat, "loop")).To(MatchError(ContainSubstring("set each other off")))
				Expect(dispatch.Perform(tx, rat, "pick up lamp")).To(Succeed())
			})
			Expect(s.ada.Read()).To(Equal("The rat takes the oil lamp."))
		})

		It("leaves the arguments of the line that it interrupts alone", func() {
			game := newGame()
			game.Wrap("take", func(next dispatch.Handler) dispatch.Handler {
				return func(c *dispatch.Call) error {
					if c.Actor().Name() == "Ada" {
						return errors.Join(dispatch.Perform(c.Tx, c.Player("Bob"), "take key"), next(c))
					}
					return next(c)
				}
			})
			s := start(game)
			s.add(world.Thing, "lamp", "key")
			Expect(s.ada.Send("take lamp")).To(Equal("Bob takes the key.\nYou take the lamp."))
		})
	})

	It("copies a group of rooms, and destroys it with all that is in it", func() {
		s := start(newGame())
		const opens world.Prop[*world.Object] = "opens"
		s.edit(func(tx *world.Tx) {
			hall, yard, before := tx.ByKey("hall"), tx.ByKey("yard"), len(tx.Objects())
			lever := tx.Create(world.Thing, "lever", tx.Create(world.Container, "chest", yard))
			opens.Set(lever, tx.ByKey("south"))
			tx.After(time.Hour, lever, "reset")
			copies := tx.CopyRooms(hall, yard)
			Expect(copies[tx.ByKey("north")].Destination()).To(BeIdenticalTo(copies[yard]))
			Expect(opens.Get(copies[lever])).To(BeIdenticalTo(copies[tx.ByKey("south")]))
			Expect(copies[lever].Pending("reset")).To(BeTrue())
			Expect(yard.Heirs()).To(HaveExactElements(BeIdenticalTo(copies[yard])))

			Expect(tx.Move(tx.Player("Ada"), copies[yard])).To(Succeed())
			Expect(tx.DestroyRooms(yard, copies[hall], copies[yard])).To(Succeed())
			Expect(tx.Player("Ada").Room()).To(BeIdenticalTo(yard))
			Expect(tx.Objects()).To(HaveLen(before + 2))
			Expect(yard.Heirs()).To(BeEmpty())
		})
	})
})

// counter counts how often it is put into words.
type counter struct{ times *int }

func (c counter) String() string { *c.times++; return "." }
