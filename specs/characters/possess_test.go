package characters_test

import (
	"context"
	"fmt"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/vehicles"
)

var _ = Describe("an admin who takes over a creature", func() {
	It("sees, hears and acts as it, keeps their own tells and @ verbs, and comes back", func() {
		t := start()
		Expect(do(t.root, "@possess dog")).To(And(has("You are now the dog."), has("Yard")))
		Expect(t.root.Status().Prompt.String()).To(And(has("500/500 hp"), has("as dog")))
		Expect(fmt.Sprintf("%s", t.root.Events())).To(has("Yard"))
		Expect(t.root.Complete("take b")).To(ConsistOf("take bone"))
		Expect(do(t.root, "take bone")).To(Equal("You take the bone."))
		Expect(do(t.root, "inventory")).To(has("bone"))

		do(t.bob, "say in the hall", "north", "say good dog")
		Expect(t.root.Read()).To(Equal("Bob arrives from the south.\n" + `Bob says, "good dog"`))
		Expect(do(t.root, "s; say woof; n")).To(And(has("Hall"), has(`You say, "woof; n"`)))
		Expect(t.bob.Read()).To(Equal("The dog goes south."))
		Expect(t.ada.Read()).To(And(has(`The dog says, "woof; n"`), Not(has("Root"))))
		do(t.ada, "say once")
		Expect(t.root.Read()).To(Equal(`Ada says, "once"`))

		do(t.root, "tell Bob it is me")
		Expect(t.bob.Read()).To(has("Root tells you"))
		Expect(do(t.root, "@log")).To(has("Root took over dog"))
		Expect(do(t.root, "north", "@return")).To(And(has("You are yourself again."), has("Hall")))
		Expect(do(t.root, "inventory")).NotTo(has("bone"))
		refused(t.root, "@return")
	})

	It("gets it off a vehicle and sends it home, and their own character stays put", func() {
		t := start(vehicles.Install)
		do(t.root, "north", "@set bone.vehicle.seats = 1", "@possess dog", "ride bone", "dismount")
		refused(t.root, "dismount")
		do(t.root, "home")
		Expect(t.bob.Read()).To(has("dog comes home"))
		Expect(do(t.root, "@return")).To(has("Yard"))
	})

	It("is asked its questions, and has its pronouns and its runs of commands", func() {
		t := start(func(game *dispatch.Game) {
			game.Add(dispatch.Verb0("muse", func(c *dispatch.Call) error {
				c.Ask("On what?", func(c *dispatch.Call, _ string) error {
					dispatch.Await(c, func(context.Context) (int, error) { return 0, nil },
						func(c *dispatch.Call, _ int) error { c.Reply("So muses {name actor}."); return nil })
					return nil
				})
				return nil
			}).Help("Think."))
		})
		do(t.root, "@possess dog")
		Expect(do(t.root, "muse", "bones")).To(Equal("So muses dog."))
		Expect(do(t.root, "take bone; s; drop it")).To(HaveSuffix("You drop the bone."))
		Expect(do(t.root, "2n")).To(has("Shed"))
	})

	It("holds it still, through a restart, until they disconnect", func() {
		t := start(func(game *dispatch.Game) { creatures.WanderChance.Set(game, 100) })
		do(t.root, "@spawn rat", "@possess rat")
		t.Restart()
		t.Advance(time.Minute)
		Expect(t.bob.Read()).To(BeEmpty())
		Expect(do(t.root, "score")).To(has("1/1"))
		t.root.Disconnect()
		t.Advance(time.Minute)
		Expect(t.bob.Read()).To(has("The rat goes north."))
		Expect(t.root.Reconnect()).NotTo(has("You are now"))
	})

	It("comes back when it dies, and when they are an admin no longer", func() {
		t := start()
		do(t.root, "@spawn rat", "@possess rat")
		do(t.bob, "kill rat")
		t.Advance(time.Minute)
		Expect(t.root.Read()).To(And(has("Bob attacks you"), has("You are yourself again.")))

		do(t.root, "@role Ada admin", "@possess dog")
		Expect(refused(t.ada, "@possess dog")).To(has("Root has taken over the dog already"))
		do(t.ada, "@role Root player")
		Expect(t.root.Read()).To(has("You are yourself again."))
	})

	It("cannot take a player, a thing or a prototype, and nobody else can take any", func() {
		t := start()
		Expect(refused(t.root, "@possess Bob")).To(has("Only a creature"))
		Expect(refused(t.root, "@possess pebble")).To(has("Only a creature"))
		Expect(refused(t.root, "@possess rat")).To(has("nowhere"))
		Expect(refused(t.bob, "@possess dog")).To(has("Only admins"))
	})
})
