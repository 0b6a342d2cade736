package building

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/editor"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// editName names both the event that opens a client's editor and the message that answers it.
const editName = "verbena.edit"

type editEvent struct {
	ID     string     `json:"id"`
	Title  string     `json:"title,omitempty"`
	Text   string     `json:"text"`
	Script bool       `json:"script"`
	Code   bool       `json:"code,omitempty"`
	Fault  *editFault `json:"fault,omitempty"`
	Closed bool       `json:"closed,omitempty"`
	// Base is the version that a save would replace without asking, and Draft says that the text is unsaved.
	Base  string `json:"base,omitempty"`
	Draft bool   `json:"draft,omitempty"`
	// Theirs is what someone else has saved meanwhile.
	Theirs string `json:"theirs,omitempty"`
}

// editFault is why a text was not saved. Line and Column count from 1, or are 0 if it has no place.
type editFault struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`

	conflict bool
}

type editMessage struct {
	ID     string `json:"id"`
	Text   string `json:"text"`
	Action string `json:"action"`
	// Base is the version that the text started from, for a client that had it from the workshop.
	Base string `json:"base"`
}

// editing is @edit, on every kind of connection.
type editing struct{ operations []script.Op }

func installEditing(game *dispatch.Game, operations []script.Op) {
	e := editing{operations}
	game.Add(build.ForBuilders(dispatch.Verb1("@edit *", build.PropertyArg.Optional(), e.open).Yields()).Help(
		"Write a text or a script of several lines: @edit here.desc\n" +
			"Where there is no editor, type the lines and end with a lone full stop. With no property, it lists your unsaved drafts."))
	game.Mode(lineMode, editor.Editor{Save: e.saveLines, Cancel: cancelLines, Store: typedDrafts{}}.Mode(game))
	dispatch.Receive(game, editName, e.receive)
}

func mayEdit(c *dispatch.Call, p build.Property) error {
	switch topic, isTopic := topicOf(p); {
	case !isPropertyName(p.Name):
		return c.Refuse(`"{0}" cannot name a property: use letters, digits, dots, hyphens and underscores.`, p.Name)
	case isTopic:
		return mayWriteTopic(c, topic)
	case p.Object == c.Actor() && p.Name == string(world.Desc):
		return nil
	}
	return build.MayChange(c, p.Object)
}

func (e editing) open(c *dispatch.Call, p build.Property) error {
	if p.Object == nil {
		return listDrafts(c)
	}
	d, _ := draftOf(c, p.String())
	if !d.Changed { // a builder who has lost the right can still get their draft back
		if err := mayEdit(c, p); err != nil {
			return err
		}
		d.Text, _ = p.Written()
		d.Base = p.Version()
	}
	if c.Conn().Peer().Once {
		return c.Refuse("@edit needs a connection that stays open. Use @set or @script.")
	}
	if err := keepDraft(c, p.String(), d); err != nil {
		return err
	}
	if peer := c.Conn().Peer(); !peer.Editor || !peer.Rich && account.ScreenReader.Get(c.Actor()) {
		typingProp.Set(c.Actor(), typing{ID: p.String()})
		return c.EnterMode(lineMode)
	}
	if d.Changed {
		c.Reply("This is your unsaved draft of {0}.", titleOf(p))
	}
	e.show(c, p, d.Text, nil)
	return nil
}

func titleOf(p build.Property) string { return build.Numbered(p.Object) + "." + p.Name }

func (e editing) show(c *dispatch.Call, p build.Property, text string, fault *editFault) {
	event := editEvent{ID: p.String(), Title: titleOf(p), Text: text, Script: e.isScript(p, text), Code: p.IsCode(), Fault: fault}
	if d, _ := draftOf(c, event.ID); c.Conn().Peer().Views {
		event.Base, event.Draft = d.Base, d.Changed
		if fault != nil && fault.conflict {
			event.Theirs, _ = p.Written()
		}
	}
	c.EmitTo(c.Conn(), editName, event)
}

func listDrafts(c *dispatch.Call) error {
	var lines []styled.Text
	for _, id := range build.DraftIDs.Get(c.Actor()) {
		d, _ := draftOf(c, id)
		switch p, exists := propertyByID(c, id); {
		case !d.Changed:
		case exists:
			lines = append(lines, c.Format("{0}: {1}", titleOf(p), c.Hint("@edit "+id)))
		default:
			lines = append(lines, c.Format("The object of {0} is gone, so here is the draft for the last time:\n{1}", id, d.Text))
			dropDraft(c, id)
		}
	}
	if len(lines) == 0 {
		lines = append(lines, c.Format("You have no unsaved drafts. To write something: @edit OBJECT.PROPERTY"))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func (e editing) receive(c *dispatch.Call, m editMessage) error {
	d, open := draftOf(c, m.ID)
	p, exists := propertyByID(c, m.ID)
	switch {
	case m.Action == "cancel":
		dropDraft(c, m.ID)
		c.EmitTo(c.Conn(), editName, editEvent{ID: m.ID, Closed: true})
		return nil
	case m.Action != "save" && m.Action != "draft" && m.Action != "keep":
		return c.Refuse("An editor can save, draft, keep or cancel.")
	case !open && (!exists || !build.IsBuilder(c.Actor())):
		return c.Refuse("That is not being edited.")
	case m.Base != "":
		d.Base = m.Base
	case !open:
		d.Base = p.Version()
	}
	text := styled.Clean(m.Text)
	d.Text, d.Changed = text, d.Changed || d.Text != text
	err := keepDraft(c, m.ID, d)
	if m.Action == "draft" {
		return err
	}
	if err == nil && m.Action == "save" {
		err = e.save(c, m.ID, d)
	}
	switch {
	case err == nil && m.Action == "save":
		c.EmitTo(c.Conn(), editName, savedEvent(c, p, text))
	case err == nil:
		c.EmitTo(c.Conn(), editName, editEvent{ID: m.ID, Closed: true})
	case exists:
		fault := faultOf(err)
		fault.conflict = m.Action == "save" && d.Base != p.Version()
		e.show(c, p, text, fault)
	default:
		c.EmitTo(c.Conn(), editName, editEvent{ID: m.ID, Title: m.ID, Text: text, Fault: faultOf(err)})
	}
	return nil
}

// savedEvent closes the editor. If the text has a mistake at some place, it also has all that
// an editor needs to stay open and mark it.
func savedEvent(c *dispatch.Call, p build.Property, text string) editEvent {
	event := editEvent{ID: p.String(), Closed: true}
	if c.Conn().Peer().Views {
		event.Base = p.Version()
	}
	if _, holder := p.Object.Stored(p.Name); holder != p.Object {
		return event
	}
	for _, doubt := range p.Object.Doubts(p.Name) {
		if at := locate(p, text, doubt); at != nil {
			event.Title, event.Text, event.Code, event.Fault = titleOf(p), text, p.IsCode(), faultOf(at)
			_ = keepDraft(c, event.ID, build.Draft{Text: text, Base: p.Version()}) // there was room a moment ago
			break
		}
	}
	return event
}

func faultOf(err error) *editFault {
	if at, ok := errors.AsType[*parseable.Error](err); ok {
		return &editFault{Line: at.Line, Column: at.Column, Message: at.Err.Error()}
	}
	return &editFault{Message: err.Error()}
}

// save stores a draft through the verb that a builder would type, and then forgets it.
func (e editing) save(c *dispatch.Call, id string, d build.Draft) error {
	p, exists := propertyByID(c, id)
	if !exists {
		return c.Refuse("That object has been destroyed.")
	}
	if now := p.Version(); now != d.Base {
		d.Base = now
		build.Drafts.Put(c.Tx, build.DraftKey(c.Actor(), id), d)
		theirs, _ := p.Written()
		c.Reply("{0} now reads:\n{1}", titleOf(p), theirs)
		return c.Refuse("Someone has changed this since you began. Save again to replace their version.")
	}
	text := strings.TrimRight(d.Text, " \n")
	if _, holder := p.Object.Stored(p.Name); text != "" || holder == p.Object {
		if err := performWith(c, e.command(p, text), text); err != nil {
			return err
		}
	}
	dropDraft(c, id)
	return nil
}

// command returns the start of the line that stores the text.
func (e editing) command(p build.Property, text string) string {
	switch topic, isTopic := topicOf(p); {
	case isTopic:
		return "@topic " + topic + " ="
	case text != "" && strings.HasPrefix(p.Name, "lock."):
		return "@lock " + p.String() + " ="
	case text != "" && e.isScript(p, text):
		return "@script " + p.String() + " ="
	case p.Name == string(world.Desc):
		return "@describe " + p.Object.ID().String() + " as"
	}
	return "@set " + p.String() + " ="
}

// isScript says what a text is meant as. Some properties can only be scripts.
// Elsewhere it is one if it begins as the script before it did, or with an operation.
func (e editing) isScript(p build.Property, text string) bool {
	if hasPrefix(p.Name, "on.", "verb.", "lock.", "valid.") || p.IsCode() {
		return !p.IsCode()
	}
	text = strings.TrimSpace(text)
	if _, was := p.Written(); was && hasPrefix(text, "(", "[", "{") {
		return true
	}
	rest, opens := strings.CutPrefix(text, "(")
	words := strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(" \n()", r) })
	return opens && len(words) > 0 && !hasPrefix(p.Name, "template.", "help.") &&
		slices.ContainsFunc(e.operations, func(op script.Op) bool { return op.Name() == words[0] })
}
