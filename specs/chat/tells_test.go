package chat_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("Tells", func() {
	var t *table
	BeforeEach(func() { t = startRooms("kept-tells-each=20") })

	It("reach one player anywhere, who can reply", func() {
		run(t.bob, "north")
		t.root.Read()
		Expect(run(t.ada, "tell bob pick up n.")).To(Equal(`You tell Bob, "pick up n."`))
		Expect(t.bob.Read()).To(Equal(`Ada tells you, "pick up n."`))
		Expect(seenBy(t.ada, t.bob, "reply yes")).To(Equal(`Bob tells you, "yes"`))
		Expect(t.root.Read()).To(BeEmpty())
	})

	It("prefer a whole name to a prefix", func() {
		testa, test := t.Join("Testa"), t.Join("Test")
		Expect(seenBy(test, t.ada, "tell test hi")).To(Equal(`Ada tells you, "hi"`))
		Expect(testa.Read()).To(BeEmpty())
	})

	It("explain what is missing", func() {
		Expect(refusal(t.ada, "tell")).To(Equal("Usage: tell PLAYER TEXT"))
		Expect(refusal(t.ada, "tell bob")).To(Equal("Usage: tell PLAYER TEXT"))
		Expect(refusal(t.ada, "tell zed hi")).To(Equal(`There is no player named "zed".`))
		Expect(refusal(t.ada, "reply hi")).To(HavePrefix("Nobody has told you"))
	})

	It("wait across a restart for an absent player, in order and once", func() {
		key := newKey(1)
		t.cy(key).Disconnect()
		Expect(run(t.ada, "tell cy one", "tell cy two")).To(ContainSubstring("offline"))
		t.Restart()
		Expect(t.returns("Cy", key)).To(HaveSuffix("12:00 Ada tells you, \"one\"\n12:00 Ada tells you, \"two\""))
		Expect(t.returns("Cy", key)).NotTo(ContainSubstring("tells you"))
	})

	It("are refused rather than lost when one sender has left too many", func() {
		key, long := newKey(1), strings.Repeat("x", 4000)
		t.cy(key).Disconnect()
		for range 20 {
			run(t.ada, "tell cy "+long)
		}
		Expect(refusal(t.ada, "tell cy more")).To(ContainSubstring("not sent"))
		run(t.bob, "tell cy room for me")
		Expect(strings.Count(t.returns("Cy", key), "tells you")).To(Equal(21))
	})

	It("are whispered only within a room", func() {
		Expect(seenBy(t.bob, t.ada, "whisper to bob psst")).To(Equal(`Ada whispers to you, "psst"`))
		Expect(t.root.Read()).To(BeEmpty())
		run(t.bob, "north")
		Expect(refusal(t.ada, "whisper bob psst")).To(Equal("Bob is not here. Use tell instead."))
	})

	It("bring back an away note, which who shows with the idle time", func() {
		run(t.bob, "away at lunch")
		t.Advance(5 * time.Minute)
		Expect(run(t.ada, "tell bob hi")).To(HaveSuffix("Bob is away: at lunch"))
		Expect(run(t.ada, "who")).To(ContainSubstring("idle 5m, in Hall, away: at lunch"))
		run(t.bob, "back")
		Expect(run(t.ada, "who")).NotTo(ContainSubstring("away"))
	})
})

var _ = Describe("Ignoring", func() {
	It("drops everything that a player does in a room", func() {
		t := startRooms()
		lines := []string{"say hi", "emote waves", ":nods", "tell ada hi", "whisper ada hi", "take lamp", "nick Rob", "north"}
		run(t.ada, "ignore bob")
		Expect(seenBy(t.ada, t.bob, lines...)).To(BeEmpty())
		Expect(t.root.Read()).To(ContainSubstring("Bob waves"))
		Expect(refusal(t.ada, "reply hi")).To(HavePrefix("Nobody"))
	})

	Context("in a chat game", func() {
		var t *table
		BeforeEach(func() {
			t = startChat("ignored=2")
			run(t.ada, "/ignore bob")
		})

		It("drops channels, mentions, invitations and an author's own verbs", func() {
			Expect(seenBy(t.ada, t.bob, "hi Ada", "/me waves", "/shout hi", "/parrot hi", "/channel create den", "/invite ada", "/quit")).To(BeEmpty())
			Expect(t.root.Read()).To(ContainSubstring("Bob shouts: hi"))
			Expect(run(t.ada, "/channels")).NotTo(ContainSubstring("invited"))
		})

		It("leaves them out of history, topics and away notes", func() {
			run(t.bob, "rude", "/parrot rude", "/away rude", "/channel create den", "/topic rude", "rude")
			for _, line := range []string{"/history", "/channels", "/join den", "/topic", "/who", "/tell bob hi"} {
				Expect(run(t.ada, line)).NotTo(ContainSubstring("rude"), line)
			}
			Expect(run(t.ada, "/unignore bob", "/history")).To(ContainSubstring("Bob: rude"))
		})

		It("does not keep their tells, or let on", func() {
			key := newKey(1)
			run(t.cy(key), "/ignore bob", "/quit")
			Expect(run(t.bob, "/tell cy hi")).To(Equal(run(t.root, "/tell cy hi")))
			Expect(t.returns("Cy", key)).To(And(ContainSubstring("Root tells"), Not(ContainSubstring("Bob tells"))))
		})

		It("outlasts a restart and a new name", func() {
			t.Restart()
			Expect(seenBy(t.ada, t.bob, "/nick Rob", "it is me")).To(BeEmpty())
			Expect(run(t.ada, "/ignore")).To(Equal("You are ignoring Rob."))
		})

		It("hides a departed guest's history, and lets no guests pile up", func() {
			for _, name := range []string{"Guest1", "Guest2", "Guest3"} {
				guest := t.guest()
				run(t.ada, "/ignore "+name)
				run(guest, "spam from "+name, "/quit")
				Expect(run(t.ada, "/history")).NotTo(ContainSubstring("from " + name))
			}
			run(t.ada, "/ignore root")
			t.guest()
			Expect(refusal(t.ada, "/ignore guest4")).To(ContainSubstring("limit"))
		})

		It("does not stop moderation", func() {
			run(t.ada, "/ignore root")
			Expect(seenBy(t.ada, t.root, "/announce Closing", "/mute ada", "/kick ada")).To(Equal(
				"Announcement from Root: Closing\nAn admin has muted you for 10m.\nAn admin has kicked you out."))
		})
	})
})
