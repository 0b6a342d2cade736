package ssh_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("The line editor", func() {
	var w *window
	BeforeEach(func() { w = play(serve(), 60, 24) })

	DescribeTable("shows and sends the same line, however the keys are split",
		func(keys, want string, column int) {
			for _, packets := range [][]string{{keys}, bytewise(keys)} {
				w.press(ctrl('L'), "echo ").press(packets...)
				w.shows("> echo " + want)
				w.hasCursorAt(len("> echo ")+column, 0)
				w.press(enter)
				w.shows("> echo "+want, "["+want+"]", ">")
			}
		},
		Entry("Backspace over an accented letter", "à"+backspace+"b", "b", 1),
		Entry("Backspace over a combining accent", "xe\u0301"+backspace+"b", "xb", 2),
		Entry("Backspace over a wide character", "日本"+backspace+"b", "日b", 3),
		Entry("Backspace over a family", "a"+family+backspace+"b", "ab", 2),
		Entry("Backspace over the second of two flags", "🇫🇷🇯🇵"+backspace+"b", "🇫🇷b", 3),
		Entry("arrows over wide characters", "日本語"+left+left+"x"+right, "日x本語", 5),
		Entry("arrows in application mode", "ac\x1bODb", "abc", 2),
		Entry("Delete on an emoji", "a"+family+"b"+left+left+del, "ab", 1),
		Entry("Home and End", "b"+home+strings.Repeat(right, 5)+"a"+end+"c", "abc", 3),
		Entry("Ctrl-A, F, E, B and D", "bd"+ctrl('A')+strings.Repeat(ctrl('F'), 5)+"a"+ctrl('E')+ctrl('B')+ctrl('D'), "ab", 2),
		Entry("words by Ctrl and an arrow", "one twö three"+wordLeft+wordLeft+wordRight+"!", "one twö! three", 8),
		Entry("words by Alt", "one two three\x1bb\x1bb\x1bd\x1bf!", "one  three!", 11),
		Entry("Ctrl-W", "one t-shirt "+ctrl('W')+"x", "one x", 5),
		Entry("Alt-Backspace", "one t-shirt\x1b"+backspace+"x", "one t-x", 7),
		Entry("Ctrl-K and Ctrl-Y", "one two"+wordLeft+ctrl('K')+ctrl('Y')+ctrl('Y'), "one twotwo", 10),
		Entry("Ctrl-U", "one"+ctrl('U')+"echo two", "two", 3),
		Entry("Ctrl-T", "a日"+ctrl('T'), "日a", 3),
		Entry("Ctrl-C", "one"+ctrl('C')+"echo two", "two", 3),
		Entry("Ctrl-Z and other keys with no job", "a"+ctrl('Z')+"\x00\x1b[15~\x1bOP\x1b[[Ab", "ab", 2),
		Entry("Escape alone", "\x1blook", "look", 4),
		Entry("half an escape sequence", "\x1b[look", "look", 4),
		Entry("an endless escape sequence", "a\x1b["+strings.Repeat("1;", 100)+"mb", "ab", 2),
		Entry("colours, titles and overrides", "a\x1b[31m\x1b]0;title\a\u202e\u009bb", "ab", 2),
		Entry("Latin-1", "caf\xe9 \xe0\xa1x \xff\xa3\xe9\xe8!", "café \ufffdx ÿ£éè!", 13),
		Entry("broken UTF-8", "a\x80\xe6\x97b", "a\ufffd\ufffdb", 4),
		Entry("tabs and keys in a paste", pasted("a\tb"+left+ctrl('U')+"c"), "a bc", 4),
	)

	It("ends one line at each of CR, LF and CRLF, even when CRLF is split", func() {
		w.press("echo a\recho b\necho c\r\necho d\r").sees("[d]").press("\n", "echo e\x1b[1;\r")
		w.shows("> echo a", "[a]", "> echo b", "[b]", "> echo c", "[c]", "> echo d", "[d]", "> echo e", "[e]", ">")
	})

	It("runs four pasted lines in order, and keeps an unfinished fifth", func() {
		w.press(pasted("echo 1\rtake teapot\recho 3\recho 4\recho 5"))
		w.shows("> echo 1", "[1]", "> take teapot", "You take the teapot.", "> echo 3", "[3]", "> echo 4", "[4]", "> echo 5")
	})

	It("lets Ctrl-C out of a paste that never ends", func() {
		w.press("\x1b[200~oops", ctrl('C'), "echo ac"+left+"b"+enter)
		w.shows("> echo abc", "[abc]", ">")
	})

	It("says how to leave at Ctrl-C on an empty line, and leaves at Ctrl-D", func() {
		w.press(ctrl('C'))
		w.shows("Press Ctrl-D to leave.", ">")
		w.press(ctrl('D'))
		Eventually(w.status).Should(Receive(Equal(0)))
		w.shows("Press Ctrl-D to leave.")
		Expect(string(w.out.Contents())).To(MatchRegexp(`(?s)\x1b\[\?2004h.*\x1b\[\?2004l$`), "bracketed paste is turned on, and off again")
	})

	It("refuses a line that never ends, once, and goes on after Enter", func() {
		w.press(strings.Repeat("endless ", 50_000))
		w.endsWith("(Too long. Press Enter to start again.)")
		w.press(enter, "echo next"+enter)
		w.endsWith("> echo next", "[next]", ">")
		Expect(strings.Count(string(w.out.Contents()), "That line is too long")).To(Equal(1))
	})

	Describe("history", func() {
		BeforeEach(func() { w.press("echo one\recho two\recho two\r\recho three\r").sees("[three]") })

		It("skips repeats and blank lines, and comes back to the draft", func() {
			w.press("draft", up, up, up)
			w.endsWith("> echo one")
			w.press(down, down, down, down)
			w.endsWith("> draft")
		})

		It("finds a line by a part of it", func() {
			w.press("wo", ctrl('R'))
			w.endsWith("> echo two")
		})

		It("never holds a secret, nor does Ctrl-Y", func() {
			w.press("riddle\roops" + ctrl('U') + "hunter2\r").sees("That has 7 bytes.")
			w.press(ctrl('Y'), "!")
			w.endsWith("> !")
			w.press(up)
			w.endsWith("> riddle", "Answer:", "That has 7 bytes.", "> riddle")
			Expect(string(w.out.Contents())).NotTo(Or(ContainSubstring("hunter2"), ContainSubstring("oops")))
		})
	})

	Describe("Tab", func() {
		It("completes a verb and then a thing", func() {
			w.press("tak\ttea\t\r")
			w.shows("> take teapot", "You take the teapot.", ">")
		})

		It("lists the choices when several fit, and fills in what they share", func() {
			w.press("take l\t")
			w.shows("ladder   lantern", "> take la")
		})

		It("completes in the middle of a line", func() {
			w.press("tak teapot" + wordLeft + left + "\t")
			w.shows("> take teapot")
		})

		It("leaves the line alone when nothing fits", func() {
			w.press("take zz\t!")
			w.shows("> take zz!")
		})
	})
})

