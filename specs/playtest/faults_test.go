package playtest_test

import (
	"errors"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a playtest in a spec", func() {
	DescribeTable("finds a planted fault once, and shrinks it to a transcript that fails again", func(name string, lines int, words string, longest int) {
		report := failureOf(func(t gametest.T) { gametest.Playtest(t, game(name), gametest.Plan{Commands: lines}) })
		Expect(report).To(And(MatchRegexp(words), ContainSubstring("and found 1 fault.")))
		Expect(len(stepsIn(report))).To(BeNumerically("<=", longest), report)
		Expect(failureOf(func(t gametest.T) { gametest.Replay(t, game(name), gametest.Plan{}, transcriptIn(report)) })).To(MatchRegexp(words))
	},
		Entry(nil, "deep panic", 8000, `A panic at faulty/faulty.go:\d+: .*nil pointer`, 16),
		Entry(nil, "shown word", 8000, `(?s)the wall falls in.*> chant marzipan`, 2),
		Entry(nil, "suggested word", 1500, `Ada> carve othala`, 1),
		Entry(nil, "count", 3000, `index out of range \[100\]`, 101),
		Entry(nil, "form", 1500, `divide by zero`, 3),
		Entry(nil, "late timer", 1500, `logged: game code made a mistake in="timer sprout"`, 6),
		Entry(nil, "dropped player", 3000, `(?s)A panic.*\(Ada drops\)`, 3),
		Entry(nil, "admin", 3000, `(?s)the broom is missing.*joins as an admin`, 2),
		Entry(nil, "stray error", 500, `ledger: no rows`, 1),
		Entry(nil, "duet", 4000, `they fall in the pond`, 6),
		Entry(nil, "late answer", 3000, `it has gone`, 5),
		Entry(nil, "link for another", 1000, `offers "acept"`, 3),
		Entry(nil, "wrong number", 2500, `offers "count lots"`, 5),
		Entry(nil, "allowance", 2000, `(?s)A restart loses something.*You have had your three`, 7),
		Entry(nil, "dupe", 4000, `pearls come only from their sources`, 3),
		Entry(nil, "quadratic", 1500, `The verb pairs does far more work`, 300),
		Entry(nil, "endless", 1000, `The verb wind does far more work`, 2),
		Entry(nil, "restless timer", 1500, `Timers never rest`, 3),
		Entry(nil, "unknown verb", 2500, `offers "stroek moth" and does not understand it: there is no such command`, 5),
		Entry(nil, "unknown object", 2500, `nothing in the world is called "butterfly"`, 5),
		Entry(nil, "wrong usage", 2500, `does not fit the verb's usage`, 5),
		Entry(nil, "wrong word", 2500, `lacks the word or the number`, 5),
		Entry(nil, "password", 2000, `is shown HUNTER-\w+, which was a secret`, 2),
		Entry(nil, "logged password", 1000, `reached the log`, 2),
		Entry(nil, "private message", 3000, `is shown psst-\w+, which was a secret`, 3),
		Entry(nil, "disguise", 2000, `is shown the name "(Ada|Bo)"`, 3),
		Entry(nil, "unseen thing", 2000, `is shown the name "grey moth"`, 3),
		Entry(nil, "reset at start", 5000, `the turns of lever \(#\d+\) was 1, and is 0`, 4),
		Entry(nil, "captured variable", 2000, `(?s)A restart loses something.*Ada> jot .*restarts.*Ada> recall`, 3),
	)

	It("finds nothing in a game that only looks suspect, and says what it never managed", func() {
		missed := gametest.Playtest(GinkgoT(), game("clean"), gametest.Plan{Commands: 8000})
		Expect(missed).To(Equal(gametest.Missed{Verbs: []string{"banish"}, Rooms: []string{"Vault (vault)"}}))
	})

	It("runs none of the game's slow work, unless it is told that it may", func() {
		reached := filepath.Join(GinkgoT().TempDir(), "reached")
		GinkgoT().Setenv("OUTSIDE", reached)
		gametest.Playtest(GinkgoT(), game("outside"), gametest.Plan{Commands: 500})
		for _, verb := range []string{"wire", "post", "hail"} {
			gametest.Replay(GinkgoT(), game("outside"), gametest.Plan{}, "Ada> "+verb)
			Expect(reached).NotTo(BeAnExistingFile())
			gametest.Replay(GinkgoT(), game("outside"), gametest.Plan{Outside: true}, "Ada> "+verb)
			Expect(os.Remove(reached)).To(Succeed())
		}
	})

	It("lets a player send a line that looked like a password, if they choose to", func() {
		gametest.Replay(GinkgoT(), func() *dispatch.Game {
			g := game("outside")()
			g.Speech("/", "say")
			return g
		}, gametest.Plan{}, "(Bo joins)\nAda> connect Ada hunter-zq1\nAda> /anyway")
	})

	It("fails for a transcript that it cannot read", func() {
		Expect(failureOf(func(t gametest.T) { gametest.Replay(t, game("clean"), gametest.Plan{}, "Ada> look\n(soon)") })).
			To(ContainSubstring("line 2 of the transcript"))
	})

	It("fails, and does not pass, if the game lets nobody in", func() {
		shut := func() *dispatch.Game {
			g := game("clean")()
			g.Admit(func(*world.Tx, dispatch.Visitor) error { return errors.New("We are shut.") })
			return g
		}
		Expect(failureOf(func(t gametest.T) { gametest.Playtest(t, shut, gametest.Plan{}) })).To(MatchRegexp("lets none .* in: We are shut."))
	})
})
