package poll

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/world"
)

// poll is a stored poll.
type poll struct {
	Number   int      `json:"number"`
	Author   world.ID `json:"author"`
	Question string   `json:"question"`
	Options  []string `json:"options"`
	Counts   []int    `json:"counts"`
	Ended    bool     `json:"ended,omitempty"`
}

const (
	polls    world.Table[poll] = "polls"
	counters world.Table[int]  = "polls.counter"
)

func (p *poll) key() string { return strconv.Itoa(p.Number) }

// ballots holds each voter's option. It is a table of its own, so that a vote
// costs the same however many there are.
func (p *poll) ballots() world.Table[int] { return world.Table[int]("polls.ballots." + p.key()) }

func (p *poll) save(tx *world.Tx) { polls.Put(tx, p.key(), *p) }

// stored returns the open and the ended polls, each oldest first.
func stored(tx *world.Tx) (open, ended []*poll) {
	for _, p := range polls.All(tx) {
		if p.Ended {
			ended = append(ended, &p)
		} else {
			open = append(open, &p)
		}
	}
	for _, some := range [][]*poll{open, ended} {
		slices.SortFunc(some, func(a, b *poll) int { return cmp.Compare(a.Number, b.Number) })
	}
	return open, ended
}

// ownPoll returns the open poll of the actor's account, or nil.
func ownPoll(tx *world.Tx) *poll {
	open, _ := stored(tx)
	if i := slices.IndexFunc(open, func(p *poll) bool { return tx.Object(p.Author).Account() == tx.Actor().Account() }); i >= 0 {
		return open[i]
	}
	return nil
}

// cast records the actor's vote, and reports whether it replaced another.
func (p *poll) cast(tx *world.Tx, choice int) bool {
	voter := tx.Actor().Account().ID().String()
	before, voted := p.ballots().Get(tx, voter)
	if voted {
		p.Counts[before]--
	}
	p.Counts[choice]++
	p.ballots().Put(tx, voter, choice)
	p.save(tx)
	return voted && before != choice
}

// end announces the results, and forgets who voted for what.
func (p *poll) end(tx *world.Tx) {
	_, ended := stored(tx)
	for _, old := range ended[:max(0, len(ended)+1-maxEnded.In(tx.Limits()))] {
		polls.Delete(tx, old.key())
	}
	for voter := range p.ballots().All(tx) {
		p.ballots().Delete(tx, voter)
	}
	p.Ended = true
	p.save(tx)
	tx.TellAll(tx.Online(), "{0}", p.tally(tx))
}
