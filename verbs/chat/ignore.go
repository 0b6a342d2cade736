package chat

import (
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxIgnored = limit.New("ignored", 200, "Players that one player ignores")

// ignoring holds numbers rather than names, so that a new name does not get past it.
const ignoring wordList = "_ignoring"

func installIgnoring(game *dispatch.Game) {
	guests.Install(game)
	whom := dispatch.Arg[ignorable]{Name: "player", Complete: arg.Player.Complete, Parse: parseIgnorable}
	game.Add(
		dispatch.Verb1("ignore *", whom.Optional(), ignore).Protected().Group(talking).
			Help("See nothing more that a player says or does, or list those you ignore.\nThey are not told. A guest stays ignored if they come back as another."),
		dispatch.Verb1("unignore *", whom, unignore).Protected().Group(talking).Help("Hear a player again."),
	)
	game.Filter(func(actor, hearer *world.Object) bool { return !ignores(hearer, actor.ID()) && !shuns(hearer, actor) })
}

// ignorable is a player, or a guest who has left.
type ignorable struct {
	id     world.ID
	name   string
	player *world.Object // nil once they have left
}

func parseIgnorable(c *dispatch.Call, name string) (ignorable, error) {
	if v, ok := guests.Named(c.Tx, name); ok && c.Player(name) == nil && c.Object(v.Guest) == nil {
		return ignorable{id: v.Guest, name: v.Name}, nil
	}
	whom, err := parseCallee(c, name)
	if err != nil {
		return ignorable{}, err
	}
	p := whom.player
	if c.Player(name) != p && !whom.unmasked { // they may have been named by a disguise
		return ignorable{p.ID(), p.NameFor(c.Actor()), p}, nil
	}
	return ignorable{p.ID(), p.Name(), p}, nil
}

func number(id world.ID) string { return strconv.FormatInt(int64(id), 10) }

func ignores(p *world.Object, other world.ID) bool {
	return ignoring.text(p) != "" && ignoring.has(p, number(other))
}

// shuns reports whether other came as a guest in the wake of one whom p ignores.
func shuns(p, other *world.Object) bool {
	if !shunsAny(p) {
		return false
	}
	v, ok := guests.Of(other)
	return ok && shunsVisit(p, v)
}

// heeds reports whether a reader is to see words that were stored: whether they
// would hear the speaker now. The speaker may be a guest who is gone.
func heeds(tx *world.Tx, reader *world.Object, speaker world.ID) bool {
	if p := tx.Object(speaker); p != nil || speaker == 0 {
		return reader.Hears(p) && !ignores(reader, speaker)
	}
	if shunsAny(reader) || guests.Mutes.Len(tx) > 0 {
		v, _ := guests.Numbered(tx, speaker)
		if _, muted := guests.MuteOn(tx, v); muted || shunsVisit(reader, v) {
			return false
		}
	}
	return !ignores(reader, speaker)
}

// ignored returns those whom a player ignores and who still exist.
func ignored(tx *world.Tx, p *world.Object) (players []*world.Object) {
	for _, word := range ignoring.all(p) {
		id, _ := strconv.ParseInt(word, 10, 64) // no object has the 0 that an error gives
		if other := tx.Object(world.ID(id)); other != nil {
			players = append(players, other)
		}
	}
	return players
}

func ignore(c *dispatch.Call, other ignorable) error {
	me, most := c.Actor(), maxIgnored.In(c.Limits())
	living := ignored(c.Tx, me)
	switch {
	case other.id == 0:
		for p := range c.Online() {
			if p != me && shuns(me, p) && !ignores(me, p.ID()) {
				living = append(living, p)
			}
		}
		c.Reply("You are ignoring {0}.", roll(c, living, len(living)))
		return nil
	case other.player == me:
		return c.Refuse("You cannot ignore yourself.")
	case len(living) >= most && !slices.Contains(living, other.player):
		return c.Refuse("You ignore {0} players, which is the limit. Use {1} on one first.", most, c.Command("unignore"))
	}
	ignoring.add(me, number(other.id))
	forgetDeparted(c.Tx, me, most)
	if v, ok := guests.Numbered(c.Tx, other.id); ok && (other.player == nil || other.player.Role() == world.RoleGuest) {
		shun(c.Tx, me, v, most)
	}
	if lastTeller.Get(me) == other.player {
		lastTeller.Unset(me)
	}
	c.Reply("You are ignoring {0}. Type {1} to hear them again.", other.name, c.Hint("unignore "+other.name))
	return nil
}

// forgetDeparted makes room in a full list. Guests who have left stay on it until
// then, since their words are still in the history.
func forgetDeparted(tx *world.Tx, p *world.Object, most int) {
	if len(ignoring.all(p)) <= most {
		return
	}
	var numbers []string
	for _, other := range ignored(tx, p) {
		numbers = append(numbers, number(other.ID()))
	}
	ignoring.set(p, numbers)
}

func unignore(c *dispatch.Call, other ignorable) error {
	me := c.Actor()
	v, _ := guests.Numbered(c.Tx, other.id)
	if !ignores(me, other.id) && !shunsVisit(me, v) {
		return c.Refuse("You are not ignoring {0}. {1} lists those you are.", other.name, c.Hint("ignore"))
	}
	ignoring.remove(me, number(other.id))
	if shunsVisit(me, v) {
		unshun(me, v)
	}
	c.Reply("You hear {0} again.", other.name)
	return nil
}
