package frontend

import (
	"slices"
	"testing"
)

func TestBlockedWritesHoldUpNobody(t *testing.T) {
	inSite(t, nil, func(t *testing.T, site *Site) {
		stall := make(chan struct{})
		defer close(stall)
		for range 100 {
			p := newPeer(site)
			p.stall = stall
			p.answer("stuck")
		}
		reader := newPeer(site)
		reader.answer("done")
		reader.expect(t, "done")
	})
}

func TestAnswersAndTalkTakeTurns(t *testing.T) {
	var w writers
	q := []*Queue{{}, {}, {}, {}, {}, {}}
	w.answers.push(q[0], q[2])
	for _, talk := range []*Queue{q[1], q[5], q[3], q[4]} {
		talk.ticket.Store(1)
		w.overheard.push(ticket{talk, 1})
	}
	q[5].ticket.Store(0) // as an answer cancels it
	var order []int
	for next := w.next(); next != nil; next = w.next() {
		order = append(order, slices.Index(q, next))
	}
	if want := []int{0, 1, 2, 3, 4}; !slices.Equal(order, want) {
		t.Errorf("the order was %v, and should be %v", order, want)
	}
}