var _ = Describe("Passwords at the login screen", func() {
	var w *window
	BeforeEach(func() { w = openWindow(newSession(dial(serve(), "")), "xterm", 80, 24) })

	It("are not echoed, even when sent ahead of the question", func() {
		w.press("create Ada\r" + harness.Password + "\recho in\r").sees("Choose a password:").sees("Welcome, Ada").sees("[in]")
		Expect(string(w.out.Contents())).NotTo(ContainSubstring("horse"))
	})

	It("stay out of the history when typed with the name", func() {
		w.press("create Ada "+harness.Password+"\r").sees("Welcome, Ada").press(up, up, "!")
		w.endsWith("> !")
	})
})

var _ = It("runs a paste of hundreds of lines in order, beyond the command burst", func() {
	w := play(serve("command-burst=20", "command-rate=2000", "command-queue=100"), 80, 24)
	var paste, transcript strings.Builder
	for i := range 400 {
		fmt.Fprintf(&paste, "echo %d\r", i)
		fmt.Fprintf(&transcript, "[%d]", i)
	}
	w.press(pasted(paste.String())).sees("[399]")
	Expect(strings.Join(bracketed.FindAllString(string(w.out.Contents()), -1), "")).To(Equal(transcript.String()))
})

func bytewise(keys string) (packets []string) {
	for i := range len(keys) {
		packets = append(packets, keys[i:i+1])
	}
	return packets
}
