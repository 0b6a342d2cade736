package history

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxListed = limit.New("history-lines", 20, "Changes that @history and @takeback list at once")

// sought is an object that was named, and may have been destroyed.
type sought struct {
	typed string
	id    world.ID // the object, unless a destroyed one answers better
	sure  bool
	owner world.ID // whose destroyed objects count, or 0 for everyone's

	afar    []world.ID // up to two that have the name elsewhere, if nothing here has
	unfound error      // what to say if there is none, where the name may not be the fault
}

func seek(c *dispatch.Call, typed string) (sought, error) {
	s := sought{typed: typed}
	if c.Actor().Role() < world.RoleAdmin {
		s.owner = c.Actor().ID()
	}
	if digits, numbered := strings.CutPrefix(typed, "#"); numbered {
		if n, err := strconv.ParseInt(digits, 10, 64); err == nil && n > 0 && c.Object(world.ID(n)) == nil {
			s.id, s.sure = world.ID(n), true
			return s, nil
		}
	}
	o, err := build.FindObject(c, typed)
	if err != nil {
		s.afar = calledAnywhere(c, typed)
		return s, nil //nolint:nilerr // it may be found among the destroyed
	}
	s.id = o.ID()
	if typed[0] == '#' || o == c.Actor() {
		s.sure = true
		return s, build.MayChange(c, o)
	}
	// Another's object gives way to a destroyed one of the actor's with the same name.
	s.sure = (o.Called(typed) || o.Key() == typed || o == c.Room()) && build.MayChange(c, o) == nil
	return s, nil
}

// calledAnywhere returns up to two objects with a name, of those that the actor may change.
func calledAnywhere(c *dispatch.Call, name string) (found []world.ID) {
	for o := range c.All() {
		if c.Actor().MayChange(o) && (o.Called(name) || endsInWords(o.Name(), name)) {
			if found = append(found, o.ID()); len(found) == 2 {
				break
			}
		}
	}
	return found
}

// endsInWords reports whether a name ends in some words, as "brass lamp" does in "lamp".
func endsInWords(name, words string) bool {
	at := len(name) - len(words)
	return at > 0 && name[at-1] == ' ' && strings.EqualFold(name[at:], words)
}

// find returns the object's number. Of destroyed objects that share a name, it is the latest to go.
func (s sought) find(ctx context.Context, past *history.Store) (world.ID, error) {
	if s.sure {
		return s.id, nil
	}
	id := s.id
	err := past.Destroyed(ctx, time.Time{}, func(d history.Destroyed) bool {
		called := d.Key == s.typed || strings.EqualFold(d.Name, s.typed) || s.id == 0 && endsInWords(d.Name, s.typed)
		if called = called && (s.owner == 0 || d.Owner == s.owner); called {
			id = d.ID
		}
		return !called
	})
	switch {
	case err != nil || id != 0:
		return id, err
	case len(s.afar) == 1:
		return s.afar[0], nil
	case len(s.afar) > 1:
		return 0, errors.New("Several objects are called \"" + s.typed + "\". Use a #number from: @find " + s.typed)
	}
	return 0, cmp.Or(s.unfound, errors.New("You may change nothing called \""+s.typed+"\", whether it exists or was destroyed."))
}

// field returns one of the fields that [world.Difference] names, from a stored row.
func field(row []byte, name string) world.Value {
	for _, d := range (world.Edit{After: row}).Differences() {
		if !d.Property && d.Name == name {
			return d.After
		}
	}
	return world.Value{}
}

// mayRecall refuses unless the actor may change an object, or could when its last row was stored.
func mayRecall(c *dispatch.Call, id world.ID, last []byte) error {
	if o := c.Object(id); o != nil {
		return build.MayChange(c, o)
	}
	if last == nil {
		return c.Refuse("History has nothing of {0}.", id)
	}
	if c.Actor().Role() < world.RoleAdmin && field(last, "owner").ID() != c.Actor().ID() {
		return c.Refuse("{0} was not yours, so only an admin can look into it.", id)
	}
	return nil
}

// changes is a page of an object's history.
type changes struct {
	id     world.ID
	last   []byte // its row before its latest change
	listed []history.Revision
	next   time.Time // of the latest change that did not fit, or zero
}

