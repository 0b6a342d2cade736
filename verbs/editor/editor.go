// Package editor takes a text of several lines from a player, on any connection.
//
//	game.Mode("bio", editor.Editor{Save: func(c *dispatch.Call, d editor.Draft) error {
//		bio.Set(c.Actor(), d.Text())
//		return nil
//	}}.Mode(game))
//
// A verb opens it with [Begin]. A line with only "." saves, ".cancel" gives up, ".show"
// lists the lines, and ".2 TEXT" or ".2" replaces or removes one. A draft outlasts a
// lost connection and a restart, and when it ends it is erased from history too.
package editor

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxSize = limit.New("text-size", 8000, "Bytes in a text of several lines that has no limit of its own")

// Draft is a text that the actor is writing.
type Draft struct {
	// For is what it is written on or to. It is nil once that is destroyed.
	For   *world.Object
	Title string
	Lines []string
	// Replace says that the next line typed takes the place of all the lines, unless it is ".keep".
	Replace bool
	// Changed says that the actor has added, replaced or removed a line.
	Changed bool
}

// Text returns the lines as one text, without blank ones around it.
func (d Draft) Text() string { return strings.Trim(strings.Join(d.Lines, "\n"), "\n") }

// Editor is one use of the editor. Only Save is needed.
type Editor struct {
	// Save takes the finished draft. If it refuses, the player goes on editing.
	Save func(c *dispatch.Call, d Draft) error
	// Cancel, if set, answers ".cancel" in place of "Thrown away."
	Cancel dispatch.Handler
	// Size bounds the bytes in a draft, in place of the limit text-size.
	Size *limit.Limit[int]
	// Store, if set, keeps the drafts, for a set that has other ways of working on them.
	Store Store
}

// Store keeps the actor's draft between one line and the next.
type Store interface {
	Load(c *dispatch.Call) Draft
	// Keep may refuse the change.
	Keep(c *dispatch.Call, d Draft) error
	// Close is called after the draft is saved or cancelled.
	Close(c *dispatch.Call)
}

// Mode returns the mode that edits, for [dispatch.Game.Mode].
func (e Editor) Mode(game *dispatch.Game) dispatch.Mode {
	if e.Size == nil {
		e.Size = &maxSize
	}
	if e.Store == nil {
		e.Store = stored{e.Size}
		game.On(world.Startup, sweep)
	}
	if e.Cancel == nil {
		e.Cancel = func(c *dispatch.Call) error { c.Reply("Thrown away."); return nil }
	}
	return dispatch.Mode{Show: e.show, Line: e.take, Label: func(c *dispatch.Call) string {
		return c.Format("Editing {0}", titleOf(c, e.Store.Load(c))).String()
	}}
}

func titleOf(c *dispatch.Call, d Draft) string {
	return cmp.Or(d.Title, c.Format("your text").String())
}

func (e Editor) show(c *dispatch.Call) error {
	d := e.Store.Load(c)
	switch d.Title = titleOf(c, d); {
	case len(d.Lines) == 0 || d.Replace && d.Text() == "":
		c.Reply("Editing {0}. Type the lines, and then . alone to save, or .cancel.", d.Title)
		return nil
	case !d.Replace:
		c.Reply("Editing {0}. Go on from here:", d.Title)
	case d.Changed:
		c.Reply("Editing {0}. Type new lines to replace your unsaved draft, or .keep to add to it:", d.Title)
	default:
		c.Reply("Editing {0}. Type new lines to replace these, or .keep to add to them:", d.Title)
	}
	var lines []styled.Text
	for i, line := range d.Lines {
		lines = append(lines, c.Format("<dim>{0}</> {1}", i+1, line))
	}
	c.Reply("{0}\n<dim>End with . alone to save, or .cancel. Also: .show, .2 NEW TEXT for line 2, and .2 alone to remove it.</>", styled.Join(lines, "\n"))
	return nil
}

func (e Editor) take(c *dispatch.Call, line string) error {
	switch strings.TrimSpace(line) {
	case ".":
		return e.close(c, e.Save(c, e.Store.Load(c)))
	case ".cancel":
		return e.close(c, e.Cancel(c))
	case ".show":
		return e.show(c)
	}
	d := e.Store.Load(c)
	if err := d.change(c, line); err != nil {
		return err
	}
	d.Replace = false
	return e.Store.Keep(c, d)
}

func (e Editor) close(c *dispatch.Call, refusal error) error {
	if refusal != nil {
		return refusal
	}
	e.Store.Close(c)
	return c.LeaveMode()
}

func (d *Draft) change(c *dispatch.Call, line string) error {
	word, rest, replaces := strings.Cut(strings.TrimRight(line, " "), " ")
	n, err := strconv.Atoi(strings.TrimPrefix(word, "."))
	switch {
	case strings.TrimSpace(line) == ".keep":
		c.Reply("Your lines will be added at the end.")
		return nil
	case err != nil || word[0] != '.':
		if strings.HasPrefix(line, "..") && !strings.HasPrefix(line, "...") {
			line = line[1:]
		}
		if d.Replace {
			d.Lines = nil
		}
		d.Lines = append(d.Lines, line)
	case n < 1 || n > len(d.Lines):
		return c.Refuse("There is no line {0}. To begin a line of text with a full stop, type two.", n)
	case replaces:
		d.Lines[n-1] = rest
		c.Reply("You change line {0}.", n)
	default:
		d.Lines = slices.Delete(d.Lines, n-1, n)
		c.Reply("You take out line {0}.", n)
	}
	d.Changed = true
	return nil
}
