// Package travel has the ways of getting about that MUD players expect: exits,
// brief, home, "go back", follow, speedwalks such as 3n2e, "go to" a place already visited, and
// a map in text. It builds on package basics, and its verbs give way to a game's own.
package travel

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const moving = "Moving"

// Home gives the room that the verb home takes a player to. Unless a game sets it, that is the start.
var Home = dispatch.NewSetting(func(tx *world.Tx, player *world.Object) *world.Object { return tx.Start() })

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("exits|ex", exits).Yields().Tag(basics.Sight).Group(moving).Help("List the ways out, and where they lead."),
		dispatch.Verb1("brief *", arg.OneOf("on", "off").Optional(), brief).Yields().Group(moving).
			Help("Leave out the descriptions of rooms as you walk, or bring them back.\nlook always shows them."),
		dispatch.Verb0("home", home).Yields().Protected().Tag(basics.Movement).Group(moving).Help("Go back to the start, from anywhere."),
		dispatch.Verb0("map", showMap).Yields().Tag(basics.Sight).Group(moving).Help("Draw the places around you that you have been to."),
	)
	game.Rewrite("^ verbose $ = brief off")
	dispatch.Receive(game, knownName, sendKnown)
	installVisits(game)
	installRoutes(game)
	installBack(game)
	installFollowing(game)
}

func exits(c *dispatch.Call) error {
	var rows [][]styled.Text
	for _, exit := range basics.Visible(c.Actor(), c.Room().Exits()) {
		name := exit.NameFor(c.Actor())
		var leads styled.Text
		switch lead := basics.LeadOf(exit); {
		case world.Closed.Get(exit):
			leads = c.Format("{0} {are} closed.", exit)
		case lead != nil && lead.NameFor(c.Actor()) != "":
			leads = styled.Plain(lead.NameFor(c.Actor()))
		case lead != nil:
			leads = c.Format("You can't tell where it leads.")
		case exit.Destination() == nil:
			leads = c.Format("It leads nowhere.")
		default:
			leads = c.Format("{name 0}", exit.Destination())
		}
		rows = append(rows, []styled.Text{styled.Link(name, c.Command("go "+name)).In(styled.Cyan), leads})
	}
	if rows == nil {
		c.Reply("You see no way out. {0} takes you back to the start.", c.Hint("home"))
	} else {
		c.Reply("{0}", styled.Table(nil, rows...))
	}
	return nil
}

func brief(c *dispatch.Call, state string) error {
	if state == "on" || state == "" && !basics.Brief.Get(c.Actor()) {
		basics.Brief.Set(c.Actor(), true)
		c.Reply("Rooms are now brief as you walk. {0} shows one in full.", c.Hint("look"))
	} else {
		basics.Brief.Unset(c.Actor())
		c.Reply("Rooms are now described in full.")
	}
	return nil
}

func home(c *dispatch.Call) error {
	to := Home.In(c.Tx)(c.Tx, c.Actor())
	switch to {
	case nil:
		return c.Refuse("There is no home to go to.")
	case c.Room():
		return c.Refuse("You are home already.")
	}
	c.Overrule() // no builder's room may keep anyone in
	c.Act("{actor} {go} home.")
	return basics.Appear(c.Tx, to, "{actor} {come} home.")
}
