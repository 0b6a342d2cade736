package chat

import (
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxIgnored = limit.New("ignored", 200, "Players that one player ignores")

// ignoring holds numbers rather than names, so that a new name does not get past it.
const ignoring wordList = "_ignoring"

func installIgnoring(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("ignore *", arg.Player.Optional(), ignore).Group(talking).
			Help("See nothing more that a player says or does, or list those you ignore.\nThey are not told."),
		dispatch.Verb1("unignore *", arg.Player, unignore).Group(talking).Help("Hear a player again."),
	)
	game.Filter(func(actor, hearer *world.Object) bool { return !ignores(hearer, actor.ID()) })
}

func number(id world.ID) string { return strconv.FormatInt(int64(id), 10) }

func ignores(p *world.Object, other world.ID) bool {
	return ignoring.text(p) != "" && ignoring.has(p, number(other))
}

// heeds reports whether a reader is to see words that were stored: whether they
// would hear the speaker now. The speaker may be a guest who is gone.
func heeds(tx *world.Tx, reader *world.Object, speaker world.ID) (heard bool) {
	as(tx, tx.Object(speaker), func() { heard = tx.Hears(reader) })
	return heard && !ignores(reader, speaker)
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

func ignore(c *dispatch.Call, other *world.Object) error {
	me, most := c.Actor(), maxIgnored.In(c.Limits())
	living := ignored(c.Tx, me)
	switch {
	case other == nil:
		c.Reply("You are ignoring {0}.", roll(c, living, len(living)))
		return nil
	case other == me:
		return c.Refuse("You cannot ignore yourself.")
	case len(living) >= most && !slices.Contains(living, other):
		return c.Refuse("You ignore {0} players, which is the limit. Use {1} on one first.", most, c.Command("unignore"))
	}
	ignoring.add(me, number(other.ID()))
	forgetDeparted(c.Tx, me, most)
	if lastTeller.Get(me) == other {
		lastTeller.Unset(me)
	}
	c.Reply("You are ignoring {0}. Type {1} to hear them again.", other, c.Hint("unignore "+other.Name()))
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

func unignore(c *dispatch.Call, other *world.Object) error {
	if !ignores(c.Actor(), other.ID()) {
		return c.Refuse("You are not ignoring {0}. {1} lists those you are.", other, c.Hint("ignore"))
	}
	ignoring.remove(c.Actor(), number(other.ID()))
	c.Reply("You hear {0} again.", other)
	return nil
}
