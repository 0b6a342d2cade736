package history

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/admin/audit"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxTakenBack = limit.New("takeback", 5000, "Changes of objects that one @takeback or @restore takes back")

// doer is a player, or a guest who has left.
type doer struct {
	id   world.ID
	name string
}

var doerArg = dispatch.Arg[doer]{Name: "player", Complete: arg.Player.Complete, Parse: func(c *dispatch.Call, name string) (doer, error) {
	if v, ok := guests.Named(c.Tx, name); ok && c.Player(name) == nil {
		return doer{v.Guest, v.Name}, nil
	}
	p, err := arg.Player.Parse(c, name)
	if err != nil {
		return doer{}, err
	}
	return doer{p.ID(), p.Name()}, nil
}}

// takeback is a request to take back someone's commands, and what comes of it.
type takeback struct {
	who          doer
	since, until time.Time // until is zero for now
	confirmed    bool

	reach           time.Time          // the earliest moment that history has
	commands        []history.Revision // the latest first
	more            bool
	done, conflicts []styled.Text
}

func takeBack(c *dispatch.Call, who doer, typed string) (err error) {
	t := &takeback{who: who}
	typed, t.confirmed = cutConfirm(typed)
	if typed == "" {
		return dispatch.ErrUsage
	}
	from, to, bounded := strings.Cut(strings.TrimPrefix(typed, "since "), " until ")
	if t.since, err = history.ParseMoment(from, c.Now()); err == nil && bounded {
		t.until, err = history.ParseMoment(to, c.Now())
	}
	if err != nil {
		return c.Refuse("{0}.", err)
	}
	if err := checkPast(c, t.since); err != nil {
		return err
	}
	if bounded && t.until.Before(t.since) {
		return c.Refuse("Give the earlier time first: {0} is after {1}.", shown(t.since), shown(t.until))
	}
	actor, room := who.id, maxTakenBack.In(c.Limits())
	return inHistory(c, func(ctx context.Context, past *history.Store) (*takeback, error) {
		reach, err := past.Reach()
		if err != nil {
			return t, err
		}
		t.reach = reach.From
		return t, past.Deeds(ctx, actor, t.since, func(r history.Revision) bool {
			if bounded && !r.Time.Before(t.until) || !slices.ContainsFunc(r.Edits, func(e world.Edit) bool { return matters(e, actor) }) {
				return true
			}
			room -= len(r.Edits)
			if t.more = room < 0 && len(t.commands) > 0; !t.more {
				t.commands = append(t.commands, r)
			}
			return !t.more
		})
	}, func(c *dispatch.Call, t *takeback) error { return t.finish(c) })
}

// matters reports whether an edit is more than the actor's walking about, or the game's bookkeeping.
func matters(e world.Edit, actor world.ID) bool {
	return slices.ContainsFunc(e.Differences(), func(d world.Difference) bool { return e.ID != actor || d.Property || d.Name != "place" })
}

func (t *takeback) finish(c *dispatch.Call) error {
	s, try := &step{About: "@takeback of " + t.who.name + "'s work"}, c.Preview
	if t.confirmed {
		try = func(fn func() error) error { return recorded(c, s, fn) }
	}
	err := try(func() error {
		taken := t.apply(c)
		if !t.confirmed || len(taken) == 0 {
			return nil
		}
		s.Receipt = keepReceipt(c, taken)
		return audit.Note(c.Tx, t.summary())
	})
	if err != nil {
		return err
	}
	if len(t.done)+len(t.conflicts) == 0 && !t.more {
		c.Reply("{0} has changed nothing since {1} that can be taken back.", t.who.name, shown(t.since))
	} else {
		t.report(c)
	}
	if t.since.Before(t.reach) {
		c.Reply("History has no command from before {0}, so whatever is older stands.", shown(t.reach))
	}
	return nil
}

