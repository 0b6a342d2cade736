// Package basics is the stock set of verbs for a world: looking, moving,
// handling things, talking, and the shorthand that players bring from other games.
//
// A game takes the set whole and then changes what it likes:
//
//	basics.Install(game)
//	game.Remove("emote")
//	basics.Taking.Before(game, refuseStolenGoods)
//	basics.RoomDisplay.Set(game, myRoom)
//
// What the verbs do are deeds, such as [Going] and [Taking], which any code can do and
// any rule can refuse, change or answer. All obey the game's rules of sight and naming.
//
// The verbs honour the locks lock.take, lock.drop, lock.open, lock.go (an exit)
// and lock.enter (a room, or reaching into a container).
package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// The events that the deeds fire, once they have happened; a hook's refusal undoes the deed.
const (
	// Take and Drop are fired on a thing that the actor has picked up or let go of.
	Take world.Event = "take"
	Drop world.Event = "drop"
	// Receive is fired on a container or a person, with the #ID of the thing
	// that the actor has put in or given.
	Receive world.Event = "receive"
	// Open and Close are fired on a container or an exit.
	Open  world.Event = "open"
	Close world.Event = "close"
	// Look is fired on a thing, a person or an exit that the actor has looked at,
	// so that a game can say more of it.
	Look world.Event = "look"
	// Hear is fired on the room and the things in it, with what the actor said.
	Hear world.Event = "hear"
	// Went is fired on a player or a creature that has gone through an exit, with the exit's #ID.
	Went world.Event = "verbena.went"
)

// The tags of the stock verbs, for guards and middleware.
const (
	// Speech marks verbs that put a player's own words before others.
	Speech = "speech"
	// Sight marks verbs that use the eyes.
	Sight = "verbena.sight"
	// Movement marks verbs that take the actor somewhere.
	Movement = "verbena.movement"
	// Handling marks verbs that use the hands.
	Handling = "verbena.handling"
	// Body marks verbs that have none of those three tags, yet take a waking body: say, smile, sit, smell.
	Body = "verbena.body"
)

// Away is the note that who shows beside a player who is not at the keyboard.
const Away world.Prop[string] = "_away"

// Install adds the whole set to a game, [InstallEssentials] included.
func Install(game *dispatch.Game) {
	InstallEssentials(game)
	declareProperties(game)
	installSafeguards(game)
	installLooking(game)
	installMoving(game)
	installHandling(game)
	installOpening(game)
	installTalking(game)
	installPanels(game)
	game.Greet(func(c *dispatch.Call) error {
		ShowPanels(c.Tx, c.Actor())
		c.Reply("\nWelcome, {name actor}. Type {0} to see what you can do.\n", c.Hint("help"))
		showRoom(c.Tx, c.Actor(), false, c.Conn())
		return nil
	})
}

// InstallEssentials adds only the verbs that a game without rooms needs too:
// help, who, quit, color, screenreader, @alias, @unalias and @trace.
func InstallEssentials(game *dispatch.Game) {
	installHelp(game)
	installSession(game)
	installAliases(game)
}
