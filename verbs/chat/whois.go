package chat

import (
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func whoisVerb() *dispatch.Verb {
	subject := dispatch.Arg[string]{Name: "player", Parse: parseSubject, Complete: arg.Player.Complete}
	return dispatch.Verb1("whois *", subject, whois).Yields().Group(talking).
		Help("See a player's role, whether they are here, and their channels.")
}

// An admin who leaves out the @ gets the admin's answer as well, which knows departed guests too.
func alsoAsksAsAdmin(c *dispatch.Call) bool {
	return c.Actor().Role() == world.RoleAdmin && slices.ContainsFunc(c.Verbs(), func(v dispatch.Info) bool { return v.Name == "@whois" })
}

func parseSubject(c *dispatch.Call, text string) (string, error) {
	whom, err := parseCallee(c, text)
	switch {
	case err == nil && whom.masked(c) && !alsoAsksAsAdmin(c):
		return "", c.Refuse("You don't know who {0} {are}.", whom.player)
	case err == nil:
		return whom.player.Name(), nil
	case alsoAsksAsAdmin(c):
		return text, nil
	}
	return "", err
}

func whois(c *dispatch.Call, name string) error {
	if p := c.Player(name); p != nil {
		describe(c, p)
	}
	if alsoAsksAsAdmin(c) {
		c.Then("@whois " + name)
	}
	return nil
}

func describe(c *dispatch.Call, p *world.Object) {
	me := c.Actor()
	lines := []styled.Text{introduction(c, p)}
	if p.Online() && me.Sees(p) && p.NameFor(me) == p.Name() {
		since, active := c.Now(), time.Time{}
		for conn := range p.Conns() {
			since = slices.MinFunc([]time.Time{since, conn.Since()}, time.Time.Compare)
			active = slices.MaxFunc([]time.Time{active, conn.Active()}, time.Time.Compare)
		}
		since = slices.MaxFunc([]time.Time{since, account.SwitchedAt.Get(p)}, time.Time.Compare)
		lines = append(lines, c.Format("Online for {0} {0 minute|minutes}, idle for {1}.",
			int(c.Now().Sub(since).Minutes()), int(c.Now().Sub(active).Minutes())))
	} else {
		lines = append(lines, c.Format("Not online."))
	}
	if away := basics.Away.Get(p); away != "" && heeds(c.Tx, me, p.ID(), time.Time{}) {
		lines = append(lines, c.Format("Away: {0}", away))
	}
	var shown []styled.Text
	for _, ch := range channelsOf(c.Tx, p) {
		if ch.admits(me) {
			shown = append(shown, ch.link(c))
		}
	}
	if len(shown) > 0 {
		slices.SortFunc(shown, func(a, b styled.Text) int { return strings.Compare(a.String(), b.String()) })
		lines = append(lines, c.Format("Channels: {0}", styled.Join(shown, ", ")))
	}
	c.Show(c.Conn(), styled.Join(lines, "\n  "))
}

func introduction(c *dispatch.Call, p *world.Object) styled.Text {
	name := callee{p, !p.KnownTo(c.Actor())}.called()
	switch account.ShownRole(c.Actor(), p) {
	case world.RoleGuest:
		return c.Format("<bold>{name 0}</> is a guest.", name)
	case world.RoleBuilder:
		return c.Format("<bold>{name 0}</> is a builder.", name)
	case world.RoleAdmin:
		return c.Format("<bold>{name 0}</> is an admin.", name)
	default:
		return c.Format("<bold>{name 0}</> is a player.", name)
	}
}
