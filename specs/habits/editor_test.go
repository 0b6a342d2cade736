package habits_test

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/verbs/editor"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("The editor of several lines", func() {
	var w *workshop.Workshop

	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.Mode("bio", editor.Editor{Save: func(c *dispatch.Call, d editor.Draft) error {
				if d.Text() == "" {
					return c.Refuse("Say something.")
				}
				c.Reply("{0}", d.Text())
				return nil
			}}.Mode(game))
			game.Add(dispatch.Verb0("bio", func(c *dispatch.Call) error {
				return editor.Begin(c, "bio", editor.Draft{Lines: []string{"Unknown."}, Replace: true})
			}).Help("Write your story."))
		}, "text-lines=3", "text-size=30")
	})

	It("serves a game's own verb, across a restart", func() {
		Expect(w.Bob.Send("bio")).To(ContainSubstring("1 Unknown."))
		w.Build(w.Bob, "one", "two", "..three")
		Expect(w.Bob.Send(".1")).To(Equal("You take out line 1."))
		Expect(w.Bob.Send(".1 deux")).To(Equal("You change line 1."))
		w.Restart()
		Expect(w.Bob.Reconnect()).To(ContainSubstring("1 deux\n2 .three"))
		Expect(w.Bob.Send(".")).To(Equal("deux\n.three"))
		Expect(w.Bob.Send("say hi")).To(ContainSubstring("You say"))
		w.Do(func(tx *world.Tx) error {
			Expect(world.Table[string]("verbena.letter-lines").Len(tx)).To(BeZero())
			return nil
		})
	})

	It("goes on after a refusal, and loses nothing at its limits", func() {
		w.Build(w.Bob, "bio", ".1")
		Expect(w.Bob.Send(".")).To(Equal("Say something."))
		w.Build(w.Bob, "a", "b")
		Expect(w.Bob.Send("a line that is much too long for it")).To(ContainSubstring("longer than 30 bytes"))
		w.Build(w.Bob, "c")
		Expect(w.Bob.Send("d")).To(ContainSubstring("3 lines already"))
		Expect(w.Bob.Send(".")).To(Equal("a\nb\nc"))
	})

	It("goes on with a letter as the second release stored it", func() {
		w.Do(func(tx *world.Tx) error {
			bob, lines := tx.Player("Bob"), world.Table[string]("verbena.letter-lines")
			for part, text := range map[string]string{"subject": "Keys", "0": "Dear Ada,", "1": "", "2": "so."} {
				lines.Put(tx, strconv.Itoa(int(bob.ID()))+"."+part, text)
			}
			world.Prop[map[string]int]("_verbena.draft").Set(bob, map[string]int{"to": int(tx.Player("Ada").ID()), "lines": 3, "bytes": 15})
			world.Prop[string]("_verbena.mode").Set(bob, "verbena.writing")
			return nil
		})
		w.Restart()
		Expect(w.Bob.Reconnect()).To(ContainSubstring(`You were writing "Keys"`))
		w.Build(w.Bob, ".3 farewell.", ".")
		w.Ada.Reconnect()
		Expect(w.Ada.Send("mail read")).To(MatchRegexp(`(?s)Keys.*Dear Ada,\n *\n  farewell\.`))
	})
})
