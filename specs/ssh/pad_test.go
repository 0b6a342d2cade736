package ssh_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

type edit struct{ ID, Text, Action string }

var _ = Describe("The full-screen editor", func() {
	const keys = "^S save  ^X leave  ^Z undo"
	var (
		s     *harness.Server
		w     *window
		edits chan edit
	)
	BeforeEach(func() {
		game, received := newGame(), make(chan edit, 100)
		edits = received
		game.Add(dispatch.Verb1("write *", arg.Text, func(c *dispatch.Call, text string) error {
			if !c.Conn().Peer().Editor {
				return c.Refuse("No editor.")
			}
			c.EmitTo(c.Conn(), "verbena.edit", map[string]any{"id": "#1.x", "title": "Note", "text": strings.ReplaceAll(text, "|", "\n"), "script": true})
			return nil
		}).Help("Edit the text, with | for a newline."))
		dispatch.Receive(game, "verbena.edit", func(c *dispatch.Call, e edit) error {
			received <- e
			switch {
			case e.Action != "save":
			case strings.Contains(e.Text, "oops"):
				c.EmitTo(c.Conn(), "verbena.edit", map[string]any{"id": e.ID, "text": e.Text, "fault": map[string]any{"line": 2, "column": 4, "message": "No such word."}})
			default:
				c.EmitTo(c.Conn(), "verbena.edit", map[string]any{"id": e.ID, "closed": true})
				c.Reply("Saved.")
			}
			return nil
		})
		s = harness.Open(game, server.Config{Limits: harness.Limits().Lift()})
		w = play(s, 30, 8)
		w.press("write one|  two\r")
		w.shows(" Note                     1:1", "one", "  two", "", "", "", "", keys)
	})
	sent := func(action, text string) {
		GinkgoHelper()
		Eventually(edits).Should(Receive(Equal(edit{"#1.x", text, action})))
	}

	It("saves the text, and gives the screen back as it was", func() {
		w.press(down, end, enter, "three")
		w.shows(" Note (changed)           3:8", "one", "  two", "  three", "", "", "", keys)
		w.hasCursorAt(7, 3)
		w.press(ctrl('S'))
		sent("save", "one\n  two\n  three")
		w.shows("> write one|  two", "Saved.", ">")
		w.press(up)
		w.endsWith("> write one|  two")
	})

	DescribeTable("edits", func(typed, want string) {
		w.press(typed, ctrl('S'))
		sent("save", want)
	},
		Entry("across a line's end", down+home+backspace+"日"+left+left+"é", "onée日  two"),
		Entry("in the column that the cursor set out from", down+end+up+down+"!", "one\n  two!"),
		Entry("by undoing cuts and typing", ctrl('K')+ctrl('K')+end+enter+ctrl('U')+"x"+ctrl('Z')+ctrl('Z')+ctrl('Z')+ctrl('Z'), "one\n  two"),
		Entry("by moving a line", ctrl('K')+ctrl('K')+end+ctrl('Y'), "  twoone\n"),
		Entry("by undoing a word at a time", "a b "+"cd"+ctrl('Z'), "a b one\n  two"),
		Entry("with a paste as it is", down+end+pasted("\r(a\r\tb)"+ctrl('X')), "one\n  two\n(a\n  b)"),
	)

	It("wraps at words, scrolls, and follows the window", func() {
		w.press(strings.Repeat("\r", 6), "the quick brown fox jumps over it ")
		w.shows(" Note (changed)          7:35", "", "", "", "", "the quick brown fox jumps", "over it one", keys)
		w.press(up)
		w.hasCursorAt(8, 5)
		w.resize(50, 4)
		w.endsWith("the quick brown fox jumps over it one", "^S save  ^X leave  ^Z undo  ^K cut  ^Y put back")
	})

	It("marks a mistake, and keeps the text", func() {
		w.press(down, end, left, left, left, "(oops ", ctrl('S'))
		w.shows(" Note (changed)           2:4", "one", "  (oops two", "   ^", "", "", "No such word.", keys)
		w.press(del, ctrl('S'))
		sent("save", "one\n  (ops two")
	})

	It("keeps a draft on leaving, and asks before throwing one away", func() {
		w.press("x", ctrl('X'))
		sent("draft", "xone\n  two")
		w.press("write a\r").sees("kept as a draft").sees("Note")
		w.press(ctrl('C')).sees("again").press("y", ctrl('C'), ctrl('C'), "echo out\r").sees("[out]")
		sent("cancel", "ya")
	})

	It("shows the latest message at its foot, and all of them afterwards", func() {
		other := listener(s)
		other.Send("say one")
		other.Send("say two")
		w.endsWith(`Guest2 says, "two"`, keys)
		w.press(ctrl('X'))
		w.endsWith(`Guest2 says, "one"`, `Guest2 says, "two"`, ">")
	})

	It("sends a draft when typing pauses, and when the connection drops", func() {
		w.press("a")
		sent("draft", "aone\n  two")
		w.press("b").sees("abone")
		Expect(w.Close()).To(Succeed())
		sent("draft", "abone\n  two")
	})

	It("is not offered where it cannot be shown", func() {
		out, _ := pipe(dial(s, ""), "connect guest\nwrite a\n")
		Expect(out).To(HaveSuffix("No editor.\n"))
		openWindow(newSession(dial(s, "")), "dumb", 80, 24).press("connect guest\rwrite a\r").sees("No editor.")
	})
})
