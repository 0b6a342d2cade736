package play_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/world"
)

// echo replies with its argument, which rules may rewrite.
func echo() *dispatch.Verb {
	words := dispatch.Arg[string]{Name: "words", Parse: func(_ *dispatch.Call, s string) (string, error) { return s, nil }}
	return dispatch.Verb1("echo *", words, func(c *dispatch.Call, s string) error { c.Reply("{0}", s); return nil }).Help("Echo.")
}

func tell() *dispatch.Verb {
	return dispatch.Verb2("tell *", arg.Player.Leading(), arg.Text, func(c *dispatch.Call, to *world.Object, text string) error {
		c.Reply("{0} gets {1}", to, text)
		return nil
	}).Help("Tell.")
}

var _ = Describe("rewriting", func() {
	DescribeTable("by a game's rules", func(rules, line, reply string) {
		game := newGame(echo(), tell())
		game.Matcher("colour", func(w string) (string, bool) { return "red", w == "crimson" })
		game.Modifier("loud", func(s string) string { return s + "!!" })
		game.Rewrite(strings.Split(rules, ";")...)
		Expect(start(game).ada.Send(line)).To(Equal(reply))
	},
		Entry("ignores case, and leaves other words as typed", "cat = dog", "echo A  CAT   sat", "A dog   sat"),
		Entry("runs in order, each on the last one's words", "a = b c;c = d;d = a", "echo a", "b a"),
		Entry("takes a quoted span as one element", "cat = dog;'big rat' = mouse", `echo "a cat" “big rat” cat`, `"a cat" mouse dog`),
		Entry("uses the game's matchers and modifiers", "<colour> <number> = {:loud} {}", "echo crimson two", "red!! 2"),
		Entry("leaves speech alone", "cat = dog;<direction> $ = x", "say pick up  the cat n", `You say, "pick up  the cat n"`),
		Entry("leaves speech alone after a sigil", "cat = dog", `"cat.`, `You say, "cat."`),
		Entry("leaves speech alone that a later rule reveals", "cat = dog;^ shout = say", "shout cat", `You say, "cat"`),
		Entry("leaves speech alone that the same rule reveals", "s = say", "s s s", `You say, "s s"`),
		Entry("rewrites up to the free text", "bo = bob", "tell bo bo  bo", "Bob gets bo  bo"),
		Entry("leaves reserved verbs alone", "help = look;quit = look", "help quit", "quit\n  Leave the game."),
		Entry("has word boundaries", "l = look", "loo", "Hall\nBanners hang here.\nAlso here: Bob.\nExits: north."),
	)

	It("works as the manual shows", func() {
		for _, row := range examples.Table("../../docs/authors/parser.md", "Alias", "Typed", "Runs") {
			ada := start(newGame()).ada
			Expect(ada.Send("@alias " + row[0])).To(HavePrefix("Alias 1"))
			ran := row[1]
			for line := range strings.Lines(ada.Send("@trace " + row[1])) {
				if rewritten, ok := strings.CutPrefix(line, "Rewritten: "); ok {
					ran, _, _ = strings.Cut(rewritten, "   (")
				}
			}
			Expect(ran).To(Equal(row[2]))
		}
	})

	Describe("by aliases", func() {
		var s *stage
		BeforeEach(func() { s = start(newGame(echo()), "aliases=3", "rewrite-growth=100") })

		It("belongs to one player, is listed, lasts, and can be replaced and removed", func() {
			s.ada.Send("@alias ^ hi $ = say hello")
			s.ada.Send("@alias ^  HI $ = say good day")
			s.Restart()
			Expect(s.ada.Send("hi")).To(Equal(`You say, "good day"`))
			Expect(s.bob.Send("hi")).To(ContainSubstring("no command"))
			Expect(s.ada.Send("@alias")).To(HaveSuffix("\n  1. ^  HI $ = say good day"))
			s.ada.Send("@unalias hi")
			Expect(s.ada.Send("hi")).To(ContainSubstring("no command"))
		})

		It("cannot loop", func() {
			s.ada.Send("@alias a = a")
			s.ada.Send("@alias b = c b")
			s.ada.Send("@alias c = b")
			Expect(s.ada.Send("echo a b")).To(Equal("a b b"))
			Expect(s.ada.Send("@alias d = e")).To(HavePrefix("You may have 3 aliases"))
		})

		It("cannot grow a line without bound", func() {
			s.ada.Send("@alias <word> <word> = {0}{0}{0}{0}{1}")
			Expect(s.ada.Send("echo" + strings.Repeat(" ab", 40))).To(ContainSubstring("a line may grow by 100 bytes"))
		})

		It("cannot hide a reserved verb", func() {
			Expect(s.ada.Send("@alias ^ quit = look")).To(ContainSubstring("reserved"))
			s.ada.Send("@alias <word> = nonsense")
			Expect(s.ada.Send("@unalias 1")).To(HavePrefix("Removed"))
		})

		It("says what is wrong with a rule", func() {
			Expect(s.ada.Send("@alias <nope> = x")).To(And(HavePrefix("That is not a rule"), ContainSubstring("nope")))
		})
	})

	It("is traced, with nothing run", func() {
		s := start(newGame())
		s.add(world.Thing, "letter from home")
		Expect(s.ada.Send("@trace pick up letter from home")).To(Equal(`Typed:     pick up letter from home
Rewritten: take letter from home   (rule ^ pick up = take)
Candidate: take|get * from *   (game): You can't take things from the letter from home.
Candidate: take|get *   (game): fits
Winner:    take|get *
Argument:  THINGS = "letter from home"
Names:     letter from home (#7)`))
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
	})
})

