package vehicles

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installDisplay(game *dispatch.Game) {
	room, note := basics.RoomDisplay.Of(game), basics.ThingNote.Of(game)
	basics.RoomDisplay.Set(game, func(tx *world.Tx, view basics.View) styled.Text {
		v := Of(view.Viewer)
		if v == nil || !view.Viewer.Aware() || view.Room != v.Location() {
			return room(tx, view)
		}
		line := tx.Format("You are riding.") // and not "on someone"
		if view.Viewer.Sees(v) {
			line = tx.Format("You are {0}.", whereabouts(view.Viewer, v))
		}
		return tx.Format("{0}\n{1}", room(tx, view), line)
	})
	basics.ThingNote.Set(game, func(viewer, o *world.Object) (words string) {
		if note != nil {
			words = note(viewer, o)
		}
		if v := Of(o); v != nil {
			return strings.TrimPrefix(words+", "+whereabouts(viewer, v).String(), ", ")
		}
		return words
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		viewer, o := tx.Actor(), t.Object
		if v := Of(o); v != nil {
			tx.Tell(viewer, "{0} {are} {1}.", o, whereabouts(viewer, v))
		} else if riders := basics.Visible(viewer, slices.Values(Riders(o))); len(riders) > 0 {
			tx.Tell(viewer, "{0} {carry} {a 1}.", o, riders)
		} else if Is(o) && len(Riders(o)) == 0 {
			tx.Tell(viewer, "{0} can be ridden. Try: {1}", o, kit.Hint(tx, "ride "+o.NameFor(viewer)))
		}
		return nil
	})
}

// whereabouts is "in the boat" or "on the horse".
func whereabouts(viewer, v *world.Object) styled.Text {
	if encloses(v) {
		return v.Tx().FormatFor(viewer, "in {0}", v)
	}
	return v.Tx().FormatFor(viewer, "on {0}", v)
}

// tellLeaving has word of a rider's going for those who stay, and for a driver's party.
func (t *trip) tellLeaving(tx *world.Tx, who *world.Object) {
	hearers := t.onlookers(t.from, who)
	if who == t.driver {
		hearers = append(hearers, slices.DeleteFunc(slices.Clone(t.riders), func(r *world.Object) bool { return r != who && !r.Aware() })...)
	}
	var d world.Direction
	if t.exit != nil {
		d, _ = world.ParseDirection(t.exit.Name())
	}
	switch in := encloses(t.vehicle); {
	case isAway(who):
	case d.Name != "" && in:
		tx.TellAll(slices.Values(hearers), "{actor} {go} {0} in {1}.", d, t.vehicle)
	case d.Name != "":
		tx.TellAll(slices.Values(hearers), "{actor} {go} {0} on {1}.", d, t.vehicle)
	case in:
		tx.TellAll(slices.Values(hearers), "{actor} {leave} in {0}.", t.vehicle)
	default:
		tx.TellAll(slices.Values(hearers), "{actor} {leave} on {0}.", t.vehicle)
	}
}

func (t *trip) tellArriving(tx *world.Tx, who *world.Object) {
	switch hearers := slices.Values(t.onlookers(t.to, who)); {
	case isAway(who):
	case encloses(t.vehicle):
		tx.TellAll(hearers, "{a actor} {arrive} in {a 0}.", t.vehicle)
	default:
		tx.TellAll(hearers, "{a actor} {arrive} on {a 0}.", t.vehicle)
	}
}

// onlookers returns those in a room who see a rider, and are not of the party.
func (t *trip) onlookers(room, who *world.Object) []*world.Object {
	return slices.DeleteFunc(slices.Collect(room.Witnesses()), func(p *world.Object) bool { return aboard.Get(p) == t.vehicle || !p.Sees(who) })
}
