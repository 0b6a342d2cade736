package ssh_test

import (
	"fmt"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("The status", func() {
	const (
		wounds world.Prop[int]    = "wounds"
		prompt world.Prop[string] = "prompt"
	)
	var s *harness.Server
	BeforeEach(func() {
		game := newGame()
		game.Status(func(_ *world.Tx, p *world.Object) world.Status {
			return world.Status{
				Prompt: styled.Markup(prompt.Get(p)).Text(),
				Gauges: []world.Gauge{{Name: "hp", Label: "HP", Value: 10 - wounds.Get(p), Max: 10}},
			}
		})
		game.On("sting", func(_ *world.Tx, t world.Trigger) error { wounds.Set(t.Object, wounds.Get(t.Object)+1); return nil })
		game.Add(
			dispatch.Verb1("sting *", arg.Player, func(c *dispatch.Call, p *world.Object) error {
				c.After(time.Millisecond, p, "sting")
				return nil
			}).Help("Wound a player in a moment, with no message."),
			dispatch.Verb1("prompt *", arg.Text, func(c *dispatch.Call, text string) error { prompt.Set(c.Actor(), text); return nil }).
				Help("Set the prompt."),
		)
		s = harness.Open(game, server.Config{Limits: harness.Limits().Lift()})
	})
	enterGame := func(term string, width int) *window {
		w := openWindow(newSession(dial(s, "")), term, width, 24)
		w.press("connect guest\r").sees("teapot").sees("10/10")
		return w
	}

	It("is the prompt, and changes under a half-typed line without disturbing it", func() {
		other, w := listener(s), enterGame("xterm", 20)
		w.press(ctrl('L'), "echo one two three", wordLeft)
		w.shows("HP 10/10> echo one t", "wo three")
		other.Send("sting guest2")
		w.shows("HP 9/10> echo one tw", "o three")
		w.hasCursorAt(2, 1)
		w.press("x", enter)
		w.endsWith("[one two xthree]", "HP 9/10>")
	})

	It("keeps the prompt's colours, and leaves out gauges that the prompt words itself", func() {
		w := enterGame("xterm", 20)
		w.press("prompt <red>angry</>\r", ctrl('L'), "abcde", left)
		w.shows("HP 10/10 angry> abcd", "e")
		w.hasCursorAt(0, 1)
		colored, _ := w.look("HP 10/10 angry> abcd", 9)
		Expect(colored).To(BeTrue())
		w.press(ctrl('C'), "prompt 10hp> \r")
		w.endsWith("10hp>")
	})

	It("is told to a screen reader as a line, once it changes and something else is said", func() {
		other, w := listener(s), enterGame("xterm", 80)
		w.press("screenreader on\r", "echo a\r").sees("[a]")
		other.Send("sting guest2")
		Eventually(func() []string { w.press("echo b\r").sees("[b]"); return w.rows() }).Should(ContainElement("HP 9/10"))
		w.press("echo c\r")
		w.endsWith("HP 9/10", "echo c", "[c]")
	})

	It("is not sent without a terminal", func() {
		out, _ := pipe(dial(s, ""), "connect guest\nprompt angry\nlook\n")
		Expect(out).NotTo(Or(ContainSubstring("10/10"), ContainSubstring("angry")))
	})
})

var _ = Describe("The pager", func() {
	const more = "-- More --"
	var (
		s *harness.Server
		w *window
	)
	numbers := func(from, to int) (rows []string) {
		for n := from; n <= to; n++ {
			rows = append(rows, fmt.Sprint("line ", n))
		}
		return rows
	}
	long := "show " + strings.Join(numbers(1, 15), "|") + enter
	BeforeEach(func() {
		game := newGame()
		game.Add(dispatch.Verb1("paging *", arg.OneOf("on", "off"), func(c *dispatch.Call, state string) error {
			account.Pager.Set(c.Actor(), state == "on")
			return nil
		}).Help("Turn the pager on or off."))
		s = harness.Open(game, server.Config{Limits: harness.Limits().Lift()})
		w = play(s, 40, 8)
		w.press("paging on\r").sees("> paging on").sees("> ").press(long)
		w.endsWith(append(numbers(1, 6), more)...)
	})

	It("shows a page at each Space or Enter, and takes no space too many for typing", func() {
		w.press(" ")
		w.shows(append(numbers(6, 12), more)...)
		w.press(enter, " ", " ", "x")
		w.shows(append(numbers(9, 15), "> x")...)
	})

	DescribeTable("stops", func(keys string) {
		w.press(keys)
		w.endsWith("line 6", ">")
		w.press(enter)
		w.endsWith("line 6", ">", ">")
	}, Entry("at q", "q\r"), Entry("at Ctrl-C", ctrl('C')))

	It("runs an ordinary command, even one that begins with q", func() {
		w.press("echo a b")
		w.endsWith(more + " echo a b")
		w.press(enter)
		w.endsWith("line 6", "> echo a b", "[a b]", ">")
		w.press(long).sees(more).press("quit\r").sees("Goodbye")
	})

	It("lets live messages through, and keeps its place", func() {
		listener(s).Send("say hi")
		w.endsWith(`Guest2 says, "hi"`, more)
		w.press(" ")
		w.endsWith(append(numbers(7, 12), more)...)
	})

	It("holds nothing back from lines that are pasted, or once it is off", func() {
		w.press(ctrl('C'), pasted(long+"echo done\r"))
		w.endsWith("line 15", "> echo done", "[done]", ">")
		w.press("paging off\r").sees("> paging off").sees("> ").press(long)
		w.endsWith("line 15", ">")
	})

	It("is not there without a terminal", func() {
		out, _ := pipe(dial(s, ""), "connect guest\npaging on\nshow "+strings.Join(numbers(1, 99), "|"))
		Expect(out).To(HaveSuffix("line 99\n"))
	})
})

var _ = Describe("In a game where plain text is speech", func() {
	var w *window
	BeforeEach(func() {
		game := newGame()
		game.Add(
			dispatch.Verb1("speak *", arg.Text, func(c *dispatch.Call, text string) error {
				c.Reply("{0}", styled.Plain("«"+text+"»").In(styled.Pre))
				return nil
			}).Help("Speak."),
			dispatch.Verb0("ring", func(c *dispatch.Call) error {
				c.Noting(world.Note{Alert: true}, func() { c.Reply("Ding.") })
				return nil
			}).Help("Ring."),
		)
		game.Speech("/", "speak")
		w = play(harness.Open(game, server.Config{Limits: harness.Limits("line-length=100").Lift()}), 60, 24)
	})

	It("a paste is one message, which keeps its spacing and runs no command", func() {
		w.press(pasted("see\r\tif  x\r/echo"))
		w.shows("> see↵    if  x↵/echo")
		w.press(enter)
		w.shows("«see", "    if  x", "/echo»", ">")
	})

	It("a paste that ends its last line is sent, and one of a single line is as if typed", func() {
		w.press(pasted("a\r\nb\r\n"), pasted("/echo hi\r"))
		w.shows("«a", "b»", "> /echo hi", "[hi]", ">")
	})

	It("Shift+Enter starts a new line of the message", func() {
		w.press("a\x1b[13;2ub\r")
		w.shows("«a", "b»", ">")
	})

	It("a paste after a typed command is that command's, and is not said aloud", func() {
		w.press("/echo ", pasted("a\rb\r"))
		w.shows("> /echo a b", "[a b]", ">")
	})

	It("no part of a paste that is too long is said", func() {
		w.press(pasted(strings.Repeat("a line\r", 40))).sees("too long").press(enter, "/echo hi\r").sees("[hi]")
		Expect(string(w.out.Contents())).NotTo(ContainSubstring("«"))
	})

	It("an alert rings the bell, and nothing else does", func() {
		w.press("/echo hi\r").sees("[hi]")
		Expect(string(w.out.Contents())).NotTo(ContainSubstring("\a"))
		w.press("/ring\r").sees("\a").sees("Ding.")
	})
})
