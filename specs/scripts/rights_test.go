package scripts_test

import (
	"errors"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

var _ = Describe("A script's rights", func() {
	BeforeEach(func() {
		w.Build(w.Cy, "@create vase", "@key vase = vase", "drop vase", "@dig Vault", "@key vault = vault", "@lock vault = 0")
		w.Build(w.Ada, "@create wand", "drop wand")
	})

	DescribeTable("are its owner's, even when an admin sets it off", func(deed string) {
		w.Build(w.Ada, "@verb wand = wave this "+deed)
		w.Meg.Send("wave wand")
		Expect(w.Meg.Refused()).To(BeTrue())
		Expect(w.Ada.Read()).To(MatchRegexp("no right|out of its reach"))
		w.Build(w.Meg, "@owner wand = Meg", "@script vase.crack = (setvar cracked 1)", "wave wand")
	},
		Entry(nil, "(set vase desc Ugly.)"), Entry(nil, "(destroy vase)"), Entry(nil, "(move vase actor)"),
		Entry(nil, "(set actor gold 1)"), Entry(nil, "(move actor vault)"), Entry(nil, "(move this vault)"),
		Entry(nil, "(tell vault Boo)"), Entry(nil, "(run vase crack)"))

	It("let it move a player out of its owner's room, but not past a lock", func() {
		w.Den()
		w.Build(w.Ada, "@verb here = jump (move actor green)", "@verb here = sneak (move actor vault)")
		Expect(w.Bob.Send("sneak")).To(Equal("You can't enter Vault."))
		Expect(w.Bob.Send("jump")).To(HavePrefix("Village Green"))
	})

	It("follow the owner's present role", func() {
		w.Build(w.Ada, "@verb wand = wave this (announce Sparks!)", "@script wand.desc = (text Plain.)")
		w.SetRole("Ada", world.RolePlayer)
		Expect(w.Bob.Send("wave wand")).To(HavePrefix("Nothing happens"))
		Expect(w.Bob.Send("look wand")).To(Equal("wand\nPlain."))
		w.SetRole("Ada", world.RoleBuilder)
		Expect(w.Bob.Send("wave wand")).To(Equal("Sparks!"))
	})

	Describe("when it is the game's", func() {
		BeforeEach(func() {
			w.Build(w.Meg, "@create hammer", "@verb hammer = swing this (destroy (object (getvar target)))",
				"@set hammer.target = vase", "@owner hammer =", "drop hammer")
		})

		It("reach everything", func() {
			w.Build(w.Bob, "swing hammer")
			Expect(w.Bob.Send("look")).NotTo(ContainSubstring("vase"))
		})

		DescribeTable("are not passed on", func(lines ...string) {
			w.Build(w.Ada, lines...)
			Expect(w.Ada.Send("swing mallet")).To(ContainSubstring("no right to change vase"))
		},
			Entry("by @clone", "@clone hammer = mallet"),
			Entry("by @parent", "@create mallet", "@parent mallet = hammer"),
			Entry("by spawn", "@eval (spawn (find hammer))", "@name 2.hammer = mallet"))

		It("are not lent to @eval", func() {
			Expect(w.Ada.Send("@eval hammer = (run this verb.swing)")).To(ContainSubstring("has an effect"))
			Expect(w.Ada.Send("@eval (run (find hammer) verb.swing)")).To(ContainSubstring("no right"))
		})
	})

	It("are not an admin's because an admin inherits or clones it", func() {
		w.Build(w.Ada, "@verb wand = wave this (destroy vase)")
		w.Build(w.Meg, "@create stick", "@parent stick = wand", "@clone wand = rod")
		Expect(w.Meg.Send("wave stick")).To(HavePrefix("Nothing happens"))
		Expect(w.Meg.Send("wave rod")).To(HavePrefix("Nothing happens"))
	})

	It("stop at the owner's quota", func() {
		w = workshop.Open(GinkgoT(), nil, "builder-quota=2")
		w.Build(w.Ada, "@create mint", "@verb mint = crank (move (create coin) actor)", "crank")
		Expect(w.Ada.Send("crank")).To(ContainSubstring("quota is used up"))
		Expect(w.Ada.Send("inventory")).To(Equal("You are carrying a mint and a coin."))
	})

	It("do not let an admin's things multiply for ever", func() {
		w = workshop.Open(GinkgoT(), nil, "script-objects=10")
		w.Build(w.Meg, "@create hen", "@script hen.on.timer = (do (create egg) (after 1))", "@eval hen = (after 1)")
		w.Advance(time.Minute)
		Expect(w.Meg.Read()).To(ContainSubstring("its owner has 10 objects"))
	})
})

var _ = Describe("A game's own operation", func() {
	op := func(usage string, changes bool, run func(*script.Call) error) script.Op {
		return script.Op{Usage: usage, Help: "For the specs.", Changes: changes,
			Run: func(c *script.Call, args []parseable.Value) ([]parseable.Value, error) { return args, run(c) }}
	}
	polish := func(c *script.Call) error { c.This().SetName("gem"); c.Act("It gleams."); return c.Spend(5) }

	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.Scripts(script.New(op("polish", true, polish), op("sly X", false, polish),
				op("tire", false, func(c *script.Call) error { return c.Refuse("{actor} {are} too tired.") }),
				op("jam", false, func(*script.Call) error { return errors.New("it is jammed") }),
				op("crash", false, func(*script.Call) error { panic("crash") })))
		})
		w.Build(w.Ada, "@create stone", "drop stone")
	})

	It("acts, or refuses", func() {
		w.Build(w.Ada, "@verb stone = rub (polish)", "@script stone.on.take = (tire)")
		Expect(w.Bob.Send("rub")).To(Equal("It gleams."))
		Expect(w.Bob.Send("take gem")).To(Equal("You are too tired."))
	})

	It("changes nothing while a property is read, even if it tries", func() {
		w.Build(w.Ada, "@script stone.desc = (sly dull)")
		Expect(w.Bob.Send("look stone")).To(Equal("stone\ndull"))
		Expect(w.Bob.Send("take stone")).To(Equal("You take the stone."))
	})

	DescribeTable("that fails is the script's fault", func(source string) {
		w.Build(w.Ada, "@script stone.on.take = "+source)
		Expect(w.Bob.Send("take stone")).To(Equal("You take the stone."))
		Expect(w.Ada.Read()).To(ContainSubstring("stone.on.take"))
	}, Entry(nil, "(jam)"), Entry(nil, "(crash)"))

	It("is refused at start-up if its name is taken or it lacks help", func() {
		Expect(func() { script.New(op("tell", false, polish)) }).To(PanicWith(ContainSubstring("taken")))
		Expect(func() { script.New(op("count", false, polish)) }).To(PanicWith(ContainSubstring("taken")))
		Expect(func() { script.New(script.Op{Usage: "bare"}) }).To(PanicWith(ContainSubstring("Help")))
	})
})
