package basics

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installMoving(game *dispatch.Game) {
	const help = "Leave by an exit.\nThe exit's name alone will do, and so will n, s, e, w, ne, nw, se, sw, u and d."
	game.Add(
		dispatch.Verb1("go *", way, travel).Also("go to|through|into *").Group("Moving").Help(help),
		dispatch.Verb1("*", dispatch.This, travel).OnEvery(world.Exit).Unlisted().Help(help),
	)
	game.Rewrite("^ <direction> $ = go {}", "^ walk = go", "^ enter $ = go in", "^ enter = go", "^ leave $ = go out")
}

// way is an exit. A direction means that very one: "north" is never northeast.
var way = dispatch.Arg[*world.Object]{
	Name: arg.Exit.Name, Complete: arg.Exit.Complete,
	Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
		d, isDirection := world.ParseDirection(strings.TrimPrefix(strings.ToLower(text), "the "))
		if !isDirection {
			return arg.Exit.Parse(c, text)
		}
		for exit := range c.Room().Exits() {
			if exit.Called(d.Name) || exit.Called(d.Short) {
				return exit, nil
			}
		}
		return nil, c.Refuse("You can't go {0} from here.", d.Name)
	},
}

func travel(c *dispatch.Call, exit *world.Object) error { return Go(c.Tx, c.Actor(), exit) }

// Go takes a player or a creature through an exit, as the verb go does: past its
// door and locks, and with word to both rooms.
func Go(tx *world.Tx, who, exit *world.Object) error {
	return tx.Try(func() error {
		return tx.As(who, func() error {
			to := exit.Destination()
			switch {
			case to == nil:
				return tx.Refuse("{0} {lead} nowhere.", exit)
			case world.Closed.Get(exit):
				return tx.Refuse("{0} {are} closed. Try: {1}", exit, styled.Link("open "+exit.Name(), "open "+exit.Name()).In(styled.Cyan))
			}
			if err := exit.Unlocked("go"); err != nil {
				return err
			}
			if err := to.Unlocked("enter"); err != nil {
				return err
			}
			announceTravel(tx, exit)
			return tx.Move(who, to)
		})
	})
}

func announceTravel(tx *world.Tx, exit *world.Object) {
	from := ""
	if d, ok := world.ParseDirection(exit.Name()); !ok {
		tellOthers(tx, exit.Location(), "{actor} {leave} by {0}.", exit)
	} else {
		tellOthers(tx, exit.Location(), "{actor} {go} {0}.", d.Name)
		from = origins[d.Name]
		if from == "" {
			from = " from the " + d.Opposite
		}
	}
	tellOthers(tx, exit.Destination(), "{a actor} {arrive}{0}.", from)
}

var origins = map[string]string{"up": " from below", "down": " from above", "in": " from outside", "out": " from inside"}

// tellOthers words a message for those in a room other than the actor.
func tellOthers(tx *world.Tx, room *world.Object, format styled.Markup, args ...any) {
	tx.TellAll(func(yield func(*world.Object) bool) {
		for p := range room.Players() {
			if p != tx.Actor() && !yield(p) {
				return
			}
		}
	}, format, args...)
}
