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
		}).Group("You").Help("Leave the game."),
		dispatch.Verb1("color|colour *", onOff, func(c *dispatch.Call, state string) error {
			account.NoColor.Set(c.Actor(), state == "off")
			c.Reply("Colour is {0}.", state)
			return nil
		}).Group("You").Help("Turn colour on or off."),
		dispatch.Verb1("screenreader *", onOff, func(c *dispatch.Call, state string) error {
			account.ScreenReader.Set(c.Actor(), state == "on")
			c.Reply("Screen-reader mode is {0}.", state)
			return nil
		}).Group("You").Help("Suit output to a screen reader: no colour, redrawing or ornament."),
	)
}

func who(c *dispatch.Call) error {
	players := slices.SortedFunc(c.Online(), func(a, b *world.Object) int {
		return strings.Compare(strings.ToLower(a.Name()), strings.ToLower(b.Name()))
	})
	width := 0
	for _, p := range players {
		width = max(width, uniseg.StringWidth(p.Name()))
	}
	lines := []styled.Text{c.Format("<bold>{0} connected:</>", len(players))}
	for _, p := range players {
		gap := strings.Repeat(" ", width-uniseg.StringWidth(p.Name()))
		lines = append(lines, c.Format("  <magenta>{name 0}</>{1}  <dim>{2}</>", p, gap, standing(c, p)))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func standing(c *dispatch.Call, p *world.Object) string {
	var active time.Time
	for conn := range p.Conns() {
		if conn.Active().After(active) {
			active = conn.Active()
		}
	}
	notes := []string{"idle " + roughly(c.Now().Sub(active))}
	if p.Role() != world.RolePlayer {
		notes = append(notes, p.Role().String())
	}
	if room := p.Room(); room != nil {
		notes = append(notes, "in "+room.Name())
	}
	if away := Away.Get(p); away != "" && heardBy(c, p) {
		notes = append(notes, "away: "+away)
	} else if away != "" {
		notes = append(notes, "away")
	}
	return strings.Join(notes, ", ")
}

// heardBy reports whether the actor takes messages from the player.
func heardBy(c *dispatch.Call, speaker *world.Object) (heard bool) {
	reader := c.Actor()
	_ = c.As(speaker, func() error { heard = c.Hears(reader); return nil })
	return heard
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
