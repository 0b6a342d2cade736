package telnet_test

import (
	"net"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const (
	inLatin1 = "«DO 42»«SB 42 \x02ISO-8859-1»"
	withOSC8 = "«WILL 39»«SB 39 \x00\x03OSC_HYPERLINKS\x011\x03OSC_HYPERLINKS_SEND\x011»"
)

var _ = Describe("text", func() {
	var h host
	BeforeEach(func() { h = open() })

	DescribeTable("reads lines",
		func(sent string, lines ...string) {
			shown := strings.NewReplacer("> «GA»", "", "\r\n", "").Replace(exchange(h.guest(""), sent))
			Expect(shown).To(Equal("[" + strings.Join(lines, "][") + "]"))
		},
		Entry("ended by CR NUL", "echo a\r\x00echo b\r\x00", "a", "b"),
		Entry("ended by a bare LF, with nothing cut", "echo ab\necho cd\n", "ab", "cd"),
		Entry("ended by a bare CR", "echo a\recho b\r", "a", "b"),
		Entry("erased a key at a time", "echo ax\bé\x7f«EC»b\b\b\b\b\b\b\b\becho c\r\n", "c"),
		Entry("erased whole", "echo a«EL»echo b«IP»echo c\r\n", "c"),
		Entry("with commands in the middle", "ec«NOP»ho a«SB 31 \x00\x50\x00\x0a»b\r\n", "ab"),
		Entry("and never a subnegotiation's text", "«SB 99 echo no\r\n»echo yes\r\n", "yes"),
		Entry("after a subnegotiation that another command ends", "\xff\xfa\x63echo no\r\n«NOP»echo yes\r\n", "yes"),
		Entry("after a subnegotiation of a megabyte", "«SB 99 "+strings.Repeat("echo no\r\n", 1<<17)+"»echo yes\r\n", "yes"),
		Entry("with a byte that is no UTF-8 as Latin-1", "echo caf\xe9 \xff\xff é\r\n", "café ÿ é"),
	)

	It("takes CR LF, even apart, for one ending, and not for an empty password too", func() {
		h.dial().Send("create Ada\r").Sees("Choose a password:").Do("\n"+harness.Password, "Welcome, Ada")
	})

	It("keeps its place in a command or a character that is split across reads", func() {
		t := h.guest("")
		for _, b := range harness.TelnetBytes("echo é«SB 31 \x00\xff\xff\x00\x18»日«DO 99»\r\n") {
			Expect(t.Socket.Write([]byte{b})).To(Equal(1))
		}
		t.Sees("«WONT 99»[é日]")
	})

	It("refuses a line that is too long, once, and goes on", func() {
		shown := exchange(h.guest(""), "echo "+strings.Repeat("a", 50_000)+"\r\n")
		Expect(strings.Count(shown, "too long")).To(Equal(1))
		Expect(shown).NotTo(ContainSubstring("aaa"))
	})

	It("answers a script that has closed its side, but does not run half a line", func() {
		t := h.dial().Send("connect guest\necho whole\necho half")
		Expect(t.Socket.(*net.TCPConn).CloseWrite()).To(Succeed())
		t.Sees("[whole]").Ends()
		Expect(t.All()).NotTo(ContainSubstring("half"))
	})

	DescribeTable("hangs up on a web page's request before its body runs",
		func(path string) {
			witness := h.guest("")
			t := h.dial()
			_, _ = t.Socket.Write([]byte("POST " + path + " HTTP/1.1\r\nHost: x\r\n\r\nconnect guest\r\ngossip forged\r\n")) // it may be cut short
			t.Ends()
			Expect(witness.Do("who", "> «").All()).NotTo(ContainSubstring("Guest2"))
		},
		Entry("with a short address", "/"),
		Entry("with one too long for a line", "/"+strings.Repeat("a", 10_000)),
	)

	DescribeTable("is in the client's charset",
		func(negotiation, shown string) {
			t := h.guest(negotiation)
			h.guest("").Do("gossip café ÿ “Łódź” 日 ─", "Gossip")
			Eventually(t.All).Should(ContainSubstring("Gossip: " + shown + "\r\n"))
		},
		Entry("UTF-8 by default", "", "café ÿ “Łódź” 日 ─"),
		Entry("UTF-8 as agreed, whatever MTTS says", "«DO 42»«SB 42 \x02UTF-8»"+mtts("9"), "café ÿ “Łódź” 日 ─"),
		Entry("Latin-1, with the byte 255 doubled", inLatin1, "caf\xe9 \xff \"L\xf3dz\" ? -"),
		Entry("Latin-1, by a variable", "«WILL 39»«SB 39 \x00\x00CHARSET\x01ISO-8859-1»", "caf\xe9 \xff \"L\xf3dz\" ? -"),
		Entry("ASCII, by MTTS", mtts("9"), `cafe y "Lodz" ? -`),
		Entry("ASCII, when all are refused", "«DO 42»«SB 42 \x03»", `cafe y "Lodz" ? -`),
	)

	It("reads Latin-1 from a client that has agreed to it", func() {
		listener := h.guest("")
		h.guest(inLatin1).Do("gossip \xc3\xa9 \xff\xff", "Gossip")
		listener.Sees("Gossip: Ã© ÿ")
	})

	It("never lets a player's words be a command, a tag or an escape sequence", func() {
		victim := h.guest(inLatin1 + "«DO 91»«DO 201»")
		h.guest("").Do("gossip ÿû\x01 ÿúÉCore.Goodbye ÿð \x1b[4z<SEND>x</SEND> \u009b1z \x1b]8;;send:quit\a!", "Gossip")
		Eventually(victim.All).Should(ContainSubstring("Gossip: \xff\xfb \xff\xfa\xc9Core.Goodbye \xff\xf0 <SEND>x</SEND> 1z !\r\n"))
	})

	It("lets nobody write the server's mark with accents that a charset loses", func() {
		victim := h.guest(mtts("9"))
		h.guest("").Do("gossip [sérver] Ada has left.", "Gossip")
		Expect(victim.Sees("Ada has left.").All()).NotTo(ContainSubstring("[server] Ada"))
	})

	DescribeTable("has commands to click",
		func(negotiation, link, shown string) {
			Expect(exchange(h.guest(negotiation), "link "+link+"\r\n")).To(HavePrefix("(" + shown + ")"))
		},
		Entry("not unless the client says so", "", "north=go north", "north"),
		Entry("by MXP", "«DO 91»", "north=go north", "\x1b[4z<SEND HREF=\"go north\">north\x1b[4z</SEND>"),
		Entry("by MXP, with entities", "«DO 91»", `x=look "<a&b>"`, "\x1b[4z<SEND HREF=\"look &quot;&lt;a&amp;b&gt;&quot;\">x\x1b[4z</SEND>"),
		Entry("by OSC 8", withOSC8+"«DO 91»", "x=go é?a", "\x1b]8;;send:go%20%C3%A9%3Fa\x1b\\x\x1b]8;;\x1b\\"),
		Entry("not if a client would split the command", "«DO 91»", "x=look a|quit", "x"),
		Entry("not if it could end a client's script", withOSC8, "x=look a]]os.exit()", "x"),
		Entry("not if the label looks like a tag", "«DO 91»", "<b>=look", "<b>"),
		Entry("not if the charset cannot spell it", "«DO 91»"+mtts("1"), "x=look ”", "x"),
		Entry("not for a screen reader", "«DO 91»"+mtts("69"), "north=go north", "north"),
	)

	It("locks MXP, so that plain text is never markup", func() {
		Expect(exchange(h.guest(""), "«DO 91»")).To(Equal("«SB 91 »\x1b[7z"))
	})

	It("is compressed, commands too, until the client asks for no more, and again if it asks", func() {
		t := h.guest("").Send("«DO 86»").Sees("«SB 86 »")
		t.Do("recite 900", "Verse 900:").Send("«DO 99»").Sees("«WONT 99»").Do("echo é", "[é]")
		Expect(strings.Count(t.All(), "Verse ")).To(Equal(900))
		t.Send("«DONT 86»").Sees("«WONT 86»«END OF STREAM»").Do("echo plain", "[plain]")
		t.Send("«DO 86»").Sees("«WILL 86»«SB 86 »").Do("quit", "«END OF STREAM»").Ends()
	})
})