var _ = Describe("completion", func() {
	DescribeTable("offers", func(typed string, lines ...string) {
		s := start(newGame(tell()))
		s.add(world.Thing, "brass lamp", "bread", "brick")
		s.ada.Send("take brick")
		Expect(s.ada.Complete(typed)).To(ConsistOf(lines))
	},
		Entry("verbs", "ta", "take"),
		Entry("verbs and exits", "n", "north"),
		Entry("what can be taken", "take br", "take brass lamp", "take bread"),
		Entry("what can be dropped", "drop BR", "drop brick"),
		Entry("the rest of a name", "take the brass l", "take the brass lamp"),
		Entry("a later word of a name", "take la", "take lamp"),
		Entry("through a rewrite", "pick up bre", "pick up bread"),
		Entry("the template's next word", "give brick t", "give brick to"),
		Entry("people", "give brick to ", "give brick to Bob"),
		Entry("a leading argument", "tell b", "tell Bob"),
		Entry("names in speech", "say hello b", "say hello Bob"),
		Entry("help pages", "help inv", "help inventory"),
		Entry("nothing for nonsense", "xyzzy b"),
	)
})

var _ = It(`takes "and" for the start of another command, unless a name or a template goes on`, func() {
	game := newGame(says("rock and roll", "rocking"), says("roll", "rolling"))
	game.Chain()
	s := start(game)
	s.add(world.Thing, "lamp", "roll")
	Expect(s.ada.Send("n and s")).To(MatchRegexp(`(?s)^Yard.*\nHall`))
	Expect(s.ada.Send("n quickly")).To(Equal("Usage: n"))
	Expect(s.ada.Send("rock and roll")).To(Equal("rocking"))
	Expect(s.ada.Send("take lamp and roll")).To(Equal("You take the lamp.\nYou take the roll."))
	Expect(s.ada.Send("drop lamp and roll and take it and give it to bob")).To(HavePrefix("You drop the lamp.\nYou drop the roll.\nYou take"))
	Expect(s.bob.Send("i")).NotTo(ContainSubstring("nothing"))
	Expect(s.ada.Send("say come and look")).To(Equal(`You say, "come and look"`))
	Expect(s.ada.Send("look at me and n")).To(ContainSubstring("Yard"))
})

var _ = DescribeTable(`"and" before a reserved, protected or staff's verb`, func(line, reply string) {
	game := newGame(says("keys", "listing").Protected(), says("boot *", "booting").Role(world.RoleAdmin),
		dispatch.Verb1("key add *", arg.Password, func(c *dispatch.Call, _ string) error { c.Reply("adding"); return nil }).Help("Add."),
		dispatch.Verb1("mail *", arg.Player, func(c *dispatch.Call, _ *world.Object) error { c.Reply("mailing"); return nil }).Protected().Help("Mail."))
	game.Chain()
	s := start(game)
	s.add(world.Thing, "lamp")
	Expect(s.ada.Send(line)).To(HavePrefix(reply))
},
	Entry(nil, "take lamp and key", `You don't see "key" here.`),
	Entry(nil, "take lamp and keys", `You don't see "keys" here.`),
	Entry(nil, "take lamp and keys then north", `You don't see "keys" here.`),
	Entry(nil, "take lamp and key ring", `You don't see "key ring" here.`),
	Entry(nil, "take lamp and mail shirt", `You don't see "mail shirt" here.`),
	Entry(nil, "take lamp and boot", `You don't see "boot" here.`),
	Entry(nil, "take lamp and help", `You don't see "help" here.`),
	Entry(nil, "take lamp and mail bob", "You take the lamp.\nmailing"),
	Entry(nil, "take lamp and key add mine", "You take the lamp.\nadding"),
	Entry(nil, "take lamp then keys", "You take the lamp.\nlisting"),
	Entry(nil, "take lamp and quit", "You take the lamp.\nGoodbye"),
)
