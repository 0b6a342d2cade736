package mail

import (
	"strconv"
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
	// draftLines holds each line of a draft, by [lineKey], and its subject. History keeps every
	// value that a property has had, but entries can be erased, as a deleted letter must be.
	draftLines world.Table[string] = "verbena.letter-lines"
)

// draft is a letter or a note that is being written. It is stored with its writer.
type draft struct {
	To      world.ID `json:"to"`
	Subject string   `json:"-"`
	Lines   int      `json:"lines"`
	Bytes   int      `json:"bytes"`
}

func lineKey(writer *world.Object, n int) string { return keyOf(writer.ID()) + "." + strconv.Itoa(n) }

func subjectKey(writer *world.Object) string { return keyOf(writer.ID()) + ".subject" }

// draftOf returns the actor's draft, with its subject.
func draftOf(tx *world.Tx) draft {
	d := current.Get(tx.Actor())
	d.Subject, _ = draftLines.Get(tx, subjectKey(tx.Actor()))
	return d
}

// text returns what the actor has written, without the blank lines around it.
func (d draft) text(tx *world.Tx) string {
	lines := make([]string, d.Lines)
	for n := range lines {
		lines[n], _ = draftLines.Get(tx, lineKey(tx.Actor(), n))
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}

var writingMode = dispatch.Mode{Show: showDraft, Line: addLine}

// begin starts a draft for a player or a board.
func begin(c *dispatch.Call, to *world.Object, subject string) error {
	if utf8.RuneCountInString(subject) > longestSubject {
		return c.Refuse("A subject has {0} characters at most. The text comes afterwards.", longestSubject)
	}
	eraseDraft(c.Tx)
	if subject != "" {
		draftLines.Put(c.Tx, subjectKey(c.Actor()), subject)
	}
	current.Set(c.Actor(), draft{To: to.ID()})
	return c.EnterMode(writing)
}

func showDraft(c *dispatch.Call) error {
	switch d := draftOf(c.Tx); {
	case d.Subject == "":
		c.Reply("What is the subject? Type {0} to stop.", c.Hint(c.Language().Words().Cancel[0]))
	case d.Lines == 0:
		c.Reply("Write your text. A line with only <cyan>.</> ends it, and {0} throws it away.", c.Hint(c.Language().Words().Cancel[0]))
	default:
		c.Reply("You were writing \"{0}\":\n{1}\nGo on. A line with only <cyan>.</> ends it, and {2} throws it away.", d.Subject, indented(d.text(c.Tx)), c.Hint(c.Language().Words().Cancel[0]))
	}
	return nil
}

func addLine(c *dispatch.Call, line string) error {
	d, bare := draftOf(c.Tx), strings.TrimSpace(line)
	to := c.Object(d.To)
	switch most := maxSize.In(c.Limits()); {
	case grammar.OneOf(strings.TrimPrefix(bare, c.Command("")), c.Language().Words().Cancel...):
		c.Reply("Thrown away.")
		return end(c)
	case to == nil:
		c.Reply("There is no longer anywhere to send that. You wrote:\n{0}", indented(d.text(c.Tx)))
		return end(c)
	case d.Subject == "":
		return begin(c, to, bare)
	case bare == ".":
		return finish(c, to, d)
	case d.Bytes+len(line) >= most:
		return c.Refuse("That line would make it longer than {0} bytes, so it was left out. End with <cyan>.</>", most)
	}
	line = strings.TrimRight(line, " ")
	draftLines.Put(c.Tx, lineKey(c.Actor(), d.Lines), line)
	d.Lines, d.Bytes = d.Lines+1, d.Bytes+len(line)+1
	current.Set(c.Actor(), d)
	return nil
}

func finish(c *dispatch.Call, to *world.Object, d draft) error {
	deliver := pin
	if to.Kind() == world.Player {
		deliver = send
	}
	text := d.text(c.Tx)
	if text == "" {
		return c.Refuse("You have written nothing yet. Type {0} to stop.", c.Hint(c.Language().Words().Cancel[0]))
	}
	if err := deliver(c, to, d.Subject, text); err != nil {
		return c.Refuse("{0} Your text is kept: try <cyan>.</> again later, or {1}.", err, c.Hint(c.Language().Words().Cancel[0]))
	}
	return end(c)
}

func eraseDraft(tx *world.Tx) {
	for n := range current.Get(tx.Actor()).Lines {
		draftLines.Erase(tx, lineKey(tx.Actor(), n))
	}
	draftLines.Erase(tx, subjectKey(tx.Actor()))
}

func end(c *dispatch.Call) error {
	eraseDraft(c.Tx)
	current.Unset(c.Actor())
	return c.LeaveMode()
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n  ")
}
