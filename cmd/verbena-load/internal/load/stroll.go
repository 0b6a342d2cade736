package load

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

// Stroll has each client try a direction at random, as one does who reads nothing.
// The next prompt counts as the answer, whatever has brought it.
type Stroll struct {
	Every  time.Duration
	Prompt string
}

func (w Stroll) check(Plan) error {
	if w.Every < time.Millisecond {
		return errors.New("the time between commands must be at least 1ms")
	}
	return checkText(w.Prompt)
}

func (w Stroll) listen(r *run, p *player) error {
	return Ask{Commands: []string{""}, Expect: []string{w.Prompt}, Every: w.Every}.listen(r, p)
}

func (w Stroll) drive(ctx context.Context, r *run) {
	dice, ways := rand.New(rand.NewPCG(1, 2)), []string{"north", "east", "south", "west"}
	Ask{Every: w.Every}.pace(ctx, r, func(*player, int) string { return ways[dice.IntN(len(ways))] })
}

func (Stroll) due(_ *run, p *player) int64 { return p.sent.Load() }
