package play_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/dispatch/form"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

var _ = DescribeTableSubtree("a game's own special verbs", func(quit, help, secret, look string, declared bool) {
	var ada *gametest.Player
	var asleep bool
	BeforeEach(func() {
		asleep = false
		game := dispatch.NewGame("own")
		quits, helps, reserved := says(quit, "bye"), says(help, "helping"), says(secret, "kept")
		looks := dispatch.Verb1(look+" *", arg.Near, func(*dispatch.Call, *world.Object) error { return nil }).Help("Look.")
		if declared {
			quits.Quits()
			helps.Helps()
			reserved.Reserved()
			looks.Examines(look + " at")
		}
		motto := form.MustCompile[string]("<str motto>\n>>> $motto", form.Options{})
		game.Add(quits, helps, reserved, looks, says("hum", "humming"),
			dispatch.Verb0("edit", func(c *dispatch.Call) error { return c.EnterMode("editor") }).Help("Edit."),
			dispatch.Verb0("motto", func(c *dispatch.Call) error {
				return motto.Ask(c, func(c *dispatch.Call, m string) error { c.Reply("motto: {0}", m); return nil })
			}).Help("Choose a motto."))
		game.Mode("editor", dispatch.Mode{Line: func(c *dispatch.Call, _ string) error { c.Reply("edited"); return nil }})
		game.Guard(func(c *dispatch.Call, _ dispatch.Info) error {
			if asleep {
				return c.Refuse("Asleep.")
			}
			return nil
		})
		game.Rewrite("^ "+quit+" = hum", "^ "+help+" = hum", "^ "+secret+" = hum")
		game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
			tx.SetStart(tx.Create(world.Room, "Hall", nil))
			tx.Create(world.Thing, "lamp", tx.Start())
			return nil
		})
		ada = gametest.Start(GinkgoT(), game).Join("Ada")
	})

	It("are not rewritten", func() {
		Expect([]string{ada.Send(quit), ada.Send(help), ada.Send(secret)}).To(Equal([]string{"bye", "helping", "kept"}))
	})

	It("quit from a question, from a mode and past a guard", func() {
		ada.Send("motto")
		Expect(ada.Send(quit)).To(Equal("bye"))
		ada.Send("motto")
		Expect(ada.Send(`\` + quit)).To(Equal("motto: " + quit))
		asleep = true
		Expect([]string{ada.Send(help), ada.Send(quit)}).To(Equal([]string{"Asleep.", "bye"}))
		asleep = false
		ada.Send("edit")
		Expect([]string{ada.Send(help), ada.Send(quit)}).To(Equal([]string{"edited", "bye"}))
	})

	It("are offered in hints", func() {
		Expect(ada.Send("frobnicate")).To(HaveSuffix("Type " + help + " for a list."))
		Expect(ada.Send("lamp")).To(HaveSuffix("as in " + look + " at lamp."))
	})
},
	Entry("that declare what they are", "depart", "advice", "phrase", "peer", true),
	Entry("that have only the names that releases knew", "quit", "help", "password", "look", false),
)
