package mail

import (
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxSize = limit.New("letter-size", 8000, "Bytes in one letter, or in one note on a board")

const (
	writing        = "verbena.writing"
	longestSubject = 80

	current world.Prop[draft] = "_verbena.draft"
)

// draft is a letter or a note that is being written. It is stored with its writer.
type draft struct {
	To      world.ID `json:"to"`
	Subject string   `json:"subject"`
	Text    string   `json:"text"`
}

var writingMode = dispatch.Mode{Show: showDraft, Line: addLine}

// begin starts a draft for a player or a board.
func begin(c *dispatch.Call, to *world.Object, subject string) error {
	if utf8.RuneCountInString(subject) > longestSubject {
		return c.Refuse("A subject has {0} characters at most. The text comes afterwards.", longestSubject)
	}
	current.Set(c.Actor(), draft{To: to.ID(), Subject: subject})
	return c.EnterMode(writing)
}

func showDraft(c *dispatch.Call) error {
	switch d := current.Get(c.Actor()); {
	case d.Subject == "":
		c.Reply("What is the subject? Type {0} to stop.", c.Hint(c.Language().Words().Cancel[0]))
	case d.Text == "":
		c.Reply("Write your text. A line with only <cyan>.</> ends it, and {0} throws it away.", c.Hint(c.Language().Words().Cancel[0]))
	default:
		c.Reply("You were writing \"{0}\":\n{1}\nGo on. A line with only <cyan>.</> ends it, and {2} throws it away.", d.Subject, indented(d.Text), c.Hint(c.Language().Words().Cancel[0]))
	}
	return nil
}

func addLine(c *dispatch.Call, line string) error {
	d, bare := current.Get(c.Actor()), strings.TrimSpace(line)
	to := c.Object(d.To)
	switch most := maxSize.In(c.Limits()); {
	case grammar.OneOf(strings.TrimPrefix(bare, c.Command("")), c.Language().Words().Cancel...):
		c.Reply("Thrown away.")
		return end(c)
	case to == nil:
		c.Reply("There is no longer anywhere to send that. You wrote:\n{0}", indented(d.Text))
		return end(c)
	case d.Subject == "":
		return begin(c, to, bare)
	case bare == ".":
		return finish(c, to, d)
	case len(d.Text)+len(line) >= most:
		return c.Refuse("That line would make it longer than {0} bytes, so it was left out. End with <cyan>.</>", most)
	}
	d.Text += strings.TrimRight(line, " ") + "\n"
	current.Set(c.Actor(), d)
	return nil
}

func finish(c *dispatch.Call, to *world.Object, d draft) error {
	deliver := pin
	if to.Kind() == world.Player {
		deliver = send
	}
	if d.Text = strings.Trim(d.Text, "\n"); d.Text == "" {
		return c.Refuse("You have written nothing yet. Type {0} to stop.", c.Hint(c.Language().Words().Cancel[0]))
	}
	if err := deliver(c, to, d); err != nil {
		return c.Refuse("{0} Your text is kept: try <cyan>.</> again later, or {1}.", err, c.Hint(c.Language().Words().Cancel[0]))
	}
	return end(c)
}

func end(c *dispatch.Call) error {
	current.Unset(c.Actor())
	return c.LeaveMode()
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n  ")
}
