package chat_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("A report", func() {
	var t *table
	BeforeEach(func() { t = startChat("reports-each=2", "reports=5") })

	It("shows admins what the reporter saw, until one closes it", func() {
		run(t.bob, "/tell ada you are a toad")
		run(t.ada, "please stop")
		run(t.root, "/tell bob between us")
		t.root.Read()
		Expect(seenBy(t.bob, t.ada, "/report bob insults")).To(BeEmpty())
		Expect(t.root.Read()).To(Equal("Ada has reported Bob. Type /reports 1."))
		run(t.bob, "/nick Rob")
		t.Restart()
		Expect(t.root.Reconnect()).To(ContainSubstring("1 report is waiting."))
		Expect(run(t.root, "/reports")).To(MatchRegexp(`\n +1 +1s +Ada +Bob +insults\n`))
		Expect(run(t.root, "/reports 1")).To(And(
			ContainSubstring("Bob is now called Rob."),
			MatchRegexp(`\nBob +.*you are a toad.*\nAda +.*please stop\n`), Not(ContainSubstring("between us"))))
		Expect(refusal(t.bob, "/reports 1")).To(HavePrefix("Only admins"))

		Expect(seenBy(t.ada, t.root, "/reports close 1 warned him")).To(Equal("An admin has dealt with your report of Bob."))
		refusal(t.root, "/reports 1")
		Expect(run(t.root, "/log")).To(HaveSuffix("closed report 1, by Ada about Bob. warned him"))
	})

	It("holds no reply to the reporter's own commands, and so no secret", func() {
		t.Join("Cy")
		words := strings.Fields(run(t.root, "/resetpassword cy"))
		run(t.root, "/password herons", "/report bob")
		Expect(run(t.root, "/reports 1")).NotTo(Or(ContainSubstring(words[len(words)-1]), ContainSubstring("herons")))
	})

	It("keeps only the latest messages, and the start of a long one", func() {
		for i := range 40 {
			run(t.bob, fmt.Sprintf("/shout line %d.", i))
		}
		run(t.bob, "/shout "+strings.Repeat("é", 3000))
		run(t.ada, "/report bob")
		read := run(t.root, "/reports 1")
		Expect(read).To(And(ContainSubstring("line 11."), Not(ContainSubstring("line 10.")), ContainSubstring("éé…")))
		Expect(len(read)).To(BeNumerically("<", 4000))
	})

	It("can be of a guest who has left, and by a player who is muted", func() {
		guest := t.from("192.0.2.7")
		run(guest, "connect guest", "rude", "/quit")
		run(t.root, "/mute ada")
		Expect(run(t.ada, "/report guest1")).NotTo(ContainSubstring("192.0.2.7"))
		Expect(run(t.root, "/reports 1")).To(ContainSubstring("Guest1 was a guest, from 192.0.2.7/32"))
	})

	It("is one of a bounded number, for each account, for the guests of an address, and in all", func() {
		refusal(t.ada, "/report ada")
		run(t.ada, "/report bob", "/report bob")
		Expect(refusal(t.ada, "/report bob")).To(ContainSubstring("the limit"))
		run(t.guest(), "/report bob", "/report bob", "/quit")
		Expect(refusal(t.guest(), "/report bob")).To(ContainSubstring("the limit"))
		run(t.bob, "/report ada")
		Expect(refusal(t.bob, "/report ada")).To(HavePrefix("Too many reports"))
		run(t.root, "/reports close 1")
		run(t.ada, "/report bob")
	})
})
