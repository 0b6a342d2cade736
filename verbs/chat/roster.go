package chat

import (
	"iter"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// roster indexes who is online by channel, so that a post costs as much as its
// own channel has members. It is not stored, and no rollback reaches it. So a
// member is added at once, removed only when a transaction has ended, and checked when read.
type roster struct {
	seats   map[*world.Object]*seat
	members map[string][]*seat
}

// seat is what the roster keeps of one player who is online.
type seat struct {
	player *world.Object
	places map[string]int // where the seat is among each channel's members
	card   card
	// views holds, for each connection that has views, the one that it shows.
	views map[*world.Conn]string
}

// card is all that panels and views show of a player, as the latest transaction left it.
type card struct {
	badge
	invited string
	newest  *world.Conn
	zone    *time.Location // nil unless the player has chosen one
	times   switched
}

// badge is the part of a card that other players see.
type badge struct {
	name, joined string
	away         bool
	role         world.Role
}

var rosters world.Memo[roster]

func rosterOf(tx *world.Tx) *roster {
	r := rosters.In(tx)
	if r.seats == nil {
		r.seats, r.members = map[*world.Object]*seat{}, map[string][]*seat{}
		for p := range tx.Online() {
			r.enrol(p)
		}
	}
	return r
}

// enrol lists a player under each of their channels. It returns nil if they are offline.
func (r *roster) enrol(p *world.Object) *seat {
	if p == nil || !p.Online() {
		return nil
	}
	s := r.seats[p]
	if s == nil {
		s = &seat{player: p, places: map[string]int{}}
		r.seats[p] = s
	}
	for name := range strings.FieldsSeq(joined.text(p)) {
		if _, listed := s.places[name]; !listed {
			s.places[name], r.members[name] = len(r.members[name]), append(r.members[name], s)
		}
	}
	return s
}

// settle brings a player's seat up to date at the end of a transaction, and
// returns their card before and after. One who is offline has the zero card.
func (r *roster) settle(p *world.Object) (was, now card) {
	s := r.enrol(p)
	if s != nil {
		now = cardOf(p)
	} else if s = r.seats[p]; s == nil {
		return was, now
	}
	was, s.card = s.card, now
	for name := range s.places {
		if !s.hears(name) {
			r.strike(s, name)
		}
	}
	for conn := range s.views {
		if conn.Player() != p {
			delete(s.views, conn)
		}
	}
	if !p.Online() {
		delete(r.seats, p)
	}
	return was, now
}

func (r *roster) strike(s *seat, name string) {
	members, at := r.members[name], s.places[name]
	last := len(members) - 1
	members[at] = members[last]
	members[at].places[name], members[last] = at, nil
	delete(s.places, name)
	if r.members[name] = members[:last]; last == 0 {
		delete(r.members, name)
	}
}

func (s *seat) hears(name string) bool { return s.player.Online() && joined.has(s.player, name) }

func cardOf(p *world.Object) card {
	c := card{
		badge:   badge{p.Name(), joined.text(p), basics.Away.Has(p), p.Role()},
		invited: invited.text(p), zone: chosenZone(p), times: timestamps.of(p),
	}
	for c.newest = range p.Conns() { //nolint:revive // the last is wanted
	}
	return c
}

// seated yields the seats of a channel's members who are online.
func seated(tx *world.Tx, name string) iter.Seq[*seat] {
	r, padded := rosterOf(tx), " "+name+" "
	r.enrol(tx.Actor()) // who may be logging in
	return func(yield func(*seat) bool) {
		for _, s := range r.members[name] {
			if s.player.Online() && strings.Contains(joined.text(s.player), padded) && !yield(s) {
				return
			}
		}
	}
}

// gathering returns a channel's online members, or says that they are a crowd.
// It stops counting there, so that a login to a vast channel stays cheap.
func gathering(tx *world.Tx, name string) (few []*world.Object, crowded bool) {
	most := maxCrowd.In(tx.Limits())
	for s := range seated(tx, name) {
		if len(few) == most {
			return nil, true
		}
		few = append(few, s.player)
	}
	return few, false
}

// present returns the members of a channel who are online, and whom the viewer can see.
func present(tx *world.Tx, name string, viewer *world.Object) (players []*world.Object) {
	for s := range seated(tx, name) {
		players = append(players, s.player)
	}
	return viewer.Seen(players)
}
