package web_test

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("Plain /ws", func() {
	It("runs the lines of a frame in order, however they end, even ahead of a slow login", func() {
		open().Dial().Send("create Ada " + harness.Password + "\nsay one\r\nsay two\rsay three\nsay four").
			Sees("Welcome, Ada").Sees("one").Sees("two").Sees("three").Sees("four")
	})

	It("sends whole, unwrapped lines with no styling, and no frame for a line with no reply", func() {
		long := strings.TrimSpace(strings.Repeat("word ", 100))
		frames := dial(open(), nil).send("").send("connect guest").send("say " + long).until("You say")
		Expect(frames).To(HaveEach(And(HaveSuffix("\n"), Not(ContainSubstring("\x1b")))))
		Expect(frames).To(ContainElement(ContainSubstring(long)))
	})

	It("joins replies that are ready together into one frame", func() {
		player := dial(open(), nil).send("connect guest")
		player.until("Exits:")
		frames := player.send("recite 100").until("Verse 100:")
		Expect(len(frames)).To(BeNumerically("<", 50))
		Expect(strings.Count(strings.Join(frames, ""), "Verse")).To(Equal(100))
	})

	It("asks for a password on a line of its own", func() {
		open().Dial().Do("create Ada", "Choose a password:\n").Do(harness.Password, "Welcome, Ada")
	})

	It("refuses a line of 20,000 characters, and goes on with the next", func() {
		guest(open()).Send("say " + strings.Repeat("a", 20_000) + "\ninventory").Sees("too long").Sees("carrying")
	})

	It("takes a line right up to the limit", func() {
		guest(open("line-length=20")).Do("say "+strings.Repeat("a", 16), "You say").Do("say "+strings.Repeat("a", 17), "too long")
	})

	It("keeps broken UTF-8 and escapes from other players, and emoji whole", func() {
		s := open()
		hearer := dial(s, nil).send("connect guest")
		hearer.until("Exits:")
		guest(s).Send("say \xff\x1b[2J👩‍🚀 שלום")
		heard := strings.Join(hearer.until("says"), "")
		Expect(utf8.ValidString(heard)).To(BeTrue())
		Expect(heard).To(ContainSubstring("\"\uFFFD👩‍🚀 שלום\""))
	})

	It("takes a binary frame as text", func() {
		player := guest(open())
		Expect(player.Socket.WriteMessage(websocket.BinaryMessage, []byte("inventory"))).To(Succeed())
		player.Sees("carrying")
	})

	It("keeps every speaker's order, and its own pings apart, when many write to one hearer", func() {
		s := open("keepalive=500ms")
		hearer := guest(s)
		speakers := []*harness.Client{guest(s), guest(s), guest(s)}
		for i := range 50 {
			for n, speaker := range speakers {
				speaker.Send(fmt.Sprintf("say %d-%d.", n, i))
			}
			Expect(hearer.Socket.WriteMessage(websocket.PingMessage, nil)).To(Succeed())
		}
		for n := range speakers {
			inOrder := "(?s)"
			for i := range 50 {
				inOrder += fmt.Sprintf(`"%d-%d\..*`, n, i)
			}
			Eventually(hearer.Screen.Contents).Should(MatchRegexp(inOrder))
		}
	})

	It("says goodbye and closes normally at quit", func() {
		text, code := dial(open(), nil).send("connect guest\nquit\nsay too late").lastWords()
		Expect(text).To(And(ContainSubstring("Goodbye"), Not(ContainSubstring("too late"))))
		Expect(code).To(Equal(websocket.CloseNormalClosure))
	})
})