// summary words a confirmed takeback for the log.
func (t *takeback) summary() string {
	did := "took back the work of " + t.who.name + " since " + shown(t.since)
	if !t.until.IsZero() {
		did += " until " + shown(t.until)
	}
	return did + "."
}

// apply takes each command back whole, or leaves it whole. It returns the moments of the former.
func (t *takeback) apply(c *dispatch.Call) (taken []int64) {
	before := takenBack(c, t.reach)
	for _, r := range t.commands {
		if before[r.Time.UnixNano()] {
			continue
		}
		line := c.Format("  <dim>{0}</> {1}, {2}", shown(r.Time), verbOf(r.Cause), describeCommand(c, r))
		if took, err := takeBackCommand(c, r.Edits); err != nil {
			t.conflicts = append(t.conflicts, c.Format("{0}. {1}", line, err))
		} else if took {
			t.done, taken = append(t.done, line), append(taken, r.Time.UnixNano())
			if r.Verb == "@takeback" {
				voidReceipts(c, t.who.id, t.since)
			}
		}
	}
	return taken
}

// takeBackCommand reports whether it changed anything, which it does not where a command
// has been put right in some other way.
func takeBackCommand(c *dispatch.Call, edits []world.Edit) (took bool, err error) {
	change, err := c.Record(func() error {
		return revertWhole(c, edits, func(edits []world.Edit) error { _, err := c.TakeBack(edits); return err })
	})
	if err != nil {
		return false, err
	}
	return slices.ContainsFunc(change.Edits(), func(e world.Edit) bool { return len(e.Differences()) > 0 }), nil
}

// describeCommand lists what a command did to each object, with what it made or destroyed first.
func describeCommand(c *dispatch.Call, r history.Revision) string {
	const mostObjects = 4
	var whole, partial []world.Edit
	for _, e := range r.Edits {
		switch {
		case !matters(e, r.Actor):
		case e.Before == nil || e.After == nil:
			whole = append(whole, e)
		default:
			partial = append(partial, e)
		}
	}
	var parts []string
	for i, e := range slices.Concat(whole, partial) {
		if i == mostObjects {
			parts = append(parts, "and "+strconv.Itoa(len(whole)+len(partial)-i)+" more")
			break
		}
		row := e.Before
		if row == nil {
			row = e.After
		}
		parts = append(parts, nameOf(c, e.ID, row)+": "+describeEdit(c, e))
	}
	return strings.Join(parts, "; ")
}

func (t *takeback) report(c *dispatch.Call) {
	name, most := t.who.name, maxListed.In(c.Limits())
	var lines []styled.Text
	add := func(format styled.Markup, args ...any) { lines = append(lines, c.Format(format, args...)) }
	list := func(items []styled.Text) {
		if lines = append(lines, items[:min(most, len(items))]...); len(items) > most {
			add("  and {0} more", len(items)-most)
		}
	}
	if t.confirmed {
		add("<bold>Took back {0} {0 command|commands}</> by {1} since {2}.", len(t.done), name, shown(t.since))
	} else {
		add("<bold>This would take back {0} {0 command|commands}</> by {1} since {2}.", len(t.done), name, shown(t.since))
	}
	list(t.done)
	if len(t.conflicts) > 0 {
		add("<bold>{0} {0 stands|stand}</>, since a later change is in the way:", len(t.conflicts))
		list(t.conflicts)
	}
	command := "@takeback " + name + " " + exact(t.since)
	switch {
	case t.confirmed && len(t.done) > 0:
		add("To put it all back: {0}", c.Hint("@undo"))
	case len(t.done) > 0 && t.until.IsZero():
		add("Nothing has changed yet. To go ahead: {0}", c.Hint(command+" confirm"))
	case len(t.done) > 0:
		add("Nothing has changed yet. To go ahead: {0}", c.Hint(command+" until "+exact(t.until)+" confirm"))
	}
	if t.more {
		add("That is as many as fit at once. For the earlier ones afterwards: {0}", c.Hint(command+" until "+exact(t.commands[len(t.commands)-1].Time)))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
}
