package ssh_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("The screen", func() {
	var s *harness.Server
	BeforeEach(func() { s = serve() })

	It("shows speech once in a chat game, and keeps commands as typed", func() {
		game := newGame()
		game.Speech("/", "say")
		w := play(harness.Open(game, server.Config{}), 40, 10)
		w.press("hello", enter)
		w.shows(`You say, "hello"`, ">")
		w.press("/echo hi", enter)
		w.shows(`You say, "hello"`, "> /echo hi", "[hi]", ">")
	})

	Describe("while a line is half typed", func() {
		var (
			other *harness.Client
			w     *window
		)
		BeforeEach(func() { other, w = listener(s), play(s, 20, 6) })

		It("prints a message above input that wraps, and redraws it whole", func() {
			w.press("echo the quick brown fox jumps", wordLeft, wordLeft, wordLeft)
			w.hasCursorAt(17, 0)
			other.Send("say hi")
			w.shows(`Guest1 says, "hi"`, "> echo the quick bro", "wn fox jumps")
			w.hasCursorAt(17, 1)
			w.press("X", enter)
			w.shows(`Guest1 says, "hi"`, "> echo the quick Xbr", "own fox jumps", "[the quick Xbrown", "fox jumps]", ">")
		})

		It("keeps its place when the input exactly fills a row", func() {
			w.press("echo 0123456789abc")
			w.hasCursorAt(0, 1)
			other.Send("say hi")
			w.shows(`Guest1 says, "hi"`, "> echo 0123456789abc")
			w.press(backspace)
			w.hasCursorAt(19, 1)
			w.press("c").press(enter)
			w.shows(`Guest1 says, "hi"`, "> echo 0123456789abc", "[0123456789abc]", ">")
		})

		It("moves a wide character that does not fit to the next row", func() {
			w.press("echo 日本語日本語日本")
			w.shows("> echo 日本語日本語", "日本")
			w.press(left, left)
			w.hasCursorAt(0, 1)
			w.press(left, del, del)
			w.shows("> echo 日本語日本本")
		})

		It("wraps after a wide character that just fits", func() {
			w.press("echo x日本語日本語")
			w.hasCursorAt(0, 1)
			w.press("y")
			w.shows("> echo x日本語日本語", "y")
			w.press(backspace, enter)
			w.shows("> echo x日本語日本語", "[x日本語日本語]", ">")
		})

		It("scrolls through a line taller than the window", func() {
			row := func(letter string) string { return strings.Repeat(letter, 20) }
			w.press(row("a")[2:], row("b"), row("c"), row("d"), row("e"), row("f"), row("g"), "h")
			w.shows(row("c"), row("d"), row("e"), row("f"), row("g"), "h")
			w.press(home)
			w.shows("> "+row("a")[2:], row("b"), row("c"), row("d"), row("e"), row("f"))
			w.press(ctrl('K'))
			w.shows(">")
		})

		It("redraws the line when the window changes, and erases no message", func() {
			other.Send("say hi")
			w.sees("hi").press("echo the quick brown fox")
			w.endsWith("wn fox")
			w.resize(18, 6)
			w.shows(`Guest1 says, "hi"`, "> echo the quick b", "rown fox")
			w.hasCursorAt(8, 2)
		})
	})

	DescribeTable("wraps to the window",
		func(markup string, rows ...string) {
			w := play(s, 20, 24)
			w.press("show " + markup + enter)
			w.endsWith(append(rows, ">")...)
		},
		Entry("at words, across styles", "The <red>quick bro</>wn foxes jump over", "The quick brown", "foxes jump over"),
		Entry("with no blank row after a full one", "0123456789 abcdefghi___|next", "0123456789 abcdefghi", "next"),
		Entry("inside a word only if it must", "a 0123456789abcdefghijXYZ", "a", "0123456789abcdefghij", "XYZ"),
		Entry("by columns, not bytes", "ééé ééé ééé ééé éééé é", "ééé ééé ééé ééé éééé", "é"),
		Entry("between wide characters, but not before a full stop", "日本語日本語日本語日。本", "日本語日本語日本語", "日。本"),
		Entry("under a line's indent", "__one two three four five", "  one two three four", "  five"),
		Entry("under a table's last column", "look__Look around the room", "look  Look around", "      the room"),
		Entry("after a label", "Exits: north, south, east", "Exits: north, south,", "       east"),
		Entry("around a preformatted span", "one two three <pre>a b c d</>", "one two three", "a b c d"),
		Entry("but not a preformatted line", "<pre>+ + + + + + + + + +_- -</>", "+ + + + + + + + + +", "- -"),
	)

	It("follows a resize, and gives each hearer their own width", func() {
		wide, narrow := play(s, 60, 24), play(s, 60, 24)
		narrow.resize(24, 24)
		listener(s).Send("say the quick brown fox")
		wide.endsWith(`Guest3 says, "the quick brown fox"`, ">")
		narrow.endsWith(`Guest3 says, "the quick`, `brown fox"`, ">")
	})

	DescribeTable("styles text to suit the terminal",
		func(term, noColor, command string, colored, bold bool) {
			session := newSession(dial(s, ""))
			Expect(session.Setenv("NO_COLOR", noColor)).To(Succeed())
			w := openWindow(session, term, 80, 24)
			w.press("connect guest\r" + command + "\rshow <red><bold>hot</></> tea\r")
			w.endsWith("hot tea", ">")
			isColored, isBold := w.look("hot tea", 0)
			Expect([]bool{isColored, isBold}).To(Equal([]bool{colored, bold}))
			isColored, isBold = w.look("hot tea", 4)
			Expect(isColored || isBold).To(BeFalse(), "a style ends with its span")
		},
		Entry("xterm", "xterm-256color", "", "", true, true),
		Entry("the Linux console", "linux", "", "", true, true),
		Entry("vt100", "vt100", "", "", false, true),
		Entry("NO_COLOR", "xterm-256color", "1", "", false, false),
		Entry("color off", "xterm-256color", "", "color off", false, false),
		Entry("color off, and on again", "xterm-256color", "", "color off\rcolor on", true, true),
	)

	It("edits on a dumb terminal with no escape sequences", func() {
		other, w := listener(s), openWindow(newSession(dial(s, "")), "dumb", 80, 24)
		w.press("connect guest\recho 日本")
		w.endsWith("> echo 日本")
		w.press(backspace, "x")
		w.endsWith("> echo 日x")
		other.Send("say hi")
		w.endsWith("> echo 日x", `Guest1 says, "hi"`, "> echo 日x")
		Expect(string(w.out.Contents())).NotTo(ContainSubstring("\x1b"))
	})

	It("shows a newcomer to a busy room the welcome before any chat", func() {
		other, w := listener(s), openWindow(newSession(dial(s, "")), "xterm", 80, 24)
		other.Send(strings.Repeat("say chatter\n", 300))
		w.press("connect guest\r")
		other.Sees("Guest2 has connected").Send("say chatter\nsay over")
		w.sees(`"over"`)
		before, _, _ := strings.Cut(string(w.out.Contents()), "chatter")
		Expect(before).To(ContainSubstring("teapot"))
	})

	It("keeps a screen-reader setting with the account: no colour, redraws or ornament", func() {
		key := harness.NewKey()
		pipe(dial(s, "Ada", key), "yes\nscreenreader on\n")
		other, w := listener(s), openWindow(newSession(dial(s, "Ada", key)), "xterm", 80, 24)
		w.sees("teapot").press("show <ornament>~~~</>|<ornament>* </><red>Title</>\r").sees("\nTitle").press("echo half")
		w.endsWith("show <ornament>~~~</>|<ornament>* </><red>Title</>", "Title", "echo half")
		other.Send("say hi")
		w.sees(`"hi"`).press(" donx", backspace, "e\r")
		w.endsWith("echo half", `Guest1 says, "hi"`, " done", "[half done]")
		Expect(strings.TrimPrefix(string(w.out.Contents()), "\x1b[?2004h")).NotTo(ContainSubstring("\x1b"))
	})
})
