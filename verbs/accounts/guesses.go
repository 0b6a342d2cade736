package accounts

import (
	"maps"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

const guessWindow = 10 * time.Minute

var maxGuesses = limit.NewTraffic("password-guesses", 5, "Wrong guesses at one account's present password, when changing it or its keys, in ten minutes")

// guesses counts tries at a present password by account, so that someone who
// finds a session left open gains nothing by coming back from another address.
type guesses struct {
	mu      sync.Mutex // one game may run in several worlds
	tallies map[*world.Object]tally
}

type tally struct {
	count int
	until time.Time
}

// take counts a try before its hash is worked out, so that tries made at once
// cannot pass the limit. It reports whether the actor had one left.
func (g *guesses) take(c *dispatch.Call) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	now := c.Now()
	maps.DeleteFunc(g.tallies, func(_ *world.Object, t tally) bool { return !now.Before(t.until) })
	t := g.tallies[c.Actor().Account()]
	if t.count >= maxGuesses.In(c.Limits()) {
		return false
	}
	g.tallies[c.Actor().Account()] = tally{count: t.count + 1, until: now.Add(guessWindow)}
	return true
}

func (g *guesses) forget(player *world.Object) {
	g.mu.Lock()
	defer g.mu.Unlock()
	delete(g.tallies, player.Account())
}
