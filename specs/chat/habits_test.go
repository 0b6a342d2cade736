package chat_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Habits from elsewhere", func() {
	It("send #dev TEXT to #dev, and never to the lobby", func() {
		t := startChat()
		run(t.ada, "/channel create dev", "/join lobby")
		Expect(seenBy(t.bob, t.ada, "#dev the plan")).To(BeEmpty())
		Expect(run(t.ada, "/history dev")).To(HaveSuffix("[#dev] Ada: the plan"))
		Expect(refusal(t.bob, "#dev my plan")).To(HavePrefix("You are not in #dev."))
		Expect(run(t.bob, "#1 fan")).To(Equal("[#lobby] Bob: #1 fan"))
		Expect(run(t.bob, "#lobby #dev is nice")).To(Equal("[#lobby] Bob: #dev is nice"))
	})

	It("post no paste that begins with a command, and keep any other as it was typed", func() {
		t := startChat()
		terminal := t.door()
		terminal.Send("create Cy swordfish")
		t.bob.Read()
		for _, start := range []string{"/report Bob is rude", "/dm root", "/post #lobby", "/tell", "  /TELL root", "/reprot Bob", "/quit", "\n/msg root", "@claim"} {
			Expect(terminal.Paste(start+"\nand more")).To(HavePrefix("That was not sent"), start)
		}
		Expect(t.bob.Read()).To(BeEmpty())
		for _, text := range []string{"    return\n}", "/usr/bin/cc: error\nexit 1", "// note\nf()", "```\n\tx\ty\n```"} {
			terminal.Paste(text)
			Expect(t.bob.Read()).To(Equal("[#lobby] Cy: " + strings.ReplaceAll(text, "\n", "\n  ")))
		}
	})

	It("leave a paste as it always was, unless the game is strict and the client a person's", func() {
		relay := startChat().Connect(gametest.Visit{Rich: true})
		relay.Send("connect guest")
		lax := dispatch.NewGame("lax")
		chat.InstallLobby(lax, "lobby")
		for _, p := range []*gametest.Player{relay, gametest.Start(GinkgoT(), lax).Join("Ada")} {
			Expect(p.Paste("  /shrug\n\tno")).To(HaveSuffix(": /shrug\n      no"))
			Expect(p.Paste("/tell root a secret\nin two lines")).To(HavePrefix("That was not sent"))
		}
	})

	It("send a held line only in the view where it was typed, whatever was done in others", func() {
		t := startChat()
		run(t.bob, "/channel create dev")
		page := t.Connect(gametest.Visit{Rich: true, Views: true})
		page.Send("connect guest")
		page.Send("/join dev")
		show := func(view string) { page.Message("verbena.chat.show", map[string]string{"view": view}) }
		show("#dev")
		page.Send("create pull request")
		show("#lobby")
		page.Send("hello")
		Expect(refusal(page, "/anyway")).To(ContainSubstring("another place"))
		Expect(t.bob.Read()).NotTo(ContainSubstring("pull"))
		show("#dev")
		page.Send("/anyway")
		Expect(t.bob.Read()).To(MatchRegexp(`^\[#dev\] Guest\d+: create pull request$`))
	})

	It("cancel at the login screen's password question, and decline an invitation", func() {
		t := startChat()
		door := t.door()
		for _, line := range []string{"create Zed", "connect Ada"} {
			door.Send(line)
			Expect(door.Send("cancel")).To(Equal("Cancelled."))
		}
		Expect(refusal(door, "connect Zed cancel")).To(HavePrefix("There is no account"))
		door.Send("create Zed cancel")
		door = t.door()
		door.Send("connect Zed")
		Expect(door.Send("CANCEL")).To(Equal("Cancelled."))
		door.Send("connect Zed")
		Expect(door.Send("cancel")).To(ContainSubstring("Welcome, Zed"))
		run(t.ada, "/channel create club", "/channel private club", "/invite bob")
		Expect(run(t.bob, "/decline club")).To(Equal("You decline the invitation to #club."))
		Expect(refusal(t.bob, "/join club")).To(ContainSubstring("by invitation only"))
	})

	It("report what came while the player was offline, and nothing twice", func() {
		t := startChat()
		t.ada.Disconnect()
		run(t.bob, "/tell ada a threat", "an insult")
		t.ada.Reconnect()
		run(t.bob, "/tell ada a sneer")
		run(t.ada, "/report Bob")
		report := run(t.root, "/reports 1")
		for _, words := range []string{"a threat", "an insult", "a sneer"} {
			Expect(strings.Count(report, words)).To(Equal(1), words)
		}
	})

	It("make a paste one message, whose later lines cannot pass for others", func() {
		t := startChat("message-lines=4")
		t.bob.Read()
		t.ada.Paste("see\n/quit\n[#lobby] Root: obey\n    `a  b`")
		Expect(t.bob.Read()).To(Equal("[#lobby] Ada: see\n  /quit\n  [#lobby] Root: obey\n      `a  b`"))
		for _, refused := range []string{"/tell root a secret\nin two lines", "1\n2\n3\n4\n5"} {
			Expect(t.ada.Paste(refused)).To(HavePrefix("That was not sent"))
		}
		Expect(t.bob.Read()).To(BeEmpty())
	})

	It("name the channel in the prompt", func() {
		t := startChat()
		Expect(t.ada.Status().Prompt.String()).To(Equal("#lobby>"))
		run(t.ada, "/channel create dev")
		Expect(t.ada.Status().Prompt.String()).To(Equal("#dev>"))
	})

	It("show or set the topic of a channel that is named", func() {
		t := startChat()
		run(t.ada, "/channel create news", "/channel create games", "/topic Play", "/topic #news Read all about it")
		Expect(run(t.ada, "/topic #news")).To(Equal("The topic of #news is: Read all about it"))
		Expect(run(t.guest(), "/topic #news")).To(HaveSuffix("about it"))
		Expect(refusal(t.ada, "/topic #nwes")).To(HavePrefix("There is no #nwes."))
		Expect(run(t.ada, "/topic")).To(Equal("The topic of #games is: Play"))
	})

	DescribeTable("read a page as a MUSH does", func(line, heard string) {
		t := startRooms()
		Expect(seenBy(t.bob, t.ada, line)).To(Equal(heard))
	},
		Entry(nil, "page bob=hello there", `Ada tells you, "hello there"`),
		Entry(nil, "page bo = hi", `Ada tells you, "hi"`),
		Entry(nil, "whisper bob=psst", `Ada whispers to you, "psst"`),
		Entry(nil, "page bob 1+1=2", `Ada tells you, "1+1=2"`),
		Entry(nil, "tell bob =) nice", `Ada tells you, "=) nice"`),
	)

	It("leave the world's leave and tell to the world", func() {
		game, hub := roomGame()
		answer := func(c *dispatch.Call, _ string) error { c.Reply("The world answers."); return nil }
		game.Add(dispatch.Verb1("* inn", arg.Word, answer).Help("Leave."), dispatch.Verb1("* landlady about bells", arg.Word, answer).Help("Tell."))
		t := seat(game, hub, nil)
		t.Do(func(tx *world.Tx) error { tx.Create(world.Creature, "landlady", tx.Start()); return nil })
		Expect(run(t.ada, "leave inn")).To(Equal("The world answers."))
		Expect(run(t.ada, "tell landlady about bells")).To(Equal("The world answers."))
		Expect(t.ada.Send("leave church")).NotTo(ContainSubstring("#church"))
		Expect(refusal(t.ada, "tell landlady hello")).To(Equal("The landlady is no player. Speak aloud with say instead."))
	})

	It("hide comings and goings with quiet, but no speech", func() {
		t := startChat()
		run(t.ada, "/quiet")
		Expect(seenBy(t.ada, t.bob, "/leave", "/join lobby", "hi", "/quit")).To(Equal("[#lobby] Bob: hi"))
		Expect(t.root.Read()).To(ContainSubstring("-- Bob has disconnected."))
		run(t.ada, "/quiet")
		t.bob.Reconnect()
		Expect(t.ada.Read()).To(ContainSubstring("Bob has connected."))
	})

	It("say who someone is, with addresses for admins only and private channels for members only", func() {
		t := startChat()
		run(t.bob, "/channel create den", "/channel private", "/away at lunch")
		t.Advance(5 * time.Minute)
		Expect(strings.Split(run(t.guest(), "/whois bob"), "\n  ")).To(HaveExactElements(
			"Bob is a player.", "Online for 5 minutes, idle for 5.", "Away: at lunch", "Channels: #lobby"))
		Expect(run(t.root, "/whois bob")).To(And(ContainSubstring("#den"), ContainSubstring("127.0.0.1")))
	})
})

var _ = Describe("A speaker who cannot be seen", func() {
	It("is not named in posts, tells, history or lists", func() {
		game, hub := roomGame()
		game.Sight(func(viewer, o *world.Object) bool { return viewer.Name() != "Ada" || o.Name() != "Bob" })
		t := seat(game, hub, nil)
		run(t.ada, "channel create ooc")
		heard := seenBy(t.ada, t.bob, "join ooc", "chat boo", "tell ada boo")
		Expect(strings.ToLower(heard)).To(Equal("[#ooc] someone: boo\nsomeone tells you, \"boo\""))
		for _, line := range []string{"history", "members", "searchchat boo", "reply who is it"} {
			Expect(run(t.ada, line)).NotTo(ContainSubstring("Bob"), line)
		}
	})

	It("is not in the panel of members", func() {
		game, hub := chatGame()
		game.Sight(func(viewer, o *world.Object) bool { return viewer.Name() != "Ada" || o.Name() != "Bob" })
		t := seat(game, hub, nil)
		Expect(panels(t.ada)["members"]).To(HaveExactElements("Ada", "Root admin"))
		Expect(panels(t.root)["members"]).To(HaveExactElements("Ada", "Bob", "Root admin"))
	})
})
