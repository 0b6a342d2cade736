package basics

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rivo/uniseg"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func installSession(game *dispatch.Game) {
	onOff := arg.OneOf("on", "off")
	game.Add(
		dispatch.Verb0("who", who).Group("Talking").Help("See who is connected, and how long each has been idle."),
		dispatch.Verb0("quit", func(c *dispatch.Call) error {
			c.Reply("Goodbye, {name actor}.")
			c.Hangup(c.Conn())
			return nil
		}).Quits().Group("You").Help("Leave the game."),
		dispatch.Verb1("color|colour *", onOff, func(c *dispatch.Call, state string) error {
			account.NoColor.Set(c.Actor(), state == "off")
			c.Reply("Colour is {0}.", c.Reworded(state))
			return nil
		}).Group("You").Help("Turn colour on or off."),
		dispatch.Verb1("screenreader *", onOff, func(c *dispatch.Call, state string) error {
			account.ScreenReader.Set(c.Actor(), state == "on")
			c.Reply("Screen-reader mode is {0}.", c.Reworded(state))
			return nil
		}).Group("You").Help("Suit output to a screen reader: no colour, redrawing or ornament."),
	)
}

func who(c *dispatch.Call) error {
	type entry struct {
		name   string
		player *world.Object
	}
	var entries []entry
	viewer, width := c.Actor(), 0
	for p := range c.Online() {
		if p == viewer || viewer.Sees(p) && (!world.Hidden.Get(p) || viewer.Role() == world.RoleAdmin) {
			name := strings.TrimSpace(p.NameFor(viewer) + " " + TitleOf(viewer, p))
			entries, width = append(entries, entry{name, p}), max(width, uniseg.StringWidth(name))
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) })
	lines := []styled.Text{c.Format("<bold>{0} connected:</>", len(entries))}
	for _, e := range entries {
		gap := strings.Repeat(" ", width-uniseg.StringWidth(e.name))
		lines = append(lines, c.Format("  <magenta>{0}</>{1}  <dim>{2}</>", e.name, gap, standing(c, e.player)))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func standing(c *dispatch.Call, p *world.Object) styled.Text {
	notes := []styled.Text{c.Format("idle {0}", roughly(IdleTime(c.Tx, p)))}
	if !p.KnownTo(c.Actor()) { // the rest could give a disguise away
		return notes[0]
	}
	if account.ShownRole(c.Actor(), p) != world.RolePlayer {
		notes = append(notes, styled.Plain(RoleName(c.Tx, p)))
	}
	if room := p.Room(); room != nil && c.Actor().Sees(room) {
		notes = append(notes, c.Format("in {name 0}", room))
	}
	if away := Away.Get(p); away != "" && account.Heeds(c.Actor(), p, time.Time{}) {
		notes = append(notes, c.Format("away: {0}", away))
	} else if away != "" {
		notes = append(notes, c.Format("away"))
	}
	return styled.Join(notes, ", ")
}

func roughly(d time.Duration) string {
	switch {
	case d < time.Minute:
		return fmt.Sprintf("%ds", int(d.Seconds()))
	case d < time.Hour:
		return fmt.Sprintf("%dm", int(d.Minutes()))
	case d < 48*time.Hour:
		return fmt.Sprintf("%dh", int(d.Hours()))
	}
	return fmt.Sprintf("%dd", int(d.Hours()/24))
}
