package building

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/editor"
	"github.com/verbena-mud/verbena/world"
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

// typedDrafts lets the line editor work on the same drafts as the others.
type typedDrafts struct{}

func (typedDrafts) Load(c *dispatch.Call) editor.Draft {
	t := typingProp.Get(c.Actor())
	d, _ := draftOf(c, t.ID)
	title := t.ID
	if p, exists := propertyByID(c, t.ID); exists {
		title = titleOf(p)
	}
	return editor.Draft{Title: title, Lines: strings.Split(d.Text, "\n"), Replace: !t.Begun, Changed: d.Changed}
}

func (typedDrafts) Keep(c *dispatch.Call, typed editor.Draft) error {
	id := typingProp.Get(c.Actor()).ID
	typingProp.Set(c.Actor(), typing{id, !typed.Replace})
	d, _ := draftOf(c, id)
	d.Text, d.Changed = strings.Join(typed.Lines, "\n"), typed.Changed
	return keepDraft(c, id, d)
}

func (typedDrafts) Close(c *dispatch.Call) { typingProp.Unset(c.Actor()) }

// saveLines ends the editing even if the text is refused, since the builder may need other commands to mend that.
func (e editing) saveLines(c *dispatch.Call, _ editor.Draft) error {
	id := typingProp.Get(c.Actor()).ID
	if d, _ := draftOf(c, id); !d.Changed {
		return cancelLines(c)
	} else if err := e.save(c, id, d); err != nil {
		explain(c, err)
		c.Reply("Your draft is kept. To go on with it: {0}", c.Hint("@edit "+id))
	}
	return nil
}

func cancelLines(c *dispatch.Call) error {
	dropDraft(c, typingProp.Get(c.Actor()).ID)
	c.Reply("Nothing has changed.")
	return nil
}
