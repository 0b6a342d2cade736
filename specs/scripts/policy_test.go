package scripts_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

type wrapped struct{ world.Interpreter }

type trusting struct{ world.Interpreter }

func (trusting) Standing(*world.Tx, *world.Object, *world.Object) world.Standing {
	return world.Trusted
}

type trustingAda struct{ world.StockPolicy }

func (p trustingAda) Trusts(owner *world.Object) bool {
	return owner.Name() == "Ada" || p.StockPolicy.Trusts(owner)
}

var _ = Describe("The policy", func() {
	DescribeTable("on a builder's thing in a stranger's hands", func(change func(*dispatch.Game), trusted bool) {
		w = workshop.Open(GinkgoT(), change)
		w.Build(w.Ada, "@create toy", "@verb toy = inventory (tell actor Mine!)", "drop toy", "@lock toy.drop = 0")
		w.Build(w.Bob, "take toy")
		overrides, letsGo := w.Bob.Send("inventory") == "Mine!", w.Bob.Send("drop toy") == "You drop the toy."
		Expect(overrides).To(Equal(trusted))
		Expect(letsGo).To(Equal(!trusted))
	},
		Entry("holds when the interpreter is wrapped", func(g *dispatch.Game) { g.Scripts(wrapped{g.Interpreter()}) }, false),
		Entry("gives way to an interpreter's own Standing", func(g *dispatch.Game) { g.Scripts(trusting{g.Interpreter()}) }, true),
		Entry("can be replaced", func(g *dispatch.Game) { g.Policy(trustingAda{}) }, true),
	)

	It("counts ancestors", func() {
		w.Do(func(tx *world.Tx) error {
			ada, meg := tx.Player("Ada"), tx.Player("Meg")
			den, model, heir := tx.Create(world.Room, "den", nil), tx.Create(world.Creature, "cat", nil), tx.Create(world.Creature, "kitten", nil)
			den.SetOwner(ada)
			model.SetOwner(ada)
			heir.SetOwner(meg)
			heir.SetParent(model)
			for _, a := range []world.Authority{heir.Authority(), heir.AuthorityFrom(model)} {
				Expect(a.Builder()).To(BeIdenticalTo(ada))
				Expect(a.ActsIn(den)).To(BeTrue())
				Expect(a.ActsIn(tx.Start())).To(BeFalse())
				world.Halted.Set(model, true)
				Expect(a.ActsIn(den)).To(BeFalse())
				world.Halted.Unset(model)
			}
			Expect(heir.AuthorityFrom(heir).Trusted()).To(BeTrue())
			return nil
		})
	})

	It("has @sweep name the builder whose listener an admin's thing inherits", func() {
		w.Build(w.Ada, "@create ear", "@key ear = ear", "@script ear.on.hear = (arg)")
		w.Build(w.Meg, "@create vase", "@parent vase = ear", "drop vase")
		Expect(w.Bob.Send("@sweep")).To(Equal("The vase hears what is said here, for Ada."))
	})

	DescribeTable("lets an admin off a builder's lock in a game without the stock verbs", func(action, refusal string, declare bool, adminReads string) {
		game := dispatch.NewGame("bare")
		game.Scripts(script.New())
		game.Add(dispatch.Verb1("try *", arg.Text, func(c *dispatch.Call, action string) error {
			exit := c.Create(world.Exit, "gate", c.Room())
			exit.SetOwner(c.Player("Ada"))
			world.Prop[bool]("lock."+action).Set(exit, false)
			if err := exit.Unlocked(action); err != nil {
				return err
			}
			c.Reply("Through.")
			return nil
		}).Help("Try a locked gate."))
		if declare {
			game.Safeguard("lock."+action, world.Safeguard{AdminsPass: true, ExitRefusal: "Too steep."})
		}
		g := gametest.Start(GinkgoT(), game)
		ada, meg := g.JoinAs("Ada", world.RoleBuilder), g.JoinAs("Meg", world.RoleAdmin)
		Expect(ada.Send("try " + action)).To(Equal(refusal))
		Expect(meg.Send("try " + action)).To(Equal(adminReads))
	},
		Entry("if a set says so", "climb", "Too steep.", true, "Through."),
		Entry("and not otherwise", "climb", "You can't climb the gate.", false, "You can't climb the gate."),
		Entry("if it always has", "go", "You can't go that way now.", false, "Through."),
	)
})

var _ = Describe("An operation given to the interpreter before building is installed", func() {
	skill := script.Op{Usage: "skill WHO NAME", Help: "For the specs.", Run: func(_ *script.Call, args []parseable.Value) ([]parseable.Value, error) {
		if who := script.ObjectOf(args[0]); who != nil {
			return append(args, parseable.Text(who.Name())), nil
		}
		return args, nil
	}}

	DescribeTable("is kept, and finds the objects that are written as words", func(again ...script.Op) {
		game := dispatch.NewGame("skills")
		game.Scripts(script.New(skill))
		building.Install(game, again...)
		ada := gametest.Start(GinkgoT(), game).JoinAs("Ada", world.RoleBuilder)
		Expect(ada.Send("@eval (skill actor magic)")).To(ContainSubstring("actor magic Ada"))
		Expect(ada.Send("@eval (skill (text actor) magic)")).NotTo(ContainSubstring("Ada"))
	}, Entry("alone"), Entry("and given again", skill))
})
