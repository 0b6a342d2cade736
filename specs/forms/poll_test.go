package forms_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("A poll", func() {
	var (
		g        *gametest.Game
		ada, bob *gametest.Player
	)
	lunch := func(p *gametest.Player) string { return answer(p, "poll Lunch?", "3", "Pie", "Pizza", "Soup") }
	BeforeEach(func() {
		game := dispatch.NewGame("moot")
		basics.Install(game)
		admin.Install(game)
		poll.Install(game)
		g = gametest.Start(GinkgoT(), game, "polls-open=2", "polls-kept=2")
		ada, bob = g.Join("Ada"), g.Join("Bob")
	})

	It("is asked for line by line, and put to everyone", func() {
		Expect(ada.Send("poll")).To(HaveSuffix("What is the question?"))
		Expect(ada.Send("")).To(HavePrefix("That cannot be empty."))
		Expect(ada.Send(strings.Repeat("x", 201))).To(HavePrefix("That is too long"))
		Expect(ada.Send("Lunch?")).To(Equal("How many options, from 2 to 10?"))
		Expect(ada.Send("1")).To(HavePrefix("Give a number from 2 to 10."))
		Expect(ada.Send("two")).To(Equal("Option (1 of 2):"))
		Expect(answer(ada, "Pie", "PIE")).To(HavePrefix("Options 1 and 2 are the same."))
		Expect(bob.Read()).To(BeEmpty())
		Expect(ada.Send("<red>Soup")).To(HavePrefix("You open poll 1: Lunch?"))
		Expect(bob.Read()).To(Equal("Ada opens poll 1: Lunch?\n  1. Pie\n  2. <red>Soup\nTo vote, type vote NUMBER."))
	})

	It("counts one vote each, by number or by words, across a restart", func() {
		lunch(ada)
		Expect(ada.Send("vote 1")).To(Equal(`You vote for "Pie".`))
		Expect(bob.Send("vote pi")).To(HavePrefix("Vote with a number from 1 to 3."))
		Expect(bob.Send("vote 4")).To(HavePrefix("Vote with a number from 1 to 3."))
		Expect(answer(bob, "vote so", "vote soup")).To(Equal(`You vote for "Soup".`))
		g.Restart()
		Expect(ada.Send("vote 3")).To(Equal(`You change your vote to "Soup".`))
		g.Join("Cy").Send("vote pizza")
		Expect(ada.Send("results")).To(Equal("Poll 1 (open, 3 votes): Lunch?\n  1. Pie: 0 votes\n  2. Pizza: 1 vote (33%)\n  3. Soup: 2 votes (67%)"))
	})

	It("must be named when several are open, and only so many can be", func() {
		lunch(ada)
		Expect(ada.Send("poll")).To(HavePrefix("Your poll 1 is still open."))
		Expect(lunch(bob)).To(HaveSuffix("vote NUMBER in poll 2."))
		Expect(ada.Send("vote 1")).To(HavePrefix("Several polls are open."))
		Expect(ada.Send("vote 1 in poll 9")).To(HavePrefix("There is no poll 9."))
		ada.Send("vote pie in poll 2")
		Expect(ada.Send("polls")).To(Equal("Poll 1 (open, 0 votes): Lunch?\nPoll 2 (open, 1 vote): Lunch?"))
		Expect(g.Join("Cy").Send("poll")).To(HavePrefix("There is no room"))
	})

	It("is ended by its author, an admin or time, and the latest are kept", func() {
		lunch(ada)
		Expect(bob.Send("endpoll 1")).To(HavePrefix("Only its author or an admin"))
		ada.Send("endpoll")
		Expect(bob.Read()).To(HavePrefix("Poll 1 (ended, 0 votes)"))
		Expect(bob.Send("vote 1 in poll 1")).To(HavePrefix("Poll 1 has ended."))
		lunch(ada)
		Expect(g.JoinAs("Root", world.RoleAdmin).Send("endpoll 2")).To(HavePrefix("Poll 2 (ended"))
		lunch(bob)
		g.Advance(24 * time.Hour)
		Expect(bob.Read()).To(HavePrefix("Poll 3 (ended"))
		Expect(bob.Send("polls")).To(Equal("Poll 2 (ended, 0 votes): Lunch?\nPoll 3 (ended, 0 votes): Lunch?"))
	})

	It("is closed to guests, who could vote again and again", func() {
		lunch(ada)
		Expect(answer(g.Connect(gametest.Visit{}), "connect guest", "vote 1")).To(Equal("You need an account to use vote."))
	})

	It("is not published by someone who was muted meanwhile", func() {
		root := g.JoinAs("Root", world.RoleAdmin)
		answer(ada, "poll Lunch?", "2", "Pie")
		root.Send("@mute Ada")
		Expect(root.Refused()).To(BeFalse())
		ada.Send("Soup")
		Expect(bob.Send("polls")).To(HavePrefix("There are no polls yet."))
	})
})

var _ = It("A poll works in a chat game, with its prefix", func() {
	game := dispatch.NewGame("chat")
	basics.InstallEssentials(game)
	chat.InstallLobby(game, "lobby")
	poll.Install(game)
	g := gametest.Start(GinkgoT(), game)
	ada, bob, cy := g.Join("Ada"), g.Join("Bob"), g.Join("Cy")
	cy.Send("/ignore Ada")
	Expect(ada.Send("/poll Which folder?")).To(HavePrefix("Type /back to change an answer, or /cancel to stop."))
	Expect(answer(ada, "2", "/who")).To(HavePrefix("Commands must wait"))
	answer(ada, "/etc", "oops", "/back", `\/usr`, "home")
	Expect(bob.Read()).To(Equal("Ada opens poll 1: Which folder?\n  1. /usr\n  2. home\nTo vote, type /vote NUMBER."))
	Expect(cy.Read()).To(BeEmpty())
	Expect(bob.Send("/vote 2")).To(Equal(`You vote for "home".`))
})
