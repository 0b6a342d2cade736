package play_test

import (
	"encoding/json"
	"errors"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("the basic verbs", func() {
	var (
		s           *stage
		lamp, chest *world.Object
	)
	BeforeEach(func() {
		game := newGame()
		game.On(basics.Take, func(_ *world.Tx, t world.Trigger) error {
			if t.Object.Name() == "ember" {
				return errors.New("It is too hot.")
			}
			return nil
		})
		s = start(game)
		lamp, chest = s.add(world.Thing, "lamp")[0], s.add(world.Container, "chest")[0]
	})

	DescribeTable("tell the actor and the others", func(lines, actor, other string) {
		var reply string
		for line := range strings.SplitSeq(lines, ";") {
			s.bob.Read()
			reply = s.ada.Send(line)
		}
		Expect([]string{reply, s.bob.Read()}).To(Equal([]string{actor, other}))
	},
		Entry(nil, "look", "Hall\nBanners hang here.\nYou see a lamp and a chest.\nAlso here: Bob.\nExits: north.", ""),
		Entry(nil, "look north", "north\nThe way north leads to Yard.", ""),
		Entry(nil, "take lamp;look me", "Ada\nYou have a lamp.", ""),
		Entry(nil, "n", "Yard\nExits: south.", "Ada goes north."),
		Entry(nil, "north;go south.", "Hall\nBanners hang here.\nYou see a lamp and a chest.\nAlso here: Bob.\nExits: north.", "Ada arrives from the north."),
		Entry(nil, "w", "You can't go west from here.", ""),
		Entry(nil, "pick the lamp up", "You take the lamp.", "Ada takes the lamp."),
		Entry(nil, "take bob", "You can't take Bob.", ""),
		Entry(nil, "get lamp;put lamp down", "You drop the lamp.", "Ada drops the lamp."),
		Entry(nil, "get lamp;put lamp into chest;look in chest", "chest\nThe chest holds a lamp.", ""),
		Entry(nil, "get lamp;put lamp in chest;take lamp out of chest", "You take the lamp from the chest.", "Ada takes the lamp from the chest."),
		Entry(nil, "get lamp;put lamp in chest;shut chest;take lamp from chest", "The chest is closed.", ""),
		Entry(nil, "get lamp;put lamp in chest;shut chest;open chest", "You open the chest.\nInside you see a lamp.", "Ada opens the chest."),
		Entry(nil, "get lamp;hand lamp to bob", "You give the lamp to Bob.", "Ada gives the lamp to you."),
		Entry(nil, "get lamp;give lamp to bob;take lamp from bob", "You can't take things from Bob.", ""),
		Entry(nil, "get all;inventory", "You are carrying a lamp and a chest.", ""),
		Entry(nil, "'hello", `You say, "hello"`, `Ada says, "hello"`),
		Entry(nil, "“hello there”", `You say, "hello there"`, `Ada says, "hello there"`),
		Entry(nil, ":waves.", "Ada waves.", "Ada waves."),
		Entry(nil, "say <red>{actor}\x1b[2J\u202e!", `You say, "<red>{actor}!"`, `Ada says, "<red>{actor}!"`),
		Entry(nil, "quit", "Goodbye, Ada.", "Ada has disconnected."),
	)

	It("take what can be taken, and say why not of the rest", func() {
		s.add(world.Thing, "ember")
		s.edit(func(*world.Tx) {
			world.Prop[bool]("lock.take").Set(lamp, false)
			world.Prop[string]("fail.take").Set(lamp, "It is chained up.")
		})
		Expect(s.ada.Send("take all")).To(Equal("It is chained up.\nYou take the chest.\nIt is too hot."))
		Expect(s.bob.Read()).To(Equal("Ada takes the chest."))
	})

	It("leave scenery out of lists and out of hands", func() {
		s.edit(func(*world.Tx) { world.Fixed.Set(chest, true); world.Hidden.Set(chest, true) })
		Expect(s.ada.Send("look")).NotTo(ContainSubstring("chest"))
		Expect(s.ada.Send("take chest")).To(Equal("You can't take the chest."))
	})

	It("work a door from both sides", func() {
		s.edit(func(tx *world.Tx) {
			world.Door.Set(tx.ByKey("north"), "oak door")
			world.Door.Set(tx.ByKey("south"), "oak door")
		})
		s.bob.Send("n")
		Expect(s.ada.Send("close door")).To(Equal("You close the oak door."))
		Expect(s.bob.Read()).To(Equal("Someone closes the oak door from the other side."))
		Expect(s.bob.Send("s")).To(HavePrefix("The oak door is closed."))
		s.bob.Send("open s")
		Expect(s.ada.Send("n")).To(HavePrefix("Yard"))
	})

	It("take an exit's own name as a command, but never north for northeast", func() {
		s.edit(func(tx *world.Tx) {
			dig(tx, tx.ByKey("hall"), "inn door", tx.ByKey("yard"))
			tx.ByKey("north").SetName("northeast")
		})
		Expect(s.ada.Send("n")).To(Equal("You can't go north from here."))
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
		Expect(s.ada.Send("Inn Door")).To(HavePrefix("Yard"))
	})

	It("list who is connected, with idle times", func() {
		s.Advance(3 * time.Minute)
		Expect(s.ada.Send("who")).To(Equal("2 connected:\n  Ada  idle 0s, in Hall\n  Bob  idle 3m, in Hall"))
		s.bob.Disconnect()
		Expect(s.ada.Send("who") + s.ada.Send("look")).NotTo(ContainSubstring("Bob"))
	})

	It("give help from the declarations", func() {
		Expect(s.ada.Send("help")).To(ContainSubstring("Things: close, drop, give, open, put, take"))
		Expect(s.ada.Send("help get")).To(And(HavePrefix("take THINGS\npick THINGS up\n  Pick something up."), ContainSubstring("take THINGS from CONTAINER")))
		Expect(s.ada.Send("help alias")).To(HavePrefix("@alias [RULE]"))
		Expect(s.ada.Send("help door")).To(ContainSubstring("close THING"))
	})

	It("make exits and things clickable", func() {
		s.ada.Type("look")
		Expect(s.ada.ReadStyled()).To(ContainElements(
			styled.Span{Text: "north", Style: styled.Cyan, Command: "go north"},
			styled.Span{Text: "a lamp", Style: styled.Yellow, Command: "look at lamp"},
		))
	})

	It("keep the panels of everyone affected up to date", func() {
		panels := func(p *gametest.Player) map[string]int {
			sizes := map[string]int{}
			for _, e := range p.Events() {
				var panel world.Panel
				if Expect(json.Valid(e.Data)).To(BeTrue()); e.Name == "panel" {
					Expect(json.Unmarshal(e.Data, &panel)).To(Succeed())
					sizes[panel.ID] = len(panel.Items)
				}
			}
			return sizes
		}
		s.ada.Send("take lamp")
		Expect(panels(s.ada)).To(Equal(map[string]int{"exits": 1, "people": 2, "things": 1, "inventory": 1}))
		s.ada.Send("n")
		Expect(panels(s.ada)).To(Equal(map[string]int{"exits": 1, "people": 1, "things": 0}))
		Expect(panels(s.bob)).To(HaveKeyWithValue("people", 1))
	})

	It("give each viewer the panels of what they perceive, whoever beside them perceives the same", func() {
		game := newGame()
		game.Sight(func(viewer, o *world.Object) bool { return o.Name() != "ghost" || viewer.Name() == "Cy" })
		game.Naming(func(viewer, o *world.Object) (string, bool) {
			return "shade", o.Name() == "lamp" && viewer.Name() == "Di"
		})
		s = start(game)
		cy, di, ed := s.Join("Cy"), s.Join("Di"), s.Join("Ed")
		s.add(world.Thing, "lamp", "ghost")
		things := func(p *gametest.Player) (commands []string) {
			for _, e := range p.Events() {
				if panel := (world.Panel{}); json.Unmarshal(e.Data, &panel) == nil && panel.ID == "things" {
					commands = nil
					for _, item := range panel.Items {
						commands = append(commands, item.Command)
					}
				}
			}
			return commands
		}
		for _, p := range []*gametest.Player{s.ada, s.bob, ed} {
			Expect(things(p)).To(Equal([]string{"look at lamp"}))
		}
		Expect(things(cy)).To(Equal([]string{"look at lamp", "look at ghost"}))
		Expect(things(di)).To(Equal([]string{"look at shade"}))
	})
})
