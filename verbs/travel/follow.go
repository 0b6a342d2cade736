package travel

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxFollowers = limit.New("followers", 12, "Those who follow one person from a room, directly or behind another")

const (
	// leader is whom a player or a creature follows.
	leader world.Prop[*world.Object] = "_verbena.leader"
	// shaken marks a player who has asked not to be followed.
	shaken world.Prop[bool] = "_verbena.no-follow"
)

// walked counts those who have followed in one transaction.
var walked world.Local[int]

func installFollowing(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("follow *", arg.Person.Optional(), follow).Yields().Tag(basics.Body).Group(moving).
			Help("Go wherever someone goes.\n\"follow me\" or unfollow stops that, and nofollow keeps others from following you."),
		dispatch.Verb0("unfollow", func(c *dispatch.Call) error { return follow(c, c.Actor()) }).Yields().Protected().Group(moving).Help("Stop following."),
		dispatch.Verb0("nofollow", noFollow).Yields().Protected().Group(moving).Help("Shake off your followers and take no more, or allow them again."),
	)
	game.Rewrite("^ stop following $ = unfollow")
	game.On(basics.Went, bringFollowers)
	game.On(world.Disconnect, func(_ *world.Tx, t world.Trigger) error {
		leader.Unset(t.Object)
		return nil
	})
}

// LeaderOf returns whom a player or a creature follows, or nil.
func LeaderOf(who *world.Object) *world.Object { return leader.Get(who) }

// SetLeader has a player or a creature follow someone, or with nil nobody, without a word.
func SetLeader(who, whom *world.Object) { leader.Set(who, whom) }

func follow(c *dispatch.Call, whom *world.Object) error {
	switch now := leader.Get(c.Actor()); {
	case now == nil && (whom == nil || whom == c.Actor()):
		return c.Refuse("You are not following anyone. Try: {0} NAME", c.Command("follow"))
	case whom == nil || whom == now:
		c.Reply("You are following {0}.", now)
	case whom == c.Actor():
		leader.Unset(c.Actor())
		c.Reply("You stop following {0}.", now)
	case shaken.Get(whom):
		return c.Refuse("{0} {don't} want to be followed.", whom)
	default: // one who is ignored is not told so, and loses track at the first step
		leader.Set(c.Actor(), whom)
		c.Reply("You start to follow {0}.", whom)
		c.Tell(whom, "{actor} {start} to follow you. {0} stops that.", c.Hint("nofollow"))
	}
	return nil
}

func noFollow(c *dispatch.Call) error {
	if shaken.Get(c.Actor()) {
		shaken.Unset(c.Actor())
		c.Reply("Others may follow you again.")
	} else {
		shaken.Set(c.Actor(), true)
		c.Reply("Nobody can follow you now.")
	}
	return nil
}

// exitTaken returns the exit of a [basics.Went], or nil if it is gone.
func exitTaken(tx *world.Tx, t world.Trigger) *world.Object {
	id, _ := strconv.ParseInt(strings.TrimPrefix(t.Args[0], "#"), 10, 64) // no object has the 0 that an error gives
	return tx.Object(world.ID(id))
}

func bringFollowers(tx *world.Tx, t world.Trigger) error {
	exit := exitTaken(tx, t)
	if exit == nil {
		return nil
	}
	from := exit.Location()
	for _, all := range []func(func(*world.Object) bool){from.Players(), from.Contents()} {
		for o := range all {
			if leader.Get(o) == t.Object && o.Location() == from && o.Aware() && (t.Object.Room() == exit.Destination() || t.Object.Room() != from && basics.LeadOf(exit) != nil) {
				bring(tx, o, t.Object, exit)
			}
		}
	}
	return nil
}

func bring(tx *world.Tx, follower, whom, exit *world.Object) {
	count := walked.In(tx)
	*count++
	_ = tx.As(follower, func() error { // their failure is not the leader's
		if *count > maxFollowers.In(tx.Limits()) || shaken.Get(whom) || !account.Welcomes(whom, follower) {
			leader.Unset(follower)
			tx.Tell(follower, "You lose track of {0}.", whom)
			return nil
		}
		err := tx.Try(func() error {
			if follower.Sees(whom) {
				tx.Tell(follower, "You follow {0}.", whom)
			} else { // such as into the dark
				tx.Tell(follower, "You follow.")
			}
			return dispatch.Perform(tx, follower, "go "+exit.Name())
		})
		if err != nil {
			tx.Tell(follower, "You can't follow {0}. {1}", whom, err)
			kit.LogFailure(tx, "following", err)
		}
		return nil
	})
}
