package main

import (
	"context"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
)

func installWire(game *dispatch.Game) {
	game.Add(dispatch.Verb0("wire", wire).Tag("fiddly").Help("Ask the harbor which channel is deep."))
}

func wire(c *dispatch.Call) error {
	c.Act("{actor} {tap} out a question to the harbor.")
	now := c.Now()
	dispatch.Await(c,
		func(ctx context.Context) (string, error) { return askHarbor(ctx, now) },
		func(c *dispatch.Call, channel string) error {
			c.Reply("The harbor answers: take the {0}.", channel)
			return nil
		})
	return nil
}

// askHarbor is slow, as an HTTP request would be.
func askHarbor(ctx context.Context, now time.Time) (string, error) {
	select {
	case <-time.After(time.Second / 2):
		return deepChannel(now), nil
	case <-ctx.Done():
		return "", ctx.Err()
	}
}
