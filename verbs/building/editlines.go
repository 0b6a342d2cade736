package building

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// lineMode is @edit on a connection that has no editor.
const lineMode = "verbena.edit"

// typing is what a builder in that mode is editing.
type typing struct {
	ID string
	// Begun says that the next line adds to the draft. Until then it replaces it.
	Begun bool
}

const typingProp world.Prop[typing] = "_verbena.typing"

func openLines(c *dispatch.Call, p property) error {
	typingProp.Set(c.Actor(), typing{ID: p.String()})
	return c.EnterMode(lineMode)
}

func showLines(c *dispatch.Call) error {
	t := typingProp.Get(c.Actor())
	d, _ := draftOf(c, t.ID)
	title := t.ID
	if p, exists := propertyByID(c, t.ID); exists {
		title = p.title()
	}
	switch {
	case d.Text == "" && !t.Begun:
		c.Reply("Editing {0}. Type the lines, and then . alone to save, or .cancel.", title)
		return nil
	case t.Begun:
		c.Reply("Editing {0}. Go on from here:", title)
	case d.Changed:
		c.Reply("Editing {0}. Type new lines to replace your unsaved draft, or .keep to add to it:", title)
	default:
		c.Reply("Editing {0}. Type new lines to replace these, or .keep to add to them:", title)
	}
	var lines []styled.Text
	for i, line := range strings.Split(d.Text, "\n") {
		lines = append(lines, c.Format("<dim>{0}</> {1}", i+1, line))
	}
	c.Reply("{0}\n<dim>End with . alone to save, or .cancel. Also: .show, .2 NEW TEXT for line 2, and .2 alone to remove it.</>", styled.Join(lines, "\n"))
	return nil
}

func (e editor) takeLine(c *dispatch.Call, line string) error {
	t := typingProp.Get(c.Actor())
	d, _ := draftOf(c, t.ID)
	word, rest, replaces := strings.Cut(strings.TrimRight(line, " "), " ")
	n, err := strconv.Atoi(strings.TrimPrefix(word, "."))
	switch order := strings.TrimSpace(line); {
	case order == "." || order == ".cancel":
		e.closeLines(c, t.ID, d, order == ".")
		return c.LeaveMode()
	case order == ".show":
		return showLines(c)
	case order == ".keep":
		c.Reply("Your lines will be added at the end.")
	case err == nil && word[0] == '.':
		lines := strings.Split(d.Text, "\n")
		if n < 1 || n > len(lines) {
			return c.Refuse("There is no line {0}. To begin a line of text with a full stop, type two.", n)
		}
		if lines[n-1] = rest; !replaces {
			lines = append(lines[:n-1], lines[n:]...)
		}
		d.Text, d.Changed = strings.Join(lines, "\n"), true
		c.Reply("You change line {0}.", n)
	default:
		if strings.HasPrefix(line, "..") && !strings.HasPrefix(line, "...") {
			line = line[1:]
		}
		if t.Begun {
			line = d.Text + "\n" + line
		}
		d.Text, d.Changed = line, true
	}
	t.Begun = true
	typingProp.Set(c.Actor(), t)
	return keepDraft(c, t.ID, d)
}

func (e editor) closeLines(c *dispatch.Call, id string, d draft, saving bool) {
	typingProp.Unset(c.Actor())
	if !saving || !d.Changed {
		dropDraft(c, id)
		c.Reply("Nothing has changed.")
	} else if err := e.save(c, id, d); err != nil {
		explain(c, err)
		c.Reply("Your draft is kept. To go on with it: {0}", c.Hint("@edit "+id))
	}
}
