package safety_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a builder's word where a number belongs", func() {
	It("counts as one in a stack, for everyone", func() {
		g := start(mud())
		ada, mal := g.Join("Ada"), g.JoinAs("Mal", world.RoleBuilder)
		for _, line := range []string{"@create ingot", "@set ingot.count = lots", "drop ingot"} {
			mal.Send(line)
		}
		Expect(ada.Send("look")).To(ContainSubstring("an ingot"))
		Expect(ada.Send("take ingot")).To(ContainSubstring("You take the ingot."))
	})

	It("is refused, and no more, when naming the thing reads it too", func() {
		const depth world.Prop[int] = "depth"
		game := mud()
		game.Sight(func(_, o *world.Object) bool { return depth.Get(o) < 3 })
		game.Add(dispatch.Verb0("ping", func(c *dispatch.Call) error { c.Reply("Pong."); return nil }).Help("Answer."))
		mal := start(game).JoinAs("Mal", world.RoleBuilder)
		mal.Send("@create ingot")
		Expect(mal.Send("@set ingot.depth = lots") + mal.Send("inventory")).To(ContainSubstring(`is "lots", but the game needs a whole number`))
		Expect(mal.Send("ping")).To(Equal("Pong."))
	})
})

var _ = It("tells a script's owner of its faulty format, and logs it once however it is set off", func() {
	g := start(mud())
	ada, mal := g.Join("Ada"), g.JoinAs("Mal", world.RoleBuilder)
	for _, line := range []string{"@create bell", "@verb bell = ring bell (announce {its's} loud)", "drop bell"} {
		mal.Send(line)
	}
	for range 3 {
		Expect(ada.Send("ring bell")).NotTo(ContainSubstring("belongs"))
	}
	Expect(mal.Read()).To(ContainSubstring("has {its's} where"))
	Expect(strings.Count(g.Log(), "made a mistake")).To(Equal(1))
})

var _ = It("sends no private word to a player whose name begins as a small word does", func() {
	g := start(mud())
	ada, tom, theo := g.Join("Ada"), g.Join("Tom"), g.Join("Theo")
	for _, line := range []string{"whisper to Lucy my secret", "tell to Lucy my secret", "tell the landlady my secret"} {
		Expect(ada.Send(line)).To(HavePrefix("There is no player named"))
	}
	Expect(tom.Read() + theo.Read()).NotTo(ContainSubstring("secret"))
})
