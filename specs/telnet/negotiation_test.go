package telnet_test

import (
	"fmt"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("negotiation", func() {
	var h host
	BeforeEach(func() { h = open() })

	It("opens with its offers, and never SGA, LINEMODE or ECHO", func() {
		Expect(h.dial().All()).To(HavePrefix("«DO 24»«DO 31»«DO 39»«WILL 25»«WILL 42»«WILL 70»«WILL 86»«WILL 91»«WILL 201»Welcome to the inn.\r\n"))
	})

	It("lets a client that answers nothing play at once, at 80 columns", func() {
		Expect(h.guest("").Do("echo "+strings.Repeat("word ", 20), "]").All()).To(ContainSubstring("[" + strings.Repeat("word ", 15) + "word\r\nword"))
	})

	It("takes a name and a password that are sent on connecting, among the answers", func() {
		t := harness.NewTelnet(harness.Socket(h.address))
		t.Send("create Ada\r\n«WILL 31»" + harness.Password + "\r\n«DO 25»").Sees("Welcome, Ada")
		Expect(t.All()).NotTo(ContainSubstring(harness.Password))
	})

	DescribeTable("answers a request for a change, and never an answer",
		func(sent, reply string) { Expect(exchange(h.guest(""), sent)).To(Equal(reply)) },
		Entry("an unknown offer", "«WILL 99»«DO 99»", "«DONT 99»«WONT 99»"),
		Entry("an unknown refusal", "«WONT 99»«DONT 99»«DONT 1»", ""),
		Entry("a refusal of what it offered", "«DONT 25»«WONT 24»«DONT 25»", ""),
		Entry("Mudlet's answer to every repeated offer", "«DO 25»«DO 25»«DO 42»«DO 42»", "«SB 42 \x01;UTF-8;ISO-8859-1;US-ASCII»"),
		Entry("a switch-off, and on again", "«DO 25»«DONT 25»«DONT 25»«DO 25»", "«WONT 25»«WILL 25»"),
		Entry("SGA and LINEMODE, which would take telnet out of its line mode", "«DO 3»«WILL 3»«WILL 34»", "«WONT 3»«DONT 3»«DONT 34»"),
		Entry("PuTTY's offers, which cross its own", "«WILL 31»«WILL 32»«WILL 24»«DO 1»", "«DONT 32»«SB 24 \x01»«WONT 1»"),
		Entry("three names of a terminal at most", "«WILL 24»«SB 24 \x00A»«SB 24 \x00B»«SB 24 \x00C»«SB 24 \x00D»", strings.Repeat("«SB 24 \x01»", 3)),
		Entry("a repeated name", "«WILL 24»«SB 24 \x00xterm»«SB 24 \x00XTERM»", strings.Repeat("«SB 24 \x01»", 2)),
		Entry("variables, asked for both ways", "«WILL 39»", "«SB 39 \x01»«SB 39 \x01\x00CHARSET\x00MTTS\x00SYSTEMTYPE»"),
		Entry("a client's own request for a charset", "«WILL 42»«SB 42 \x01 KOI8-R utf-8»«SB 42 \x01;BIG5»", "«DO 42»«SB 42 \x02utf-8»«SB 42 \x03»"),
		Entry("an offer with the best charset last", "«WILL 42»«SB 42 \x01;US-ASCII;UTF-8»«SB 42 \x01;ASCII;LATIN1»«SB 42 \x01[TTABLE]\x01;UTF-8»",
			"«DO 42»«SB 42 \x02UTF-8»«SB 42 \x02LATIN1»«SB 42 \x02UTF-8»"),
		Entry("are you there", "«AYT»", "\r\n[Yes]\r\n"),
	)

	Describe("a secret prompt", func() {
		It("stops the echo just for its answer, and is marked", func() {
			t := h.dial().Send("«DO 25»").Do("create Ada", "«WILL 1»").Sees("Choose a password: «EOR»")
			t.Send("«DO 1»").Do(harness.Password, "«WONT 1»\r\n").Sees("Welcome, Ada").Sees("> «EOR»")
			Expect(exchange(t, "«DONT 1»")).To(BeEmpty())
		})

		It("hides a second password from TinTin++, which never acknowledges WONT ECHO", func() {
			t := h.dial().Do("connect Ada", "«WILL 1»").Send("«DO 1»").Do("wrong", "«WONT 1»")
			t.Do("connect Ada", "«WILL 1»Password: «GA»")
		})

		It("does not take the late answers about one prompt for a wish to see the next", func() {
			t := h.dial().Send("connect Ada\r\nwrong\r\ncreate Bo\r\n").Sees("Choose a password:")
			t.Send("«DO 1»«DONT 1»«DO 1»«AYT»").Sees("[Yes]")
			Expect(strings.Count(t.All(), "«WONT 1»")).To(Equal(1))
		})

		It("is still asked of PuTTY, whose own DO ECHO was refused", func() {
			h.dial().Send("«DO 1»").Sees("«WONT 1»").Do("connect Ada", "«WILL 1»")
		})

		It("gives the echo back if the connection ends meanwhile", func() {
			t := h.dial().Do("connect Ada", "«WILL 1»")
			Expect(h.Close()).To(Succeed())
			t.Sees("shutting down").Sees("«WONT 1»").Ends()
		})
	})

	Describe("the prompt", func() {
		It("is marked with EOR if that was agreed, and else with GA", func() {
			h.guest("«DO 25»").Do("echo a", "[a]\r\n> «EOR»").Send("«DONT 25»").Do("echo b", "[b]\r\n> «GA»")
		})

		It("is left behind, once, by what others do", func() {
			t, other := h.guest(""), h.guest("")
			other.Do("gossip one", "one").Do("gossip two", "two")
			Expect(t.Sees("two\r\n").All()).To(MatchRegexp("> «GA»\r\n[^>]*Gossip: one\r\nGossip: two\r\n$"))
		})

		It("is the game's status, and is shown again after others' doings and at each change", func() {
			t, other := h.guest(""), h.guest("")
			t.Do("stumble", "Ouch.").Sees("9hp> «GA»")
			other.Do("gossip hello", "hello")
			t.Sees("\r\nGossip: hello\r\n9hp> «GA»")
			other.Do("stumble", "Ouch.")
			t.Sees("\r\n8hp> «GA»")
		})
	})

	DescribeTable("wraps to the window",
		func(report string, width int) {
			t := h.guest("«WILL 31»"+report).Do("echo "+strings.Repeat("x", 300), "]")
			Expect(t.All()).To(ContainSubstring("[" + strings.Repeat("x", width-1) + "\r\n"))
		},
		Entry("40 wide", "«SB 31 \x00\x28\x00\x18»", 40),
		Entry("after a resize", "«SB 31 \x00\x28\x00\x18»«SB 31 \x00\x64\x00\x18»", 100),
		Entry("of unknown width", "«SB 31 \x00\x00\x00\x00»", 80),
		Entry("255 wide", "«SB 31 \x00\xff\xff\x00\x18»", 255),
		Entry("255 wide, not doubled", "«SB 31 \x00\xff\x00\x18»", 255),
		Entry("255 high", "«SB 31 \x00\x28\x00\xff\xff»", 40),
		Entry("255 high, not doubled", "«SB 31 \x00\x28\x00\xff»", 40),
		Entry("240 high", "«SB 31 \x00\x28\x00\xf0»", 40),
	)

	DescribeTable("suits its styles to the client",
		func(negotiation, shown string) {
			Expect(exchange(h.guest(negotiation), "ornament\r\n")).To(HavePrefix(shown + "\r\n"))
		},
		Entry("TinTin++", mtts("271"), "~~~\x1b[31mRose\x1b[m"),
		Entry("TinTin++ for a screen reader", mtts("335"), "Rose"),
		Entry("the same, in a variable", "«WILL 39»«SB 39 \x00\x00MTTS\x01335»", "Rose"),
		Entry("Mudlet for a screen reader", "«WILL 39»«SB 39 \x00\x03UTF-8\x011\x03SCREEN_READER\x011»", "Rose"),
		Entry("Mudlet, no longer", "«WILL 39»«SB 39 \x00\x03SCREEN_READER\x011»«SB 39 \x02\x03SCREEN_READER\x010»", "~~~\x1b[31mRose\x1b[m"),
		Entry("one without ANSI", mtts("4"), "~~~Rose"),
		Entry("a dumb terminal", "«WILL 24»«SB 24 \x00dumb»", "~~~Rose"),
	)

	It("echoes for Windows telnet, but never a password", func() {
		t := h.dial().Send("«WILL 24»«SB 24 \x00ANSI»«WILL 39»«SB 39 \x00\x00SYSTEMTYPE\x01WIN32»").Sees("«WILL 1»")
		t.Send("«DO 1»create Adx\ba").Sees("create Adx\b \ba").Send("\r\ncorrect ").Sees("\r\nChoose a password: «GA»")
		t.Do("horse battery", "Welcome, Ada").Sees("> «GA»").Send("look").Sees("look")
		Expect(t.All()).NotTo(Or(ContainSubstring("correct"), ContainSubstring("horse"), ContainSubstring("«WONT 1»")))
	})

	It("tells a listing site of the game", func() {
		h.guest("")
		t := h.dial().Send("«DO 70»").Sees("«SB 70 \x01NAME\x02The Inn\x01PLAYERS\x021\x01UPTIME\x02").Sees("»")
		var began int64
		_, uptime, _ := strings.Cut(t.All(), "UPTIME\x02")
		Expect(fmt.Sscanf(uptime, "%d", &began)).To(Equal(1))
		Expect(time.Unix(began, 0)).To(BeTemporally("~", time.Now(), time.Minute))
	})
})
