package play_test

import (
	"cmp"
	"errors"
	"flag"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("declaring verbs", func() {
	nothing := func(*dispatch.Call) error { return nil }
	DescribeTable("is refused at start-up, with the reason", func(declare func(*dispatch.Game), reason string) {
		game := newGame()
		declare(game)
		Expect(game.Compile()).Error().To(MatchError(ContainSubstring(reason)))
	},
		Entry("a malformed template", func(g *dispatch.Game) { g.Add(says("jump * *", "")) }, `verb "jump * *"`),
		Entry("no help", func(g *dispatch.Game) { g.Add(dispatch.Verb0("jump", nothing)) }, "it has no help"),
		Entry("a handler that does not fit", func(g *dispatch.Game) { g.Add(dispatch.Verb0("jump *", nothing).Help("x")) },
			"it has 1 wildcard fields, but its handler's arguments take 0"),
		Entry("a clash of words", func(g *dispatch.Game) { g.Add(says("fetch|get *", "")) }, `"get ..." fits both`),
		Entry("a clash of abbreviations", func(g *dispatch.Game) { g.Add(says("l?ist *", "")) }, `"l ..." fits both`),
		Entry("a reserved word on an object", func(g *dispatch.Game) { g.Add(says("quit", "").On("hall")) }, "reserved"),
		Entry("This on no object", func(g *dispatch.Game) {
			g.Add(dispatch.Verb1("rub *", dispatch.This, func(*dispatch.Call, *world.Object) error { return nil }).Help("x"))
		}, "needs On"),
		Entry("a bad rule", func(g *dispatch.Game) { g.Rewrite("<colour> = x") }, "colour"),
		Entry("removing what is not there", func(g *dispatch.Game) { g.Remove("jump") }, `cannot remove "jump"`),
	)

	It("lets a game replace a stock verb", func() {
		game := newGame()
		game.Remove("take")
		game.Add(says("take *", "Hands off."))
		Expect(start(game).ada.Send("pick up lamp")).To(Equal("Hands off."))
	})
})

var _ = Describe("which verb wins", func() {
	It("goes from things held, to things here, the room, its exits and the game", func() {
		s := start(newGame(says("ring", "game"), says("ring", "exit").On("north"), says("ring", "room").On("hall"),
			says("ring", "here").On("gong"), says("ri?ng", "held").On("bell")))
		made := s.add(world.Thing, "gong", "bell", "handbell")
		s.edit(func(tx *world.Tx) {
			made[0].SetKey("gong")
			made[1].SetKey("bell")
			made[2].SetParent(made[1])
			Expect(tx.Move(made[1], nil)).To(Succeed())
		})
		s.ada.Send("take handbell")
		var order []string
		for _, remove := range []string{"bell", "gong", "hall", "north", ""} {
			order = append(order, s.ada.Send("ring"))
			if remove != "" {
				s.edit(func(tx *world.Tx) { tx.ByKey(remove).SetKey("") })
			}
		}
		Expect(order).To(Equal([]string{"held", "here", "room", "exit", "game"}))
	})

	It("lets nothing shadow a reserved verb", func() {
		s := start(newGame(says("*", "caught").On("hall"), says("q?uiz", "quiz").On("hall")))
		Expect(s.ada.Send("look")).To(Equal("caught"))
		Expect(s.ada.Send("help quit")).To(ContainSubstring("Leave the game."))
		Expect(s.ada.Send("@nothing")).To(ContainSubstring("no command"))
	})

	It("gives a verb on an object that object, and honours its lock", func() {
		s := start(newGame(dispatch.Verb1("rub *", dispatch.This, func(c *dispatch.Call, o *world.Object) error {
			c.Reply("{0} {gleam}.", c.This())
			return nil
		}).On("lamp").Help("Rub it.")))
		made := s.add(world.Thing, "red lamp", "blue lamp", "stone", "blue vase")
		s.edit(func(*world.Tx) {
			made[0].SetKey("lamp")
			made[1].SetParent(made[0])
		})
		Expect(s.ada.Send("rub blue")).To(Equal("The blue lamp gleams."))
		Expect(s.ada.Send("rub lamp")).To(HavePrefix("Which"))
		Expect(s.ada.Send("2")).To(Equal("The blue lamp gleams."))
		Expect(s.ada.Send("rub stone")).To(Equal("You can't rub the stone."))
		s.edit(func(*world.Tx) { world.Prop[bool]("lock.rub").Set(made[1], false) })
		Expect(s.ada.Send("rub blue")).To(Equal("You can't rub the blue lamp."))
	})

	It("is what a plain scan of all templates picks, in any order of registration", func() {
		Expect(flag.Set("rapid.seed", "1")).To(Succeed())
		Expect(flag.Set("rapid.checks", "150")).To(Succeed())
		Expect(flag.Set("rapid.nofailfile", "true")).To(Succeed())
		first := rapid.SampledFrom([]string{"l?ook", "lo", "look", "lo?ck|é?lan", "élan", "lo?o|k"})
		rest := rapid.SampledFrom([]string{"", " *", " at *", " a?t *", " * at", " * at *", " *=*", " at"})
		typed := rapid.SampledFrom([]string{"l", "LO", "loo", "look", "lock", "É", "élan", "k", "at", "a", "x", "="})
		matched := 0
		rapid.Check(GinkgoT(), func(t *rapid.T) {
			var templates []string
			build := func(templates []string) *dispatch.Game {
				game := dispatch.NewGame("scan")
				for _, template := range templates {
					game.Add(says(template, template))
				}
				return game
			}
			for range 12 {
				more := append(slices.Clone(templates), first.Draw(t, "first")+rest.Draw(t, "rest"))
				if _, err := build(more).Compile(); err == nil {
					templates = more
				}
			}
			ada := gametest.Start(GinkgoT(), build(rapid.Permutation(templates).Draw(t, "order"))).Join("Ada")
			for range 20 {
				line := strings.Join(rapid.SliceOfN(typed, 1, 4).Draw(t, "line"), " ")
				reply := ada.Send(line)
				if want := plainScan(templates, line); want == "" {
					Expect(ada.Refused()).To(BeTrue(), line)
				} else {
					Expect(reply).To(Equal(want), line)
					matched++
				}
			}
		})
		Expect(matched).To(BeNumerically(">", 500))
	})
})

// plainScan tries every template, and ranks those that fit as the manual says.
func plainScan(templates []string, line string) string {
	type fit struct {
		template                 string
		shortened, words, length int
	}
	var fits []fit
	for _, source := range templates {
		template, err := match.Compile(source)
		Expect(err).NotTo(HaveOccurred())
		fields, ok := template.Match(line)
		if !ok {
			continue
		}
		f := fit{template: source}
		for part := range strings.FieldsSeq(source) {
			f.length++
			if part[0] != '*' {
				f.words++
				if !slices.Contains(strings.Split(strings.ReplaceAll(part, "?", ""), "|"), strings.ToLower(fields[0])) {
					f.shortened++
				}
			}
			fields = fields[max(1, strings.Count(part, "*")):]
		}
		fits = append(fits, f)
	}
	if fits == nil {
		return ""
	}
	return slices.MinFunc(fits, func(a, b fit) int {
		return cmp.Or(a.shortened-b.shortened, b.words-a.words, b.length-a.length, strings.Compare(a.template, b.template))
	}).template
}

var _ = Describe("running a verb", func() {
	It("costs one command when the handler panics, and logs the verb and the stack", func() {
		s := start(newGame(dispatch.Verb1("smash *", arg.Here, func(c *dispatch.Call, o *world.Object) error {
			c.Act("{actor} {smash} {0}.", o)
			Expect(c.Destroy(o)).To(Succeed())
			panic("butterfingers")
		}).Help("Smash it.")))
		s.add(world.Thing, "vase")
		Expect(s.ada.Send("smash vase")).To(Equal(world.ErrPanic.Error()))
		Expect(s.bob.Read()).To(BeEmpty())
		Expect(s.ada.Send("take vase")).To(Equal("You take the vase."))
		Expect(s.Log()).To(MatchRegexp(`in=smash panic=butterfingers.*verbs_test\.go`))
	})

	It("refuses a verb above the player's role, and keeps it out of their hints", func() {
		s := start(newGame(says("@smite", "Zap.").Role(world.RoleAdmin), says("vote", "Aye.").Role(world.RolePlayer)))
		Expect(s.ada.Send("@smite")).To(Equal("Only admins can use @smite."))
		Expect(s.ada.Send("@smite bob")).To(Equal("Only admins can use @smite."))
		Expect(s.ada.Send("@smitt") + s.ada.Send("help")).NotTo(ContainSubstring("@smite"))
		Expect(s.ada.Complete("@sm")).To(BeEmpty())
		Expect(s.JoinAs("Zeus", world.RoleAdmin).Send("@smitt")).To(HaveSuffix("Did you mean @smite?"))
		Expect(s.JoinAs("Gus", world.RoleGuest).Send("vote")).To(Equal("You need an account to use vote."))
	})

	It("passes through middleware in the order listed, which can refuse", func() {
		game := newGame()
		for _, label := range []string{"outer", "inner"} {
			game.Use(func(next dispatch.Handler) dispatch.Handler {
				return func(c *dispatch.Call) error {
					if c.Reply("{0}", label); slices.Contains(c.Verb().Tags, "speech") {
						return errors.New("Hush.")
					}
					return next(c)
				}
			})
		}
		s := start(game)
		Expect(s.ada.Send("i")).To(Equal("outer\ninner\nYou are carrying nothing."))
		Expect(s.ada.Send("say hello")).To(Equal("Hush."))
	})

	DescribeTable("tells a player who is not understood what to do", func(line, reply string) {
		Expect(start(newGame()).ada.Send(line)).To(Equal(reply))
	},
		Entry(nil, "give", "Usage: give THINGS to PERSON"),
		Entry(nil, "give lamp to", "Usage: give THINGS to PERSON"),
		Entry(nil, "put lamp", "Usage: put THINGS down\n       put THINGS in CONTAINER"),
		Entry(nil, "say", "Usage: say TEXT"),
		Entry(nil, "tkae lamp", `There is no command "tkae". Did you mean take?`),
		Entry(nil, "xyzzy", `There is no command "xyzzy". Type help for a list.`),
		Entry(nil, "Nroth", `There is no command "Nroth". Did you mean north?`),
		Entry(nil, "nroth wind", `There is no command "nroth". Type help for a list.`),
		Entry(nil, "suoth", `There is no command "suoth". Type help for a list.`),
		Entry(nil, "color purple", `Use on or off, not "purple".`),
		Entry(nil, "", ""),
	)

	It("gives away no hidden or unseen exit to a mistyped direction", func() {
		game := newGame()
		game.Sight(func(viewer, o *world.Object) bool { return viewer.Name() != "Bob" || o.Kind() != world.Exit })
		s := start(game)
		Expect(s.ada.Send("nroth")).To(HaveSuffix("Did you mean north?"))
		Expect(s.bob.Send("nroth")).To(HaveSuffix("Type help for a list."))
		s.edit(func(tx *world.Tx) { world.Hidden.Set(tx.ByKey("north"), true) })
		Expect(s.ada.Send("nroth")).To(HaveSuffix("Type help for a list."))
	})
})
