package chat_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

var _ = Describe("Moderation", func() {
	var t *table
	BeforeEach(func() { t = startChat("admin-log=3") })

	It("kicks every connection of a player, named in full", func() {
		second := t.Join("Bob")
		Expect(refusal(t.root, "/kick bo")).To(ContainSubstring("whole name"))
		Expect(seenBy(t.bob, t.root, "/kick bob cool off")).To(Equal("An admin has kicked you out. Reason: cool off"))
		Expect(t.bob.Connected() || second.Connected()).To(BeFalse())
		t.Join("Bob")
	})

	It("lets nobody spell the server's mark in full-width letters", func() {
		Expect(run(t.bob, "[ｓｅｒｖｅｒ] hi")).To(HaveSuffix("(ｓｅｒｖｅｒ) hi"))
	})

	Describe("a mute", func() {
		It("lasts its time, across a restart", func() {
			Expect(run(t.root, "/mute bob 1h30m spam")).To(Equal("You muted Bob for 1h 30m. Reason: spam"))
			t.Advance(time.Hour)
			t.Restart()
			Expect(refusal(t.bob, "hi")).To(Equal("You are muted for 30m. Reason: spam"))
			Expect(seenBy(t.bob, t.ada, "hi")).To(Equal("[#lobby] Ada: hi"))
			t.Advance(30 * time.Minute)
			Expect(t.bob.Read()).To(Equal("You are no longer muted."))
			run(t.bob, "hi")
		})

		It("can be lengthened or ended early", func() {
			run(t.root, "/mute bob 1m", "/mute bob 1d")
			t.Advance(time.Hour)
			refusal(t.bob, "hi")
			run(t.root, "/unmute bob")
			run(t.bob, "hi")
		})

		It("lets nothing reach others, now or later", func() {
			run(t.bob, "/channel create den", "/join lobby")
			run(t.root, "/mute bob")
			t.ada.Read()
			for _, line := range []string{"rude", "/me rude", "/post lobby rude", "/tell ada rude", "/whisper ada rude", "/away rude",
				"/invite ada den", "/nick Rude", "/channel create rude", "/parrot rude"} {
				Expect(refusal(t.bob, line)).To(HavePrefix("You are muted"))
			}
			run(t.bob, "/shout rude", "/leave", "/join lobby", "/join den")
			Expect(refusal(t.bob, "/topic rude")).To(HavePrefix("You are muted"))
			Expect(t.ada.Read()).To(BeEmpty())
			run(t.root, "/unmute bob")
			Expect(run(t.ada, "/history")).NotTo(ContainSubstring("rude"))
		})

		It("stops words in a room, and in names and descriptions", func() {
			t = startRooms()
			run(t.root, "@role bob builder", "@mute bob")
			for _, line := range []string{"say rude", ":is rude", "@describe me as rude", "@create rude sign"} {
				Expect(refusal(t.bob, line)).To(HavePrefix("You are muted"))
			}
			Expect(seenBy(t.ada, t.bob, "take lamp", "drop lamp", "north")).To(BeEmpty())
		})

		It("holds back a kept tell without losing it", func() {
			key := newKey(1)
			t.cy(key).Disconnect()
			run(t.bob, "/tell cy hello")
			run(t.root, "/mute bob")
			cy := t.Connect(gametest.Visit{User: "Cy", Key: key.line})
			Expect(cy.Read()).NotTo(ContainSubstring("hello"))
			t.Advance(time.Hour)
			Expect(cy.Read()).To(ContainSubstring(`Bob tells you, "hello"`))
			Expect(t.returns("Cy", key)).NotTo(ContainSubstring("hello"))
		})

		It("refuses a time that it cannot read", func() {
			for _, length := range []string{"10", "0m", "-5m", "1.5h", "5 minutes", "999999y", "99999999999999999999s"} {
				Expect(refusal(t.root, "/mute bob "+length)).To(ContainSubstring("not a length of time"))
			}
			run(t.bob, "hi")
		})
	})

	Describe("a ban", func() {
		It("keeps an account out under any name until it ends", func() {
			key := newKey(1)
			cy := t.cy(key)
			run(cy, "/nick Di")
			run(t.root, "/ban di 2d spam")
			Expect(cy.Connected()).To(BeFalse())
			t.Restart()
			Expect(t.returns("Di", key)).To(Equal("You are banned from this server for 2d. Reason: spam"))
			Expect(run(t.root, "/bans")).To(Equal("Di is banned by Root for 2d. Reason: spam"))
			t.Advance(48 * time.Hour)
			Expect(t.returns("Di", key)).To(HavePrefix("Welcome"))
			Expect(run(t.root, "/bans")).To(Equal("Nobody is banned or muted."))
		})

		It("keeps a key out of its account and of new ones, until it is lifted", func() {
			key := newKey(1)
			cy := t.cy(key)
			Expect(run(t.root, "/whois cy")).To(ContainSubstring(key.fingerprint))
			run(t.root, "/ban "+key.fingerprint)
			Expect(cy.Connected()).To(BeFalse())
			Expect(t.returns("Cy", key)).To(HavePrefix("You are banned"))
			Expect(refusal(t.Connect(gametest.Visit{User: "Di", Key: key.line}), "yes")).To(HavePrefix("You are banned"))
			run(t.root, "/unban "+key.fingerprint)
			Expect(t.returns("Cy", key)).To(HavePrefix("Welcome"))
		})

		DescribeTable("covers a range of addresses", func(target, inside, outside string) {
			guest := t.from(inside)
			run(guest, "connect guest")
			Expect(run(t.root, "/ban "+target)).To(HaveSuffix("That disconnected Guest1."))
			Expect(guest.Connected()).To(BeFalse())
			t.Restart()
			Expect(refusal(t.from(inside), "connect guest")).To(HavePrefix("You are banned"))
			Expect(refusal(t.from(inside), "create Cy my secret")).To(HavePrefix("You are banned"))
			run(t.from(outside), "connect guest")
		},
			Entry("one address", "192.0.2.7", "192.0.2.7", "192.0.2.8"),
			Entry("a network", "192.0.2.77/24", "192.0.2.200", "198.51.100.1"),
			Entry("IPv4 that came over IPv6", "192.0.2.0/24", "::ffff:192.0.2.9", "2001:db8::1"),
			Entry("a range written as IPv6", "::ffff:192.0.2.0/120", "192.0.2.9", "198.51.100.1"),
			Entry("an IPv6 machine", "2001:db8:0:1::5", "2001:db8:0:1::6", "2001:db8:0:2::5"),
			Entry("a guest's", "guest1", "192.0.2.7", "192.0.2.8"),
		)

		It("refuses a malformed target", func() {
			for _, target := range []string{"192.0.2", "192.0.2.0/33", "SHA256:short", "nobody"} {
				refusal(t.root, "/ban "+target)
			}
			Expect(run(t.root, "/bans")).To(HavePrefix("Nobody"))
		})

		It("asks before covering the admin's own address, and still lets admins in", func() {
			Expect(run(t.root, "/ban 0.0.0.0/0")).To(HavePrefix("That covers your own connection."))
			run(t.root, "no")
			Expect(t.ada.Connected()).To(BeTrue())
			run(t.root, "/ban 0.0.0.0/0", "yes")
			Expect(t.ada.Connected()).To(BeFalse())
			t.Restart()
			run(t.root, "/unban 0.0.0.0/0")
		})
	})

	It("always leaves an admin who can act", func() {
		run(t.root, "/role ada admin")
		for _, line := range []string{"/kick root", "/ban root", "/mute root", "/role root player", "/resetpassword root", "/ban ada", "/mute ada"} {
			refusal(t.root, line)
		}
		run(t.ada, "/role root = player")
		refusal(t.root, "/role ada player")
	})

	It("makes no guest of an account, and no admin of a guest", func() {
		t.guest()
		refusal(t.root, "/role bob guest")
		Expect(refusal(t.root, "/role guest1 admin")).To(ContainSubstring("must register"))
	})

	It("closes registration and guests separately, across a restart", func() {
		run(t.root, "/settings registration off")
		t.Restart()
		Expect(refusal(t.door(), "create Cy my secret")).To(HavePrefix("Registration is closed"))
		guest := t.guest()
		Expect(refusal(guest, "/register Cy my secret")).To(HavePrefix("Registration is closed"))
		Expect(run(t.root, "/settings guests off", "/settings registration on", "/settings")).To(Equal("registration: on\nguests: off"))
		Expect(refusal(t.door(), "connect guest")).To(ContainSubstring("closed to guests"))
		run(guest, "/register Cy my secret")
	})

	It("keeps a message of the day", func() {
		run(t.root, `/motd <bold>Tea</> at four.\nBring a cup.`)
		t.Restart()
		Expect(run(t.ada, "/motd")).To(Equal("Message of the day: Tea at four.\nBring a cup."))
		Expect(refusal(t.ada, "/motd mine")).To(HavePrefix("Only admins"))
		Expect(run(t.root, "/motd -", "/motd")).To(Equal("There is no message of the day."))
	})

	It("logs an admin's purge of a player's messages", func() {
		run(t.bob, "rude")
		run(t.root, "/purge bob")
		Expect(run(t.root, "/log")).To(ContainSubstring("Root purged the messages of Bob"))
	})

	It("logs each action that is done, and remembers the latest", func() {
		run(t.root, "/announce hi", "/mute bob", "/unmute bob", "/role ada builder", "/ban bob")
		refusal(t.root, "/kick root")
		Expect(strings.Count(t.Log(), `msg="admin action" admin=Root`)).To(Equal(5))
		t.Restart()
		Expect(run(t.root, "/log")).To(Equal(`Admin actions (times in UTC):
2030-06-01 12:00 Root unmuted Bob.
2030-06-01 12:00 Root gave Ada the role builder.
2030-06-01 12:00 Root banned Bob.`))
	})
})
