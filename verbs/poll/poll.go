// Package poll lets players put a question to the whole game and vote on it.
//
// Polls need no rooms, and outlast a restart. Each account has one vote, which it
// may change until the poll ends; only the counts are ever shown.
package poll

import (
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxOptions = limit.New("poll-options", 10, "Options in one poll")
	maxText    = limit.New("poll-text-length", 200, "Characters in a poll's question or in one option")
	maxOpen    = limit.New("polls-open", 20, "Polls open at once")
	maxEnded   = limit.New("polls-kept", 30, "Ended polls whose results are kept")
	lifetime   = limit.New("poll-time", 24*time.Hour, "Time after which a poll ends by itself")
)

// timeUp is a timer on a poll's author, with the poll's number.
const timeUp world.Event = "poll-time-up"

// Install adds poll, vote, polls, results and endpoll to a game.
func Install(game *dispatch.Game) {
	const group = "Polls"
	game.Add(
		dispatch.Verb1("poll *", arg.Text.Named("question").Optional(), begin).Role(world.RolePlayer).Tag(basics.Speech).Group(group).
			Help("Put a question to everyone.\nYou are asked for the options one by one."),
		dispatch.Verb1("vote *", option, func(c *dispatch.Call, choice string) error { return vote(c, choice, nil) }).
			Role(world.RolePlayer).Group(group).Help("Vote for an option, by its number or its words.\nVote again to change your mind."),
		dispatch.Verb2("vote * in poll *", option, arg.Word.Named("number"), voteIn).
			Role(world.RolePlayer).Group(group).Help("Vote in one of several open polls."),
		dispatch.Verb0("polls", list).Group(group).Help("List the open polls and the latest that have ended."),
		dispatch.Verb1("results *", numbered.Optional(), results).Group(group).Help("See the votes in a poll, or in the newest."),
		dispatch.Verb1("endpoll *", numbered.Optional(), endEarly).Role(world.RolePlayer).Tag(basics.Speech).Group(group).
			Help("End your poll and announce its results.\nAn admin can end anyone's, by its number."),
	)
	game.On(timeUp, func(tx *world.Tx, t world.Trigger) error {
		p, ok := polls.Get(tx, t.Args[0])
		if !ok || p.Ended {
			return nil
		}
		// As its author, so that those who ignore the author are spared.
		return tx.As(t.Object, func() error { p.end(tx); return nil })
	})
}

// numbered is a poll, named by its number.
var numbered = dispatch.Arg[*poll]{
	Name: "number",
	Parse: func(c *dispatch.Call, text string) (*poll, error) {
		number, _ := dispatch.ParseNumber(text)
		p, ok := polls.Get(c.Tx, strconv.Itoa(number))
		if !ok {
			return nil, c.Refuse("There is no poll {0}. Type {1} for the list.", text, c.Hint("polls"))
		}
		return &p, nil
	},
}
