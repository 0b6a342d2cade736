package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Lead is where an exit goes that works its destination out when it is used.
type Lead struct {
	// Room gives the room as someone takes the exit, and may make it. An error refuses
	// the step, and a nil room leaves the exit's own destination.
	Room func(tx *world.Tx, who *world.Object) (*world.Object, error)

	// Name is what players are told that it leads to, if that is known beforehand.
	Name string
	// Like is a room that the place is like. Whoever could not see that is not told the name.
	Like *world.Object
	// Number stands for the place on clients' maps, as in [RoomNumber].
	Number world.ID
}

// RoomNumber gives the number by which clients' maps know a room. It is the room's ID,
// unless the same place is made again and again.
var RoomNumber = dispatch.NewSetting((*world.Object).ID)

var leads = dispatch.NewSetting([]func(*world.Object) *Lead(nil))

// AddLeads adds a rule that gives some exits a [Lead], and nil for the rest. The first that
// answers counts. It is asked for displays too, so it must be quick and change nothing.
func AddLeads(game *dispatch.Game, rule func(exit *world.Object) *Lead) {
	kit.Append(game, leads, rule)
}

// LeadOf returns how an exit works out its destination, or nil if it has only a stored one.
func LeadOf(exit *world.Object) *Lead {
	for _, rule := range leads.In(exit.Tx()) {
		if lead := rule(exit); lead != nil {
			return lead
		}
	}
	return nil
}

// NameFor returns what a viewer calls the place, or "" if nobody can tell beforehand.
func (l *Lead) NameFor(viewer *world.Object) string {
	if l.Like != nil && !viewer.Sees(l.Like) {
		return l.Like.NameFor(viewer)
	}
	return l.Name
}

// followLead works out the destination of a step, once for its exit.
func followLead(tx *world.Tx, s *Step) (err error) {
	if s.led == s.Exit || s.led == nil && s.To != nil {
		return nil
	}
	s.led, s.To = s.Exit, nil
	if lead := LeadOf(s.Exit); lead != nil {
		s.To, err = lead.Room(tx, s.Who)
	}
	return err
}

// numberBeyond returns the [RoomNumber] of where an exit leads, or 0.
func numberBeyond(exit *world.Object) world.ID {
	if lead := LeadOf(exit); lead != nil {
		return lead.Number
	} else if to := exit.Destination(); to != nil {
		return RoomNumber.In(exit.Tx())(to)
	}
	return 0
}
