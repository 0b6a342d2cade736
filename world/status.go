package world

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world/styled"
)

// Status is what a player's client keeps in view.
type Status struct {
	// Prompt stands before the line that the player types.
	Prompt styled.Text `json:",omitempty"`
	// Gauges are drawn as bars where the client can.
	Gauges []Gauge `json:",omitempty"`
}

// Gauge is a quantity and the most that it can be, such as health.
type Gauge struct {
	// Name is for programs, such as "hp". Label is for people, and defaults to the name.
	Name, Label string
	Value, Max  int
}

// StatusRule gives the status of a player, or of the [Object.Puppet] that they act as. It must change nothing.
type StatusRule func(tx *Tx, player *Object) Status

const (
	// With up to fewOnline players, every status is refreshed after every change.
	fewOnline = 16
	// With more, a change refreshes those of the players whom it touched, and those that have read a property of what it
	// touched. A rule may depend on anything else too, such as the hour, so all are also swept once a second, in steps.
	maxSweepSteps, minSweepStep = 40, 25
)

// statuses is what a world knows of when its players' statuses are out of date.
type statuses struct {
	// readers has the players whose statuses have read an object, up to one more than fewOnline.
	readers map[*Object]map[*Object]bool
	// reader is whose status is being worked out, and read is the last object that it has read.
	reader, read *Object
	// latest is whose status was last worked out, at that revision.
	latest   *Object
	revision uint64

	at   int // how far the sweep has come among those who are online
	left int // how many it has not seen since the last change
}

func (s *statuses) noteRead(o *Object) {
	if s.read = o; o.Carrier() == s.reader || len(s.readers[o]) > fewOnline {
		return
	}
	if s.readers[o] == nil {
		s.readers[o] = map[*Object]bool{}
	}
	s.readers[o][s.reader] = true
}

// refreshStatuses follows a transaction that changed something.
func (tx *Tx) refreshStatuses() {
	w, s := tx.w, &tx.w.statuses
	if !w.isCrowded() {
		for _, player := range w.online {
			tx.refreshStatus(player)
		}
		return
	}
	var stale []*Object
	for o := range tx.Touched() {
		if len(s.readers[o]) <= fewOnline { // so that no command waits for the statuses of a whole crowd
			stale = slices.AppendSeq(stale, maps.Keys(s.readers[o]))
		}
		delete(s.readers, o)
		for !o.Online() && o.location != nil && o.location.kind != Room {
			o = o.location
		}
		if o.Online() {
			stale = append(stale, o)
		}
	}
	slices.SortFunc(stale, func(a, b *Object) int { return cmp.Compare(a.id, b.id) })
	for _, player := range slices.Compact(stale) {
		if player.Online() && (player != s.latest || tx.Revision() != s.revision) {
			tx.refreshStatus(player)
		}
	}
	if s.left == 0 {
		w.sweepSoon()
	}
	s.left = len(w.online)
}

func (w *World) isCrowded() bool { return len(w.online) > fewOnline && w.clock.frozen.IsZero() }

func (w *World) sweepStep() int { return max(minSweepStep, len(w.online)/maxSweepSteps+1) }

func (w *World) sweepSoon() {
	time.AfterFunc(time.Second/time.Duration(1+len(w.online)/w.sweepStep()), w.sweepStatuses)
}

func (w *World) sweepStatuses() {
	_ = w.Run(func(tx *Tx) { // a closed world shows nothing
		s, online := &w.statuses, len(w.online)
		s.left = min(s.left, online)
		for range min(s.left, w.sweepStep()) {
			s.at, s.left = (s.at+1)%online, s.left-1
			tx.refreshStatus(w.online[s.at])
		}
		if s.left > 0 {
			w.sweepSoon()
		}
	})
}

// refreshStatus sends a player's status to those of their connections that show another.
func (tx *Tx) refreshStatus(player *Object) {
	var now Status
	if s := &tx.w.statuses; tx.w.isCrowded() {
		const mostRead = 16 // objects for each player, beyond which most are no longer read
		if s.readers == nil || len(s.readers) > mostRead*len(tx.w.online) {
			s.readers = map[*Object]map[*Object]bool{}
		}
		s.reader, s.read, s.latest, s.revision = player, nil, player, tx.Revision()
		defer func() { s.reader = nil }()
	}
	known := tx.Attempt("a rule of status", func() error {
		tx.actor = player
		for _, rule := range tx.w.rules.Status {
			part := rule(tx, cmp.Or(player.Puppet(), player))
			if len(now.Prompt) > 0 && len(part.Prompt) > 0 {
				part.Prompt = styled.Join([]styled.Text{now.Prompt, part.Prompt}, " ")
			} else if len(part.Prompt) == 0 {
				part.Prompt = now.Prompt
			}
			now = Status{part.Prompt, append(slices.Clip(now.Gauges), part.Gauges...)}
		}
		return nil
	})
	if !known {
		return
	}
	var m *Message
	for _, c := range player.connList() {
		if c.peer.Once || c.status.equal(&now) {
			continue
		}
		if m == nil {
			m = &Message{Status: new(now)}
		}
		c.status = m.Status
		tx.post(c, m)
	}
}

func (s *Status) equal(other *Status) bool {
	if s == nil {
		s = &Status{}
	}
	return slices.Equal(s.Prompt, other.Prompt) && slices.Equal(s.Gauges, other.Gauges)
}

// Refresh sends the connection its player's status now, if that has changed. A host
// calls it before it answers a line, and never in a part that may be taken back.
func (l *Link) Refresh(tx *Tx) {
	if player := l.conn.player; player != nil && len(tx.w.rules.Status) > 0 {
		tx.refreshStatus(player)
	}
}
