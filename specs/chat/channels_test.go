package chat_test

import (
	"fmt"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("The lobby", func() {
	var t *table
	BeforeEach(func() { t = startChat() })

	DescribeTable("shows what is typed", func(line, shown string) {
		Expect(seenBy(t.bob, t.ada, line)).To(Equal(shown))
	},
		Entry("plain text", "hello there", "[#lobby] Ada: hello there"),
		Entry("a command's name", "quit", "[#lobby] Ada: quit"),
		Entry("a doubled slash", "//etc/hosts", "[#lobby] Ada: /etc/hosts"),
		Entry("markup and braces", "<red>{actor}</>", "[#lobby] Ada: <red>{actor}</>"),
		Entry("an emote", "/me waves", "[#lobby] * Ada waves"),
		Entry("a possessive emote", "/me 's tea is cold", "[#lobby] * Ada's tea is cold"),
	)

	It("shows a newcomer the welcome, then the history, then live chat", func() {
		run(t.root, "/motd Be kind.", "/topic Herons")
		run(t.ada, "first")
		guest := t.door()
		guest.Read()
		guest.Type("connect guest")
		run(t.bob, "second")
		Expect(guest.Read()).To(Equal(`Welcome, Guest1.
You are a guest. /register NAME gives you a name of your own.
Message of the day: Be kind.
You are in #lobby: whatever you type is said there.
Topic: Herons
Here now: Ada, Bob, Guest1, Root
Earlier in #lobby (times in UTC):
12:00 [#lobby] Ada: first
[#lobby] Bob: second`))
		Expect(seenBy(t.ada, guest, "hi")).To(Equal("[#lobby] Guest1: hi"))
	})

	It("says once that someone has gone, however many channels they shared", func() {
		run(t.ada, "/channel create tea")
		run(t.bob, "/join tea")
		t.ada.Read()
		t.bob.Disconnect()
		Expect(t.ada.Read()).To(Equal("-- Bob has disconnected."))
	})

	It("spells admin verbs without their @, in help and for Tab", func() {
		Expect(refusal(t.root, "/kick")).To(Equal("Usage: /kick PLAYER [REASON]"))
		Expect(run(t.root, "/help kick")).To(HavePrefix("/kick PLAYER"))
		Expect(t.root.Complete("/ki")).To(Equal([]string{"/kick"}))
		Expect(t.root.Complete("/kick B")).To(Equal([]string{"/kick Bob"}))
		Expect(t.ada.Complete("/ki")).To(BeEmpty())
	})

	It("knows habits from other chat servers", func() {
		Expect(run(t.guest(), "/nick Cy")).To(ContainSubstring("now known as Cy"))
		Expect(run(t.ada, "/list")).To(ContainSubstring("#lobby"))
		Expect(run(t.ada, "/exit")).To(Equal("Goodbye, Ada."))
	})

	It("cannot be closed, even by an admin", func() {
		Expect(refusal(t.root, "/channel delete lobby")).To(ContainSubstring("stays open"))
		Expect(refusal(t.root, "/channel private")).To(ContainSubstring("stays open"))
	})

	It("highlights a mention for that player alone, live and in history", func() {
		highlight := styled.Span{Text: "BOB", Style: styled.Yellow | styled.Bold}
		run(t.ada, "ask @BOB's cat")
		Expect(t.bob.ReadStyled()).To(ContainElement(highlight))
		Expect(t.root.ReadStyled()).NotTo(ContainElement(HaveField("Style", highlight.Style)))
		t.bob.Type("/history")
		Expect(t.bob.ReadStyled()).To(ContainElement(highlight))
		run(t.ada, "a bobbin")
		Expect(t.bob.ReadStyled()).NotTo(ContainElement(HaveField("Style", highlight.Style)))
	})
})

var _ = Describe("Channels", func() {
	var t *table
	BeforeEach(func() {
		t = startChat("history=5", "history-shown=2", "channels-owned=2")
		run(t.ada, "/channel create #Tea")
	})

	It("carry words to their members only", func() {
		Expect(seenBy(t.bob, t.ada, "oolong")).To(BeEmpty())
		Expect(refusal(t.bob, "/post tea hi")).To(ContainSubstring("/join tea"))
		Expect(seenBy(t.ada, t.bob, "/join TEA", "sencha")).To(Equal("[#tea] -- Bob has joined.\n[#tea] Bob: sencha"))
		Expect(seenBy(t.root, t.bob, "/#lobby aside")).To(Equal("[#lobby] Bob: aside"))
		Expect(run(t.bob, "/leave")).To(Equal("You leave #tea. You now speak in #lobby."))
		Expect(seenBy(t.bob, t.ada, "assam")).To(BeEmpty())
	})

	It("are listed with their topics and members", func() {
		run(t.ada, "/topic Leaves")
		Expect(run(t.bob, "/channels")).To(HaveSuffix("#lobby (3 online, you speak here)\n  #tea (1 online) Leaves"))
		run(t.bob, "/join tea", "/quit")
		Expect(run(t.root, "/members tea")).To(Equal("1 online in #tea: Ada\nOffline: Bob\nOwner: Ada"))
	})

	It("keep a bounded history across a restart, shown on joining and on request", func() {
		for i := range 8 {
			run(t.ada, fmt.Sprint("line ", i))
		}
		t.Advance(24 * time.Hour)
		t.Restart()
		Expect(run(t.bob, "/join tea")).To(HaveSuffix("UTC):\nJun 1 12:00 [#tea] Ada: line 6\nJun 1 12:00 [#tea] Ada: line 7"))
		all := run(t.root, "/history tea 100")
		Expect(strings.Count(all, "line")).To(Equal(5))
		Expect(all).To(ContainSubstring("line 3"))
		Expect(strings.Count(run(t.bob, "/history 1"), "line")).To(Equal(1))
		Expect(refusal(t.bob, "/history -1")).To(HavePrefix("Usage"))
	})

	It("let only the owner or an admin run them", func() {
		run(t.bob, "/join tea")
		for _, line := range []string{"/topic mine", "/channel private", "/channel delete tea", "/uninvite ada"} {
			Expect(refusal(t.bob, line)).To(HavePrefix("Only Ada"))
		}
		Expect(seenBy(t.bob, t.root, "/join tea", "/topic Ours")).To(HaveSuffix("Root sets the topic: Ours"))
		run(t.ada, "/topic -")
		Expect(run(t.bob, "/topic")).To(Equal("#tea has no topic."))
	})

	It("can be by invitation only", func() {
		run(t.ada, "/channel private", "secret")
		for _, verb := range []string{"join", "history", "members", "invite root"} {
			Expect(refusal(t.bob, "/"+verb+" tea")).To(ContainSubstring("by invitation only"))
		}
		Expect(run(t.bob, "/channels")).NotTo(ContainSubstring("tea"))
		Expect(t.bob.Complete("/join t")).To(BeEmpty())
		Expect(seenBy(t.bob, t.ada, "/invite bob to #tea")).To(Equal("Ada invites you to #tea. Type /join tea to go in."))
		Expect(run(t.bob, "/join tea")).To(ContainSubstring("secret"))
		Expect(seenBy(t.bob, t.ada, "/uninvite bob", "more")).To(Equal("You have been put out of #tea. You now speak in #lobby."))
		refusal(t.bob, "/join tea")
	})

	It("leave nothing to the next channel of the same name", func() {
		run(t.bob, "/join tea", "old words", "/quit")
		run(t.ada, "/invite root", "/channel delete tea")
		Expect(run(t.ada, "/channel create tea")).NotTo(ContainSubstring("old words"))
		Expect(run(t.ada, "/members")).NotTo(ContainSubstring("Bob"))
		Expect(run(t.root, "/channels")).NotTo(ContainSubstring("invited"))
	})

	It("refuse bad names, doubles and too many", func() {
		Expect(refusal(t.ada, "/channel create TEA")).To(ContainSubstring("already"))
		Expect(refusal(t.ada, "/channel create l\u043ebby")).To(ContainSubstring("already a #lobby"))
		for _, name := range []string{"9", "x\u3164", "a]b", "a/1", "#", strings.Repeat("x", 25)} {
			Expect(refusal(t.ada, "/channel create "+name)).To(ContainSubstring("begins with a letter"))
		}
		run(t.ada, "/channel create चाय")
		Expect(refusal(t.ada, "/channel create third")).To(ContainSubstring("limit"))
		Expect(refusal(t.ada, "/join nowhere")).To(ContainSubstring("/channel create nowhere"))
	})

	It("keep nothing of a guest but their words", func() {
		guest := t.guest()
		run(guest, "/join tea", "/ignore bob", "passing through", "/tell ada bye", "/quit")
		Eventually(func() string { return run(t.ada, "/members") }).Should(Equal("1 online in #tea: Ada\nOwner: Ada"))
		Expect(run(t.ada, "/history")).To(HaveSuffix("Guest1: passing through"))
		Expect(refusal(t.ada, "/reply wait")).To(ContainSubstring("left for good"))
	})
})

var _ = Describe("Channels in a game with rooms", func() {
	It("have nobody in them by surprise, and need no slash", func() {
		t := startRooms()
		t.Do(func(tx *world.Tx) error { return t.hub.Open(tx, "ooc") })
		Expect(refusal(t.ada, "chat hello")).To(HavePrefix("You are in no channel."))
		run(t.ada, "join ooc", "north")
		run(t.bob, "join ooc")
		Expect(seenBy(t.bob, t.ada, "chat pick up n.", "#ooc again")).To(Equal("[#ooc] Ada: pick up n.\n[#ooc] Ada: again"))
		Expect(t.root.Read()).NotTo(ContainSubstring("ooc"))
	})
})

var _ = Describe("The panels", func() {
	It("follow joining, switching, away, renaming and leaving", func() {
		t := startChat()
		Expect(panels(t.ada)).To(Equal(map[string][]string{
			"channels": {"#lobby active", "All channels"}, "members": {"Ada", "Bob", "Root admin"},
		}))
		run(t.bob, "/away", "/nick Rob")
		Expect(panels(t.ada)["members"]).To(Equal([]string{"Ada", "Rob away", "Root admin"}))
		run(t.bob, "/leave")
		Expect(panels(t.ada)["members"]).To(Equal([]string{"Ada", "Root admin"}))
		run(t.ada, "/channel create tea")
		Expect(panels(t.ada)).To(Equal(map[string][]string{
			"channels": {"#lobby", "#tea active", "All channels"}, "members": {"Ada"},
		}))
		run(t.ada, "talk changes no panel")
		Expect(panels(t.ada)).To(BeEmpty())
	})

	It("and the notices fall quiet in a crowd", func() {
		t := startChat("channel-crowd=3")
		fourth := t.guest()
		Expect(panels(t.ada)["members"]).To(Equal([]string{"Too many to list"}))
		fifth := t.guest()
		Expect(panels(t.ada)).To(BeEmpty())
		Expect(t.ada.Read()).To(BeEmpty())
		run(fifth, "/quit")
		run(fourth, "/quit")
		Expect(panels(t.ada)["members"]).To(Equal([]string{"Ada", "Bob", "Root admin"}))
	})
})
