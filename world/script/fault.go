package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// fault is an error that the script's owner has been told of. It hides its
// cause from errors.As, so that a caller's fault gets a place of its own.
type fault struct {
	script string
	cause  error
}

func (f *fault) Error() string {
	if inner, ok := errors.AsType[*fault](f.cause); ok {
		return inner.Error()
	}
	cause := f.cause
	if at, ok := errors.AsType[*parseable.Error](cause); ok {
		cause = at.Err
	}
	return fmt.Sprintf("%s failed: %v", f.script, cause)
}

func (f *fault) Is(target error) bool { return errors.Is(f.cause, target) }

// blame tells the script's owners of its fault, unless it is a refusal, or the
// overdraft of the script that set this one off.
func (c *Call) blame(err error) error {
	if _, refused := errors.AsType[*refusal](err); refused || c.purpose() == typed {
		return err
	}
	overdrawn := errors.Is(err, parseable.ErrBudget)
	if !errors.Is(err, errCrowded) && (c.caller == nil || !overdrawn) {
		c.report(err, overdrawn)
	}
	return &fault{c.label(), err}
}

func (c *Call) report(err error, overdrawn bool) {
	const most = 5 // reports from one command
	holder := c.script.Holder
	key := holder.ID().String() + "." + c.script.Name
	if overdrawn { // every later script of this owner fails too, through no fault of its own
		key = c.owner().ID().String()
	}
	if c.command.told[key] || len(c.command.told) >= most {
		return
	}
	if c.command.told == nil {
		c.command.told = map[string]bool{}
	}
	c.command.told[key] = true
	text := explain(fmt.Sprintf("The script %s.%s (%s) failed", holder.Name(), c.script.Name, holder.ID()), err)
	owners := []*world.Object{c.Authority().Author(), c.owner()}
	if c.Authority().Author() == nil && c.actor != nil && c.actor.Role() == world.RoleAdmin {
		owners = append(owners, c.actor)
	}
	for _, owner := range slices.Compact(owners) {
		c.in.notify(c.Tx, owner, key, text)
	}
}

// inbox is what an owner has lately been told, and has missed while away.
type inbox struct {
	told   map[string]time.Time
	missed []styled.Text
}

// notify tells an owner of a fault, now or on their return; the game's go to the
// log. One that other players keep setting off is told only now and then.
func (in *Interpreter) notify(tx *world.Tx, owner *world.Object, key string, text styled.Text) {
	const pause, kept, remembered = time.Minute, 5, 256
	in.mu.Lock()
	defer in.mu.Unlock()
	box := in.inboxes[owner]
	if box == nil {
		box = &inbox{told: map[string]time.Time{}}
		in.inboxes[owner] = box
	}
	key += text.String()
	if (owner == nil || owner != tx.Actor()) && tx.Now().Before(box.told[key].Add(pause)) {
		return
	}
	if len(box.told) >= remembered {
		clear(box.told)
	}
	box.told[key] = tx.Now()
	switch {
	case owner == nil:
		tx.Log().Warn("a script failed", "fault", text.String())
	case owner.Online():
		tx.Alert(owner, text)
	case !slices.ContainsFunc(box.missed, func(t styled.Text) bool { return slices.Equal(t, text) }):
		box.missed = append(box.missed[max(0, len(box.missed)-kept+1):], text)
	}
}

// Missed returns, once, the last few faults of an owner's scripts from while
// they were away. A restart forgets them.
func (in *Interpreter) Missed(owner *world.Object) []styled.Text {
	in.mu.Lock()
	defer in.mu.Unlock()
	box := in.inboxes[owner]
	if box == nil {
		return nil
	}
	delete(in.inboxes, owner)
	return box.missed
}

// explain words an error, with a mark under its place if it has one.
func explain(lead string, err error) styled.Text {
	var mark styled.Text
	if at, ok := errors.AsType[*parseable.Error](err); ok {
		err, mark = at.Err, styled.Plain("\n"+at.Mark()).In(styled.Pre)
	}
	return append(styled.Plain(lead+": "+strings.TrimSuffix(err.Error(), ".")+".").In(styled.Yellow), mark...)
}

// marked is a refusal that explains its cause.
type marked struct {
	*world.Refusal
	cause error
}

func (m marked) Unwrap() []error { return []error{m.Refusal, m.cause} }

func mistake(lead string, err error) error {
	return marked{&world.Refusal{Text: explain(lead, err)}, err}
}
