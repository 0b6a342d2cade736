package world

import (
	"cmp"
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
	// With more, only those whom a change touched are refreshed at once. The rest are swept in steps,
	// within a second, so that no command waits for the statuses of a whole crowd.
	sweepPause, maxSweepSteps, minSweepStep = 25 * time.Millisecond, 40, 25
)

// statusSweep is how far the refresh of everyone's status has come.
type statusSweep struct {
	at   int // an index of those who are online
	left int // how many have not been seen since the last change
}

// refreshStatuses follows a transaction that changed something.
func (tx *Tx) refreshStatuses() {
	w := tx.w
	if len(w.online) <= fewOnline || !w.clock.frozen.IsZero() {
		for _, player := range w.online {
			tx.refreshStatus(player)
		}
		return
	}
	var done []*Object
	for o := range tx.Touched() {
		for !o.Online() && o.location != nil && o.location.kind != Room {
			o = o.location
		}
		if o.Online() && !slices.Contains(done, o) {
			tx.refreshStatus(o)
			done = append(done, o)
		}
	}
	if w.statusSweep.left == 0 {
		time.AfterFunc(sweepPause, w.sweepStatuses)
	}
	w.statusSweep.left = len(w.online)
}

func (w *World) sweepStatuses() {
	_ = w.Run(func(tx *Tx) { // a closed world shows nothing
		r, online := &w.statusSweep, len(w.online)
		r.left = min(r.left, online)
		for range min(r.left, max(minSweepStep, online/maxSweepSteps+1)) {
			r.at, r.left = (r.at+1)%online, r.left-1
			tx.refreshStatus(w.online[r.at])
		}
		if r.left > 0 {
			time.AfterFunc(sweepPause, w.sweepStatuses)
		}
	})
}

// refreshStatus sends a player's status to those of their connections that show another.
func (tx *Tx) refreshStatus(player *Object) {
	var now Status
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