func showHistory(c *dispatch.Call, typed string) error {
	name, before, paged := cutTime(c, typed)
	if name == "" {
		return dispatch.ErrUsage
	}
	s, err := seek(c, name)
	if err != nil {
		return cmp.Or(mayReadPlayer(c, s.id), err)
	}
	if rest, fault := cutBadTime(c, typed); !paged && s.id == 0 && fault != nil {
		if _, err := build.FindObject(c, rest); err == nil || rest[0] == '#' {
			s.unfound = c.Refuse("{0}.", fault)
		}
	}
	most := maxListed.In(c.Limits())
	return inHistory(c, func(ctx context.Context, past *history.Store) (found changes, err error) {
		if found.id, err = s.find(ctx, past); err != nil {
			return found, err
		}
		err = past.Changes(ctx, found.id, func(r history.Revision) bool {
			if found.last == nil {
				found.last = r.Edits[0].Before
			}
			if paged && !r.Time.Before(before) || len(r.Edits[0].Differences()) == 0 {
				return true
			}
			if len(found.listed) == most {
				found.next = r.Time
				return false
			}
			found.listed = append(found.listed, r)
			return true
		})
		return found, err
	}, listChanges)
}

// mayReadPlayer refuses a player's history to all but admins.
func mayReadPlayer(c *dispatch.Call, id world.ID) error {
	if o := c.Object(id); o != nil && o.Kind() == world.Player && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("Only an admin can see a player's history.")
	}
	return nil
}

func listChanges(c *dispatch.Call, found changes) error {
	if err := cmp.Or(mayReadPlayer(c, found.id), mayRecall(c, found.id, found.last)); err != nil {
		return err
	}
	name := nameOf(c, found.id, found.last)
	if len(found.listed) == 0 {
		c.Reply("History has no such changes of {0}.", name)
		return nil
	}
	lines := []styled.Text{c.Format("<bold>Changes of {0}</>, the latest first:", name)}
	for i, r := range found.listed {
		previous := found.next
		if i+1 < len(found.listed) {
			previous = found.listed[i+1].Time
		}
		lines = append(lines, c.Format("  <dim>{0}</> {1}: {2}", justBefore(r.Time, previous), credit(r.Cause), describeEdit(c, r.Edits[0])))
	}
	if !found.next.IsZero() {
		lines = append(lines, c.Format("For earlier ones: {0}", c.Hint("@history "+found.id.String()+" "+exact(found.listed[len(found.listed)-1].Time))))
	}
	lines = append(lines, c.Format("To go back to before a change, give its time: {0}", c.Command("@restore "+found.id.String()+" TIME")))
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

// nameOf names an object with its number. The row stands in for one that is gone.
func nameOf(c *dispatch.Call, id world.ID, row []byte) string {
	if o := c.Object(id); o != nil {
		return build.Numbered(o)
	}
	if name := field(row, "name").String(); name != "" {
		return name + " (" + id.String() + ")"
	}
	return id.String()
}

func credit(cause world.Cause) string {
	who := cause.Name
	if cause.Actor == 0 {
		who = "the game"
	}
	if cause.Verb == "" {
		return who
	}
	return who + ", " + verbOf(cause)
}

// verbOf names what made a change. A script's timer has "timer" in its event already.
func verbOf(cause world.Cause) string {
	if event, ok := strings.CutPrefix(cause.Verb, "timer "); ok && (event == "timer" || strings.HasPrefix(event, "timer.")) {
		return event
	}
	return cause.Verb
}

func describeEdit(c *dispatch.Call, e world.Edit) string {
	const mostParts = 6
	switch {
	case e.Before == nil:
		return "created"
	case e.After == nil:
		return "destroyed"
	}
	var parts []string
	for i, d := range e.Differences() {
		switch {
		case i == mostParts:
			return strings.Join(parts, "; ") + "; and more"
		case d.Before.Kind() == world.NoValue:
			parts = append(parts, d.Name+" set to "+briefly(c, d.After))
		case d.After.Kind() == world.NoValue:
			parts = append(parts, d.Name+" removed (was "+briefly(c, d.Before)+")")
		default:
			parts = append(parts, d.Name+" from "+briefly(c, d.Before)+" to "+briefly(c, d.After))
		}
	}
	return strings.Join(parts, "; ")
}

func briefly(c *dispatch.Call, v world.Value) string {
	const mostRunes = 60
	switch v.Kind() {
	case world.ObjectValue:
		return nameOf(c, v.ID(), nil)
	case world.NumberValue, world.BoolValue:
		return v.String()
	}
	runes := []rune(strings.Join(strings.Fields(v.String()), " "))
	if len(runes) > mostRunes {
		runes = append(runes[:mostRunes], '…')
	}
	return `"` + string(runes) + `"`
}
