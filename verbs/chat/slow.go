package chat

import (
	"maps"
	"math"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/duration"
)

const slowest = 6 * time.Hour

func slowVerb(template string) *dispatch.Verb {
	pause := dispatch.Arg[time.Duration]{Name: "seconds|off", Parse: parsePause}
	return dispatch.Verb2(template, pause.Leading(), channelArg.Optional(), slow).Yields().Role(world.RolePlayer).Group(channels).
		Help("Make members of your channel wait between messages, for a time such as 30 or 5m.\nIts owner and admins never wait.")
}

func parsePause(c *dispatch.Call, text string) (time.Duration, error) {
	if text = strings.ToLower(text); text == string(off) {
		return 0, nil
	}
	pause, err := duration.Parse(text, time.Second)
	if err != nil || pause < 0 || pause > slowest || pause%time.Second != 0 {
		return 0, c.Refuse("Give the wait in whole seconds, or as in 30s, 5m or 1h, up to 6h; or give off.")
	}
	return pause, nil
}

func slow(c *dispatch.Call, pause time.Duration, named *channel) error {
	ch, err := orCurrent(c, named)
	if err == nil {
		err = mustRun(c, ch)
	}
	if err != nil {
		return err
	}
	ch.Slow = int(pause.Seconds())
	ch.save(c.Tx)
	hearers, note := ch.withActor(c), world.Note{View: ch.String(), System: true}
	if pause == 0 {
		tellNews(c.Tx, hearers, note, "<dim>[{0}] -- {actor} {turn} slow mode off.</>", ch)
	} else {
		tellNews(c.Tx, hearers, note, "<dim>[{0}] -- {actor} {turn} slow mode on: one message each in {1} {1 second|seconds}.</>", ch, ch.Slow)
	}
	record(c, "slow mode: "+pause.String(), ch)
	return nil
}

// takeTurn returns why a player may not yet speak in a slow channel, or else starts their wait.
func takeTurn(tx *world.Tx, p *world.Object, ch *channel) error {
	if ch.Slow == 0 || ch.runBy(p) {
		return nil
	}
	p = p.Account()
	b := bookmarksOf(tx, p)
	if err := ch.takeTurn(tx, &b.Spoke, tx.Now()); err != nil {
		return err
	}
	b.save(tx, p)
	return nil
}

// takeTurn does that for anyone, given when they last spoke in each slow channel.
func (ch *channel) takeTurn(tx *world.Tx, spoke *map[string]time.Time, now time.Time) error {
	pause := time.Duration(ch.Slow) * time.Second
	if wait := (*spoke)[ch.Name].Add(pause).Sub(now); wait > 0 && wait <= pause {
		return tx.Refuse("{0} is in slow mode. You can speak again in {1} {1 second|seconds}.", ch, int(math.Ceil(wait.Seconds())))
	}
	maps.DeleteFunc(*spoke, func(_ string, at time.Time) bool { return now.Sub(at) > slowest })
	if *spoke == nil {
		*spoke = map[string]time.Time{}
	}
	(*spoke)[ch.Name] = now.UTC()
	return nil
}
