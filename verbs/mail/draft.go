package mail

import (
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/editor"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxSize = limit.New("letter-size", 8000, "Bytes in one letter, or in one note on a board")

const (
	writing        = "verbena.writing"
	longestSubject = 80
)

// writingMode is the editor, which first asks for a subject if there is none, and takes a plain "cancel".
func writingMode(game *dispatch.Game) dispatch.Mode {
	edit := editor.Editor{Save: finish, Size: &maxSize}.Mode(game).Line
	return dispatch.Mode{Show: showDraft, Label: label, Line: func(c *dispatch.Call, line string) error {
		bare := strings.TrimSpace(line)
		switch to, subject := editor.Header(c); {
		case bare == ".cancel" || grammar.OneOf(strings.TrimPrefix(bare, c.Command("")), c.Language().Words().Cancel...):
			line = ".cancel"
		case to == nil:
			line = "."
		case subject == "":
			return begin(c, to, bare)
		}
		return edit(c, line)
	}}
}

func label(c *dispatch.Call) string {
	switch to, _ := editor.Header(c); {
	case to == nil:
		return c.Format("your text").String()
	case to.Kind() == world.Player:
		return c.Format("Letter to {0}", to.Name()).String()
	default:
		return c.Format("Note for {name 0}", to).String()
	}
}

// begin starts a draft for a player or a board.
func begin(c *dispatch.Call, to *world.Object, subject string) error {
	if utf8.RuneCountInString(subject) > longestSubject {
		return c.Refuse("A subject has {0} characters at most. The text comes afterwards.", longestSubject)
	}
	return editor.Begin(c, writing, editor.Draft{For: to, Title: subject})
}

func cancelHint(c *dispatch.Call) styled.Text { return c.Hint(c.Language().Words().Cancel[0]) }

func showDraft(c *dispatch.Call) error {
	switch d := editor.Load(c); {
	case d.Title == "":
		c.Reply("What is the subject? Type {0} to stop.", cancelHint(c))
	case len(d.Lines) == 0:
		c.Reply("Write your text. A line with only <cyan>.</> ends it, and {0} throws it away.", cancelHint(c))
	default:
		c.Reply("You were writing \"{0}\":\n{1}\nGo on. A line with only <cyan>.</> ends it, and {2} throws it away.", d.Title, indented(d.Text()), cancelHint(c))
	}
	return nil
}

func finish(c *dispatch.Call, d editor.Draft) error {
	deliver := pin
	switch {
	case d.For == nil:
		c.Reply("There is no longer anywhere to send that. You wrote:\n{0}", indented(d.Text()))
		return nil
	case d.Text() == "":
		return c.Refuse("You have written nothing yet. Type {0} to stop.", cancelHint(c))
	case d.For.Kind() == world.Player:
		deliver = send
	}
	if err := deliver(c, d.For, d.Title, d.Text()); err != nil {
		return c.Refuse("{0} Your text is kept: try <cyan>.</> again later, or {1}.", err, cancelHint(c))
	}
	return nil
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n  ")
}
