package chat_test

import (
	"net/netip"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

var _ = Describe("A guest who leaves and comes back", func() {
	const home, elsewhere = "192.0.2.7", "198.51.100.1"
	var (
		t                *table
		neighbour, troll *gametest.Player
	)
	visit := func(address, key string) *gametest.Player {
		GinkgoHelper()
		p := t.Connect(gametest.Visit{Address: netip.MustParseAddr(address), User: "whoever", Key: key})
		p.Type("connect guest")
		Expect(p.Refused()).To(BeFalse())
		return p
	}
	BeforeEach(func() {
		t = startChat()
		neighbour, troll = visit(home, ""), visit(home, newKey(1).line)
		run(troll, "rude")
	})

	It("is still muted, by address or by key, and what they said stays hidden", func() {
		run(t.root, "/mute guest2 1h spam")
		run(neighbour, "I was here first")
		run(troll, "/quit")
		t.Advance(20 * time.Minute)
		t.Restart()
		t.ada.Read()
		back := visit(home, "")
		Expect(back.Read()).To(ContainSubstring("You are muted for 40m. Reason: spam"))
		refusal(back, "rude")
		refusal(visit(elsewhere, newKey(1).line), "rude")
		Expect(t.ada.Read()).To(BeEmpty())
		Expect(run(t.ada, "/history")).To(And(ContainSubstring("I was here first"), Not(ContainSubstring("rude"))))
		Expect(run(t.root, "/bans")).To(ContainSubstring("New guests from 192.0.2.7/32 are muted"))
		run(visit(elsewhere, ""), "a stranger")

		t.Advance(40 * time.Minute)
		run(back, "sorry")
		run(visit(home, ""), "hello")
	})

	It("can be muted by the name that they had, and unmuted by the one that they have", func() {
		run(troll, "/quit")
		back := visit(home, "")
		Expect(run(t.root, "/mute guest2")).To(HaveSuffix("That muted Guest3, from the same address or key."))
		refusal(back, "rude")
		run(neighbour, "not me")
		run(t.root, "/unmute guest3")
		run(back, "sorry")
		run(visit(elsewhere, newKey(1).line), "hello")
		refusal(t.root, "/unmute guest2")
	})

	It("is still ignored, until that is lifted", func() {
		run(t.ada, "/ignore guest2")
		run(troll, "/quit")
		back := visit(home, "")
		Expect(seenBy(t.ada, back, "ruder", "/tell ada ruder", "/shout ruder")).To(BeEmpty())
		Expect(t.bob.Read()).To(ContainSubstring("ruder"))
		Expect(seenBy(t.ada, neighbour, "not me")).To(ContainSubstring("not me"))
		run(back, "/quit")
		Expect(run(t.ada, "/history")).NotTo(ContainSubstring("rude"))

		again := visit(elsewhere, newKey(1).line)
		Expect(seenBy(t.ada, again, "/register Cy", "rudest")).To(BeEmpty())
		Expect(run(t.ada, "/ignore")).To(ContainSubstring("Cy"))
		run(t.ada, "/unignore cy")
		Expect(seenBy(t.ada, again, "sorry")).To(ContainSubstring("sorry"))
	})

	It("can be ignored after leaving, and the address is a stranger's a day later", func() {
		run(troll, "/quit")
		run(t.ada, "/ignore guest2")
		Expect(seenBy(t.ada, visit(home, ""), "ruder")).To(BeEmpty())
		t.Advance(24 * time.Hour)
		Expect(seenBy(t.ada, visit(home, ""), "hello")).To(ContainSubstring("hello"))
	})

	DescribeTable("can be banned after leaving", func(name string) {
		run(troll, "/nick Zed", "/quit")
		t.Restart()
		Expect(run(t.root, "/whois "+name)).To(ContainSubstring(home))
		run(t.root, "/ban "+name)
		Expect(refusal(t.from(home), "connect guest")).To(HavePrefix("You are banned"))
		byKey := t.Connect(gametest.Visit{Address: netip.MustParseAddr(elsewhere), User: "whoever", Key: newKey(1).line})
		Expect(refusal(byKey, "connect guest")).To(HavePrefix("You are banned"))
		run(t.root, "/unban "+name)
		visit(home, newKey(1).line)
	},
		Entry("by the name that they were given", "Guest2"),
		Entry("by the name that they chose", "zed"),
	)

	It("is forgotten when too many have come since", func() {
		t = startChat("guests-remembered=4")
		for range 9 {
			run(t.guest(), "/quit")
		}
		refusal(t.root, "/whois guest1")
		run(t.root, "/whois guest8", "/whois guest9")
	})

	It("is forgotten in the end", func() {
		run(troll, "/quit")
		for _, wait := range []time.Duration{time.Hour, 24 * time.Hour} {
			run(t.root, "/whois guest2")
			t.Advance(wait)
			t.Restart()
		}
		refusal(t.root, "/whois guest2")
	})
})
