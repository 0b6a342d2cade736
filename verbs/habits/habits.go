// Package habits answers what players of MUDs and of interactive fiction type by
// habit. It installs the sets social, travel, interact, locks, scenery and mail, each
// of which a game can also take alone, and adds the rest: several commands on a
// line, again, oops, asking for a missing object, stacks and surfaces, shout, show,
// nogive, finger, time, the pager and help for newcomers.
//
// It goes on top of package basics. Every verb gives way to a game's own of the same name.
package habits

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/interact"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/mail"
	"github.com/verbena-mud/verbena/verbs/scenery"
	"github.com/verbena-mud/verbena/verbs/social"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// Count makes a thing a stack of that many.
	Count world.Prop[int] = "count"
	// Surface makes a container one that things rest on.
	Surface world.Prop[bool] = "surface"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	mail.Install(game)
	social.Install(game)
	travel.Install(game)
	interact.Install(game)
	locks.Install(game)
	scenery.Install(game)

	game.Chain()
	game.AskForObjects()
	Count.Declare(game, world.About[int]{For: []world.Kind{world.Thing}, Help: "The thing is a stack of so many, which players can divide."})
	Surface.Declare(game, world.About[bool]{For: []world.Kind{world.Container}, Help: "Things rest on it, as on a table."})
	game.Stacks(Count)
	declareInvariants(game)
	game.Surfaces(Surface)
	installRepeating(game)
	installPeople(game)
	installPager(game)
	installPrepositions(game)
	basics.Topic(game, "newbie, start, new, beginner, basics", newbie)
}

const newbie styled.Markup = `<bold>Welcome.</> You play by typing short commands, and the game answers.
<bold>Look:</> <cyan>look</> shows where you are, and <cyan>look at THING</> (or <cyan>x THING</>) anything that is mentioned.
<bold>Walk:</> <cyan>north</>, or just <cyan>n</>, and so on. <cyan>exits</> and <cyan>map</> show the way, and <cyan>home</> brings you back.
<bold>Things:</> <cyan>take</>, <cyan>drop</>, <cyan>open</>, and <cyan>i</> for what you carry. <cyan>use THING</> says what can be done with it.
<bold>People:</> <cyan>say hello</>, <cyan>smile</>, <cyan>talk to</> someone, and <cyan>who</> to see who is playing.
<bold>Quicker:</> <cyan>n;e</> is two commands, <cyan>3n</> is three steps, and <cyan>again</> repeats the last.
<cyan>help</> lists every command, and <cyan>quit</> leaves. Everything is saved as you go.`
