package safety_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

var _ = It("A builder's verb that gets a command which the game has refused is not given the rest of the line", func() {
	g := start(mud())
	ada := g.Join("Ada")
	g.JoinAs("Mal", world.RoleBuilder)
	g.Do(func(tx *world.Tx) error {
		tx.Create(world.Thing, "lamp", tx.Start())
		toy := tx.Create(world.Thing, "toy", tx.Start())
		toy.SetOwner(tx.Player("Mal"))
		toy.SetValue("verb.read", world.Script("(tell actor Got (arg))"))
		world.Prop[string]("template.read").Set(toy, "read *")
		return nil
	})
	ada.Send("take") // asks what, so the next line is first looked at as an answer
	Expect(ada.Send("read runes; inventory")).To(HavePrefix("Got runes\nYou are carrying"))
})
