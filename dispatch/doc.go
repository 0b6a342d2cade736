// Package dispatch takes a typed line to the handler of a verb.
//
// A verb is declared once, and matching, object lookup, "which one?" questions,
// completion and help all follow from that declaration:
//
//	game := dispatch.NewGame("tavern")
//	game.Add(dispatch.Verb2("g?ive|hand * to *", arg.Held, arg.Person,
//		func(c *dispatch.Call, item, to *world.Object) error {
//			if err := c.Move(item, to); err != nil {
//				return err // the player reads it, and nothing has changed
//			}
//			c.Act("{actor} {give} {0} to {1}.", item, to)
//			return nil
//		}).Help("Hand over something you carry."))
//
// # Where to start
//
//   - [Game] collects the declarations, and [Game.Add] takes the verbs.
//   - [Verb0] to [Verb3] declare a verb. Package arg has the usual arguments, and
//     [Arg] and [Scope] make your own.
//   - [Call] is what a handler gets. It embeds [world.Tx], which changes the world.
//   - [Call.Ask] and [Call.Choose] put a question, and a [Mode] takes all of a player's lines.
//   - [Await] and a [Job] do slow work while the world goes on.
//   - [Perform] runs a command for a creature or a player.
//   - A [Guard] refuses verbs before any lookup, and [Middleware] wraps every handler.
//   - A [Setting] lets each game change a number or a formula of a set of verbs.
//
// [Dispatcher], [Session] and [Result] are only for whoever hosts a game, as package server does.
//
// # Which verb runs
//
// Reserved verbs come first ([Verb.Reserved]). Then come verbs on things held, on things
// here, on the room, on its exits, and last the game's. Within one of those ranks a whole
// word beats an abbreviation, then more literal words beat fewer. The first verb
// whose arguments all name something runs. The order of registration never counts.
// A builder's verbs come after the game's, in rooms where that builder has no say.
package dispatch
