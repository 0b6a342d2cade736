package basics

import (
	"cmp"
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installMoving(game *dispatch.Game) {
	const help = "Leave by an exit.\nThe exit's name alone will do, and so will n, s, e, w, ne, nw, se, sw, u and d."
	game.Add(
		dispatch.Verb1("go *", Way, travel).Also("go to|through|into *").Tag(Movement).Group("Moving").Help(help),
		dispatch.Verb1("*", dispatch.This, travel).OnEvery(world.Exit).FormOf("go").Tag(Movement).Unlisted().Help(help),
	)
	Going.Before(game, followLead) // first, so that the other rules know where the step leads
	game.On(world.Arrive, announceArrival)
	game.Rewrite("^ <direction> $ = go {}", "^ walk = go", "^ enter $ = go in", "^ enter = go", "^ leave $ = go out")
}

// Way is an exit. A direction means that very one, even unseen: "north" is never northeast.
var Way = way()

func way() dispatch.Arg[*world.Object] {
	a := arg.Exit
	a.Parse = func(c *dispatch.Call, text string) (*world.Object, error) {
		d, isDirection := c.Direction(text)
		if !isDirection {
			return arg.Exit.Parse(c, text)
		}
		for exit := range c.Room().Exits() {
			if exit.Called(d.Name) || exit.Called(d.Short) {
				return exit, nil
			}
		}
		return nil, c.Refuse("You can't go {0} from here.", d)
	}
	return a
}

func travel(c *dispatch.Call, exit *world.Object) error {
	return Going.Do(c.Tx, Step{Who: c.Actor(), Exit: exit})
}

// Step is a player's or a creature's way through an exit.
type Step struct {
	Who, Exit *world.Object
	// Forced says that their own state does not count: they go though asleep or fighting.
	Forced bool
	// To, if set, is where the step leads in place of the exit's destination. An exit's [Lead] sets it, and so may a rule.
	To *world.Object
	// Aboard is the vehicle or mount that they go with, or nil on foot. Its set then tells of the step.
	Aboard *world.Object

	led *world.Object // the exit that To was worked out for
}

// Destination returns the room that the step leads to, or nil.
func (s Step) Destination() *world.Object { return cmp.Or(s.To, s.Exit.Destination()) }

// Doer implements [world.Doer].
func (s Step) Doer() *world.Object { return s.Who }

// Going takes someone through an exit: past its door and locks, and with word to both rooms.
var Going = world.NewDeed("going", func(tx *world.Tx, s *Step) error {
	if err := followLead(tx, s); err != nil {
		return err
	}
	who, exit, to := s.Who, s.Exit, s.Destination()
	switch {
	case to == nil:
		return tx.Refuse("{0} {lead} nowhere.", exit)
	case world.Closed.Get(exit) && !who.Sees(exit):
		return tx.Refuse("Something is in the way.")
	case world.Closed.Get(exit):
		return refuseClosed(tx, exit)
	}
	if err := exit.Unlocked("go"); err != nil {
		return err
	}
	if err := to.Unlocked("enter"); err != nil {
		return err
	}
	if s.Aboard == nil {
		announceLeaving(tx, exit)
		if tx.Perceives() && kit.IsBeing(who) { // how they look depends on where they are, so word of it waits until they are there
			arriving := arrivals.In(tx)
			defer func(before arrival) { *arriving = before }(*arriving)
			*arriving = arrival{who, exit, to}
		} else {
			announceComing(tx, exit, to)
		}
	}
	if err := tx.Move(who, to); err != nil {
		return err
	}
	return tx.Fire(who, Went, exit.ID().String())
})

func refuseClosed(tx *world.Tx, exit *world.Object) error {
	return tx.Refuse("{0} {are} closed. Try: {1}", exit, kit.Hint(tx, "open "+exit.NameFor(tx.Actor())))
}

// Go is a forced [Going]. To obey sleep and fights as the verb go does, do that deed.
func Go(tx *world.Tx, who, exit *world.Object) error {
	return Going.Do(tx, Step{Who: who, Exit: exit, Forced: true})
}

// Appear moves the actor to a room by no exit, and tells the others there. Where the game has
// rules of sight that comes after the move, so that one who arrives in the dark is not named.
func Appear(tx *world.Tx, to *world.Object, format styled.Markup) error {
	who := tx.Actor()
	if !tx.Perceives() {
		tx.Announce(to, format)
		return tx.Move(who, to)
	}
	err := tx.Move(who, to)
	if err == nil && who.Room() == to {
		tx.TellAll(slices.Values(slices.DeleteFunc(slices.Collect(to.Witnesses()), func(o *world.Object) bool { return o == who || o.Puppet() == who })), format)
	}
	return err
}

// arrival is a move that those at its end have yet to be told of.
type arrival struct{ who, by, to *world.Object }

var arrivals world.Local[arrival]

func announceArrival(tx *world.Tx, t world.Trigger) error {
	if !tx.Perceives() {
		return nil
	}
	if a := arrivals.In(tx); a.who == t.Object && a.to == t.Object.Room() {
		announceComing(tx, a.by, a.to)
		*a = arrival{}
	}
	return nil
}

func announceLeaving(tx *world.Tx, exit *world.Object) {
	if d, ok := world.ParseDirection(exit.Name()); ok {
		tellWatchers(tx, exit.Location(), "{actor} {go} {0}.", d)
	} else {
		tellWatchers(tx, exit.Location(), "{actor} {leave} by {0}.", exit)
	}
}

func announceComing(tx *world.Tx, exit, to *world.Object) {
	switch d, _ := world.ParseDirection(exit.Name()); d.Name {
	case "":
		tellWatchers(tx, to, "{a actor} {arrive}.")
	case "up":
		tellWatchers(tx, to, "{a actor} {arrive} from below.")
	case "down":
		tellWatchers(tx, to, "{a actor} {arrive} from above.")
	case "in":
		tellWatchers(tx, to, "{a actor} {arrive} from outside.")
	case "out":
		tellWatchers(tx, to, "{a actor} {arrive} from inside.")
	default:
		from, _ := world.ParseDirection(d.Opposite)
		tellWatchers(tx, to, "{a actor} {arrive} from the {0}.", from)
	}
}

// tellWatchers words a message for the others in a room who can see the actor.
func tellWatchers(tx *world.Tx, room *world.Object, format styled.Markup, args ...any) {
	tx.TellAll(watchers(tx, room), format, args...)
}

func watchers(tx *world.Tx, room *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		for p := range room.Witnesses() {
			if p != tx.Actor() && p.Sees(tx.Actor()) && !yield(p) {
				return
			}
		}
	}
}
