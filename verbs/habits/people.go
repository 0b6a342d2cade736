package habits

import (
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/interact"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var shoutTime = limit.New("shout-time", 10*time.Second, "Time between one player's shouts")

const (
	lastShout world.Prop[time.Time] = "_verbena.last-shout"
	lastSeen  world.Prop[time.Time] = "_verbena.last-seen"
)

func installPeople(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("shout|yell *", arg.Text, shout).Yields().Tag(basics.Speech, basics.Body).Group("Talking").Help("Say something that everyone in the game hears."),
		dispatch.Verb2("show * to *", arg.Held, arg.Person, show).Yields().Tag(basics.Handling).Group("Things").Help("Let someone look at something that you carry."),
		dispatch.Verb2("show *", arg.Person.Leading(), arg.Held, func(c *dispatch.Call, to, thing *world.Object) error { return show(c, thing, to) }).
			Yields().Unlisted().Tag(basics.Handling).Help("Let someone look at something that you carry."),
		dispatch.Verb0("nogive", noGive).Yields().Protected().Group("Things").Help("Refuse whatever other players hand you, or accept it again."),
		dispatch.Verb1("finger *", dispatch.Derive(arg.Player, knownPlayer), finger).Yields().Group("Talking").Help("See a little about a player, online or not."),
		dispatch.Verb0("time|date", func(c *dispatch.Call) error {
			c.Reply("It is {0} UTC.", c.Now().UTC().Format("2006-01-02 15:04"))
			return nil
		}).Yields().Group("Looking").Help("See the time."),
	)
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		lastSeen.Set(t.Object, tx.Now().UTC().Truncate(time.Second))
		return nil
	})
}

func shout(c *dispatch.Call, text string) error {
	if wait := shoutTime.In(c.Limits()) - c.Now().Sub(lastShout.Get(c.Actor().Account())).Abs(); wait > 0 {
		return c.Refuse("You need {0} more {0 second|seconds} to get your breath back.", int((wait+time.Second-1)/time.Second))
	}
	if c.Actor().Kind() != world.Player && c.Actor().Owner() != nil { // or a builder could shout through a crowd of them
		return c.Refuse("Only a player can shout.")
	}
	lastShout.Set(c.Actor().Account(), c.Now().UTC())
	note := world.Note{Channel: "shout"}
	if !c.Perceives() {
		note.Speaker = c.Actor().Name()
	}
	c.Noting(note, func() { c.TellAll(c.Online(), `<magenta>{actor}</> {shout}, "{0}"`, text) })
	return nil
}

func show(c *dispatch.Call, thing, to *world.Object) error {
	if to == c.Actor() {
		return basics.LookAt(c.Tx, to, thing)
	}
	c.Act("{actor} {show} {0} to {1}.", thing, to)
	if to.Kind() == world.Creature {
		if answer := interact.Answer("show").Get(to); len(answer) > 0 {
			c.Reply("{0}", answer)
		} else {
			c.Reply("{0} {look} at {1} without much interest.", to, thing)
		}
	} else if to.Aware() && to.Sees(thing) {
		if desc := basics.Description.In(c.Tx)(c.Tx, to, thing); len(desc) > 0 {
			c.Tell(to, "{0}", desc)
		}
	}
	return nil
}

func noGive(c *dispatch.Call) error {
	if basics.NoGifts.Get(c.Actor()) {
		basics.NoGifts.Unset(c.Actor())
		c.Reply("Others may give you things again.")
	} else {
		basics.NoGifts.Set(c.Actor(), true)
		c.Reply("No player can give you anything now.")
	}
	return nil
}

// knownPlayer is a player by their own name, and never by a disguise.
func knownPlayer(c *dispatch.Call, text string) (*world.Object, error) {
	p, err := arg.Player.Parse(c, text)
	if err == nil && !p.KnownTo(c.Actor()) && c.Player(text) != p {
		return nil, c.Refuse("You don't know who {0} {are}.", p)
	}
	return p, err
}

func finger(c *dispatch.Call, p *world.Object) error {
	lines := []styled.Text{c.Format("<bold>{0}</> ({1}, {2})", p.Name(), basics.RoleName(c.Tx, p), strings.ToLower(c.FormatFor(nil, "{they 0}/{them 0}", p).String()))}
	if desc := basics.Description.In(c.Tx)(c.Tx, c.Actor(), p); len(desc) > 0 && p.KnownTo(c.Actor()) {
		lines = append(lines, desc)
	}
	switch {
	case p.Online() && p.KnownTo(c.Actor()) && !world.Hidden.Get(p):
		lines = append(lines, c.Format("Online, and idle for {0} {0 minute|minutes}.", int(basics.IdleTime(c.Tx, p).Minutes())))
	case lastSeen.Has(p):
		lines = append(lines, c.Format("Last seen {0} UTC.", lastSeen.Get(p).Format("2006-01-02 15:04")))
	default:
		lines = append(lines, c.Format("Not seen lately."))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}
